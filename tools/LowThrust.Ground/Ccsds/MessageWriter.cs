using System.Globalization;
using System.Text;
using System.Xml;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Writes the blocks and keys of an orbit data message (CCSDS 502.0, version 2.0) as KVN or as XML.</summary>
internal sealed class MessageWriter
{
    private const int MaxTextLength = 200;

    private readonly TextWriter text;
    private readonly XmlWriter? xml;

    private MessageWriter(TextWriter text, XmlWriter? xml) => (this.text, this.xml) = (text, xml);

    public bool IsXml => xml is not null;

    /// <summary>Writes the header and one segment: XML if the name ends in .xml, and otherwise KVN.</summary>
    public static void Write(string path, string kind, Action<MessageWriter> writeSegment) => OutputFile.WriteText(path, text =>
    {
        bool isXml = path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
        using XmlWriter? xml = isXml ? XmlWriter.Create(text, new XmlWriterSettings { Indent = true, NewLineChars = "\n" }) : null;
        var message = new MessageWriter(text, xml);
        if (xml is null)
        {
            message.Key($"CCSDS_{kind}_VERS", "2.0");
        }

        xml?.WriteStartElement(kind.ToLowerInvariant());
        xml?.WriteAttributeString("xmlns", "xsi", null, "http://www.w3.org/2001/XMLSchema-instance");
        xml?.WriteAttributeString("id", $"CCSDS_{kind}_VERS");
        xml?.WriteAttributeString("version", "2.0");
        message.Block("header", () =>
        {
            message.Key("CREATION_DATE", DateTime.UtcNow.ToString("s", CultureInfo.InvariantCulture));
            message.Key("ORIGINATOR", "LOWTHRUST");
        });
        xml?.WriteStartElement("body");
        xml?.WriteStartElement("segment");
        writeSegment(message);
        xml?.WriteEndDocument();
    });

    /// <summary>Sixteen significant digits, the most that the standard allows.</summary>
    public static string Format(double number) => number.ToString("E15", CultureInfo.InvariantCulture);

    public void Block(string name, Action writeKeys)
    {
        xml?.WriteStartElement(name);
        writeKeys();
        xml?.WriteEndElement();
        Line("");
    }

    /// <summary>A line that only KVN has.</summary>
    public void Line(string line)
    {
        if (xml is null)
        {
            text.WriteLine(line);
        }
    }

    public void Comment(string comment)
    {
        xml?.WriteElementString("COMMENT", comment);
        Line($"COMMENT {comment}");
    }

    public void Key(string key, string value)
    {
        string printable = Printable(value);
        xml?.WriteElementString(key, printable);
        Line($"{key} = {printable}");
    }

    public void Key(string key, double value, string? unit = null)
    {
        xml?.WriteStartElement(key);
        if (unit is not null)
        {
            xml?.WriteAttributeString("units", unit);
        }

        xml?.WriteString(Format(value));
        xml?.WriteEndElement();
        Line(unit is null ? $"{key} = {Format(value)}" : $"{key} = {Format(value)} [{unit}]");
    }

    public void Identity(Spacecraft spacecraft, BodyName center)
    {
        Key("OBJECT_NAME", spacecraft.Name);
        Key("OBJECT_ID", spacecraft.Id);
        Key("CENTER_NAME", center.ToString().ToUpperInvariant());
        Key("REF_FRAME", "EME2000");
        Key("TIME_SYSTEM", "UTC");
    }

    public void StateVector(Epoch epoch, CartesianState state) => Block("stateVector", () =>
    {
        Key("EPOCH", epoch.Format(TimeScale.Utc));
        Key("X", state.PositionKm.X, "km");
        Key("Y", state.PositionKm.Y, "km");
        Key("Z", state.PositionKm.Z, "km");
        Key("X_DOT", state.VelocityKmS.X, "km/s");
        Key("Y_DOT", state.VelocityKmS.Y, "km/s");
        Key("Z_DOT", state.VelocityKmS.Z, "km/s");
    });

    // A KVN line is printable ASCII of at most 254 characters, and a line break in a name would start a new key.
    private string Printable(string value)
    {
        var printable = new StringBuilder();
        foreach (Rune rune in value.Trim().EnumerateRunes().Take(MaxTextLength))
        {
            bool fits = IsXml ? rune.Value is not (0xFFFE or 0xFFFF) : rune.IsAscii;
            printable.Append(Rune.IsControl(rune) ? " " : fits ? rune.ToString() : "?");
        }

        return printable.Length > 0 ? printable.ToString() : "UNKNOWN";
    }
}
