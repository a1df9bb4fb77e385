using LowThrust.Core;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Reads and writes the duty limit of [thruster], and [power] and [attitude].</summary>
internal static class OperatingLimits
{
    private const double MaxBatteryWh = 1e9, MaxPowerW = 1e9, MinSlewDegS = 1e-3, MaxSlewDegS = 360;

    private static readonly string[] BatteryKeys = ["battery_wh", "array_w", "thruster_w", "base_load_w", "min_charge"];

    /// <summary>The thruster, with these limits added.</summary>
    public static Thruster Read(TomlSection root, Thruster thruster)
    {
        ReadDuty(root.Section("thruster"), ref thruster);
        thruster.Power = ReadPower(root.Section("power"), thruster);
        TomlSection attitude = root.Section("attitude");
        thruster.SlewRadS = PortableMath.RadPerDeg * (attitude.OptionalNumber("slew_deg_s", MinSlewDegS, MaxSlewDegS) ?? 0);
        thruster.SettleS = attitude.OptionalNumber("settle_s", 0, Scenario.DayS) ?? 0;
        return thruster;
    }

    /// <summary>The writer must be in [thruster].</summary>
    public static void Write(TomlWriter toml, Thruster thruster)
    {
        toml.Key("max_duty", Unless(0, thruster.MaxDuty));
        toml.Key("duty_window_s", Unless(0, thruster.DutyWindowS));
        PowerBudget power = thruster.Power;
        if (power.HasBattery || power.FiresInShadow)
        {
            toml.Table("power");
            toml.Key("battery_wh", Unless(0, power.BatteryWh));
            toml.Key("array_w", Unless(0, power.ArrayW));
            toml.Key("thruster_w", Unless(0, power.ThrusterW));
            toml.Key("base_load_w", Unless(0, power.BaseLoadW));
            toml.Key("min_charge", Unless(0, power.MinCharge));
            toml.Key("fire_in_shadow", power.FiresInShadow);
        }

        if (thruster.HasAttitudeLimit)
        {
            toml.Table("attitude");
            toml.Key("slew_deg_s", Unless(0, Degrees(thruster.SlewRadS)));
            toml.Key("settle_s", Unless(0, thruster.SettleS));
        }
    }

    private static double ShortestPoweredS(in Thruster thruster) => thruster.WarmUpS + Math.Max(thruster.MinBurnS, 1);

    private static void ReadDuty(TomlSection section, ref Thruster thruster)
    {
        thruster.MaxDuty = section.OptionalPositive("max_duty", 1) ?? 0;
        thruster.DutyWindowS = section.OptionalNumber("duty_window_s", 1, Limits.MaxDurationS) ?? 0;
        if (thruster.MaxDuty == 0 && thruster.DutyWindowS > 0)
        {
            throw section.Missing("max_duty", "Add the share of duty_window_s for which the thruster may be powered.");
        }

        if (thruster.HasDutyLimit && thruster.DutyWindowS == 0)
        {
            throw section.Missing("duty_window_s", "Add the length of the window over which max_duty counts, such as one revolution.");
        }

        double allowedS = thruster.MaxDuty * thruster.DutyWindowS, neededS = ShortestPoweredS(thruster);
        if (thruster.HasDutyLimit && allowedS < neededS)
        {
            throw section.Error(
                "max_duty",
                $"this allows {allowedS:G6} s in a window, and the warm-up and the shortest burn take {neededS:G6} s",
                "Raise it or duty_window_s, or lower warm_up_s or min_burn_s.");
        }
    }

    private static PowerBudget ReadPower(TomlSection section, in Thruster thruster)
    {
        var power = new PowerBudget { FiresInShadow = section.OptionalFlag("fire_in_shadow") ?? false };
        if (!BatteryKeys.Any(section.Has))
        {
            return power;
        }

        double Needed(string key, double max) => section.OptionalPositive(key, max)
            ?? throw section.Missing(key, "A power budget needs battery_wh, array_w and thruster_w.");
        power.BaseLoadW = section.OptionalNumber("base_load_w", 0, MaxPowerW) ?? 0;
        power.MinCharge = section.OptionalNumber("min_charge", 0, 1) ?? 0;
        power.BatteryWh = Needed("battery_wh", MaxBatteryWh);
        power.ArrayW = Needed("array_w", MaxPowerW);
        power.ThrusterW = Needed("thruster_w", MaxPowerW);
        if (power.ArrayW <= power.BaseLoadW)
        {
            throw section.Error(
                "array_w", $"{power.ArrayW} W cannot carry the base load, {power.BaseLoadW} W", "Raise it, or lower base_load_w.");
        }

        if (power.MinCharge == 1)
        {
            throw section.Error("min_charge", "this leaves none of the battery to use", "Give a share below 1.");
        }

        double neededWh = -power.NetW(isSunlit: true, isPowered: true) * ShortestPoweredS(thruster) / PowerBudget.SecondsPerHour;
        return neededWh <= power.UsableWh ? power : throw section.Error(
            "battery_wh",
            $"{power.UsableWh:G4} Wh lie above min_charge, and the warm-up and the shortest burn take {neededWh:G4} Wh even in sunlight",
            "Raise it or array_w, or lower min_charge, warm_up_s or min_burn_s.");
    }
}
