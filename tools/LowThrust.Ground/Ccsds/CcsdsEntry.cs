using System.Globalization;

namespace LowThrust.Ground;

/// <summary>One key of a CCSDS message, from KVN or XML alike.</summary>
/// <param name="File">For messages.</param>
/// <param name="Line">Counted from 1.</param>
/// <param name="Key">In capitals. It is empty for a KVN line with no =, such as META_START or a row of an ephemeris.</param>
/// <param name="Text">The value as written, with any [unit]. It may be empty.</param>
public sealed record CcsdsEntry(string File, int Line, string Key, string Text)
{
    public const string CommentKey = "COMMENT";

    public bool IsComment => Key == CommentKey;

    /// <summary>The key that opens a message and names its kind.</summary>
    public bool IsVersion => Key.StartsWith("CCSDS_", StringComparison.Ordinal) && Key.EndsWith("_VERS", StringComparison.Ordinal);

    /// <summary>The value in capitals, with no quotes and single spaces, for matching a name.</summary>
    public string Name =>
        string.Join(' ', Text.Trim('"', '\'').ToUpperInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>A finite number, converted to a unit.</summary>
    /// <param name="unit">Such as km/s or m**2, and assumed where the file gives none. Empty for a ratio.</param>
    public double Number(string unit = "") =>
        OptionalNumber(unit) ?? throw Error($"{InputException.Quote(Text)} is not a number", "Give a finite value.");

    /// <summary>The same, but null where the value is empty, NaN or N/A.</summary>
    public double? OptionalNumber(string unit = "")
    {
        int unitAt = Text.AsSpan().IndexOfAny("[ \t");
        string digits = (unitAt < 0 ? Text : Text[..unitAt]).Trim('"', '\'').ToUpperInvariant();
        if (digits is "" or "NAN" or "N/A")
        {
            return null;
        }

        // Fortran writes its exponent with a D.
        if (!double.TryParse(digits.Replace('D', 'E'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            || !double.IsFinite(number))
        {
            throw Error($"{InputException.Quote(Text)} is not a number", "Write a finite number with a decimal point, and no commas.");
        }

        string given = unitAt < 0 ? "" : Text[unitAt..].Trim().TrimStart('[').TrimEnd(']').Trim();
        return given.Length == 0 ? number : Unit.Convert(number, given, unit) ?? throw Error(
            $"the unit {InputException.Quote(given)} cannot be converted to {(unit.Length > 0 ? unit : "a ratio")}",
            unit.Length > 0 ? $"Give the value in [{unit}]." : "Remove the unit.");
    }

    public Epoch Date(TimeScale scale) =>
        Epoch.TryParse(Name, scale, out Epoch epoch, out string problem) ? epoch : throw Error(problem, Epoch.Hint);

    /// <summary>The value of TIME_SYSTEM.</summary>
    public TimeScale Scale() => Name switch
    {
        "UTC" => TimeScale.Utc,
        "TAI" => TimeScale.Tai,
        "TT" or "TDT" => TimeScale.Tt,
        "GPS" => TimeScale.Gps,
        "TDB" => TimeScale.Tdb,
        _ => throw Error($"the time system {InputException.Quote(Text)} cannot be converted", "Give times in UTC, TAI, TT, GPS or TDB."),
    };

    /// <summary>The value of REF_FRAME.</summary>
    public CoordinateFrame Frame() => Frames.Named(Name) ?? throw Error(
        $"the frame {InputException.Quote(Text)} cannot be converted",
        "Give the state in EME2000, J2000, GCRF, ICRF, MOD, TOD, TEME or ITRF.");

    public InputException Error(string cause, string mend) => new(File, Line, Key.Length > 0 ? $"{Key}: {cause}" : cause, mend);
}
