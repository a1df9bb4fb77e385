using System.Runtime.CompilerServices;

namespace LowThrust.Core.Averaging;

/// <summary>Receives the stretches of one revolution on which a constant acceleration acts.</summary>
internal interface IStretchSink
{
    /// <param name="fromRad">The true longitude at the start.</param>
    /// <param name="toRad">The true longitude at the end, at most a revolution on.</param>
    /// <param name="accelerations">Already scaled by the share of the time that it acts.</param>
    /// <param name="firingShare">The share of the stretch's time that uses propellant.</param>
    void Add(double fromRad, double toRad, in FrozenAccelerations accelerations, double firingShare);
}

/// <summary>
/// The burns of a typical revolution of a frozen orbit, by the scheduler's rules. Where the thruster has limits in time,
/// angles here are mean longitudes; otherwise they stay true longitudes, which spares Kepler's equation.
/// </summary>
internal struct BurnWindows
{
    /// <summary>Where long coasts keep the burns from repeating each revolution, this many are averaged.</summary>
    private const int MaxCycleRevolutions = 32;

    /// <summary>A brief plan averages no further revolution once it has this many burns.</summary>
    private const int BriefBurns = 8;

    /// <summary>A window split into more burns than this counts as one weaker burn.</summary>
    private const int MaxSplits = 8;

    /// <summary>
    /// A burn or a shadow shorter than this costs only its share of a rest or a margin, which keeps the rates continuous.
    /// </summary>
    private const double RampRad = 0.01;

    private readonly double p1, p2, accelerationKmS2, minBurnRad, maxBurnRad, restRad;
    private readonly bool isTimed, isEndless, isBrief;
    private readonly ThrustFrame frame;

    /// <summary>The share of the wanted burns that the duty limit and the array leave.</summary>
    private double keptShare = 1;

    private Windows windows;
    private int count;

    public BurnWindows(
        in Orbit orbit, double meanMotionRadS, in RevolutionPlan plan, double accelerationKmS2, in Thruster limits, in ShadowWindow shadow)
    {
        p1 = orbit.P1;
        p2 = orbit.P2;
        frame = plan.Frame;
        isBrief = plan.IsBrief;
        this.accelerationKmS2 = accelerationKmS2;
        minBurnRad = limits.MinBurnS * meanMotionRadS;
        maxBurnRad = limits.MaxBurnS * meanMotionRadS;
        double warmUpRad = limits.WarmUpS * meanMotionRadS;
        bool hasTwoArcs = plan.Law == SteeringLaw.Pattern && plan.PerigeeWidthRad > 0 && plan.ApogeeWidthRad > 0;
        double turnRad = hasTwoArcs ? Attitude.AngleRad(new(frame, plan.PerigeeDirection), new(frame, plan.ApogeeDirection)) : 0;
        restRad = Max(Readiness.AfterBurnS(limits, 0), Readiness.TurnS(limits, turnRad)) * meanMotionRadS;
        double darkRad = shadow.Exists && limits.Power.HasBattery
            ? Kepler.MeanLongitudeRad(p1, p2, shadow.ExitRad) - Kepler.MeanLongitudeRad(p1, p2, shadow.EntryRad)
            : 0;
        double sustainedRad = TwoPi * Readiness.SustainedShare(limits, TwoPi, darkRad);
        bool isCut = shadow.Exists && !limits.Power.FiresInShadow;
        isTimed = minBurnRad + restRad > 0 || sustainedRad < TwoPi || (isCut && limits.ShadowMarginS > 0);
        isEndless = plan.Law == SteeringLaw.Constant && !isCut;

        double openRad = 0, closeRad = TwoPi;
        if (isCut)
        {
            double rampRadS = meanMotionRadS * Min(1, (shadow.ExitRad - shadow.EntryRad) * (1 / RampRad));
            openRad = ToClock(shadow.ExitRad) + Readiness.AfterShadowS(limits, 0) * rampRadS;
            closeRad = ToClock(shadow.EntryRad) + TwoPi - limits.ShadowMarginS * rampRadS;
        }

        if (plan.Law == SteeringLaw.Constant)
        {
            Append(openRad, closeRad, plan.PerigeeDirection);
        }
        else if (plan.Law == SteeringLaw.Pattern)
        {
            Window perigee = Wanted(plan.CenterRad, plan.PerigeeWidthRad, plan.PerigeeDirection);
            Window apogee = Wanted(plan.CenterRad + Pi, plan.ApogeeWidthRad, plan.ApogeeDirection);
            AppendPattern(perigee, apogee, isCut ? openRad : perigee.StartRad, isCut ? closeRad : perigee.StartRad + TwoPi);
        }

        if (sustainedRad < TwoPi)
        {
            // A burn that nothing else ends is split by the duty limit or the battery.
            double spellS = Min(
                limits.HasDutyLimit ? limits.MaxDuty * limits.DutyWindowS : double.PositiveInfinity, Readiness.AmpleSpellS(limits));
            var tally = new Tally { P1 = p1, P2 = p2, WarmUpRad = warmUpRad, LongestRad = spellS * meanMotionRadS - warmUpRad };
            SendTo(ref tally);
            keptShare = Min(1, sustainedRad / tally.PoweredRad);
        }
    }

