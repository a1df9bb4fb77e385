using LowThrust.Core;

namespace LowThrust.Hil;

/// <summary>The power system. By default the array carries the thruster, and the battery only the rest through an eclipse.</summary>
internal sealed record PowerSettings(double BatteryWh = 3000, double ArrayW = 2200, double ThrusterW = 1400, double BaseLoadW = 200)
{
    public double RatedA => ThrusterW / Battery.RegulatedV;

    /// <summary>As the board believes it, if it has been told.</summary>
    public static PowerSettings Of(in Thruster thruster) => thruster.Power is { HasBattery: true } power
        ? new PowerSettings(power.BatteryWh, power.ArrayW, power.ThrusterW, power.BaseLoadW)
        : new PowerSettings();
}

/// <summary>A store of energy behind a regulated bus, which sags once the charge is low.</summary>
internal sealed class Battery(PowerSettings settings)
{
    public const double RegulatedV = 28, EmptyV = 20, SagBelowCharge = 0.3;

    private const double NoticeableCharge = 0.01;

    private bool fedThruster;

    /// <summary>From 0 to 1.</summary>
    public double Charge { get; private set; } = 1;

    public double BusV => EmptyV + (RegulatedV - EmptyV) * Math.Min(1, Charge / SagBelowCharge);

    public double LeastCharge { get; private set; } = 1;

    /// <summary>The least charge that the thruster had a part in: since the battery was last full, it had drawn power.</summary>
    public double LeastChargeAfterThrust { get; private set; } = 1;

    /// <summary>When the bus first left its regulated voltage.</summary>
    public double FirstSagS { get; private set; } = double.PositiveInfinity;

    public void Run(double fromS, double toS, bool sunlit, bool thrusterDraws)
    {
        Charge = Math.Clamp(Charge + (toS - fromS) * Rate(sunlit, thrusterDraws), 0, 1);
        fedThruster = Charge < 1 && (fedThruster || thrusterDraws);
        LeastCharge = Math.Min(LeastCharge, Charge);
        LeastChargeAfterThrust = Math.Min(LeastChargeAfterThrust, fedThruster ? Charge : 1);
        FirstSagS = Math.Min(FirstSagS, Charge < SagBelowCharge ? toS : double.PositiveInfinity);
    }

    /// <summary>How long until the voltage has moved enough for the board to be shown it.</summary>
    public double SteadyForS(bool sunlit, bool thrusterDraws) => Rate(sunlit, thrusterDraws) switch
    {
        < 0 and var rate when Charge > 0 => (Math.Max(0, Charge - SagBelowCharge) + NoticeableCharge) / -rate,
        > 0 and var rate when Charge < SagBelowCharge => NoticeableCharge / rate,
        _ => double.PositiveInfinity,
    };

    private double Rate(bool sunlit, bool thrusterDraws) =>
        ((sunlit ? settings.ArrayW : 0) - settings.BaseLoadW - (thrusterDraws ? settings.ThrusterW : 0)) / (3600 * settings.BatteryWh);
}
