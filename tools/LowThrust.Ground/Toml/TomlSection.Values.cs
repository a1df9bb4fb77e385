using System.Globalization;
using LowThrust.Core;

namespace LowThrust.Ground;

// Each Optional method gives null for a key that is absent. Its plain twin requires the key. Numbers are always finite.
public sealed partial class TomlSection : INamedNumbers
{
    public double Number(string key, double min = double.MinValue, double max = double.MaxValue) =>
        OptionalNumber(key, min, max) ?? throw Missing(key);

    public double? OptionalNumber(string key, double min = double.MinValue, double max = double.MaxValue)
    {
        if (Find(key) is not { } value)
        {
            return null;
        }

        double number = ToNumber(key, value);
        string range = max == double.MaxValue
            ? $"of at least {min}"
            : min == double.MinValue ? $"of at most {max}" : $"from {min} to {max}";
        return number >= min && number <= max ? number : throw Error(key, $"{number} is out of range", $"Give a value {range}.");
    }

    public double Positive(string key, double max = double.MaxValue) => OptionalPositive(key, max) ?? throw Missing(key);

    public double? OptionalPositive(string key, double max = double.MaxValue) => OptionalNumber(key, max: max) switch
    {
        <= 0 and var number => throw Error(key, $"{number} is not above zero", "Give a positive value."),
        var number => number,
    };

    public int Whole(string key, int min = int.MinValue, int max = int.MaxValue) => OptionalWhole(key, min, max) ?? throw Missing(key);

    public int? OptionalWhole(string key, int min = int.MinValue, int max = int.MaxValue) => OptionalNumber(key, min, max) switch
    {
        { } number when !double.IsInteger(number) => throw Error(key, $"{number} is not a whole number", "Give a whole number."),
        var number => (int?)number,
    };

    public bool? OptionalFlag(string key) => Find(key) switch
    {
        null => null,
        bool flag => flag,
        string text when bool.TryParse(text, out bool flag) => flag,
        var other => throw Error(key, $"{Show(other)} is neither true nor false", "Write true or false."),
    };

    public string Text(string key) => OptionalText(key) ?? throw Missing(key);

    public string? OptionalText(string key) => Find(key) is { } value ? ToText(key, value) : null;

    /// <summary>Text, or a whole number that serves as a name.</summary>
    public string? OptionalName(string key) => Find(key) is long number ? $"{number}" : OptionalText(key);

    public IReadOnlyList<double>? OptionalNumbers(string key) => Items(key)?.ConvertAll(item => ToNumber(key, item));

    /// <summary>A path, counted from this file's folder.</summary>
    public string? OptionalPath(string key) => OptionalText(key) switch
    {
        null => null,
        var path when path.Any(char.IsControl) => throw Error(key, "a backslash in it was read as an escape", TomlSlips.PathMend),
        var path => Path.Combine(Path.GetDirectoryName(File) ?? "", path.Replace('\\', '/')),
    };

    public T Choice<T>(string key)
        where T : struct, Enum => OptionalChoice<T>(key) ?? throw Missing(key);

    /// <summary>A value of an enum, in any letter case, with or without _ or - between its words.</summary>
    public T? OptionalChoice<T>(string key)
        where T : struct, Enum
    {
        if (OptionalText(key) is not { } text)
        {
            return null;
        }

        string name = text.Trim().Replace("_", "").Replace("-", "");
        if (name.Length > 0 && char.IsLetter(name[0]) && !name.Contains(',') && Enum.TryParse(name, ignoreCase: true, out T choice))
        {
            return choice;
        }

        throw Error(
            key, $"{Show(text)} is not known", Spelling.Suggest(text, [.. Enum.GetValues<T>().Select(value => Spelling.Of(value))]));
    }

    public Vec3 Vector(string key) => OptionalVector(key) ?? throw Missing(key);

    public Vec3? OptionalVector(string key) => OptionalNumbers(key) switch
    {
        null => null,
        [var x, var y, var z] => new Vec3(x, y, z),
        var other => throw Error(key, $"a vector has 3 numbers, and this has {other.Count}", "Write [x, y, z], with decimal points."),
    };

    public Epoch Date(string key) => OptionalDate(key) ?? throw Missing(key);

    /// <summary>A date, quoted or not, in UTC unless it names another scale.</summary>
    public Epoch? OptionalDate(string key) => Find(key) switch
    {
        null => null,
        string text when Epoch.TryParse(text, TimeScale.Utc, out Epoch epoch, out _) => epoch,
        string text when !Epoch.TryParse(text, TimeScale.Utc, out _, out string problem) => throw Error(key, problem, Epoch.Hint),
        var other => throw Error(key, $"{Show(other)} is not a date", Epoch.Hint),
    };

    private static string Show(object value) => value switch
    {
        TomlSection => "a table",
        List<object> => "a list",
        _ => InputException.Quote(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private List<object>? Items(string key) => Find(key) is { } value ? value as List<object> ?? [value] : null;

    private string ToText(string key, object value) =>
        value as string ?? throw Error(key, $"{Show(value)} is not text", "Put it in quotes.");

    private double ToNumber(string key, object value)
    {
        double number = value switch
        {
            double real => real,
            long whole => whole,
            string text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double real) => real,
            _ => throw Error(key, $"{Show(value)} is not a number", "Write a number with a decimal point and no unit."),
        };
        return double.IsFinite(number) ? number : throw Error(key, $"{number} is not a finite number", "Give a finite value.");
    }
}
