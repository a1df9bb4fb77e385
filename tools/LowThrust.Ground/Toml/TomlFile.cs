using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace LowThrust.Ground;

/// <summary>Parses TOML into sections that remember their lines.</summary>
public static class TomlFile
{
    public const int MaxBytes = TextFile.Megabyte, MaxDepth = 16;

    public static TomlSection Read(string path)
    {
        byte[] bytes = TextFile.ReadUnpacked(path, MaxBytes);
        string text = TextFile.Decode(bytes, path);
        try
        {
            return Parse(text, path);
        }
        catch (InputException) when (!TextFile.IsUnicode(bytes) && bytes.Zip(bytes.Skip(1)).Any(pair => pair is ( > 0x7F, (byte)'\\')))
        {
            // In Shift-JIS, Big5 and GBK, the second byte of a character can be that of a backslash.
            throw new InputException(
                path, "its encoding is not UTF-8, and part of a character was read as a backslash", "Save it as UTF-8.");
        }
    }

    /// <param name="text">The document.</param>
    /// <param name="file">The name that messages give it, and the place from which its paths count.</param>
    public static TomlSection Parse(string text, string file)
    {
        DocumentSyntax document = ParseSyntax(text, file);
        if (document.HasErrors && TomlSlips.Repair(text) is var repaired && repaired != text)
        {
            document = ParseSyntax(repaired, file);
        }

        if (document.HasErrors)
        {
            DiagnosticMessage first = document.Diagnostics.Where(message => message.Kind == DiagnosticMessageKind.Error)
                .MinBy(message => (uint)message.Span.Start.Line)!;
            throw TomlSlips.Explain(text, file, first.Span.Start.Line + 1, first.Message);
        }

        var root = new TomlSection(file, "", 0);
        AddAll(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            int line = table.Span.Start.Line + 1;
            TomlSection parent = Descend(root, table.Name!, line, out string key);
            AddAll(table is TableArraySyntax ? parent.AppendTable(key, line) : parent.OpenTable(key, line), table.Items);
        }

        return root;
    }

    private static DocumentSyntax ParseSyntax(string text, string file)
    {
        try
        {
            // Keys that are given twice are found while the sections are built, in any letter case.
            return SyntaxParser.Parse(text, new TomlSerializerOptions { MaxDepth = MaxDepth }, file, validate: false);
        }
        catch (TomlException error)
        {
            throw new InputException(file, error.Line ?? 0, $"values are nested over {MaxDepth} deep", "Check the brackets.");
        }
        catch (ArgumentOutOfRangeException)
        {
            // Tomlyn throws this while it words its own error for a backslash in quoted text.
            throw new InputException(file, "quoted text has a backslash that starts no escape", TomlSlips.PathMend);
        }
    }

    private static void AddAll(TomlSection section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            int line = pair.Key!.Span.Start.Line + 1;
            TomlSection parent = Descend(section, pair.Key, line, out string key);
            parent.Add(new TomlEntry(key, line, ValueOf(pair.Value, parent, key, line)));
        }
    }

    private static TomlSection Descend(TomlSection section, KeySyntax dottedKey, int line, out string lastKey)
    {
        if (dottedKey.DotKeys.ChildrenCount >= MaxDepth)
        {
            throw new InputException(section.File, line, $"keys are nested over {MaxDepth} deep", "Check the dots.");
        }

        lastKey = NameOf(dottedKey.Key);
        foreach (DottedKeyItemSyntax item in dottedKey.DotKeys)
        {
            section = section.OpenTable(lastKey, line, mayBeArray: true);
            lastKey = NameOf(item.Key);
        }

        return section;
    }

    private static string NameOf(BareKeyOrStringValueSyntax? key) =>
        ((key is StringValueSyntax quoted ? quoted.Value : (key as BareKeySyntax)?.Key?.Text) ?? "").Trim().ToLowerInvariant();

    private static object ValueOf(ValueSyntax? value, TomlSection parent, string key, int line)
    {
        switch (value)
        {
            case FloatValueSyntax number: return number.Value;
            case IntegerValueSyntax whole: return whole.Value;
            case BooleanValueSyntax flag: return flag.Value;
            case StringValueSyntax text: return text.Value ?? "";
            case DateTimeValueSyntax date: return date.Token?.Text ?? "";
            case ArraySyntax array: return array.Items.Select(item => ValueOf(item.Value, parent, key, line)).ToList();
            case InlineTableSyntax inline:
                TomlSection table = parent.NewChild(key, inline.Span.Start.Line + 1);
                AddAll(table, inline.Items.Select(item => item.KeyValue).OfType<KeyValueSyntax>());
                return table;
            default: throw new InputException(parent.File, line, $"{InputException.Quote(key)} has no value", "Write one after the =.");
        }
    }
}
