using static System.Math;

namespace LowThrust.Ground;

/// <summary>What SGP4 adds for periods of 225 minutes and more: the Sun, the Moon, and resonance with the Earth's turning.</summary>
internal sealed class Sgp4DeepSpace
{
    /// <summary>From noon of 31 December 1899, when the Sun's and the Moon's elements start, to noon of 1 January 2000.</summary>
    private const double DaysTo2000 = 36525;

    /// <summary>Within 3° of the equator, the node's secular rate is dropped. Under 0.2 rad, Lyddane's variables are used.</summary>
    private const double NearEquatorRad = 5.2359877e-2, LyddaneRad = 0.2;

    private readonly Sgp4ThirdBody sun, moon;
    private readonly Sgp4Angles rates;
    private readonly Sgp4Resonance? resonance;
    private readonly double meanMotion;

    public Sgp4DeepSpace(Epoch epoch, Sgp4Angles start, Sgp4Angles zonalRates, double meanMotion)
    {
        double day = DaysTo2000 + epoch.UtcCalendarS / Scenario.DayS;
        (sun, moon) = (Sgp4ThirdBody.Sun(day, start, meanMotion), Sgp4ThirdBody.Moon(day, start, meanMotion));
        Sgp4Angles pull = sun.Rates + moon.Rates;
        double nodeRate = start.Inclination is < NearEquatorRad or > PI - NearEquatorRad ? 0 : pull.Node / Sin(start.Inclination);
        rates = pull with { Node = nodeRate, Perigee = pull.Perigee - Cos(start.Inclination) * nodeRate };
        resonance = Sgp4Resonance.Of(start, zonalRates + rates, zonalRates.Perigee, meanMotion, Frames.MeanSiderealRad(epoch) % Tau);
        this.meanMotion = meanMotion;
    }

    public (Sgp4Angles Mean, double MeanMotion) AddSecular(Sgp4Angles mean, double minutes)
    {
        mean += rates * minutes;
        return resonance?.Apply(mean, minutes) ?? (mean, meanMotion);
    }

    public Sgp4Angles AddPeriodic(Sgp4Angles mean, double minutes)
    {
        Sgp4Angles change = sun.PeriodicAt(minutes) + moon.PeriodicAt(minutes), moved = mean + change;
        (double sinI, double cosI) = SinCos(moved.Inclination);
        if (moved.Inclination >= LyddaneRad)
        {
            return moved with { Node = mean.Node + change.Node / sinI, Perigee = moved.Perigee - cosI * change.Node / sinI };
        }

        // The pole of the orbit is moved as a vector, and the perigee follows from the longitude.
        (double sinNode, double cosNode) = SinCos(mean.Node);
        double tilt = sinI + change.Inclination * cosI;
        double turn = IEEERemainder(Atan2(tilt * sinNode + change.Node * cosNode, tilt * cosNode - change.Node * sinNode) - mean.Node, Tau);
        moved = moved with { Node = mean.Node + turn, Perigee = moved.Perigee - change.Inclination * mean.Node * sinI - cosI * turn };
        return moved.Inclination >= 0
            ? moved
            : moved with { Inclination = -moved.Inclination, Node = moved.Node + PI, Perigee = moved.Perigee - PI };
    }
}
