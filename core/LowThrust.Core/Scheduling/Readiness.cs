namespace LowThrust.Core;

/// <summary>
/// When the thruster may next fire. Whatever schedules or plans burns asks here, so a new limit that delays a burn, such as a slew or
/// a battery to recharge, is added here alone. An instance follows one schedule; the static rules serve planners that have none.
/// The sequencer checks the same limits again by itself.
/// </summary>
internal struct Readiness
{
    /// <summary>A burn split for its length stops for at least this long, or it would not have stopped.</summary>
    public const double LeastCoastS = 1;

    /// <summary>For a schedule that starts at this time.</summary>
    public Readiness(in ThrusterHistory history, in Thruster thruster, double startS) =>
        ReadyS = !history.IsKnown ? FromColdS(thruster, startS) : history.IsFiring ? AfterBurnS(thruster, startS) : history.TimeS;

    /// <summary>No thrust begins before this.</summary>
    public double ReadyS { readonly get; private set; }

    /// <summary>The earliest thrust of a rested thruster that is powered at this time.</summary>
    public static double FromColdS(in Thruster thruster, double poweredS) => poweredS + thruster.WarmUpS;

    /// <summary>The earliest thrust after a burn. One that was split for its length must really stop.</summary>
    public static double AfterBurnS(in Thruster thruster, double endS, bool wasSplit = false) =>
        FromColdS(thruster, endS + (wasSplit ? Max(thruster.MinCoastS, LeastCoastS) : thruster.MinCoastS));

    /// <summary>The earliest thrust after an eclipse. The warm-up needs sunlight too.</summary>
    public static double AfterShadowS(in Thruster thruster, double exitS) => FromColdS(thruster, exitS + thruster.ShadowMarginS);

    /// <summary>From the start of one burn of the greatest length to the next. Infinite if a burn may last for ever.</summary>
    public static double CycleS(in Thruster thruster) =>
        thruster.MaxBurnS > 0 ? AfterBurnS(thruster, thruster.MaxBurnS) : double.PositiveInfinity;

    public void NotBefore(double timeS) => ReadyS = Max(ReadyS, timeS);

    public void BurnEnded(in Thruster thruster, double endS, bool wasSplit = false) => ReadyS = AfterBurnS(thruster, endS, wasSplit);

    public void ShadowEnded(in Thruster thruster, double exitS) => NotBefore(AfterShadowS(thruster, exitS));
}
