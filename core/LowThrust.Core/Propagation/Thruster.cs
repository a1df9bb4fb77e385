namespace LowThrust.Core;

/// <summary>The engine, its tank and its operating limits. A limit of zero is no limit.</summary>
public struct Thruster
{
    /// <summary>Standard gravity, which turns a specific impulse into an exhaust speed.</summary>
    public const double StandardGravityMS2 = 9.80665;

    /// <summary>The force. Needs <see cref="IspS"/>.</summary>
    public double ThrustN;

    /// <summary>The specific impulse.</summary>
    public double IspS;

    /// <summary>In place of <see cref="ThrustN"/>: a constant acceleration that uses no propellant.</summary>
    public double AccelerationMS2;

    /// <summary>Thrust stops at this mass. It must be above zero with <see cref="ThrustN"/>, or the acceleration has no bound.</summary>
    public double DryMassKg;

    /// <summary>A shorter burn is dropped.</summary>
    public double MinBurnS;

    /// <summary>A longer burn is split by a coast.</summary>
    public double MaxBurnS;

    /// <summary>From the end of one burn to the start of the next one's warm-up.</summary>
    public double MinCoastS;

    /// <summary>Powered in sunlight, without thrust, before each burn.</summary>
    public double WarmUpS;

    /// <summary>The thruster is off for this long on both sides of a shadow.</summary>
    public double ShadowMarginS;

    /// <summary>The thruster is powered, in warm-up or firing, for at most this share of any window of the length below.</summary>
    internal double MaxDuty;

    internal double DutyWindowS;

    internal PowerBudget Power;

    /// <summary>How fast the thrust's direction can turn within its frame.</summary>
    internal double SlewRadS;

    /// <summary>The wait between the end of a turn and the next burn.</summary>
    internal double SettleS;

    /// <summary>Propellant used while firing.</summary>
    public readonly double MassFlowKgS => ThrustN > 0 ? ThrustN / (IspS * StandardGravityMS2) : 0;

    internal readonly bool IsValid => !Invalid.Exists;

    internal readonly bool HasDutyLimit => MaxDuty is > 0 and < 1;

    internal readonly bool HasAttitudeLimit => SlewRadS > 0 || SettleS > 0;

    /// <summary>Whether duty, power or attitude can change a schedule.</summary>
    internal readonly bool HasOperatingLimit => HasDutyLimit || HasAttitudeLimit || Power.HasBattery || Power.FiresInShadow;

    internal readonly InvalidValue Invalid => Power.Check(InvalidValue.None
        .NotNegative(Quantity.ThrustN, ThrustN)
        .Require(IsFinite(IspS) && (ThrustN == 0 || IspS > 0), Quantity.IspS, IspS)
        .NotNegative(Quantity.AccelerationMS2, AccelerationMS2)
        .Require(ThrustN == 0 || AccelerationMS2 == 0, Quantity.AccelerationMS2, AccelerationMS2)
        .NotNegative(Quantity.DryMassKg, DryMassKg)
        .Require(ThrustN == 0 || DryMassKg > 0, Quantity.DryMassKg, DryMassKg)
        .NotNegative(Quantity.MinBurnS, MinBurnS)
        .Require(MaxBurnS == 0 || (MaxBurnS >= Max(MinBurnS, 1) && IsFinite(MaxBurnS)), Quantity.MaxBurnS, MaxBurnS)
        .NotNegative(Quantity.MinCoastS, MinCoastS)
        .NotNegative(Quantity.WarmUpS, WarmUpS)
        .NotNegative(Quantity.ShadowMarginS, ShadowMarginS)
        .Require(MaxDuty is >= 0 and <= 1, Quantity.MaxDuty, MaxDuty)
        .NotNegative(Quantity.DutyWindowS, DutyWindowS)
        .Require(!HasDutyLimit || MaxDuty * DutyWindowS >= WarmUpS + Max(MinBurnS, 1), Quantity.DutyWindowS, DutyWindowS)
        .NotNegative(Quantity.SlewRadS, SlewRadS)
        .NotNegative(Quantity.SettleS, SettleS));

    /// <summary>The speed gained by firing for a time from a mass.</summary>
    public readonly double DeltaVKmS(double startMassKg, double firingS) => 1e-3 * (ThrustN > 0
        ? IspS * StandardGravityMS2 * Log(startMassKg / (startMassKg - MassFlowKgS * firingS))
        : AccelerationMS2 * firingS);

    /// <summary>A weak thruster is taken to keep its specific impulse, so it uses less propellant.</summary>
    internal readonly Thruster Scaled(double scale) => this with { ThrustN = ThrustN * scale, AccelerationMS2 = AccelerationMS2 * scale };

    internal readonly double AccelerationKmS2(double massKg) => 1e-3 * (ThrustN > 0 ? ThrustN / massKg : AccelerationMS2);

    /// <summary>How long the propellant lasts from a mass.</summary>
    internal readonly double EnduranceS(double massKg) => ThrustN > 0 ? Max(0, massKg - DryMassKg) / MassFlowKgS : double.PositiveInfinity;
}
