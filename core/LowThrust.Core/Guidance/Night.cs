using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>The mean longitudes at which the shadow or the battery forbids thrust, with the margins and the warm-up after it.</summary>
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
        if (problem.Thruster.Power.FiresInShadow)
        {
            marginRad = -0.5 * radPerS * CarriedS(problem.Thruster, TwoPi / radPerS, darkRad / radPerS);
        }

        WidthRad = darkRad + 2 * marginRad > 0 ? Min(TwoPi, darkRad + 2 * marginRad + problem.Thruster.WarmUpS * radPerS) : 0;
        FromRad = elements[Phase] + WrapTwoPi(entryRad - marginRad + WidthRad - elements[Phase]) - WidthRad;
    }

    public bool Exists => WidthRad > 0;

    public double UntilRad => FromRad + WidthRad;

    public double OpenShare => 1 - WidthRad / TwoPi;

    /// <summary>
    /// How much of a night the battery can power the thruster for. If it holds all that a revolution gives, any part of the night will do.
    /// </summary>
    private static double CarriedS(in Thruster thruster, double periodS, double darkS)
    {
        ref readonly PowerBudget power = ref thruster.Power;
        double carriedS = Max(0, power.UsableJ - power.BaseLoadW * darkS) / power.ThrusterW;
        double wantedS = Max(Readiness.SustainedShare(thruster, periodS, darkS) * periodS, thruster.WarmUpS + thruster.MinBurnS);
        return power.HasBattery && carriedS < wantedS ? carriedS : periodS;
    }
}
