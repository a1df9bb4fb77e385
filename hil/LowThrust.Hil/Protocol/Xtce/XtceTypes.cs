using System.Globalization;
using System.Xml.Linq;
using static LowThrust.Hil.XtceDictionary;

namespace LowThrust.Hil;

/// <summary>The types of a dictionary's parameters, or of its arguments. Each is written once, however many fields have it.</summary>
/// <param name="role">"Parameter" or "Argument", as XTCE names its elements.</param>
internal sealed class XtceTypes(string role)
{
    /// <summary>XTCE has no sets of flags, so each combination gets a label. With more flags than this, the number is shown.</summary>
    private const int MaxLabelledFlagBits = 10;

    private readonly SortedDictionary<string, XElement> byName = new(StringComparer.Ordinal);

    public XElement ToXml() => Element($"{role}TypeSet", byName.Values);

    /// <summary>Adds the field's type if it is new, and returns its name.</summary>
    public string NameFor(WireField field)
    {
        List<Enum> choices = Choices(field);
        string storage = $"{field.Encoding switch { WireEncoding.Float => 'f', WireEncoding.Signed => 'i', _ => 'u' }}{field.Bits}";
        if (choices.Count > 0)
        {
            IEnumerable<XElement> labels = choices.Select(choice => Element(
                "Enumeration",
                Attribute("value", Convert.ToInt64(choice, CultureInfo.InvariantCulture)),
                Attribute("label", PacketText.Label(choice))));
            return Add($"{storage}_{field.Type!.Name}", "Enumerated", Encoding(field), Element("EnumerationList", labels));
        }

        if (field.Type == typeof(bool) && field.Encoding != WireEncoding.Float)
        {
            return Add($"{storage}_bool", "Boolean", Encoding(field));
        }

        string name = field.Unit is null ? storage : $"{storage}_{field.Unit.Replace("/", "_per_").Replace("^", "")}";
        return field.Encoding == WireEncoding.Float
            ? Add(name, "Float", Attribute("sizeInBits", 64), Unit(field), Encoding(field))
            : Add(
                name,
                "Integer",
                Attribute("signed", field.Encoding == WireEncoding.Signed),
                Attribute("sizeInBits", field.Bits > 32 ? 64 : 32),
                Unit(field),
                Encoding(field));
    }

    /// <summary>Adds a type of its own for a floating-point argument with limits.</summary>
    public string NameFor(string name, WireField field, double least, double greatest) => Add(
        name,
        "Float",
        Attribute("sizeInBits", 64),
        Unit(field),
        Encoding(field),
        Element("ValidRangeSet", Element("ValidRange", Attribute("minInclusive", least), Attribute("maxInclusive", greatest))));

    public string Add(string name, string kind, params object?[] content)
    {
        byName.TryAdd(name, Element($"{kind}{role}Type", Attribute("name", name), content));
        return name;
    }

    private static List<Enum> Choices(WireField field)
    {
        if (field.Type is not { IsEnum: true } type)
        {
            return [];
        }

        List<Enum> named = [.. Enum.GetValues(type).Cast<Enum>().Distinct()];
        if (!type.IsDefined(typeof(FlagsAttribute), inherit: false))
        {
            return named;
        }

        int all = named.Aggregate(0, (flags, flag) => flags | Convert.ToInt32(flag, CultureInfo.InvariantCulture));
        return all >>> MaxLabelledFlagBits != 0
            ? []
            : [.. Enumerable.Range(0, all + 1).Where(flags => (flags & ~all) == 0).Select(flags => (Enum)Enum.ToObject(type, flags))];
    }

    private static XElement? Unit(WireField field) => field.Unit is null ? null : Element("UnitSet", Element("Unit", field.Unit));

    private static XElement Encoding(WireField field) => field.Encoding == WireEncoding.Float
        ? Element("FloatDataEncoding", Attribute("sizeInBits", field.Bits))
        : Element(
            "IntegerDataEncoding",
            Attribute("sizeInBits", field.Bits),
            Attribute("encoding", field.Encoding == WireEncoding.Signed ? "twosComplement" : "unsigned"));
}
