using System.Globalization;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>What the writers of a scenario's tables share.</summary>
internal static class WrittenValues
{
    /// <summary>Writes the model's keys, and then the keys that other verbs keep in the same table.</summary>
    public static void WriteTable(TomlWriter toml, TomlSection given, OrderedDictionary<string, object?> own)
    {
        toml.Table(given.Name);
        foreach ((string key, object? value) in own)
        {
            toml.Key(key, value);
        }

        given.Entries.Where(entry => !own.ContainsKey(entry.Key)).OrderBy(TomlWriter.IsTables).ToList().ForEach(toml.Copy);
    }

    public static double? Unless(double usual, double value) => value == usual ? null : value;

    public static double Days(double seconds) => InUnits(seconds, Scenario.DayS);

    public static double Degrees(double radians) => InUnits(radians, PortableMath.RadPerDeg);

    /// <summary>Prefers 15 to 14.999999999999998 where both stand for the value.</summary>
    public static double InUnits(double value, double unit)
    {
        double rounded = double.Parse((value / unit).ToString("G14", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return rounded * unit == value ? rounded : value / unit;
    }
}
