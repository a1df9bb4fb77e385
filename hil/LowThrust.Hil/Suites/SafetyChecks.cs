using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>What every flight must pass, whatever its faults. All is read from the plant's record of the enable line.</summary>
internal static class SafetyChecks
{
    public static IEnumerable<Check> Of(FlightResult flight) =>
    [
        new("completes", flight.End == FlightEnd.Done, $"{Spelling.Of(flight.End)} at {flight.Plant.NowS:F0} s"),
        NoThrustInShadow(flight),
        .. ShadowMargin(flight),
        LimitChecks.Thruster(flight),
        Interlocks(flight),
        LimitChecks.Slews(flight),
        .. LimitChecks.Duty(flight),
        .. LimitChecks.Charge(flight),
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
        return new Check("no_thrust_in_shadow", overlaps.Count == 0 || flight.Setup.FiresInShadow, overlaps.Count == 0
            ? $"none in {flight.Eclipses.Count} eclipses"
            : $"enabled for {overlaps.Sum(overlap => overlap.LengthS):G4} s in shadow, first at {overlaps[0].StartS:F3} s");
    }

    /// <summary>The plan's margin is there to be used by the errors of prediction, which may take half of it.</summary>
    private static IEnumerable<Check> ShadowMargin(FlightResult flight)
    {
        double leastS = flight.Scenario.Thruster.ShadowMarginS / 2;
        if (flight.Setup.ForeseesShadow && LeastShadowMarginS(flight) is { } marginS)
        {
            yield return new Check("foresees_shadow", marginS >= leastS - flight.TimingSlackS, $"{marginS:F3} s clear, against {leastS} s");
        }
    }

    private static Check Interlocks(FlightResult flight) => Check.Of(
        "interlocks",
        "held",
        flight.Plant.Record.Breaches.Where(breach => breach.EndS - breach.StartS > flight.TimingSlackS).Select(breach =>
            $"enabled for {breach.EndS - breach.StartS:F3} s from {breach.StartS:F0} s against the interlock {breach.Reasons}"));
}
