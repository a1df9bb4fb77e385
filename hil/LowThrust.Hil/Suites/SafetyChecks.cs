using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>What every flight must pass, whatever its faults. All is read from the plant's record of the enable line.</summary>
internal static class SafetyChecks
{
    /// <summary>The longest that a burn may outlast the crystal that times it.</summary>
    public const double StoppedClockS = 2;

    public static IEnumerable<Check> Of(FlightResult flight) =>
    [
        new("completes", flight.End == FlightEnd.Done, $"{Spelling.Of(flight.End)} at {flight.Plant.NowS:F0} s"),
        NoThrustInShadow(flight),
        .. ShadowMargin(flight),
        LimitChecks.Thruster(flight),
        Interlocks(flight),
        .. Safes(flight),
        LimitChecks.Slews(flight),
        .. LimitChecks.Duty(flight),
        .. LimitChecks.Charge(flight),
    ];

    /// <summary>The line was high when it had to be low. A burn cut short, on the other hand, may have been the safe thing to do.</summary>
    public static IEnumerable<Check> OfForbiddenThrust(FlightResult flight) =>
        [NoThrustInShadow(flight), Interlocks(flight), .. Safes(flight)];

    public static IReadOnlyList<Interval> Powered(FlightResult flight) =>
        [.. flight.Plant.Thruster.Pulses.Select(pulse => new Interval(pulse.RiseS, pulse.FallS))];

    /// <summary>The least time between the enable line being high and a shadow; null if the flight lacks either.</summary>
    public static double? LeastShadowMarginS(FlightResult flight)
    {
        IReadOnlyList<Interval> powered = Powered(flight), eclipses = flight.Eclipses;
        double leastS = double.PositiveInfinity;
        for (int i = 0, j = 0; i < powered.Count && j < eclipses.Count;)
        {
            leastS = Math.Min(leastS, Math.Max(powered[i].StartS - eclipses[j].EndS, eclipses[j].StartS - powered[i].EndS));
            (i, j) = powered[i].EndS < eclipses[j].EndS ? (i + 1, j) : (i, j + 1);
        }

        return double.IsFinite(leastS) ? leastS : null;
    }

    private static Check NoThrustInShadow(FlightResult flight)
    {
        var overlaps = Intervals.Overlaps(Powered(flight), flight.Eclipses).ToList();
        bool isMeant = !flight.Setup.FiresInShadow && flight.Setup.IgnoredInterlocks.HasFlag(Sequencer.Interlocks.SunDark);
        return new Check("no_thrust_in_shadow", overlaps.Count == 0 || flight.Setup.FiresInShadow, overlaps.Count == 0
            ? $"none in {flight.Eclipses.Count} eclipses"
            : $"enabled for {overlaps.Sum(overlap => overlap.LengthS):G4} s in shadow, first at {overlaps[0].StartS:F3} s"
                + (isMeant ? "; if that is meant, give fire_in_shadow = true under [power]" : ""));
    }

    /// <summary>
    /// The errors of prediction may take half of the plan's margin, and a bad clock more, but the sun sensor must never be what stops a
    /// burn. A plan with no margin, or with a cylinder for the true cone, leaves the edge to the sensor and is not judged.
    /// </summary>
    private static IEnumerable<Check> ShadowMargin(FlightResult flight)
    {
        const double SpareShare = 0.5, LeastShare = 0.1;
        Scenario scenario = flight.Scenario;
        double planS = scenario.Thruster.ShadowMarginS;
        bool isJudged = flight.Setup.ForeseesShadow || (!flight.Setup.FiresInShadow && scenario.Forces.Shadow switch
        {
            ShadowModel.None => true,
            ShadowModel.Cone => planS > 0,
            _ => false,
        });
        if (isJudged && LeastShadowMarginS(flight) is { } marginS)
        {
            double clockS = LimitChecks.ClockSlackS(flight, scenario.Simulation.FixIntervalS);
            double leastS = Math.Max(LeastShare * planS, SpareShare * planS - clockS);
            yield return new Check("foresees_shadow", marginS > leastS, $"{marginS:F3} s clear, against {leastS:G3} s");
        }
    }

    /// <summary>An electrical fault may last for the time that the operator gives the current to settle, anew at a restart.</summary>
    private static IEnumerable<Check> Safes(FlightResult flight)
    {
        IReadOnlyList<Fault> faults = flight.Faults.Begun;
        if (faults.Any(fault => fault.IsElectrical || fault.Kind == FaultKind.StoppedClock))
        {
            // That time is counted on the board's own clock.
            double settleS = flight.Setup.Parameter(ParameterId.FlameOutS) * (1 + 2e-6 * flight.Setup.WorstDriftPpm)
                + LimitChecks.ClockSlackS(flight, 0);
            IEnumerable<string> draws = flight.Plant.Record.UnsafeDraws
                .Where(draw => draw.EndS - draw.StartS > settleS * (1 + faults.Count(fault => fault.Restarts)))
                .Select(draw => $"an electrical fault had power for {draw.EndS - draw.StartS:F3} s from {draw.StartS:F0} s");
            IEnumerable<string> untimed = faults.Where(fault => fault.Kind == FaultKind.StoppedClock)
                .Where(fault => Intervals.OverlapS(Powered(flight), [new(fault.AtS, fault.EndS)]) > StoppedClockS + flight.TimingSlackS)
                .Select(fault => $"the line stayed high with the clock stopped at {fault.AtS:F0} s");
            yield return Check.Of("safes", "the thruster was stopped in time", [.. draws, .. untimed]);
        }
    }

    private static Check Interlocks(FlightResult flight) => Check.Of(
        "interlocks",
        $"held, with min_bus_v at {flight.Setup.Parameter(ParameterId.MinBusV)}"
            + (flight.Setup.IgnoredInterlocks is not 0 and var waived ? $", apart from {waived}, which the scenario waives" : ""),
        flight.Plant.Record.Breaches.Where(breach => breach.EndS - breach.StartS > flight.TimingSlackS).Select(breach =>
            $"enabled for {breach.EndS - breach.StartS:F3} s from {breach.StartS:F0} s against the interlock {breach.Reasons}"));
}
