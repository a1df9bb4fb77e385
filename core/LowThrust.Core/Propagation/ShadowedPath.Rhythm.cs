namespace LowThrust.Core;

// Deep eclipses that come at a steady pace, whose edges are found from the last ones and need no geometry.
internal partial struct ShadowedPath<TLanes>
{
    /// <summary>A steady edge is surely no further than this from where it is expected.</summary>
    private const double RhythmGuardRad = 0.05;

    /// <summary>A steady edge is crossed at least this steeply, and moves by at most this much in a revolution.</summary>
    private const double SteadySlope = 0.15, SteadyMoveRad = 0.025;

    /// <summary>Thrust under this share of gravity moves such an edge by a quarter of the guard in a revolution, at most.</summary>
    private const double SteadyThrustShare = 1.4e-4;

    /// <summary>A conic has one eclipse a revolution, so an edge of the right kind where it is expected is the next one.</summary>
    private bool TryFlyByRhythm(ref Leg leg, out Status status, out Verdict verdict)
    {
        status = Status.Done;
        verdict = Verdict.AimAgain;
        ref readonly Beat beat = ref _inOwnShadow ? ref _exits : ref _entries;
        double turns = Round((_nightRad - beat.LastRad) * (1 / TwoPi)), aimRad = beat.LastRad + turns * beat.StepRad;
        if (!beat.IsSteady || _sense < 0 || turns is < 0 or > 1 || aimRad <= Path.State.Orbit.LongitudeRad)
        {
            return false;
        }

        leg.AimRad = aimRad;
        leg.ExpectsEclipse = true;
        status = Path.Fly(leg.StopS, Min(aimRad, leg.StopRad), mayPause: true);
        NotePause(ref leg, ref status);
        verdict = status != Status.Done ? Verdict.Failed
            : ShortOfAimRad(leg) > RhythmGuardRad ? Verdict.Stopped
            : Settle(ref leg, ref status);

        _nightRad = verdict == Verdict.Edge && _inOwnShadow ? aimRad - WellShortRad : _nightRad;

        // Anything else is for the geometry to explain.
        return verdict is Verdict.Edge or Verdict.Stopped or Verdict.Failed;
    }

    /// <summary>The path is on an edge, which it crossed with this slope of the light curve.</summary>
    private void NoteBeat(double slope)
    {
        ref Beat beat = ref _inOwnShadow ? ref _exits : ref _entries;
        ref readonly OrbitState state = ref Path.State;
        double stepRad = state.Orbit.LongitudeRad - beat.LastRad;
        bool isSameNight = Math.Abs(stepRad) < RhythmGuardRad;
        double apoapsisKm = state.Orbit.ApoapsisKm;
        double thrustShare = Path.Dynamics.Thruster.AccelerationKmS2(state.MassKg) * Square(apoapsisKm) / Path.Dynamics.MuKm3S2;
        beat.StepRad = isSameNight ? beat.StepRad : stepRad;
        beat.IsSteady = beat.IsKnown && thrustShare < SteadyThrustShare
            && Math.Abs(slope) >= SteadySlope && Math.Abs(beat.StepRad - TwoPi) <= SteadyMoveRad;
        beat.LastRad = state.Orbit.LongitudeRad;
        beat.IsKnown = true;
    }

    /// <summary>The latest entry or exit, and how far it lay beyond the one before.</summary>
    private struct Beat
    {
        public double LastRad, StepRad;
        public bool IsKnown, IsSteady;
    }
}
