using System.Text.RegularExpressions;

namespace LowThrust.Ground;

/// <summary>What people type that TOML forbids. Slips with one meaning are repaired, and the others are explained.</summary>
internal static partial class TomlSlips
{
    public const string PathMend = "Write a path with / or in single quotes.";

    /// <summary>Keeps every line in its place, so that line numbers stay true.</summary>
    public static string Repair(string text) => string.Join('\n', text.Split('\n').Select(RepairLine));

    public static InputException Explain(string text, string file, int line, string parserMessage)
    {
        string source = text.Split('\n').ElementAtOrDefault(line - 1)?.Trim() ?? "";
        string mend = text.Contains("CCSDS_O", StringComparison.OrdinalIgnoreCase)
            ? "This looks like an orbit file: 'lowthrust new --orbit FILE' writes a scenario that starts from it."
            : text.Contains("CCSDS_CDM", StringComparison.OrdinalIgnoreCase)
                ? "This looks like a conjunction message, which 'lowthrust assess' and 'lowthrust avoid' read."
            : DecimalComma().IsMatch(source) ? "Write a number with a decimal point, and no commas."
            : NumberWithUnit().IsMatch(source) ? "Write the number alone: its unit is in the key's name."
            : source.Contains('\\') ? PathMend
            : "Write key = value, with text in straight quotes and lists in [ ].";
        string reason = parserMessage.Length > 120 ? "" : $" ({parserMessage.ReplaceLineEndings(" ").TrimEnd('.')})";
        return new InputException(file, line, $"{InputException.Quote(source)} is not valid TOML{reason}", mend);
    }

    private static string RepairLine(string line)
    {
        if (OnlyNumbers().IsMatch(line) && BarePoint().Replace(line, "0") is var padded && padded != line)
        {
            return padded;
        }

        Match match = BareValue().Match(line);
        string value = match.Groups["value"].Value;
        if (!match.Success || value.ToLowerInvariant() is "nan" or "inf")
        {
            return line;
        }

        bool isFlag = bool.TryParse(value, out bool flag);
        return match.Groups["key"].Value + (isFlag ? (flag ? "true" : "false") : $"\"{value}\"");
    }

    // A date that TOML lacks (day of year, leap second, a time scale), a word with no quotes, or a number such as 051.
    [GeneratedRegex(@"^(?<key>\s*[\w.-]+\s*=\s*)"
        + @"(?<value>\d{4}-\d[\w:.+ -]{0,60}?|[A-Za-z][\w-]*|[-+]?0\d+(\.\d+)?)\s*(#.*)?$")]
    private static partial Regex BareValue();

    [GeneratedRegex(@"^(\s*[\w.-]+\s*=)?[-+\d.eE,\[\]\s]*(#.*)?$", RegexOptions.NonBacktracking)]
    private static partial Regex OnlyNumbers();

    // Where TOML wants the zero that Python and MATLAB let one leave out: .5, 7. and 1.e-3.
    [GeneratedRegex(@"(?<=^|[-+=,\[\s])(?=\.\d)|(?<=\d\.)(?=[eE][-+]?\d|[,\]\s#]|$)")]
    private static partial Regex BarePoint();

    [GeneratedRegex(@"=\s*[-+]?[\d.]+,\d")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"=\s*[-+]?[\d.]+\s*[\p{L}°%]")]
    private static partial Regex NumberWithUnit();
}
