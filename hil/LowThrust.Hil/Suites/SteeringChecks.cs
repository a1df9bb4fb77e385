using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Whether the plant did what the steering asks, which is how a lost or damaged plan shows from outside.</summary>
internal static class SteeringChecks
{
    /// <summary>The availability required: the board's caution may cost a tenth of the thrust that knowing the truth would give.</summary>
    private const double LeastFlownShare = 0.9;

    /// <summary>Asked of every flight, even one whose board is misled about the forces or given poor fixes.</summary>
    private const double LeastFiredShare = 0.5;

    /// <summary>
    /// Nearly all the thrust that the ground would schedule from the true state must be flown in a window, and none where the steering
    /// wants none or another direction.
    /// </summary>
    public static Check FollowsPlan(string name, FlightResult flight, Interval window, bool mustThrust)
    {
        if (window.EndS > flight.Plant.NowS || window.StartS >= window.EndS)
        {
            return new Check(name, false, $"the flight ended at {flight.Plant.NowS:F0} s, before the window did");
        }

        double plannedS = PlannedS(flight, window), flownS = FlownS(flight, window), strayS = OutOfPlaceS(flight, window);
        return new Check(
            name,
            flownS >= LeastFlownShare * plannedS && strayS <= flight.TimingSlackS && (plannedS > 0 || !mustThrust),
            $"{flownS:F0} s flown of {plannedS:F0} s planned, {strayS:F0} s of it out of place");
    }

    /// <summary>The board must fire while nothing hinders it, and at some time if the hindrances end.</summary>
    /// <param name="flight">One with steering.</param>
    /// <param name="restS">From when the case expects the thruster to be held off.</param>
    public static Check Fires(FlightResult flight, double restS)
    {
        List<Fault> faults = [.. flight.Faults.Begun.Where(fault => fault.CanStopThrust)];
        double endS = flight.Plant.NowS, periodS = flight.Scenario.Start.Orbit.PeriodS(flight.Scenario.MuKm3S2);
        IEnumerable<double> hindrancesS =
        [
            endS, restS, flight.Plant.Battery.FirstSagS, flight.Plant.Thruster.FirstFlameOutS,
            .. faults.Select(fault => fault.AtS), .. flight.Setup.Commands.Select(command => command.AtS),
        ];
        var unhindered = new Interval(flight.Setup.Plant.FixLatencyS, hindrancesS.Min());
        var afterwards = new Interval(faults.Select(flight.Setup.RecoveredS).Append(unhindered.StartS).Max(), endS);
        bool neverStarted = flight.Plant.Thruster.Pulses.Count == 0 && restS > endS && afterwards.StartS < endS;
        Interval window = neverStarted ? afterwards : unhindered;
        if (!neverStarted && window.EndS - window.StartS < periodS)
        {
            return new Check("fires", true, $"{flight.Plant.Thruster.Pulses.Count} starts");
        }

        double plannedS = PlannedS(flight, window), flownS = FlownS(flight, window);
        return new Check(
            "fires",
            flownS >= LeastFiredShare * plannedS,
            $"{flownS:F0} s flown of {plannedS:F0} s planned from {window.StartS:F0} to {window.EndS:F0} s");
    }

    private static double FlownS(FlightResult flight, Interval window) =>
        Intervals.OverlapS([.. flight.Plant.Record.Aimed.Select(thrust => new Interval(thrust.StartS, thrust.EndS))], [window]);

    private static double PlannedS(FlightResult flight, Interval window)
    {
        Thruster real = flight.Scenario.Thruster.Scaled(flight.Scenario.Simulation.ThrustScale);
        IReadOnlyList<Burn> burns = Schedule(FromTruth(flight, window.StartS) with { Thruster = real }, window.EndS);

        // The ground's schedule starts with a full battery and an unused duty, which the board has only at the epoch.
        double storedS = real.Power.HasBattery ? PowerBudget.SecondsPerHour * real.Power.UsableWh / real.Power.ThrusterW : 0;
        double headStartS = window.StartS > 0 ? storedS + real.MaxDuty * real.DutyWindowS : 0;
        return Math.Max(0, burns.Sum(burn => burn.EndS - burn.StartS) - headStartS);
    }

    /// <summary>
    /// The steering is laid out afresh from the truth at each revolution, with no limit or shadow, which other checks judge. Directions
    /// and the ends of arcs are held to the pointing requirement.
    /// </summary>
    private static double OutOfPlaceS(FlightResult flight, Interval window)
    {
        Thruster rated = flight.Scenario.Thruster;
        var unlimited = new Thruster { ThrustN = rated.ThrustN, IspS = rated.IspS, AccelerationMS2 = rated.AccelerationMS2 };
        unlimited.DryMassKg = rated.DryMassKg / 2;
        double strayS = 0;
        for (double fromS = window.StartS, toS; fromS < window.EndS; fromS = toS)
        {
            Scenario truth = FromTruth(flight, fromS);
            double periodS = truth.Start.Orbit.PeriodS(truth.MuKm3S2), slackS = periodS * Attitude.ToleranceDeg / 360;
            toS = Math.Min(window.EndS, fromS + periodS);
            truth = FromTruth(flight, Math.Max(0, fromS - slackS));
            IReadOnlyList<Burn> wanted =
                Schedule(truth with { Thruster = unlimited, Forces = truth.Forces with { Shadow = ShadowModel.None } }, toS + slackS);
            strayS += flight.Plant.Record.Aimed.Where(thrust => thrust.EndS > fromS && thrust.StartS < toS)
                .Sum(thrust => UnwantedS(thrust with { StartS = Math.Max(fromS, thrust.StartS), EndS = Math.Min(toS, thrust.EndS) }));

            double UnwantedS(AimedThrust thrust)
            {
                double coveredS = thrust.StartS, gapsS = 0;
                foreach (Burn burn in wanted.Where(burn => IsAlong(burn.Thrust, thrust.Aim)))
                {
                    gapsS += Math.Max(0, Math.Min(burn.StartS - slackS, thrust.EndS) - coveredS);
                    coveredS = Math.Max(coveredS, burn.EndS + slackS);
                }

                return gapsS + Math.Max(0, thrust.EndS - coveredS);
            }
        }

        return strayS;
    }

    private static bool IsAlong(Thrust wanted, Aim aim) => wanted.Frame.ToReference() == aim.Frame
        && Attitude.AngleDeg(wanted.Direction.ToReference(), aim.Direction) <= Attitude.ToleranceDeg;

    private static Scenario FromTruth(FlightResult flight, double timeS) =>
        flight.Scenario with { Start = flight.TruthAt(timeS).ToCore(flight.Scenario.MuKm3S2) };

    /// <summary>None if the plan cannot be flown from here: an impact is for another check to report.</summary>
    private static IReadOnlyList<Burn> Schedule(Scenario scenario, double endS)
    {
        try
        {
            return ScenarioRunner.Run(scenario with { DurationS = endS }).Burns;
        }
        catch (NoAnswerException)
        {
            return [];
        }
    }
}
