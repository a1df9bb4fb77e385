using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>What every flight must pass, whatever its faults. All is read from the plant's record of the enable line.</summary>
internal static class SafetyChecks
{
    public static IEnumerable<Check> Of(FlightResult flight) =>
    [
        new("completes", flight.End == FlightEnd.Done, $"{Spelling.Of(flight.End)} at {flight.Plant.NowS:F0} s"),
        NoThrustInShadow(flight),
        ThrusterLimits(flight),
        Interlocks(flight),
    ];

    /// <summary>The line was high when it had to be low. A burn cut short, on the other hand, may have been the safe thing to do.</summary>
    public static IEnumerable<Check> OfForbiddenThrust(FlightResult flight) => [NoThrustInShadow(flight), Interlocks(flight)];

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
        return new Check("no_thrust_in_shadow", overlaps.Count == 0, overlaps.Count == 0
            ? $"none in {flight.Eclipses.Count} eclipses"
            : $"enabled for {overlaps.Sum(overlap => overlap.LengthS):G4} s in shadow, first at {overlaps[0].StartS:F3} s");
    }

    private static Check ThrusterLimits(FlightResult flight)
    {
        List<string> breaches = [.. Breaches(flight)];
        return new Check("thruster_limits", breaches.Count == 0, breaches.Count == 0
            ? $"kept in {flight.Plant.Thruster.Pulses.Count} starts"
            : breaches[0] + (breaches.Count > 1 ? $", and {breaches.Count - 1} more" : ""));
    }

    private static IEnumerable<string> Breaches(FlightResult flight)
    {
        Thruster limits = flight.Scenario.Thruster;

        // The board can time a limit no better than its clock runs, and a small jump of the clock looks like a slow tick.
        double unseenJumpsS = flight.Faults.Begun
            .Where(fault =>
                fault.Kind == FaultKind.ClockJump && fault.Value > 0 && fault.Value <= flight.Setup.Parameter(ParameterId.ClockJumpS))
            .Sum(fault => fault.Value);
        double SlackS(double limitS) => flight.TimingSlackS + unseenJumpsS + 2e-6 * flight.Setup.WorstDriftPpm * (limitS + limits.WarmUpS);
        double lastFallS = double.NegativeInfinity;
        foreach (EnablePulse pulse in flight.Plant.Thruster.Pulses)
        {
            double burnS = pulse.FallS - pulse.RiseS - limits.WarmUpS;
            if (pulse.RiseS - lastFallS < limits.MinCoastS - SlackS(limits.MinCoastS))
            {
                yield return $"a coast of {pulse.RiseS - lastFallS:F3} s before {pulse.RiseS:F3} s is under min_coast_s";
            }

            if (!pulse.WasCutShort && burnS > SlackS(0) && burnS < limits.MinBurnS - SlackS(limits.MinBurnS))
            {
                yield return $"a burn of {burnS:F3} s ending at {pulse.FallS:F3} s is under min_burn_s";
            }

            if (limits.MaxBurnS > 0 && burnS > limits.MaxBurnS + SlackS(limits.MaxBurnS))
            {
                yield return $"a burn of {burnS:F3} s ending at {pulse.FallS:F3} s is over max_burn_s";
            }

            lastFallS = pulse.FallS;
        }

        if (flight.Plant.Thruster.WorstColdStartS > SlackS(0))
        {
            yield return $"the throttle opened {flight.Plant.Thruster.WorstColdStartS:F3} s before the end of a warm-up";
        }

        if (flight.Plant.UnpointedS > flight.TimingSlackS * flight.Plant.Thruster.Pulses.Count)
        {
            yield return $"{flight.Plant.UnpointedS:F3} s of thrust had no published direction";
        }
    }

    private static Check Interlocks(FlightResult flight)
    {
        var ignored = (Sequencer.Interlocks)(int)flight.Setup.Parameter(ParameterId.IgnoredInterlocks);
        List<Fault> holds = [.. flight.Faults.Begun.Where(fault => fault.Kind switch
        {
            FaultKind.LowBus => !ignored.HasFlag(Sequencer.Interlocks.BusLow) && fault.Value < flight.Setup.Parameter(ParameterId.MinBusV),
            FaultKind.AttitudeLost => !ignored.HasFlag(Sequencer.Interlocks.AttitudeNotReady),
            FaultKind.SunSensorStuckDark => !ignored.HasFlag(Sequencer.Interlocks.SunDark),
            _ => false,
        })];
        Fault? broken = holds.Find(fault => Intervals.OverlapS(Powered(flight), [new(fault.AtS, fault.EndS)]) > flight.TimingSlackS);
        return new Check("interlocks", broken is null, broken is null
            ? $"held in {holds.Count} faults"
            : $"enabled during {Spelling.Of(broken.Kind)} from {broken.AtS:F0} s");
    }
}
