using System.Globalization;
using System.Text;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Writes TOML line by line. Numbers keep every bit.</summary>
public sealed class TomlWriter(TextWriter writer)
{
    public void Comment(string text)
    {
        foreach (string line in text.ReplaceLineEndings("\n").Split('\n'))
        {
            writer.WriteLine($"# {string.Concat(line.Where(character => !char.IsControl(character)))}".TrimEnd());
        }
    }

    public void Table(string name) => writer.WriteLine($"\n[{name}]");

    public void ArrayTable(string name) => writer.WriteLine($"\n[[{name}]]");

    /// <summary>Writes a number, flag, text, enum, vector or epoch. Null writes nothing.</summary>
    public void Key(string key, object? value)
    {
        if (value is not null)
        {
            writer.WriteLine($"{key} = {Format(value)}");
        }
    }

    /// <summary>A value as TOML spells it.</summary>
    public static string Format(object value) => value switch
    {
        double number => number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e15 ? "F1" : "R", CultureInfo.InvariantCulture),
        int or long => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        bool flag => flag ? "true" : "false",
        string text => Quoted(text),
        Enum choice => Quoted(Spelling.Of(choice)),
        Epoch epoch => epoch.ToString() is var text && text.Contains("T23:59:60", StringComparison.Ordinal) ? Quoted(text) : text,
        Vec3 vector => $"[{Format(vector.X)}, {Format(vector.Y)}, {Format(vector.Z)}]",
        List<object> items => $"[{string.Join(", ", items.Select(Format))}]",
        TomlSection table => $"{{ {string.Join(", ", table.Entries.Select(entry => $"{entry.Key} = {Format(entry.Value)}"))} }}",
        _ => throw new ArgumentException($"TOML has no form for {value.GetType()}.", nameof(value)),
    };

    /// <summary>Writes a table, a list of tables or a plain key as it was read.</summary>
    internal void Copy(TomlEntry entry)
    {
        if (!IsTables(entry))
        {
            Key(entry.Key, entry.Value);
            return;
        }

        foreach (TomlSection table in (entry.Value as List<object> ?? [entry.Value]).Cast<TomlSection>())
        {
            writer.WriteLine(entry.Value is TomlSection ? $"\n[{table.Name}]" : $"\n[[{table.Name}]]");
            foreach (TomlEntry child in table.Entries.OrderBy(IsTables))
            {
                Copy(child);
            }
        }
    }

    internal static bool IsTables(TomlEntry entry) => entry.Value is TomlSection or (List<object> and [TomlSection, ..]);

    private static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (char character in text)
        {
            quoted.Append(
                character is '"' or '\\' ? $"\\{character}" : char.IsControl(character) ? $"\\u{(int)character:X4}" : $"{character}");
        }

        return quoted.Append('"').ToString();
    }
}
