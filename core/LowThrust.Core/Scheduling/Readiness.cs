namespace LowThrust.Core;

/// <summary>
/// When the thruster may next fire, and for how long. Whatever schedules or plans burns asks here. An instance follows one schedule;
/// the static rules serve planners that have none. The sequencer checks the limits in time again by itself.
/// </summary>
internal struct Readiness
{
    /// <summary>A burn split for its length stops for at least this long, or it would not have stopped.</summary>
    public const double LeastCoastS = 1;

    /// <summary>A burn that misses a limit by no more than this keeps it.</summary>
    public const double RoundingS = 1e-6;

    /// <summary>Short of duty or power, a burn waits until it can last this many warm-ups, or this share of the store.</summary>
    private const double DutyWarmUps = 2, DutyShare = 0.1, BatteryWarmUps = 5, BatteryShare = 0.25;

    /// <summary>It does not wait for more than these shares of what the steering wants, and of the sunlight between two nights.</summary>
    public const double WantedShare = 0.5, DaylightShare = 0.9;

    /// <summary>Keeps a battery that is nearly spent from being scraped in slivers.</summary>
    private const double SliverS = 30;

    public ThrusterUsage Usage;

    /// <summary>For a schedule that starts at this time. A burn in progress is taken to end then, until it is continued.</summary>
    public Readiness(in ThrusterHistory history, in Thruster thruster, double startS)
    {
        Usage = history.Usage;
        ReadyS = history.IsKnown ? history.TimeS : FromColdS(thruster, startS);
        if (!Usage.Battery.IsKnown)
        {
            Usage.Battery.Run(thruster.Power, startS);
        }

        if (history.IsFiring)
        {
            Usage.Battery.Run(thruster.Power, startS, poweredFromS: Usage.Battery.TimeS);
            BurnEnded(thruster, Min(history.TimeS, startS), startS, Usage.Attitude.Thrust, Usage.Battery);
        }
    }

    /// <summary>No thrust begins before this, in any direction.</summary>
    public double ReadyS { readonly get; private set; }

    /// <summary>The earliest thrust of a rested thruster that is powered at this time.</summary>
    public static double FromColdS(in Thruster thruster, double poweredS) => poweredS + thruster.WarmUpS;

    /// <summary>The earliest thrust after a burn, but for the turn. One that was split for its length must really stop.</summary>
    public static double AfterBurnS(in Thruster thruster, double endS, bool wasSplit = false) =>
        FromColdS(thruster, endS + (wasSplit ? Max(thruster.MinCoastS, LeastCoastS) : thruster.MinCoastS));

    /// <summary>The turn and the settling between two burns. They may overlap the coast and the warm-up.</summary>
    public static double TurnS(in Thruster thruster, double angleRad) => Attitude.SlewS(thruster, angleRad) + thruster.SettleS;

    /// <summary>The earliest thrust after an eclipse. The warm-up needs sunlight too.</summary>
    public static double AfterShadowS(in Thruster thruster, double exitS) => FromColdS(thruster, exitS + thruster.ShadowMarginS);

    /// <summary>From the start of one burn of the greatest length to the next. Infinite if a burn may last for ever.</summary>
    public static double CycleS(in Thruster thruster) =>
        thruster.MaxBurnS > 0 ? AfterBurnS(thruster, thruster.MaxBurnS) : double.PositiveInfinity;

    /// <summary>The share of a long flight for which the duty limit and the array let the thruster be powered.</summary>
    public static double SustainedShare(in Thruster thruster, double periodS, double darkS)
    {
        ref readonly PowerBudget power = ref thruster.Power;
        double share = power.HasBattery ? Clamp(power.SurplusJ(periodS, darkS) / (power.ThrusterW * periodS), 0, 1) : 1;
        return thruster.HasDutyLimit ? Min(share, thruster.MaxDuty) : share;
    }

    /// <summary>About how long the thruster stays powered, each time that it has waited for the battery in unbroken sunlight.</summary>
    public static double AmpleSpellS(in Thruster thruster) => thruster.Power.HasBattery
        ? FromColdS(thruster, Max(Max(thruster.MinBurnS, 1), AmpleBurnS(thruster)))
        : double.PositiveInfinity;

    /// <summary>The earliest thrust in a direction, but for the duty limit and the battery.</summary>
    public readonly double PointedS(in Thruster thruster, in Thrust thrust) => Max(ReadyS, Usage.Attitude.SettledS(thruster, thrust));

    /// <summary>The same, in whatever direction.</summary>
    public readonly double PointedAnywhereS(in Thruster thruster) =>
        Max(ReadyS, (Usage.Attitude with { IsLost = Usage.Attitude.IsLost || Usage.Attitude.Thrust.IsOn }).SettledS(thruster, default));

