using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>
/// The settings that an operator can change. docs/link.md gives their meanings, ranges and defaults. The numbers never change.
/// </summary>
public enum ParameterId
{
    MaxFixAgeS = 0,
    FixRunLength = 1,
    FixGateSigmas = 2,
    UnmodelledMS2 = 3,
    ThrustScale = 4,
    ThrustScaleSigma = 5,
    PropellantUsedKg = 6,
    ScheduleHorizonS = 7,
    HousekeepingPeriodS = 8,
    MinBusV = 9,
    BusHysteresisV = 10,
    MinCurrentA = 11,
    FlameOutS = 12,
    RestartDelayS = 13,
    MaxRestarts = 14,
    IgnoredInterlocks = 15,
    SensorTimeoutS = 16,
    ClockJumpS = 17,
    ClockTolerancePpm = 18,
    MaxCurrentA = 19,
    MaxBusV = 20,
    MaxIdleCurrentA = 21,
    DragScale = 22,
    DragScaleSigma = 23,
    SunlightScale = 24,
    SunlightScaleSigma = 25,
    MaxShadowMarginDeg = 26,
    PathPeriodS = 27,
    PathSpanS = 28,
    PathStepS = 29,
    BusFullV = 30,
    BusEmptyV = 31,
    BusKneeCharge = 32,
}

/// <summary>The range and default of each parameter. The values are kept by their owners.</summary>
internal static class Parameters
{
    public const int Count = (int)ParameterId.BusKneeCharge + 1;

    /// <summary>The least, default and greatest value of each.</summary>
    private static ReadOnlySpan<double> Table =>
    [
        1, 172_800, 1e9, // MaxFixAgeS
        2, FixRules.DefaultRunLength, 100, // FixRunLength
        1, FixRules.DefaultGateSigmas, 1e6, // FixGateSigmas
        1e-9, FixRules.DefaultUnmodelledMS2, 1, // UnmodelledMS2
        OrbitFilter.LeastThrustScale, 1, OrbitFilter.MostThrustScale, // ThrustScale
        0, NavigationModel.ThrustPriorSigma, 0.5, // ThrustScaleSigma
        0, 0, 1e9, // PropellantUsedKg
        60, 1800, 1e7, // ScheduleHorizonS
        0.1, 3600, 1e9, // HousekeepingPeriodS
        0, 24, 1000, // MinBusV
        0, 1, 100, // BusHysteresisV
        0, 0.1, 1000, // MinCurrentA
        0.001, 1, 600, // FlameOutS
        0, 30, 86_400, // RestartDelayS
        0, 3, 100, // MaxRestarts
        0, 0, 14, // IgnoredInterlocks
        0.01, 5, 86_400, // SensorTimeoutS
        0.01, 1, 86_400, // ClockJumpS
        0, 0, 10_000, // ClockTolerancePpm
        0, 1e6, 1e6, // MaxCurrentA
        0, 1e6, 1e6, // MaxBusV
        0, 0.1, 1e6, // MaxIdleCurrentA
        0, 1, OrbitFilter.MostDragScale, // DragScale
        0, NavigationModel.DragPriorSigma, OrbitFilter.MostDragScale, // DragScaleSigma
        0, 1, OrbitFilter.MostSunlightScale, // SunlightScale
        0, NavigationModel.SunlightPriorSigma, OrbitFilter.MostSunlightScale, // SunlightScaleSigma
        0.1, 30, 90, // MaxShadowMarginDeg
        0, 0, 1e9, // PathPeriodS
        1, 86_400, 1e7, // PathSpanS
        1, 60, 1e6, // PathStepS
        1, 28, 1000, // BusFullV
        0, 20, 1000, // BusEmptyV
        0.01, 0.3, 1, // BusKneeCharge
    ];

    public static bool Exists(ParameterId id) => (uint)id < Count;

    public static double Least(ParameterId id) => Table[3 * (int)id];

    public static double Default(ParameterId id) => Table[3 * (int)id + 1];

    public static double Greatest(ParameterId id) => Table[3 * (int)id + 2];

    public static bool Allows(ParameterId id, double value) =>
        value >= Least(id) && value <= Greatest(id)
        && (id is not (ParameterId.FixRunLength or ParameterId.MaxRestarts or ParameterId.IgnoredInterlocks) || value == Round(value));

    /// <summary>Keeps a value that the board has worked out within what it can store and read back.</summary>
    public static double Limit(ParameterId id, double value, double fallback) =>
        IsFinite(value) ? Clamp(value, Least(id), Greatest(id)) : fallback;
}
