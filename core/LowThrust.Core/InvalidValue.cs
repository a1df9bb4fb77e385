namespace LowThrust.Core;

/// <summary>A value that a plan holds. The numbers appear in packets and never change.</summary>
internal enum Quantity
{
    None = 0,

    Body = 100,
    MuKm3S2 = 101,
    RadiusKm = 102,
    J2 = 103,
    EpochTtS = 104,
    Shadow = 105,
    ShadowPadKm = 106,
    RadiationAreaM2 = 107,
    InertialMS2 = 108,
    GravityDegree = 109,
    ThirdBodies = 110,
    DragAreaM2 = 111,
    SolarFluxSfu = 112,
    Ut1LessUtcS = 113,

    ThrustN = 200,
    IspS = 201,
    AccelerationMS2 = 202,
    DryMassKg = 203,
    MinBurnS = 204,
    MaxBurnS = 205,
    MinCoastS = 206,
    WarmUpS = 207,
    ShadowMarginS = 208,
    MaxDuty = 209,
    DutyWindowS = 210,
    BatteryWh = 211,
    ArrayW = 212,
    ThrusterW = 213,
    BaseLoadW = 214,
    MinCharge = 215,
    SlewRadS = 216,
    SettleS = 217,

    ArcKind = 300,
    ToleranceM = 301,
    WetMassKg = 302,
    EndS = 303,

    SteeringLaw = 400,
    Frame = 401,
    DirectionLength = 402,
    NodeCount = 403,
    NodeTimeS = 404,
    ArcWidthRad = 405,
    ArcAngleRad = 406,
    CenterLongitudeRad = 407,
    BurnTimeS = 408,

    Objective = 500,
    TargetAxisKm = 501,
    TargetEccentricity = 502,
    TargetInclinationRad = 503,
    TargetPerigeeKm = 504,
    TargetAngleRad = 505,
    TargetRatePerS = 506,
    BoxHalfWidth = 507,
    PhaseEndS = 508,
}

/// <summary>The first value that fails a chain of requirements. The default is none.</summary>
internal readonly struct InvalidValue(Quantity quantity, double value, int index = 0)
{
    public readonly Quantity Quantity = quantity;
    public readonly double Value = value;

    /// <summary>Of the node or phase that holds the value.</summary>
    public readonly int Index = index;

    public static InvalidValue None => default;

    public bool Exists => Quantity != Quantity.None;

    public InvalidValue Require(bool holds, Quantity quantity, double value) => Exists || holds ? this : new InvalidValue(quantity, value);

    public InvalidValue NotNegative(Quantity quantity, double value) => Require(value >= 0 && IsFinite(value), quantity, value);

    public InvalidValue Positive(Quantity quantity, double value) => Require(value > 0 && IsFinite(value), quantity, value);

    public InvalidValue At(int index) => new(Quantity, Value, index);
}