    /// <summary>When the duty limit allows a burn that is worth its warm-up.</summary>
    /// <param name="thruster">Gives the limits.</param>
    /// <param name="wantedS">How long the steering would have the burn last.</param>
    public readonly double CooledS(in Thruster thruster, double wantedS)
    {
        double allowedS = thruster.MaxDuty * thruster.DutyWindowS;
        double poweredS = WorthwhileS(thruster, wantedS, Max(DutyWarmUps * thruster.WarmUpS, DutyShare * allowedS));
        return FromColdS(thruster, Usage.Duty.EarliestS(thruster, poweredS));
    }

    /// <summary>The same for the battery, from now on. Infinite if that will not be before the light changes.</summary>
    public static double ChargedS(in Thruster thruster, in BatteryState battery, in NextNight night, double nowS, double wantedS)
    {
        ref readonly PowerBudget power = ref thruster.Power;
        double openS = night.PeriodS - (power.FiresInShadow ? 0 : night.LengthS);
        double daylightS = night.Exists && !power.FiresInShadow
            ? DaylightShare * (openS - AfterShadowS(thruster, thruster.ShadowMarginS))
            : double.PositiveInfinity;
        bool isShort = power.SurplusJ(night.PeriodS, night.LengthS) < power.ThrusterW * openS;
        double ampleS = isShort ? AmpleBurnS(thruster) : SliverS;
        double poweredS = WorthwhileS(thruster, wantedS, Min(ampleS, daylightS)), fromS = nowS - thruster.WarmUpS;
        return nowS + (battery.EarliestS(thruster, night, fromS, WorthwhileS(thruster, 0, 0), poweredS) - fromS);
    }

    /// <param name="thruster">Gives the limits.</param>
    /// <param name="sinceS">When its thrust began.</param>
    /// <param name="endS">When it ended.</param>
    /// <param name="thrust">Its last direction.</param>
    /// <param name="battery">Run on to its end.</param>
    /// <param name="wasSplit">A limit ended it, though the steering wanted more.</param>
    public void BurnEnded(in Thruster thruster, double sinceS, double endS, Thrust thrust, BatteryState battery, bool wasSplit = false)
    {
        ReadyS = AfterBurnS(thruster, endS, wasSplit);
        Usage.Duty.Add(thruster, sinceS - thruster.WarmUpS, endS);
        Usage.Battery = battery;
        Usage.Attitude = Attitude.At(thrust, Usage.Attitude.Thrust.IsOn ? Max(endS, Usage.Attitude.TurnedS) : endS);
        Usage.ThrustEndS = endS;
        Usage.HasFired = true;
    }

    /// <summary>The board's sequencer holds a burn on to its least length, even if a new schedule has ended it sooner.</summary>
    public void AllowForHoldingOn(in Thruster thruster, double sinceS, double endS)
    {
        double heldS = sinceS + thruster.MinBurnS;
        if (heldS > endS + RoundingS)
        {
            Usage.Duty.Add(thruster, endS, heldS);
            Usage.Battery.SpentJ += thruster.Power.ThrusterW * (heldS - endS);
            Usage.Attitude = Attitude.At(Usage.Attitude.Thrust, heldS);
        }
    }

    public void LightChanged(in Thruster thruster, double timeS, bool isDark)
    {
        if (isDark != Usage.Battery.IsDark)
        {
            Usage.Battery.Run(thruster.Power, timeS);
            Usage.Battery.IsDark = isDark;
        }
    }

    public void ShadowEnded(in Thruster thruster, double exitS) =>
        ReadyS = thruster.Power.FiresInShadow ? ReadyS : Max(ReadyS, AfterShadowS(thruster, exitS));

    private static double AmpleBurnS(in Thruster thruster) =>
        Max(BatteryWarmUps * thruster.WarmUpS, BatteryShare * thruster.Power.UsableJ / thruster.Power.ThrusterW);

    /// <summary>The warm-up and the burn for which it pays to wait. A burn may then go on for as long as the limits allow.</summary>
    private static double WorthwhileS(in Thruster thruster, double wantedS, double ampleS)
    {
        double burnS = Min(Min(ampleS, WantedShare * wantedS), thruster.MaxBurnS > 0 ? thruster.MaxBurnS : ampleS);
        double poweredS = FromColdS(thruster, Max(burnS, Max(thruster.MinBurnS, Min(1, wantedS > 0 ? wantedS : 1))));
        return thruster.HasDutyLimit ? Min(poweredS, thruster.MaxDuty * thruster.DutyWindowS) : poweredS;
    }
}
