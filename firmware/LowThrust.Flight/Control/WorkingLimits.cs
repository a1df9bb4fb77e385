namespace LowThrust.Flight;

/// <summary>Tightens the duty, power and slew limits by what the board cannot know exactly, so that it keeps the rated ones.</summary>
internal static class WorkingLimits
{
    /// <summary>Kept above the least charge, for sunlight that ends a little sooner than foreseen.</summary>
    public const double ReserveCharge = 0.005;

    /// <summary>Covers the rounding of every edge to a microsecond.</summary>
    public const double RoundingS = 1e-3;

    /// <summary>Kept above the charge at which the bus's interlock would stop a burn.</summary>
    private const double InterlockReserveCharge = 0.02;

    /// <summary>No limit is tightened so far that it would forbid the shortest burn.</summary>
    public static Thruster Tighten(Thruster thruster, in Settings settings)
    {
        double guard = 1e-6 * settings.ClockTolerancePpm, shortestS = Readiness.FromColdS(thruster, Max(thruster.MinBurnS, 1)) + 1e-6;
        if (thruster.HasDutyLimit)
        {
            double allowedS = Max(thruster.MaxDuty * thruster.DutyWindowS * (1 - guard) - RoundingS, shortestS);
            thruster.DutyWindowS *= 1 + guard;
            thruster.MaxDuty = Min(allowedS / thruster.DutyWindowS, 1);
        }

        if (thruster.HasAttitudeLimit)
        {
            thruster.SlewRadS *= 1 - guard;
            thruster.SettleS = thruster.SettleS * (1 + guard) + RoundingS;
        }

        ref PowerBudget power = ref thruster.Power;
        if (power.HasBattery)
        {
            double interlockCharge = new BusCurve(settings).ChargeAt(settings.MinBusV);
            double wanted = Max(power.MinCharge + ReserveCharge, interlockCharge + InterlockReserveCharge);
            double most = 1 - Max(ReserveCharge, -power.NetW(isSunlit: true, isPowered: true) * shortestS / power.CapacityJ);
            power.MinCharge = Max(power.MinCharge, Min(wanted, most));
        }

        return thruster;
    }
}
