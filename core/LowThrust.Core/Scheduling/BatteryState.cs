namespace LowThrust.Core;

/// <summary>
/// The battery at one time, from which it runs on in the same light until it is told of a change. It is kept as the energy missing
/// from a full battery, so the default is full.
/// </summary>
internal struct BatteryState
{
    public double TimeS, SpentJ;
    public bool IsDark;

    /// <summary>False until it has been given a time.</summary>
    public bool IsKnown;

    /// <summary>From 0 to 1.</summary>
    public readonly double Charge(in PowerBudget power) => power.HasBattery ? 1 - SpentJ / power.CapacityJ : 1;

    /// <summary>Runs to a time, with the thruster powered from another. Power drawn before <see cref="TimeS"/> is charged late.</summary>
    public void Run(in PowerBudget power, double untilS, double poweredFromS = double.PositiveInfinity)
    {
        if (power.HasBattery && IsKnown)
        {
            double switchS = Clamp(poweredFromS, TimeS, Max(untilS, TimeS));
            SpentJ = Max(0, SpentJ - power.NetW(!IsDark, isPowered: false) * (switchS - TimeS))
                + power.ThrusterW * Max(0, TimeS - poweredFromS);
            SpentJ = Clamp(SpentJ - power.NetW(!IsDark, isPowered: true) * Max(0, untilS - switchS), 0, power.CapacityJ);
        }

        TimeS = IsKnown ? Max(TimeS, untilS) : untilS;
        IsKnown = true;
    }

    /// <summary>How late a thruster that is powered now may stop, and leave the least charge both then and after the night.</summary>
    public readonly double LatestEndS(in PowerBudget power, in NextNight night)
    {
        double drainW = -power.NetW(!IsDark, isPowered: true);
        double drainedS = drainW > 0 ? (UsableJ(power, night) - SpentJ) / drainW : double.PositiveInfinity;
        return TimeS + Min(drainedS, SpareAfterNightJ(power, night, TimeS, SpentJ) / power.ThrusterW);
    }

    /// <summary>
    /// The earliest time, from a given one on, to power the thruster for a spell of the wanted length. A shorter one will do if waiting
    /// for the next day would spill more than its warm-up costs. Infinite if neither can begin before the light changes.
    /// </summary>
    public readonly double EarliestS(in Thruster thruster, in NextNight night, double fromS, double leastS, double wantedS)
    {
        ref readonly PowerBudget power = ref thruster.Power;
        double chargingW = power.NetW(!IsDark, isPowered: false), drainW = Max(0, -power.NetW(!IsDark, isPowered: true));
        double spentJ = Max(0, SpentJ - chargingW * (fromS - TimeS)), usableJ = UsableJ(power, night);
        double affordedS = SpareAfterNightJ(power, night, fromS, spentJ) / power.ThrusterW + Readiness.RoundingS;
        bool affords = affordedS >= Min(wantedS, power.FiresInShadow ? night.ExitS - fromS : wantedS);
        if (IsDark)
        {
            return affords ? fromS : double.PositiveInfinity;
        }

        bool spills = spentJ == 0 || chargingW * (night.EntryS - fromS) - spentJ > power.ThrusterW * thruster.WarmUpS;
        double lackingJ = Clamp(spentJ + drainW * Min(wantedS, affordedS) - usableJ, 0, spentJ);
        bool fires = (affords || (spills && affordedS >= leastS)) && drainW * leastS <= usableJ;
        return fires ? fromS + lackingJ / chargingW : double.PositiveInfinity;
    }

    /// <summary>What may be spent at any moment. The base load keeps what it needs for a shadow of another body.</summary>
    private static double UsableJ(in PowerBudget power, in NextNight night) => Max(0, power.UsableJ - power.BaseLoadW * night.OtherDarkS);

    /// <summary>What would be left for the thruster at the end of the night, if it stayed off from this time.</summary>
    private readonly double SpareAfterNightJ(in PowerBudget power, in NextNight night, double fromS, double spentJ)
    {
        if (!night.Exists)
        {
            return double.PositiveInfinity;
        }

        // Where the base load alone is too much for the battery, or for the array, the night must at least begin with it full.
        double nightJ = power.BaseLoadW * (night.ExitS - night.EntryS), allowedJ = power.UsableJ - power.ArrayW * night.OtherDarkS;
        allowedJ = nightJ > allowedJ || power.SurplusJ(night.PeriodS, night.LengthS) < 0 ? nightJ : allowedJ;
        return allowedJ - spentJ + (IsDark ? 0 : power.ArrayW * (night.EntryS - fromS)) - power.BaseLoadW * (night.ExitS - fromS);
    }
}
