using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>Whether the truth came to the plan's target.</summary>
internal static class PlanChecks
{
    public const string ArrivalName = "arrives";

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
}
