namespace LowThrust.Core;

/// <summary>
/// A path that also stops at each edge of shadow. The geometry of the osculating orbit says where to aim; the edge itself is then solved
/// on the true path under the moving Sun. Nights are taken one at a time and in order, so entries and exits always alternate.
/// The shadow of the Moon or the Earth, as the other body, is watched beside that, and the path is dark in either.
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

    private SunTrack _sun;
    private Beat _entries, _exits;
    private bool _inOwnShadow, _inOtherShadow;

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
        Path.Dynamics.LookAt(TimeS);
        SetShadows(LightHere().IsDark, model.HasCompanion && new CompanionShadow(Path.Dynamics, Path.State, sense).IsDark);
        ChooseNight();
    }

    /// <inheritdoc cref="Rectifier{TLanes}.KeepAxesRegular"/>
    public double KeepAxesRegular()
    {
        double shiftRad = Path.KeepAxesRegular();
        _nightRad += shiftRad;
        if (shiftRad != 0)
        {
            _entries = _exits = default;
        }

        return shiftRad;
    }

    /// <summary>Remembers a place.</summary>
    public readonly Bookmark Mark() =>
        new() { State = Path.State, NightRad = _nightRad, InOwnShadow = _inOwnShadow, InOtherShadow = _inOtherShadow };

    /// <summary>Forgets all that was flown since the mark.</summary>
    public void Return(in Bookmark mark)
    {
        Path.State = mark.State;
        SetShadows(mark.InOwnShadow, mark.InOtherShadow);
        _nightRad = mark.NightRad;
    }

    /// <summary>Flies back over a stretch that was all in one light, from its end or from the edge that ended it.</summary>
    public Status TakeBack(double timeS, bool wasDark)
    {
        SetShadows(wasDark && _inOwnShadow, wasDark && _inOtherShadow);
        return Path.FlyTo(timeS);
    }

    /// <summary>Whether both shadows are too far away to be met within a time, forward or back. It flies nothing.</summary>
    public readonly bool IsClearFor(double durationS)
    {
        ref readonly Dynamics dynamics = ref Path.Dynamics;
        ref readonly ForceModel model = ref dynamics.Model;
        SunTrack sun = _sun;
        double clearKm = ShadowGeometry.ClearanceKm(
            Path.State.Orbit.ToCartesian(dynamics.MuKm3S2).PositionKm, sun.At(model, TimeS), model.Body.RadiusKm, model.ShadowPadKm,
            model.Shadow == ShadowModel.Cone, out _);
        double speedKmS = CompanionShadow.ClosingSpeedKmS(dynamics, Path.State.Orbit)
            + dynamics.Thruster.AccelerationKmS2(Path.State.MassKg) * durationS;
        return clearKm > speedKmS * durationS && (!model.HasCompanion || CompanionShadow.ClearOfOrbitS(dynamics, Path.State) > durationS);
    }

    /// <summary>
    /// Flies a revolution or a few arcs at most. Done: it is at the time or the longitude. InProgress: it paused, or it is on an edge,
    /// where <see cref="InShadow"/> may have changed.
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

        double steadyS = Path.Dynamics.Model.HasCompanion ? OtherShadowSteadyForS(out _) : double.PositiveInfinity;
        double legStopS = steadyS < _sense * (stopS - TimeS) ? TimeS + _sense * steadyS : stopS;
        Status status = FlyOwnLeg(legStopS, stopRad);
        bool wasInOther = _inOtherShadow;
        if (Path.Dynamics.Model.HasCompanion && status is Status.Done or Status.InProgress)
        {
            OtherShadowSteadyForS(out _inOtherShadow);
        }

        SetShadows(_inOwnShadow, _inOtherShadow);
        return status == Status.Done && (_inOtherShadow != wasInOther || !IsAt(stopS, stopRad)) ? Status.InProgress : status;
    }

    private double OtherShadowSteadyForS(out bool isDark)
    {
        Path.Dynamics.LookAt(TimeS);
        double clearS = CompanionShadow.ClearOfOrbitS(Path.Dynamics, Path.State);
        isDark = false;
        if (clearS >= Path.State.Orbit.PeriodS(Path.Dynamics.MuKm3S2))
        {
            return clearS;
        }

        var shadow = new CompanionShadow(Path.Dynamics, Path.State, _sense);
        isDark = shadow.IsDark;
        return Max(clearS, shadow.SteadyForS);
    }

    /// <summary>A leg as far as the central body's shadow decides it.</summary>
    private Status FlyOwnLeg(double stopS, double stopRad)
    {
        var leg = new Leg { Start = Path.State, StopS = stopS, StopRad = stopRad, AimRad = _nightRad };
        if (Path.State.Orbit.PeriapsisKm < Path.Dynamics.Model.Body.RadiusKm + Path.Dynamics.Model.ShadowPadKm)
        {
            return Creep(ref leg);
        }

        double firstNightRad = _nightRad;
        for (int approach = 0; approach < MaxApproaches; approach++)
        {
            if (approach > 0 || !TryFlyByRhythm(ref leg, out Status status, out Verdict verdict))
            {
                status = Approach(ref leg, isFirst: approach == 0);
                NotePause(ref leg, ref status);
                verdict = status == Status.Done ? Settle(ref leg, ref status) : Verdict.Failed;
            }

            if (verdict == Verdict.Edge)
            {
                NoteBeat(leg.Slope);
                _inOwnShadow = !_inOwnShadow;
            }

            if (verdict is Verdict.Edge or Verdict.NoEclipse && !_inOwnShadow)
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

    /// <summary>An edge may have been passed early, so a pause is checked like any other stop.</summary>
    private readonly void NotePause(ref Leg leg, ref Status status)
    {
        leg.StopS = status == Status.InProgress ? TimeS : leg.StopS;
        status = status == Status.InProgress ? Status.Done : status;
    }

    private void SetShadows(bool inOwn, bool inOther)
    {
        _inOwnShadow = inOwn;
        _inOtherShadow = inOther;
        Path.Dynamics.InShadow = inOwn || inOther;
    }

    private LightCurve LightHere() => new(Path.Dynamics.Model, Path.State, _sense, ref _sun);

    private readonly bool IsAt(double stopS, double stopRad) => TimeS == stopS || _sense * (stopRad - Path.State.Orbit.LongitudeRad) <= 0;

    private readonly double ShortOfAimRad(in Leg leg) => _sense * (leg.AimRad - Path.State.Orbit.LongitudeRad);

    private void PassNight() => _nightRad += _sense * TwoPi;

    private void ChooseNight()
    {
        ref readonly ForceModel model = ref Path.Dynamics.Model;
        double longitudeRad = Path.State.Orbit.LongitudeRad;
        _nightRad = ShadowGeometry.Solve(model, Path.State.Orbit, _sun.At(model, TimeS), longitudeRad).DeepestRad;
        if (!_inOwnShadow && _sense * (_nightRad - longitudeRad) < -0.5 * LocalRad)
        {
            PassNight();
        }
    }

    /// <summary>The geometry needs a conic that clears the surface. On any other, the light is watched step by step.</summary>
    private Status Creep(ref Leg leg)
    {
        double stopS = leg.StopS, stepS = 0.5 * LocalRad * LightHere().SecondsPerRad;
        leg.StopS = _sense * (TimeS + stepS - stopS) < 0 ? TimeS + stepS : stopS;
        Status status = Path.Fly(leg.StopS, leg.StopRad);
        leg.AimRad = Path.State.Orbit.LongitudeRad;
        leg.AimIsSure = true;
        bool crossed = status == Status.Done && LightHere().IsDark != _inOwnShadow
            && Settle(ref leg, ref status) == Verdict.Edge;
        _inOwnShadow ^= crossed;
        ChooseNight();
        return status == Status.Done && (crossed || !IsAt(stopS, leg.StopRad)) ? Status.InProgress : status;
    }

    /// <summary>Flies to where the osculating orbit has its next edge, but not beyond either end of the leg.</summary>
    private Status Approach(ref Leg leg, bool isFirst)
    {
        ref readonly ForceModel model = ref Path.Dynamics.Model;
        Orbit orbit = Path.State.Orbit;
        Vec3 sunKm = _sun.At(model, TimeS + Kepler.TimeToS(orbit, model.Body.MuKm3S2, leg.AimRad));
        ShadowWindow window = ShadowGeometry.Solve(model, orbit, sunKm, _nightRad);
        _nightRad = window.DeepestRad;
        leg.AimRad = _inOwnShadow == _sense > 0 ? window.ExitRad : window.EntryRad;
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
        public bool InOwnShadow, InOtherShadow;

        public readonly bool InShadow => InOwnShadow || InOtherShadow;
    }

    private struct Leg
    {
        public OrbitState Start;
        public double StopS, StopRad, AimRad;

        /// <summary>Of the light curve, where it was last read.</summary>
        public double Slope;

        /// <summary>AimIsSure: it was solved from where the path now is, so no perturbation has moved it since.</summary>
        public bool AimIsSure, ExpectsEclipse;
    }
}
