using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>Whether the plant did what the plan asks, which is how a lost or damaged plan shows from outside.</summary>
internal static class PlanChecks
{
    public const string ArrivalName = "arrives";

    /// <summary>A schedule made afresh starts cold, while the board may be in mid-burn or in mid-coast.</summary>
    private const double LeastFlownShare = 0.9, LeastWantedShare = 0.97;

    private const double PointingSlackDeg = 2;

    /// <summary>
    /// Compares the thrust in a window with a schedule made on the ground from the true state at its start. Nearly as much must be flown,
    /// and nearly all of that where the steering wants thrust and in its direction.
    /// </summary>
    public static Check FollowsPlan(string name, FlightResult flight, Interval window, bool mustThrust)
    {
        if (window.EndS > flight.Plant.NowS || window.StartS >= window.EndS)
        {
            return new Check(name, false, $"the flight ended at {flight.Plant.NowS:F0} s, before the window did");
        }

        Scenario scenario = flight.Scenario with { Start = flight.TruthAt(window.StartS).ToCore(flight.Scenario.MuKm3S2) };
        Thruster real = scenario.Thruster.Scaled(scenario.Simulation.ThrustScale);
        Thruster unlimited = real with { MinBurnS = 0, MaxBurnS = 0, MinCoastS = 0, WarmUpS = 0, ShadowMarginS = 0 };
        IReadOnlyList<Burn> planned = Schedule(scenario, real, window), wanted = Schedule(scenario, unlimited, window);
        List<Burn> flown = [.. flight.Burns.Where(burn => burn.EndS > window.StartS && burn.StartS < window.EndS)];
        double plannedS = Intervals.OverlapS(Times(planned), [window]), flownS = Intervals.OverlapS(Times(flown), [window]);
        double leastCos = Math.Cos((PointingSlackDeg + flight.Setup.Plant.MisalignmentDeg) * PortableMath.RadPerDeg);
        double MatchedS(IReadOnlyList<Burn> burns) => Intervals.Overlaps(Times(flown), Times(burns))
            .Where(pair => flown[pair.First].Thrust.Frame == burns[pair.Second].Thrust.Frame
                && flown[pair.First].Thrust.Direction.Dot(burns[pair.Second].Thrust.Direction) >= leastCos)
            .Sum(pair => pair.LengthS);

        // Where the limits take away much thrust, the path without them drifts from the true one.
        double wantedS = Math.Max(MatchedS(wanted), MatchedS(planned));
        return new Check(
            name,
            flownS >= LeastFlownShare * plannedS && wantedS >= LeastWantedShare * flownS && (plannedS > 0 || !mustThrust),
            $"{flownS:F0} s flown of {plannedS:F0} s planned, {Math.Max(0, flownS - wantedS):F0} s of it out of place");
    }

    public static Check Arrives(FlightResult flight, in Target target)
    {
        Orbit mean = MeanOrbit(flight);
        return new Check(
            ArrivalName,
            flight.End == FlightEnd.Done && target.Miss(mean, flight.Scenario.Forces.Body) <= 1,
            $"mean a {mean.SemiMajorAxisKm:F3} km, e {mean.Eccentricity:F6}, i {mean.InclinationRad / PortableMath.RadPerDeg:F4} deg");
    }

    /// <summary>
    /// The true elements averaged over a revolution of coast about the end, which owes nothing to the core's mean elements.
    /// </summary>
    public static Orbit MeanOrbit(FlightResult flight)
    {
        const int Samples = 720;
        Orbit final = flight.Final.Orbit, mean = final with { SemiLatusKm = 0, P1 = 0, P2 = 0, Q1 = 0, Q2 = 0 };
        if (!flight.Plant.IsInOrbit)
        {
            return final;
        }

        double mu = flight.Scenario.MuKm3S2, periodS = final.PeriodS(mu), axisKm = 0;
        var coast = new ReferencePropagator(flight.Plant.Orbit.Model, default, flight.Plant.Orbit.State);
        for (int sample = 0; sample < Samples; sample++)
        {
            coast.CoastTo(flight.Plant.NowS + periodS * ((sample + 0.5) / Samples - 0.5));
            Orbit orbit = Orbit.From(coast.State.ToCartesian(), mu, final.Retrograde);
            axisKm += orbit.SemiMajorAxisKm / Samples;
            (mean.P1, mean.P2) = (mean.P1 + orbit.P1 / Samples, mean.P2 + orbit.P2 / Samples);
            (mean.Q1, mean.Q2) = (mean.Q1 + orbit.Q1 / Samples, mean.Q2 + orbit.Q2 / Samples);
        }

        return mean with { SemiLatusKm = axisKm * (1 - mean.EccentricitySquared) };
    }

    /// <summary>None if the plan cannot be flown from here: an impact is for another check to report.</summary>
    private static IReadOnlyList<Burn> Schedule(Scenario scenario, in Thruster thruster, Interval window)
    {
        try
        {
            return ScenarioRunner.Run(scenario with { Thruster = thruster, DurationS = window.EndS }).Burns;
        }
        catch (NoAnswerException)
        {
            return [];
        }
    }

    private static List<Interval> Times(IEnumerable<Burn> burns) => [.. burns.Select(burn => new Interval(burn.StartS, burn.EndS))];
}
