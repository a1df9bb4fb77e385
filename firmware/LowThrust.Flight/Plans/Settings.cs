using System.Diagnostics.CodeAnalysis;

namespace LowThrust.Flight;

/// <summary>The parameters that only the operator changes. The rest belong to the navigator and the propellant gauge.</summary>
internal struct Settings
{
    public double MaxFixAgeS, FixRunLength, FixGateSigmas, UnmodelledMS2, MaxShadowMarginDeg;
    public double PathPeriodS, PathSpanS, PathStepS;
    public double ScheduleHorizonS, HousekeepingPeriodS;
    public double MinBusV, BusHysteresisV, MinCurrentA, FlameOutS, RestartDelayS, MaxRestarts, IgnoredInterlocks, SensorTimeoutS;
    public double ClockJumpS, ClockTolerancePpm;
    public double MaxCurrentA, MaxBusV, MaxIdleCurrentA;
    public double BusFullV, BusEmptyV, BusKneeCharge;

    /// <summary>Takes only a number that is a setting's.</summary>
    [UnscopedRef]
    public ref double this[ParameterId id]
    {
        get
        {
            switch (id)
            {
                case ParameterId.MaxFixAgeS: return ref MaxFixAgeS;
                case ParameterId.FixRunLength: return ref FixRunLength;
                case ParameterId.FixGateSigmas: return ref FixGateSigmas;
                case ParameterId.UnmodelledMS2: return ref UnmodelledMS2;
                case ParameterId.MaxShadowMarginDeg: return ref MaxShadowMarginDeg;
                case ParameterId.PathPeriodS: return ref PathPeriodS;
                case ParameterId.PathSpanS: return ref PathSpanS;
                case ParameterId.PathStepS: return ref PathStepS;
                case ParameterId.BusFullV: return ref BusFullV;
                case ParameterId.BusEmptyV: return ref BusEmptyV;
                case ParameterId.BusKneeCharge: return ref BusKneeCharge;
                case ParameterId.ScheduleHorizonS: return ref ScheduleHorizonS;
                case ParameterId.HousekeepingPeriodS: return ref HousekeepingPeriodS;
                case ParameterId.MinBusV: return ref MinBusV;
                case ParameterId.BusHysteresisV: return ref BusHysteresisV;
                case ParameterId.MinCurrentA: return ref MinCurrentA;
                case ParameterId.FlameOutS: return ref FlameOutS;
                case ParameterId.RestartDelayS: return ref RestartDelayS;
                case ParameterId.MaxRestarts: return ref MaxRestarts;
                case ParameterId.IgnoredInterlocks: return ref IgnoredInterlocks;
                case ParameterId.SensorTimeoutS: return ref SensorTimeoutS;
                case ParameterId.ClockJumpS: return ref ClockJumpS;
                case ParameterId.MaxCurrentA: return ref MaxCurrentA;
                case ParameterId.MaxBusV: return ref MaxBusV;
                case ParameterId.MaxIdleCurrentA: return ref MaxIdleCurrentA;
                default: return ref ClockTolerancePpm;
            }
        }
    }
}
