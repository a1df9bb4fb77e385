using System.Xml.Linq;
using LowThrust.Flight;
using LowThrust.Sequencer;
using static LowThrust.Hil.XtceDictionary;

namespace LowThrust.Hil;

/// <summary>The dictionary's commands, and one more for each of the board's parameters that knows its unit and its range.</summary>
internal sealed class XtceCommands
{
    private const string Base = "PusCommand", Length = "PacketLength", Service = "PusService", Subtype = "PusSubtype";

    /// <summary>The length field counts the bytes after the primary header, less one.</summary>
    private const int UncountedBytes = 7;

    private readonly XtceTypes types = new("Argument");

    public XElement ToXml()
    {
        XElement[] commands = [Header(), .. Enum.GetValues<CommandId>().Select(Command), .. Enum.GetValues<ParameterId>().Select(Setter)];
        return Element("CommandMetaData", types.ToXml(), Element("MetaCommandSet", commands));
    }

    private static Part Fixed(string name, int bits, int value) => new(bits, null, Element(
        "FixedValueEntry",
        Attribute("name", name),
        Attribute("binaryValue", bits > 8 ? $"{value:X4}" : $"{value:X2}"),
        Attribute("sizeInBits", bits)));

    private static Part Argument(string name, int bits, string type, object? initialValue = null) => new(
        bits,
        Element(
            "Argument",
            Attribute("name", name),
            Attribute("argumentTypeRef", type),
            initialValue is null ? null : Attribute("initialValue", initialValue)),
        Element("ArgumentRefEntry", Attribute("argumentRef", name)));

    private static XElement MetaCommand(string name, XElement? inheritance, Part[] parts) => Element(
        "MetaCommand",
        Attribute("name", name),
        Attribute("abstract", inheritance is null),
        inheritance,
        parts.Any(part => part.Argument is not null) ? Element("ArgumentList", parts.Select(part => part.Argument)) : null,
        Element(
            "CommandContainer",
            Attribute("name", $"{name}_Packet"),
            Element("EntryList", parts.Select(part => part.Entry)),
            inheritance is null ? null : Element("BaseContainer", Attribute("containerRef", $"{Base}_Packet"))));

    private static XElement Derived(string name, CommandId id, Part[] payload, bool hasFixedLength = true)
    {
        static XElement Assign(string argument, int value) =>
            Element("ArgumentAssignment", Attribute("argumentName", argument), Attribute("argumentValue", value));

        Part[] parts = PusServices.IsList(id) ? [Fixed("Count", 8, 1), .. payload] : payload;
        int bytes = PusPacket.CommandHeaderBytes + parts.Sum(part => part.Bits) / 8 + SpacePacket.CrcBytes;
        XElement assignments = Element(
            "ArgumentAssignmentList",
            hasFixedLength ? Assign(Length, bytes - UncountedBytes) : null,
            Assign(Service, (int)id >> 8),
            Assign(Subtype, (int)id & 0xFF));
        return MetaCommand(name, Element("BaseMetaCommand", Attribute("metaCommandRef", Base), assignments), parts);
    }

    private Part Argument(WireField field, object? initialValue = null) =>
        Argument(field.Name, field.Bits, types.NameFor(field), initialValue);

    private XElement Header() => MetaCommand(Base, null,
    [
        Fixed("PacketVersion", 3, 0), Fixed("PacketType", 1, 1), Fixed("PacketHasSecondaryHeader", 1, 1),
        Fixed("PacketApid", 11, (int)PacketForm.Pus), Fixed("PacketSequenceFlags", 2, 3), Argument(new("PacketSequenceCount", 14), 0),
        Argument(new(Length, 16), 0), Fixed("PusVersion", 4, 2),
        Argument(new("PusAcknowledge", 4), SpacePacket.AckAcceptance | PusPacket.AckStart | SpacePacket.AckCompletion),
        Argument(new(Service, 8)), Argument(new(Subtype, 8)), Argument(new("PusSource", 16), 0),
    ]);

    private XElement Command(CommandId id)
    {
        if (id == CommandId.ReportHousekeeping)
        {
            return Derived($"{id}", id, [Fixed("StructureId", 8, PusServices.StructureId)]);
        }

        object? key = typeof(CommandKeys).GetField($"{id}")?.GetRawConstantValue();
        Part[] parts = [.. Layout.Of(id).Select(field => Argument(field, field.Name == "Key" ? key : null))];
        bool takesMoreBytes = CommandLayouts.Check(id, parts.Sum(part => part.Bits) / 8 + 1) == Rejection.None;
        return Derived($"{id}", id, takesMoreBytes ? [.. parts, .. TrailingBytes()] : parts, hasFixedLength: !takesMoreBytes);
    }

    private XElement Setter(ParameterId id)
    {
        WireField value = ValueOf(id);
        string type = types.NameFor($"{id}_range", value, Parameters.Least(id), Parameters.Greatest(id));
        return Derived($"Set_{id}", CommandId.SetParameter, [Fixed("Id", 16, (int)id), Argument(value.Name, value.Bits, type)]);
    }

    /// <summary>XTCE needs an argument that gives their number, though it is not sent.</summary>
    private Part[] TrailingBytes()
    {
        var count = new WireField("DataBytes", 8, Unit: "bytes");
        XElement size = Element(
            "DynamicValue",
            Element("ArgumentInstanceRef", Attribute("argumentRef", count.Name)),
            Element("LinearAdjustment", Attribute("slope", 8)));
        string type = types.Add("bytes", "Binary", Element("BinaryDataEncoding", Element("SizeInBits", size)));
        return [Argument(count) with { Bits = 0, Entry = null }, Argument("Data", 0, type)];
    }

    /// <summary>What one field adds to a command's list of arguments, and to its packet.</summary>
    private sealed record Part(int Bits, XElement? Argument, XElement? Entry);
}
