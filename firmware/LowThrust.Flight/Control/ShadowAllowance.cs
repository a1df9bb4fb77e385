namespace LowThrust.Flight;

/// <summary>
/// The margin and the pad of one schedule: the plan's, or more if navigation's uncertainty asks for it. That grows until the next fix, so
/// a schedule is made afresh before it could commit the thruster to a time that its allowance does not cover.
/// </summary>
internal readonly struct ShadowAllowance
{
    /// <summary>An allowance lasts at least this long, and is this much more than it need be by then, so that renewals are few.</summary>
    private const double LeastLifeS = 300, Headroom = 1.2;

    /// <summary>It lasts past the usual next fix if these spares suffice. They cost under 0.2% of the thrust.</summary>
    private const double LongLifeS = 7200, SpareMarginS = 2, SparePadKm = 2;

    /// <summary>This much of the plan's margin is left even if the errors are as large as they may be.</summary>
    private const double KeptShare = 0.5;

    /// <summary>Time for the next schedule to be made.</summary>
    private const double RenewalS = 60;

    private const int Bisections = 24;

    public readonly double MarginS, PadKm;

    /// <summary>Infinite if it lasts as long as the fix.</summary>
    public readonly double RenewAtS = double.PositiveInfinity;

    public ShadowAllowance(in Belief belief)
    {
        ref readonly Thruster thruster = ref belief.Thruster;
        double committedS = Readiness.FromColdS(thruster, RenewalS) + thruster.MinBurnS;
        double lateS = Max(belief.FixExpiryS, belief.Time.NowS), coveredS = Min(belief.Time.NowS + LeastLifeS + committedS, lateS);
        double longS = Min(coveredS + LongLifeS, lateS);
        MarginS = Choose(thruster.ShadowMarginS, NeededMarginS(belief, coveredS), NeededMarginS(belief, longS), SpareMarginS);
        PadKm = Choose(belief.Forces.ShadowPadKm, belief.Clearance.PadKm(coveredS), belief.Clearance.PadKm(longS), SparePadKm);
        if (Covers(belief, lateS))
        {
            return;
        }

        for (int step = 0; step < Bisections; step++)
        {
            double middleS = 0.5 * (coveredS + lateS);
            (Covers(belief, middleS) ? ref coveredS : ref lateS) = middleS;
        }

        RenewAtS = Max(coveredS - committedS, belief.Time.NowS + LeastLifeS);
    }

    /// <summary>The belief that the schedule is made on, for whatever plans burns that it must pass.</summary>
    public Belief Widen(in Belief belief) => new(
        belief.Time, belief.Forces with { ShadowPadKm = PadKm }, belief.Thruster with { ShadowMarginS = MarginS }, belief.ThrustScale,
        belief.MassKg, belief.Clearance, belief.FixExpiryS);

    private static double Choose(double planned, double soon, double later, double spare) =>
        Headroom * soon <= planned ? planned : Clamp(later, Headroom * soon, Headroom * soon + spare);

    /// <summary>Thrust at a time must keep clear of an entry that lies a margin later.</summary>
    private static double NeededMarginS(in Belief belief, double timeS) =>
        belief.Clearance.MarginS(timeS + belief.Clearance.MarginS(timeS)) + KeptShare * belief.Thruster.ShadowMarginS;

    private bool Covers(in Belief belief, double timeS) =>
        NeededMarginS(belief, timeS) <= MarginS && belief.Clearance.PadKm(timeS) <= PadKm;
}