    public readonly void SendTo<TSink>(ref TSink sink)
        where TSink : struct, IStretchSink
    {
        if (count == 0)
        {
            return;
        }

        if (isEndless)
        {
            Send(ref sink, windows[0], maxBurnRad > 0 ? maxBurnRad / (maxBurnRad + restRad) : 1);
            return;
        }

        if (restRad == 0)
        {
            Fire(ref sink, windows[0].StartRad, 1, out _);
            return;
        }

        // Dry runs find where the rest after the last burn leaves the next revolution, and when that repeats.
        double firstReadyRad = Fire(ref sink, windows[0].StartRad, weight: 0, out _), readyRad = firstReadyRad;
        int revolutions = 0, burns = 0;
        do
        {
            readyRad = Fire(ref sink, readyRad, weight: 0, out int fired);
            burns += fired;
            revolutions++;
        }
        while (revolutions < MaxCycleRevolutions && !(isBrief && burns >= BriefBurns) && Math.Abs(readyRad - firstReadyRad) > 1e-9);

        readyRad = firstReadyRad;
        for (int revolution = 0; revolution < revolutions; revolution++)
        {
            readyRad = Fire(ref sink, readyRad, 1.0 / revolutions, out _);
        }
    }

    /// <summary>Fires through one revolution's windows, and returns when the thruster is ready in the next.</summary>
    private readonly double Fire<TSink>(ref TSink sink, double readyRad, double weight, out int burns)
        where TSink : struct, IStretchSink
    {
        burns = 0;
        for (int index = 0; index < count; index++)
        {
            ref readonly Window window = ref windows[index];
            double startRad = Max(readyRad, window.StartRad), cycleRad = maxBurnRad + restRad;
            bool splits = maxBurnRad > 0 && restRad > 0;
            if (splits && window.EndRad - startRad > MaxSplits * cycleRad)
            {
                Send(ref sink, new Window(startRad, window.EndRad, window.Direction), weight * maxBurnRad / cycleRad);
                readyRad = window.EndRad + restRad;
                burns++;
                continue;
            }

            for (int split = 0; split <= MaxSplits && window.EndRad - startRad > minBurnRad; split++)
            {
                double endRad = splits ? Min(window.EndRad, startRad + maxBurnRad) : window.EndRad;
                Send(ref sink, new Window(startRad, endRad, window.Direction), weight);
                readyRad = endRad + restRad * Min(1, (endRad - startRad) * (1 / RampRad));
                startRad = readyRad;
                burns++;
            }
        }

        return Max(readyRad - TwoPi, windows[0].StartRad);
    }

    private readonly void Send<TSink>(ref TSink sink, in Window burn, double share)
        where TSink : struct, IStretchSink
    {
        share *= keptShare;
        if (share > 0)
        {
            Vec3 kmS2 = burn.Direction * (accelerationKmS2 * share);
            var accelerations = new FrozenAccelerations(
                frame == ThrustFrame.Rtn ? kmS2 : default,
                frame == ThrustFrame.Tnh ? kmS2 : default,
                frame == ThrustFrame.Inertial ? kmS2 : default);
            sink.Add(FromClock(burn.StartRad), FromClock(burn.EndRad), accelerations, share);
        }
    }

    private readonly Window Wanted(double centreRad, double widthRad, in Vec3 direction)
    {
        double halfRad = 0.5 * Clamp(widthRad, 0, TwoPi);
        return new Window(ToClock(centreRad - halfRad), ToClock(centreRad + halfRad), direction);
    }

    /// <summary>Keeps, in order, what falls between two angles of the arcs' endless repetition.</summary>
    private void AppendPattern(in Window perigee, in Window apogee, double openRad, double closeRad)
    {
        double shiftRad = TwoPi * Floor((openRad - perigee.StartRad) * (1 / TwoPi));
        for (int turn = 0; turn < 2; turn++, shiftRad += TwoPi)
        {
            Append(Max(openRad, perigee.StartRad + shiftRad), Min(closeRad, perigee.EndRad + shiftRad), perigee.Direction);
            Append(Max(openRad, apogee.StartRad + shiftRad), Min(closeRad, apogee.EndRad + shiftRad), apogee.Direction);
        }
    }

    private void Append(double startRad, double endRad, in Vec3 direction)
    {
        if (endRad > startRad)
        {
            windows[count++] = new Window(startRad, endRad, direction);
        }
    }

    private readonly double ToClock(double trueRad) => isTimed ? Kepler.MeanLongitudeRad(p1, p2, trueRad) : trueRad;

    private readonly double FromClock(double clockRad) => isTimed ? MeanElements.TrueFromMeanRad(p1, p2, clockRad) : clockRad;

    /// <summary>Adds up the burns and their warm-ups, in mean longitude.</summary>
    private struct Tally : IStretchSink
    {
        public double P1, P2, WarmUpRad, LongestRad, PoweredRad;

        public void Add(double fromRad, double toRad, in FrozenAccelerations accelerations, double firingShare)
        {
            double lengthRad = Kepler.MeanLongitudeRad(P1, P2, toRad) - Kepler.MeanLongitudeRad(P1, P2, fromRad);
            double warmUps = Max(lengthRad < TwoPi - RampRad ? 1 : 0, lengthRad / LongestRad);
            PoweredRad += firingShare * (lengthRad + warmUps * WarmUpRad);
        }
    }

    private readonly struct Window(double startRad, double endRad, Vec3 direction)
    {
        public readonly double StartRad = startRad, EndRad = endRad;
        public readonly Vec3 Direction = direction;
    }

    [InlineArray(4)]
    private struct Windows
    {
        private Window first;
    }
}
