using LowThrust.Core;
using LowThrust.Flight;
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

    /// <summary>The board must fire in every stretch of a revolution or more in which nothing hinders it.</summary>
    /// <param name="flight">One with steering.</param>
    /// <param name="rests">When the case expects the thruster to be held back, or to leave its plan.</param>
    public static Check Fires(FlightResult flight, IEnumerable<Interval> rests)
    {
        double periodS = flight.Scenario.Start.Orbit.PeriodS(flight.Scenario.MuKm3S2);
        bool neverStarted = flight.Plant.Thruster.Pulses.Count == 0;
        var stretches = Unhindered(flight, rests).Where(span => neverStarted || span.EndS - span.StartS >= periodS)
            .Select(span => (Span: span, FlownS: FlownS(flight, span), PlannedS: PlannedS(flight, span))).ToList();
        string why = flight.Board.Of<ParameterConflict>().Select(said => said.Data)
            .Select(one => $" (the board saw a conflict: {ParameterNames.Of(one.Parameter)} is {one.Value:G6}, against {one.Limit:G6})")
            .FirstOrDefault("");
        return Check.Of(
            "fires",
            stretches.Count == 0 ? "not judged: never unhindered for a revolution" : $"in all {stretches.Count} unhindered stretches",
            stretches.Where(one => one.FlownS < LeastFiredShare * one.PlannedS).Select(one =>
                $"{one.FlownS:F0} s flown of {one.PlannedS:F0} s planned from {one.Span.StartS:F0} to {one.Span.EndS:F0} s{why}"));
    }

    /// <summary>A battery that has once sagged, and a thruster that may have been given up, hinder it for good.</summary>
    private static IEnumerable<Interval> Unhindered(FlightResult flight, IEnumerable<Interval> rests)
    {
        FlightSetup setup = flight.Setup;
        IReadOnlyList<double> flameOutsS = flight.Plant.Thruster.FlameOutsS;
        double givenUpS = flameOutsS.Skip((int)setup.Parameter(ParameterId.MaxRestarts)).Append(flight.Plant.NowS).First();
        double restS = setup.Scenario.Thruster.MinCoastS + setup.Parameter(ParameterId.RestartDelayS);
        IEnumerable<Interval> hindrances =
        [
            new(Math.Min(givenUpS, flight.Plant.Battery.FirstSagS), double.PositiveInfinity),
            .. flameOutsS.Select(outS => new Interval(outS, outS + restS)),
            .. rests.Select(rest => rest with { EndS = rest.EndS + setup.RecoveryS }),
            .. flight.Faults.Begun.Where(fault => fault.CanStopThrust).Select(fault =>
                new Interval(fault.AtS, fault.Kind == FaultKind.EmptyTank ? double.PositiveInfinity : setup.RecoveredS(fault))),
        ];
        double fromS = setup.Plant.FixLatencyS;
        foreach (Interval hindrance in hindrances.OrderBy(hindrance => hindrance.StartS))
        {
            if (hindrance.StartS > fromS)
            {
                yield return new Interval(fromS, hindrance.StartS);
            }

            fromS = Math.Max(fromS, hindrance.EndS);
        }
    }

    private static double FlownS(FlightResult flight, Interval window) =>
        Intervals.OverlapS([.. flight.Plant.Record.Aimed.Select(thrust => new Interval(thrust.StartS, thrust.EndS))], [window]);

    /// <summary>
    /// Slow turns can leave room for either of two arcs but not both, and the first burn settles which. So the ground takes up the board's
    /// first burn, having allowed it half a turn to get there.
    /// </summary>
    private static double PlannedS(FlightResult flight, Interval window)
    {
        Thruster limits = flight.Scenario.Thruster;
        if (!limits.HasAttitudeLimit)
        {
            return ScheduledS(flight, window);
        }

        double turnedS = window.StartS + 180 / flight.Setup.SlewDegS + limits.SettleS;
        double firstS = flight.Plant.Thruster.Pulses.Where(pulse => pulse.FallS > window.StartS)
            .Select(pulse => Math.Clamp(pulse.RiseS, window.StartS, window.EndS)).FirstOrDefault(window.EndS);
        return ScheduledS(flight, new Interval(turnedS, firstS)) + ScheduledS(flight, window with { StartS = firstS });
    }

    private static double ScheduledS(FlightResult flight, Interval window)
    {
        if (window.EndS <= window.StartS)
        {
            return 0;
        }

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
