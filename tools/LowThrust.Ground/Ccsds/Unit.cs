using System.Globalization;
using System.Text;

namespace LowThrust.Ground;

/// <summary>A product of powers of length, mass and time, as CCSDS files write them: km/s, m**2, km²·s⁻¹, m**3/(kg*s).</summary>
internal readonly record struct Unit(double Scale, int Length, int Mass, int Time)
{
    private const int MaxPower = 9;

    private static Unit One => new(1, 0, 0, 0);

    /// <returns>Null if either unit is not known, or if they measure different things.</returns>
    public static double? Convert(double value, string from, string to)
    {
        if (string.Equals(from, to, StringComparison.OrdinalIgnoreCase))
        {
            return value;
        }

        return Parse(from) is { } given && Parse(to) is { } wanted && given with { Scale = wanted.Scale } == wanted
            && value * given.Scale / wanted.Scale is var converted && double.IsFinite(converted) ? converted : null;
    }

    private static Unit? Parse(string text)
    {
        string plain = Plain(text);
        Unit? product = One;
        int sign = 1;
        foreach (string side in plain is "n/a" or "-" ? [] : plain.Split('/'))
        {
            foreach (string factor in side.Split(['*', '×', '·', '⋅', '.', ' ', '(', ')'], StringSplitOptions.RemoveEmptyEntries))
            {
                product = product?.Times(factor, sign);
            }

            sign = -1;
        }

        return product;
    }

    private static string Plain(string text)
    {
        var plain = new StringBuilder(text.ToLowerInvariant()).Replace("**", "").Replace("^", "");
        foreach ((char raised, char level) in "⁻¹²³⁴".Zip("-1234"))
        {
            plain.Replace(raised, level);
        }

        return plain.ToString();
    }

    private static Unit? Named(string name) => name switch
    {
        "km" => new Unit(1000, 1, 0, 0),
        "m" => new Unit(1, 1, 0, 0),
        "cm" => new Unit(0.01, 1, 0, 0),
        "ft" => new Unit(0.3048, 1, 0, 0),
        "au" => new Unit(1000 * Core.Sun.AuKm, 1, 0, 0),
        "kg" => new Unit(1, 0, 1, 0),
        "g" => new Unit(0.001, 0, 1, 0),
        "s" or "sec" => new Unit(1, 0, 0, 1),
        "min" => new Unit(60, 0, 0, 1),
        "h" => new Unit(3600, 0, 0, 1),
        "d" or "day" => new Unit(Scenario.DayS, 0, 0, 1),
        _ => null,
    };

    private Unit? Times(string factor, int sign)
    {
        int powerAt = factor.AsSpan().IndexOfAnyExceptInRange('a', 'z'), power = 1;
        bool hasPower = powerAt < 0 || int.TryParse(factor.AsSpan(powerAt), CultureInfo.InvariantCulture, out power);
        if (!hasPower || power is < -MaxPower or > MaxPower || Named(powerAt < 0 ? factor : factor[..powerAt]) is not { } unit)
        {
            return null;
        }

        power *= sign;
        return new Unit(
            Scale * Math.Pow(unit.Scale, power), Length + power * unit.Length, Mass + power * unit.Mass, Time + power * unit.Time);
    }
}
