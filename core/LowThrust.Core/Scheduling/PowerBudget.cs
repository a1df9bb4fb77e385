namespace LowThrust.Core;

/// <summary>A lossless battery that is full at the epoch, the array that charges it, and what draws on it.</summary>
internal struct PowerBudget
{
    public const double SecondsPerHour = 3600;

    /// <summary>Zero if power sets no limit.</summary>
    public double BatteryWh;

    /// <summary>In sunlight.</summary>
    public double ArrayW;

    /// <summary>In warm-up too.</summary>
    public double ThrusterW;

    /// <summary>Everything but the thruster, day and night.</summary>
    public double BaseLoadW;

    /// <summary>The share of the battery that the thruster must leave, even at the end of the next eclipse.</summary>
    public double MinCharge;

    /// <summary>The battery, not the shadow, decides when the thruster may fire.</summary>
    public bool FiresInShadow;

    public readonly bool HasBattery => BatteryWh > 0;

    /// <summary>Between full and the least charge.</summary>
    public readonly double UsableWh => BatteryWh * (1 - MinCharge);

    public readonly double CapacityJ => BatteryWh * SecondsPerHour;

    public readonly double UsableJ => UsableWh * SecondsPerHour;

    /// <summary>What the array gives beyond the base load, in a revolution with a night of this length.</summary>
    public readonly double SurplusJ(double periodS, double darkS) => ArrayW * (periodS - darkS) - BaseLoadW * periodS;

    /// <summary>What flows into the battery, unless it is full.</summary>
    public readonly double NetW(bool isSunlit, bool isPowered) => (isSunlit ? ArrayW : 0) - BaseLoadW - (isPowered ? ThrusterW : 0);

    public readonly InvalidValue Check(in InvalidValue earlier) => earlier
        .NotNegative(Quantity.BatteryWh, BatteryWh)
        .NotNegative(Quantity.ArrayW, ArrayW)
        .NotNegative(Quantity.ThrusterW, ThrusterW)
        .Require(!HasBattery || ThrusterW > 0, Quantity.ThrusterW, ThrusterW)
        .NotNegative(Quantity.BaseLoadW, BaseLoadW)
        .Require(!HasBattery || ArrayW > BaseLoadW, Quantity.ArrayW, ArrayW)
        .Require(MinCharge is >= 0 and < 1, Quantity.MinCharge, MinCharge);
}
