namespace LowThrust.Core;

/// <summary>
/// A path that also stops at each edge of shadow. The geometry of the osculating orbit says where to aim; the edge itself is then solved
/// on the true path under the moving Sun. Nights are taken one at a time and in order, so entries and exits always alternate.
/// </summary>
internal partial struct ShadowedPath<TLanes>
    where TLanes : struct, ILanes
{
    public Rectifier<TLanes> Path;

    private const int MaxApproaches = 16;

    /// <summary>Within this of its edge, the light curve's parabola is trusted over the osculating orbit.</summary>
    private const double LocalRad = 0.03;

    /// <summary>A stop this far short of the expected edge cannot have passed a whole eclipse.</summary>
    private const double WellShortRad = 0.5;

    /// <summary>The osculating orbit is as good as the true path over this much longitude.</summary>
    private const double SureRad = 0.01;

    /// <summary>Light this bright at the nearest point to shadow is at least 6° clear of it.</summary>
    private const double ClearMissLight = 0.1;

    /// <summary>Near the deepest point of the present or next night.</summary>
    private double _nightRad;

    /// <summary>The sense of travel for which the night was chosen; zero while shadow is not watched.</summary>
    private double _sense;

    private enum Verdict
    {
        Edge,
        NoEclipse,
        Stopped,
        AimAgain,
        Failed,
    }

    public readonly bool InShadow => Path.Dynamics.InShadow;

    public readonly double TimeS => Path.State.TimeS;

    /// <summary>Starts to watch the shadow, forward (1) or backward (-1).</summary>
    public void Watch(double sense)
    {
        ref readonly ForceModel model = ref Path.Dynamics.Model;
        if (sense == _sense || !model.CastsShadow)
        {
            return;
        }

        _sense = sense;
        Path.Dynamics.InShadow = new LightCurve(model, Path.State, sense).IsDark;
        ChooseNight();
    }

    /// <inheritdoc cref="Rectifier{TLanes}.KeepAxesRegular"/>
    public double KeepAxesRegular()
    {
        double shiftRad = Path.KeepAxesRegular();
        _nightRad += shiftRad;
        return shiftRad;
    }

    /// <summary>Remembers a place.</summary>
    public readonly Bookmark Mark() => new() { State = Path.State, NightRad = _nightRad, InShadow = InShadow };

    /// <summary>Forgets all that was flown since the mark.</summary>
    public void Return(in Bookmark mark)
    {
        Path.State = mark.State;
        Path.Dynamics.InShadow = mark.InShadow;
        _nightRad = mark.NightRad;
    }

    /// <summary>Flies back over a stretch that was all in one light, from its end or from the edge that ended it.</summary>
    public Status TakeBack(double timeS, bool wasDark)
    {
        Path.Dynamics.InShadow = wasDark;
        return Path.FlyTo(timeS);
    }

    /// <summary>
    /// Flies a revolution or a few arcs at most. Done: it is at the time or the longitude. InProgress: it paused, or it is on an edge
    /// and <see cref="InShadow"/> has changed.
    /// </summary>
    public Status FlyLeg(double stopS, double stopRad)
    {
        if (_sense == 0)
        {
            return Path.Fly(stopS, stopRad, mayPause: true);
        }

        if (IsAt(stopS, stopRad))
        {
            return Status.Done;
        }

        var leg = new Leg { Start = Path.State, StopS = stopS, StopRad = stopRad, AimRad = _nightRad };
        if (Path.State.Orbit.PeriapsisKm < Path.Dynamics.Model.Body.RadiusKm + Path.Dynamics.Model.ShadowPadKm)
        {
            return Creep(ref leg);
        }

        double firstNightRad = _nightRad;
        for (int approach = 0; approach < MaxApproaches; approach++)
        {
            Status status = Approach(ref leg, isFirst: approach == 0);
            if (status == Status.InProgress)
            {
                // An edge may have been passed early, so a pause is checked like any other stop.
                leg.StopS = TimeS;
                status = Status.Done;
            }

            Verdict verdict = status == Status.Done ? Settle(leg, ref status) : Verdict.Failed;
            if (verdict == Verdict.Edge)
            {
                Path.Dynamics.InShadow = !InShadow;
            }

            if (verdict is Verdict.Edge or Verdict.NoEclipse && !InShadow)
            {
                PassNight();
            }

            // Only thrust that remakes the orbit within a leg can undo both the time and the night.
            if (verdict == Verdict.NoEclipse && TimeS == leg.Start.TimeS && _sense * (_nightRad - firstNightRad) < HalfPi)
            {
                break;
            }

            if (verdict != Verdict.AimAgain)
            {
                return verdict == Verdict.Failed || (verdict == Verdict.Stopped && leg.StopS == stopS) ? status : Status.InProgress;
            }
        }

        return Path.BlameForBound();
    }

    private readonly bool IsAt(double stopS, double stopRad) => TimeS == stopS || _sense * (stopRad - Path.State.Orbit.LongitudeRad) <= 0;

    private readonly double ShortOfAimRad(in Leg leg) => _sense * (leg.AimRad - Path.State.Orbit.LongitudeRad);

    private void PassNight() => _nightRad += _sense * TwoPi;

    private void ChooseNight()
    {
        ref readonly ForceModel model = ref Path.Dynamics.Model;
        double longitudeRad = Path.State.Orbit.LongitudeRad;
        _nightRad = ShadowGeometry.Solve(model, Path.State.Orbit, model.SunKm(TimeS), longitudeRad).DeepestRad;
        if (!InShadow && _sense * (_nightRad - longitudeRad) < -0.5 * LocalRad)
        {
            PassNight();
        }
    }

    /// <summary>The geometry needs a conic that clears the surface. On any other, the light is watched step by step.</summary>
    private Status Creep(ref Leg leg)
    {
        double stopS = leg.StopS, stepS = 0.5 * LocalRad * new LightCurve(Path.Dynamics.Model, Path.State, _sense).SecondsPerRad;
        leg.StopS = _sense * (TimeS + stepS - stopS) < 0 ? TimeS + stepS : stopS;
        Status status = Path.Fly(leg.StopS, leg.StopRad);
        leg.AimRad = Path.State.Orbit.LongitudeRad;
        leg.AimIsSure = true;
        bool crossed = status == Status.Done && new LightCurve(Path.Dynamics.Model, Path.State, _sense).IsDark != InShadow
            && Settle(leg, ref status) == Verdict.Edge;
        Path.Dynamics.InShadow ^= crossed;
        ChooseNight();
        return status == Status.Done && (crossed || !IsAt(stopS, leg.StopRad)) ? Status.InProgress : status;
    }

    /// <summary>Flies to where the osculating orbit has its next edge, but not beyond either end of the leg.</summary>
    private Status Approach(ref Leg leg, bool isFirst)
    {
        ref readonly ForceModel model = ref Path.Dynamics.Model;
        Orbit orbit = Path.State.Orbit;
        Vec3 sunKm = model.SunKm(TimeS + Kepler.TimeToS(orbit, model.Body.MuKm3S2, leg.AimRad));
        ShadowWindow window = ShadowGeometry.Solve(model, orbit, sunKm, _nightRad);
        _nightRad = window.DeepestRad;
        leg.AimRad = InShadow == _sense > 0 ? window.ExitRad : window.EntryRad;
        leg.ExpectsEclipse = window.Exists;
        Status status = _sense * (leg.AimRad - orbit.LongitudeRad) >= 0
            ? Path.Fly(leg.StopS, _sense * (leg.AimRad - leg.StopRad) < 0 ? leg.AimRad : leg.StopRad, mayPause: true)
            : BackUp(leg, leg.Start.TimeS, leg.AimRad);
        leg.AimIsSure = !isFirst && Math.Abs(Path.State.Orbit.LongitudeRad - orbit.LongitudeRad) < SureRad;
        return status;
    }

    /// <summary>Goes back to a time or a longitude, but never to before the leg, where other forces acted.</summary>
    private Status BackUp(in Leg leg, double timeS, double longitudeRad)
    {
        if (_sense * (longitudeRad - leg.Start.Orbit.LongitudeRad) <= 0 && _sense * (timeS - leg.Start.TimeS) <= 0)
        {
            Path.State = leg.Start;
            return Status.Done;
        }

        return TimeS == leg.Start.TimeS ? Status.Done : Path.Fly(timeS, longitudeRad);
    }

    public struct Bookmark
    {
        public OrbitState State;
        public double NightRad;
        public bool InShadow;
    }

    private struct Leg
    {
        public OrbitState Start;
        public double StopS, StopRad, AimRad;

        /// <summary>AimIsSure: it was solved from where the path now is, so no perturbation has moved it since.</summary>
        public bool AimIsSure, ExpectsEclipse;
    }
}
