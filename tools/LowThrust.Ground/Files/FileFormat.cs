using System.Text.RegularExpressions;

namespace LowThrust.Ground;

/// <summary>How a file of orbits or conjunctions is laid out.</summary>
internal enum FileFormat
{
    /// <summary>Also any text that is none of the others.</summary>
    Kvn,
    Xml,
    Json,
    Csv,
    Tle,
    Sp3,
}

/// <summary>Tells a format by the content, never by the file's name.</summary>
internal static partial class FileFormats
{
    public const string Orbit = "an orbit", Conjunction = "a conjunction data message";

    private const int SniffedLength = 1 << 16;
    private const RegexOptions Sniffing =
        RegexOptions.IgnoreCase | RegexOptions.Multiline | RegexOptions.ExplicitCapture | RegexOptions.CultureInvariant;

    /// <summary>A mark near the start of each kind of file that users may bring to the wrong place, and what it is read as.</summary>
    private static readonly (string Mark, string Name, string? ReadAs)[] Kinds =
    [
        ("CCSDS_OPM_VERS", "an OPM", Orbit), ("CCSDS_OEM_VERS", "an OEM", Orbit), ("CCSDS_OCM_VERS", "an OCM", Orbit),
        ("CCSDS_OMM_VERS", "an OMM", Orbit), ("MEAN_MOTION", "an OMM", Orbit), ("CCSDS_CDM_VERS", Conjunction, Conjunction),
        ("CCSDS_TDM_VERS", "a tracking data message", null), ("CCSDS_RDM_VERS", "a re-entry data message", null),
        ("CCSDS_A", "an attitude message", null),
        ("SAT_1_ID", "Space-Track's public list of conjunctions, which has no states or covariances", null),
        ("stk.v.", "an STK file", null), ("RINEX VERSION", "a RINEX file", null), ("H1 CPF", "a laser-ranging prediction (CPF)", null),
        ("$$SOE", "a table from JPL Horizons", null), ("ephemeris_start:", "a Modified ITC ephemeris", null),
        ("<Earth_Explorer_File", "an Earth Explorer orbit file", null), ("<html", "a web page", null),
        ("duration_days", "a scenario", null),
    ];

    public static FileFormat Of(string text)
    {
        ReadOnlySpan<char> start = Start(text).TrimStart();
        return start is ['<', ..] ? FileFormat.Xml
            : JsonStart().IsMatch(start) ? FileFormat.Json
            : KvnVersion().IsMatch(start) ? FileFormat.Kvn
            : Sp3Header().IsMatch(start) ? FileFormat.Sp3
            : CsvHeader().IsMatch(start) ? FileFormat.Csv
            : TleLine().IsMatch(start) ? FileFormat.Tle
            : FileFormat.Kvn;
    }

    /// <summary>The error for a file that is not of the wanted kind. It says what the file is.</summary>
    public static InputException Refusal(string text, string file, string wanted, string mend)
    {
        FileFormat format = Of(text);
        (_, string? kind, string? readAs) = format switch
        {
            FileFormat.Tle => ("", "a TLE", Orbit),
            FileFormat.Sp3 => ("", "an SP3 ephemeris", Orbit),
            _ => Array.Find(Kinds, known => Start(text).Contains(known.Mark, StringComparison.OrdinalIgnoreCase)),
        };
        string cause = string.IsNullOrWhiteSpace(text) ? "the file is empty"
            : readAs == wanted ? $"this has the keys of {kind}, but no values, or other text around them"
            : kind is not null ? $"this is {kind}, not {wanted}"
            : format == FileFormat.Kvn ? $"this is not {wanted} in any format that is read"
            : $"this {format.ToString().ToUpperInvariant()} does not hold {wanted}";
        return new InputException(file, cause, mend);
    }

    /// <summary>The line of column names in a table of element sets or conjunctions.</summary>
    [GeneratedRegex(
        @"^[^=\n]*[,;\t][ ""]*(TCA|MEAN[ _]MOTION)[ ""]*([,;\t]|$)|^[ ""]*(TCA|MEAN[ _]MOTION)[ ""]*[,;\t][ ""]*[A-Z]", Sniffing)]
    public static partial Regex CsvHeader();

    private static ReadOnlySpan<char> Start(string text) => text.AsSpan(0, Math.Min(text.Length, SniffedLength));

    [GeneratedRegex(@"\A(//.*\n\s*)*(\{|\[\s*[{\]])", Sniffing)]
    private static partial Regex JsonStart();

    [GeneratedRegex(@"^[ \t]*CCSDS_\w{3}_VERS\s*=", Sniffing)]
    private static partial Regex KvnVersion();

    [GeneratedRegex(@"\A#[a-z ][PV ]\d{4} ", Sniffing)]
    private static partial Regex Sp3Header();

    [GeneratedRegex(@"^[ \t]*[12][ \t]+[0-9A-Z]?\d{1,8}[A-Z]?[ \t].{30}", Sniffing)]
    private static partial Regex TleLine();
}
