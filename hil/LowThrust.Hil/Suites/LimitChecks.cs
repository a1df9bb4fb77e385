using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Whether the limits of the thruster, the battery and the attitude system were kept.</summary>
internal static class LimitChecks
{
    /// <summary>A turn of this size under thrust still gives 87% of the thrust in the direction asked for.</summary>
    private const double LargestTurnUnderThrustDeg = 30;

    /// <summary>With no [attitude], turns are taken as instant. No spacecraft could pass off a reversal as such.</summary>
    private const double ReversalDeg = 135;

    public static Check Thruster(FlightResult flight) =>
        Check.Of("thruster_limits", $"kept in {flight.Plant.Thruster.Pulses.Count} starts", [.. Breaches(flight), .. FutileStarts(flight)]);

    public static Check Slews(FlightResult flight) => Check.Of("slews", "every turn had its time", HastyTurns(flight));

    /// <summary>The fullest window is one that begins as the line rises.</summary>
    public static IEnumerable<Check> Duty(FlightResult flight)
    {
        Thruster limits = flight.Scenario.Thruster;
        if (limits.HasDutyLimit)
        {
            IReadOnlyList<Interval> powered = SafetyChecks.Powered(flight);
            double windowS = limits.DutyWindowS, mostS = powered.Select((first, index) => powered.Skip(index)
                .TakeWhile(pulse => pulse.StartS < first.StartS + windowS)
                .Sum(pulse => Math.Min(pulse.EndS, first.StartS + windowS) - pulse.StartS)).DefaultIfEmpty().Max();
            yield return new Check(
                "duty",
                mostS <= limits.MaxDuty * windowS + ClockSlackS(flight, windowS),
                $"{mostS / windowS:F6} of the fullest window, against {limits.MaxDuty}");
        }
    }

    /// <summary>A regulated bus tells the board nothing, so a battery that is not as the plan says is left to the interlock.</summary>
    public static IEnumerable<Check> Charge(FlightResult flight)
    {
        PowerBudget belief = flight.Scenario.Thruster.Power;
        if (belief.HasBattery && flight.Setup.Plant.Power == PowerSettings.Of(flight.Scenario.Thruster))
        {
            double least = flight.Plant.Battery.LeastChargeAfterThrust;
            double drainS = PowerBudget.SecondsPerHour * belief.BatteryWh / (belief.ThrusterW + belief.BaseLoadW);
            double slack = ClockSlackS(flight, drainS) / drainS;
            yield return new Check("charge", least >= belief.MinCharge - slack, $"at least {least:F5}, against {belief.MinCharge}");
        }
    }

    /// <summary>
    /// The board can time a span no better than its clock runs, unless it is told how bad that may be and its limits leave room. It may
    /// have learnt a drift that then reverses. A small jump looks like a slow tick, and a clock that stops takes a moment to notice.
    /// </summary>
    public static double ClockSlackS(FlightResult flight, double spanS)
    {
        FlightSetup setup = flight.Setup;
        Thruster limits = setup.Scenario.Thruster;
        double tolerancePpm = setup.Parameter(ParameterId.ClockTolerancePpm);
        bool hasRoom = limits.MaxBurnS == 0 || limits.MaxBurnS - limits.MinBurnS > 2e-6 * tolerancePpm * (limits.MaxBurnS + limits.WarmUpS);
        double driftPpm = hasRoom && setup.WorstDriftPpm <= tolerancePpm ? 0 : 2 * setup.WorstDriftPpm;
        double unseenJumpsS = flight.Faults.Begun
            .Where(fault => fault.Kind == FaultKind.ClockJump && fault.Value > 0 && fault.Value <= setup.Parameter(ParameterId.ClockJumpS))
            .Sum(fault => fault.Value);
        double stoppedS = flight.Faults.Begun.Any(fault => fault.Kind == FaultKind.StoppedClock) ? SafetyChecks.StoppedClockS : 0;
        return flight.TimingSlackS + unseenJumpsS + stoppedS + 1e-6 * driftPpm * spanS;
    }

    private static IEnumerable<string> Breaches(FlightResult flight)
    {
        Thruster limits = flight.Scenario.Thruster;
        double SlackS(double limitS) => ClockSlackS(flight, limitS + limits.WarmUpS);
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

        if (flight.Plant.Record.UnpointedS > flight.TimingSlackS * flight.Plant.Thruster.Pulses.Count)
        {
            yield return $"{flight.Plant.Record.UnpointedS:F3} s of thrust had no published direction";
        }
    }

    /// <summary>A thruster that will not light must be given up. Each arming or restart of the board may begin the count again.</summary>
    private static IEnumerable<string> FutileStarts(FlightResult flight)
    {
        int rearmings = flight.Faults.Begun.Count(fault => fault.Restarts || fault.IsElectrical || fault.Kind == FaultKind.Upload);
        double allowed = (flight.Setup.Parameter(ParameterId.MaxRestarts) + 1) * (FlightPlans.Of(flight.Setup).Count + rearmings);
        double noticeS = flight.Scenario.Thruster.WarmUpS + Parameters.Default(ParameterId.FlameOutS) - flight.TimingSlackS;
        int inARow = 0;
        foreach (EnablePulse pulse in flight.Plant.Thruster.Pulses.Where(pulse => pulse.FallS - pulse.RiseS >= noticeS))
        {
            if ((inARow = pulse.NeverLit ? inARow + 1 : 0) > allowed)
            {
                yield return $"the start at {pulse.RiseS:F0} s of a thruster that would not light is over max_restarts";
            }
        }
    }

    private static IEnumerable<string> HastyTurns(FlightResult flight)
    {
        // A board that has a target and is told of no slew rate is entitled to reverse; an operator's pattern should not ask for it.
        bool hasRate = double.IsFinite(flight.Setup.SlewDegS);
        double largestDeg = hasRate ? LargestTurnUnderThrustDeg : flight.Scenario.Steering is null ? 180 : ReversalDeg;
        double lastEndS = double.NegativeInfinity;
        foreach (AimedThrust thrust in flight.Plant.Record.Aimed)
        {
            string turn = $"a turn of {thrust.TurnDeg:F1} deg";
            if (thrust.StartS > lastEndS && thrust.UnsettledS > ClockSlackS(flight, thrust.StartS - Math.Max(0, lastEndS)))
            {
                yield return $"the burn at {thrust.StartS:F0} s began {thrust.UnsettledS:F3} s before {turn} had settled";
            }
            else if (thrust.StartS == lastEndS && thrust.TurnDeg > largestDeg)
            {
                yield return $"{turn} was asked for in no time, under thrust, at {thrust.StartS:F0} s";
            }
            else if (thrust.StartS == lastEndS && thrust.OvertookTurn)
            {
                yield return $"the steering turned faster than slew_deg_s at {thrust.StartS:F0} s";
            }

            lastEndS = thrust.EndS;
        }
    }
}
