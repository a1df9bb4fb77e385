namespace LowThrust.Core;

/// <summary>
/// A path that also stops at each edge of shadow. The geometry of the osculating orbit says where to aim; the edge itself is then solved
/// on the true path under the moving Sun. Nights are taken one at a time and in order, so entries and exits always alternate.
/// </summary>
internal struct ShadowedPath<TLanes>
    where TLanes : struct, ILanes
{
    public Rectifier<TLanes> Path;

    private const int MaxApproaches = 40;

    /// <summary>Within this of its edge, the light curve's parabola is trusted over the osculating orbit.</summary>
    private const double LocalRad = 0.03;

    /// <summary>A stop this far short of the expected edge cannot have passed a whole eclipse.</summary>
    private const double WellShortRad = 0.5;

    /// <summary>Near the deepest point of the present or next night.</summary>
    private double _nightRad;

    /// <summary>The sense of travel for which the night was chosen; zero while shadow is not watched.</summary>
    private double _sense;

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
        double longitudeRad = Path.State.Orbit.LongitudeRad;
        Path.Dynamics.InShadow = new LightCurve(model, Path.State, sense).IsDark;
        _nightRad = ShadowGeometry.Solve(model, Path.State.Orbit, model.SunKm(TimeS), longitudeRad).DeepestRad;
        if (!InShadow && sense * (_nightRad - longitudeRad) < -0.5 * LocalRad)
        {
            PassNight();
        }
    }

    /// <inheritdoc cref="Rectifier{TLanes}.KeepAxesRegular"/>
    public double KeepAxesRegular()
    {
        double shiftRad = Path.KeepAxesRegular();
        _nightRad += shiftRad;
        return shiftRad;
    }

    /// <summary>Remembers a place in sunlight.</summary>
    public readonly Bookmark Mark() => new() { State = Path.State, NightRad = _nightRad };

    /// <summary>Forgets all that was flown since the mark.</summary>
    public void Return(in Bookmark mark)
    {
        Path.State = mark.State;
        Path.Dynamics.InShadow = false;
        _nightRad = mark.NightRad;
    }

    /// <summary>Flies back over a stretch that was sunlit, from its end or from the edge that ended it.</summary>
    public Status TakeBack(double timeS)
    {
        Path.Dynamics.InShadow = false;
        return Path.FlyTo(timeS);
    }

    /// <summary>
    /// Flies about a revolution at most. Done: it is at the time or the longitude. InProgress: it paused, or it is on an edge
    /// and <see cref="InShadow"/> has changed.
    /// </summary>
    public Status FlyLeg(double stopS, double stopRad)
    {
        if (_sense == 0)
        {
            return Path.Fly(stopS, stopRad, pauseRad: TwoPi);
        }

        if (IsAt(stopS, stopRad))
        {
            return Status.Done;
        }

        var leg = new Leg { Start = Path.State, StopS = stopS, StopRad = stopRad };
        bool byGeometry = true;
        for (int approach = 0; approach < MaxApproaches; approach++)
        {
            Status status = byGeometry ? ApproachByGeometry(ref leg) : Status.Done;
            if (status != Status.Done)
            {
                return status;
            }

            status = Settle(ref leg, out byGeometry);
            if (leg.IsOver || status != Status.Done)
            {
                return status;
            }
        }

        return Status.IterationLimit;
    }

    private readonly bool IsAt(double stopS, double stopRad) => TimeS == stopS || _sense * (stopRad - Path.State.Orbit.LongitudeRad) <= 0;

    private void PassNight() => _nightRad += _sense * TwoPi;

    /// <summary>Flies to where the osculating orbit has its next edge, or to the leg's stop if that comes first.</summary>
    private Status ApproachByGeometry(ref Leg leg)
    {
        ref readonly ForceModel model = ref Path.Dynamics.Model;
        Orbit orbit = Path.State.Orbit;
        double expectedS = TimeS + Kepler.TimeToS(orbit, model.Body.MuKm3S2, leg.HasAim ? leg.AimRad : _nightRad);
        ShadowWindow window = ShadowGeometry.Solve(model, orbit, model.SunKm(expectedS), _nightRad);
        _nightRad = window.DeepestRad;
        leg.AimRad = InShadow == _sense > 0 ? window.ExitRad : window.EntryRad;
        leg.AimIsFresh = leg.HasAim && Math.Abs(leg.AimRad - orbit.LongitudeRad) < LocalRad;
        leg.HasAim = true;
        leg.ExpectsEclipse = window.Exists;
        if (_sense * (leg.AimRad - orbit.LongitudeRad) >= 0)
        {
            return Path.Fly(leg.StopS, _sense * (leg.AimRad - leg.StopRad) < 0 ? leg.AimRad : leg.StopRad);
        }

        return BackUp(leg, leg.Start.TimeS, leg.AimRad);
    }

    /// <summary>Goes back, but never to before the leg, where other forces acted.</summary>
    private Status BackUp(in Leg leg, double timeS, double longitudeRad)
    {
        bool tooFar = _sense * (longitudeRad - leg.Start.Orbit.LongitudeRad) <= 0 && _sense * (timeS - leg.Start.TimeS) <= 0;
        if (tooFar || TimeS == leg.Start.TimeS)
        {
            Path.State = leg.Start;
            return Status.Done;
        }

        return Path.Fly(timeS, longitudeRad);
    }

    /// <summary>Reads the light where the path now is, and ends the leg or moves nearer to the edge.</summary>
    private Status Settle(ref Leg leg, out bool byGeometry)
    {
        var light = new LightCurve(Path.Dynamics.Model, Path.State, _sense);
        bool atStop = IsAt(leg.StopS, leg.StopRad), atStart = TimeS == leg.Start.TimeS, crossed = light.IsDark != InShadow;
        double shortOfAimRad = _sense * (leg.AimRad - Path.State.Orbit.LongitudeRad);
        bool crosses = light.TryFindCrossing(rising: InShadow, out double aheadRad);
        aheadRad = crosses ? aheadRad : light.ToLowestRad;
        byGeometry = !(Math.Abs(aheadRad) <= LocalRad);
        if (atStop && !crossed && (shortOfAimRad > WellShortRad || (byGeometry ? shortOfAimRad > LocalRad && (leg.Looks > 0 || light.Slope < 0) : aheadRad > 0)))
        {
            return End(ref leg, Status.Done);
        }

        leg.Looks++;
        if (byGeometry)
        {
            bool behindStart = atStart && shortOfAimRad < 0;
            if (behindStart || (leg.AimIsFresh && !leg.ExpectsEclipse) || (!leg.ExpectsEclipse && !InShadow && light.Value > 0.1 && shortOfAimRad <= 0))
            {
                return crossed ? Cross(ref leg) : InShadow ? Status.Done : Miss(ref leg);
            }

            return Status.Done;
        }

        // The parabola's error is at most the cube of the step, and J2 bends the path a thousandth as much as gravity does.
        double doubt = aheadRad * aheadRad * (Math.Abs(aheadRad) + 2e-3);
        if (!crosses && (light.LowestValue > 10 * doubt || doubt < 1e-16))
        {
            return InShadow ? Cross(ref leg) : Miss(ref leg);
        }

        if (atStart && aheadRad <= 0)
        {
            return InShadow || light.Value < 0 || light.Slope < 0 ? Cross(ref leg) : Miss(ref leg);
        }

        double edgeS = TimeS + aheadRad * light.SecondsPerRad;
        Status status = aheadRad > 0
            ? Path.Fly(_sense * (edgeS - leg.StopS) < 0 ? edgeS : leg.StopS, leg.StopRad)
            : BackUp(leg, edgeS, -_sense * double.PositiveInfinity);
        bool arrived = crosses && TimeS == edgeS && doubt <= 1e-8 * Math.Abs(light.Slope) + 1e-16;
        return status == Status.Done && arrived ? Cross(ref leg) : status;
    }

    private Status Cross(ref Leg leg)
    {
        Path.Dynamics.InShadow = !InShadow;
        return InShadow ? End(ref leg, Status.InProgress) : Miss(ref leg);
    }

    private Status Miss(ref Leg leg)
    {
        PassNight();
        return End(ref leg, Status.InProgress);
    }

    private static Status End(ref Leg leg, Status status)
    {
        leg.IsOver = true;
        return status;
    }

    public struct Bookmark
    {
        public OrbitState State;
        public double NightRad;
    }

    private struct Leg
    {
        public OrbitState Start;
        public double StopS, StopRad, AimRad;
        public int Looks;

        /// <summary>AimIsFresh: the aim was solved from beside it, so the osculating orbit's word on the eclipse is final.</summary>
        public bool HasAim, AimIsFresh, ExpectsEclipse, IsOver;
    }
}
