using System.Globalization;
using System.Xml.Linq;

namespace LowThrust.Cli.Tests.Packets;

/// <summary>A ground system that knows nothing of the board but an XTCE file. It shares no code with the link.</summary>
internal sealed class XtceGround(string path)
{
    private static readonly XNamespace Xtce = "http://www.omg.org/spec/XTCE/20180204";

    private readonly XElement root = XDocument.Load(path).Root!;

    public IEnumerable<string> Names(string element) => root.Descendants(Xtce + element).Select(NameOf);

    public string? UnitOf(string parameter) => TypeOfParameter(parameter).Descendants(Xtce + "Unit").SingleOrDefault()?.Value;

    /// <summary>The most specific container, which must use every bit, and its values: a label, a bool, a long or a double.</summary>
    public (string Container, Dictionary<string, object> Values) Decode(byte[] packet)
    {
        Dictionary<string, object> values = [];
        Dictionary<string, long> raw = [];
        List<XElement> containers = [.. root.Descendants(Xtce + "SequenceContainer")];
        XElement container = containers.Single(candidate => candidate.Element(Xtce + "BaseContainer") is null);
        for (int bit = 0; ;)
        {
            foreach (string name in container.Descendants(Xtce + "ParameterRefEntry").Select(entry => Text(entry, "parameterRef")))
            {
                XElement type = TypeOfParameter(name);
                int size = SizeOf(type);
                raw[name] = Enumerable.Range(bit, size).Aggregate(0L, (sum, at) => sum << 1 | (long)(packet[at / 8] >> (7 - at % 8) & 1));
                values.Add(name, Interpret(type, raw[name]));
                bit += size;
            }

            if (Text(container, "abstract") != "true")
            {
                Assert.Equal(8 * packet.Length, bit);
                return (NameOf(container), values);
            }

            container = containers.Single(child => child.Element(Xtce + "BaseContainer") is { } parent
                && Text(parent, "containerRef") == NameOf(container)
                && parent.Descendants(Xtce + "Comparison").All(test => raw[Text(test, "parameterRef")] == Whole(Text(test, "value"))));
        }
    }

    /// <summary>A command with its length and CRC. An argument that is not given takes its initial value, or else zero.</summary>
    public byte[] Encode(string name, params (string Name, string Value)[] arguments)
    {
        XElement command = Named("MetaCommandSet", name);
        XElement header = Named("MetaCommandSet", Text(command.Element(Xtce + "BaseMetaCommand")!, "metaCommandRef"));
        Dictionary<string, string> given = arguments.Concat(
            command.Descendants(Xtce + "ArgumentAssignment").Select(set => (Text(set, "argumentName"), Text(set, "argumentValue"))))
            .ToDictionary();
        string bits = string.Concat(new[] { header, command }.SelectMany(
            part => part.Descendants(Xtce + "EntryList").Elements().Select(entry => Bits(part, entry, given))));
        byte[] body = [.. bits.Chunk(8).Select(octet => Convert.ToByte(new string(octet), 2))];
        if (!given.ContainsKey("PacketLength"))
        {
            body[5] = (byte)(body.Length - 5);
        }

        int crc = body.Aggregate(0xFFFF, (sum, part) =>
            Enumerable.Range(0, 8).Aggregate(sum ^ part << 8, (shifted, _) => (shifted << 1 ^ (shifted >> 15) * 0x1021) & 0xFFFF));
        return [.. body, (byte)(crc >> 8), (byte)crc];
    }

    private static string NameOf(XElement element) => Text(element, "name");

    private static string Text(XElement element, string attribute) => element.Attribute(attribute)?.Value ?? "";

    private static long Whole(string text) => long.Parse(text, CultureInfo.InvariantCulture);

    private static XElement EncodingOf(XElement type) =>
        type.Descendants().Single(part => part.Name.LocalName.EndsWith("DataEncoding", StringComparison.Ordinal));

    private static int SizeOf(XElement type) => (int)Whole(Text(EncodingOf(type), "sizeInBits"));

    private static string Binary(long value, int size) => value.ToString("B64", CultureInfo.InvariantCulture)[^size..];

    private static object Interpret(XElement type, long raw)
    {
        int unused = 64 - SizeOf(type);
        long whole = EncodingOf(type).Name.LocalName == "FloatDataEncoding" ? (long)BitConverter.Int64BitsToDouble(raw)
            : Text(EncodingOf(type), "encoding") == "twosComplement" ? raw << unused >> unused : raw;
        return type.Name.LocalName switch
        {
            "FloatParameterType" => BitConverter.Int64BitsToDouble(raw),
            "BooleanParameterType" => whole != 0,
            "EnumeratedParameterType" =>
                Text(type.Descendants(Xtce + "Enumeration").Single(it => Whole(Text(it, "value")) == whole), "label"),
            "AbsoluteTimeParameterType" when type.Descendants(Xtce + "Epoch").Single().Value == "GPS" =>
                whole * (double)type.Element(Xtce + "Encoding")!.Attribute("scale")!,
            _ => (object)whole,
        };
    }

    private string Bits(XElement command, XElement entry, Dictionary<string, string> given)
    {
        if (entry.Name.LocalName == "FixedValueEntry")
        {
            return Binary(Convert.ToInt64(Text(entry, "binaryValue"), 16), (int)Whole(Text(entry, "sizeInBits")));
        }

        XElement argument = command.Descendants(Xtce + "Argument").Single(candidate => NameOf(candidate) == Text(entry, "argumentRef"));
        XElement type = Named("ArgumentTypeSet", Text(argument, "argumentTypeRef"));
        string? value = given.GetValueOrDefault(NameOf(argument)) ?? argument.Attribute("initialValue")?.Value;
        return type.Name.LocalName switch
        {
            "BinaryArgumentType" => string.Concat(Convert.FromHexString(value ?? "00").Select(part => Binary(part, 8))),
            _ when value is null => Binary(0, SizeOf(type)),
            "FloatArgumentType" => Binary(BitConverter.DoubleToInt64Bits(double.Parse(value, CultureInfo.InvariantCulture)), 64),
            "EnumeratedArgumentType" =>
                Binary(Whole(Text(type.Descendants(Xtce + "Enumeration").Single(it => Text(it, "label") == value), "value")), SizeOf(type)),
            _ => Binary(Whole(value), SizeOf(type)),
        };
    }

    private XElement TypeOfParameter(string name) => Named("ParameterTypeSet", Text(Named("ParameterSet", name), "parameterTypeRef"));

    private XElement Named(string set, string name) => root.Elements().Elements(Xtce + set).Elements().Single(item => NameOf(item) == name);
}
