using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>The mean longitudes at which the shadow forbids thrust, with its margins and the warm-up after it.</summary>
internal readonly struct Night
{
    /// <summary>
    /// Mean elements place a shadow's edge only to about this. A burn that the true edge cut below the least length would be lost whole.
    /// </summary>
    private const double GuardRad = 0.01;

    public readonly double FromRad, WidthRad;

    /// <summary>The share of a revolution in sunlight, which is what charges the battery.</summary>
    public readonly double SunlitShare;

    /// <summary>The first night that ends after the orbit's own phase, under the Sun of this time.</summary>
    public Night(in TransferProblem problem, in SlowElements elements, double timeS)
    {
        SunlitShare = 1;
        if (!problem.Forces.CastsShadow)
        {
            return;
        }

        Orbit orbit = elements.ToOrbit(problem.MuKm3S2, problem.Retrograde);
        ShadowWindow shadow = ShadowGeometry.Solve(problem.Forces, orbit, problem.SunKm(timeS), elements[Phase]);
        if (!shadow.Exists)
        {
            return;
        }

        double entryRad = Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, shadow.EntryRad);
        double darkRad = Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, shadow.ExitRad) - entryRad;
        double radPerS = TwoPi / elements.PeriodS(problem.MuKm3S2);
        double marginRad = problem.Thruster.ShadowMarginS * radPerS + (problem.Thruster.MinBurnS > 0 ? GuardRad : 0);
        SunlitShare = 1 - darkRad / TwoPi;
        WidthRad = problem.Thruster.Power.FiresInShadow ? 0 : Min(TwoPi, darkRad + 2 * marginRad + problem.Thruster.WarmUpS * radPerS);
        FromRad = elements[Phase] + WrapTwoPi(entryRad - marginRad + WidthRad - elements[Phase]) - WidthRad;
    }

    public bool Exists => WidthRad > 0;

    public double UntilRad => FromRad + WidthRad;

    public double OpenShare => 1 - WidthRad / TwoPi;
}
