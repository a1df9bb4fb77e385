using System.Xml.Linq;
using LowThrust.Flight;
using LowThrust.Sequencer;
using static LowThrust.Hil.XtceDictionary;

namespace LowThrust.Hil;

/// <summary>The dictionary's reports: a container for each, and under those one for each event and each parameter.</summary>
internal sealed class XtceTelemetry
{
    private const string Root = "CCSDSPacket", Report = "PusReport", Apid = "PacketApid", Service = "PusService", Subtype = "PusSubtype";
    private const string Time = "PusTime", EventNumber = "Event_Id", ParameterNumber = "Parameter_Id";

    private static readonly WireField Crc = new("PacketCrc", 16);

    private readonly XtceTypes types = new("Parameter");
    private readonly OrderedDictionary<string, string> typesOfParameters = [];
    private readonly List<XElement> containers = [];

    public XElement ToXml()
    {
        AddHeaders();
        foreach (ReportId id in Enum.GetValues<ReportId>())
        {
            AddReport(id);
        }

        foreach (EventId id in Enum.GetValues<EventId>())
        {
            Add($"Event_{id}", $"{Outbox.SeverityOf(id)}", [(EventNumber, (int)id)], [.. Within($"{id}", Layout.Of(id)), Crc]);
        }

        foreach (ParameterId id in Enum.GetValues<ParameterId>())
        {
            Add($"Parameter_{id}", $"{ReportId.Parameter}", [(ParameterNumber, (int)id)], [ValueOf(id) with { Name = $"{id}" }, Crc]);
        }

        IEnumerable<XElement> parameters =
            typesOfParameters.Select(pair => Element("Parameter", Attribute("name", pair.Key), Attribute("parameterTypeRef", pair.Value)));
        return Element("TelemetryMetaData", types.ToXml(), Element("ParameterSet", parameters), Element("ContainerSet", containers));
    }

    private static IEnumerable<WireField> Within(string owner, IEnumerable<WireField> fields) =>
        fields.Select(field => field with { Name = $"{owner}_{field.Name}" });

    /// <summary>The first four bytes of a packet.</summary>
    private static WireField[] Identity(string prefix) =>
    [
        new($"{prefix}Version", 3), new($"{prefix}Type", 1), new($"{prefix}HasSecondaryHeader", 1), new($"{prefix}Apid", 11),
        new($"{prefix}SequenceFlags", 2), new($"{prefix}SequenceCount", 14),
    ];

    private void AddHeaders()
    {
        const int TimeBits = 8 * (CucTime.Bytes - 1);
        Add(Root, null, [], [.. Identity("Packet"), new("PacketLength", 16)]);
        typesOfParameters[Time] = types.Add(
            "cuc_time",
            "AbsoluteTime",
            Element(
                "Encoding",
                Attribute("units", "seconds"),
                Attribute("scale", Math.ScaleB(1, -CucTime.FractionBits)),
                Element("IntegerDataEncoding", Attribute("sizeInBits", TimeBits), Attribute("encoding", "unsigned"))),
            Element("ReferenceTime", Element("Epoch", "GPS")));
        Add(Report, Root, [("PacketType", 0), (Apid, (int)PacketForm.Pus)],
        [
            new("PusVersion", 4), new("PusTimeStatus", 4), new(Service, 8), new(Subtype, 8), new("PusTypeCounter", 16),
            new("PusDestination", 16), new("PusTimePField", 8), new(Time, TimeBits),
        ]);
    }

    private void AddReport(ReportId id)
    {
        List<WireField> layout = Layout.Of(id);
        WireField Named(string name) => layout.Single(field => field.Name == name);
        WireField[] fields = id switch
        {
            // The command is no enumeration, since it may be one that the board does not know.
            _ when PusServices.IsFailure(id) =>
            [
                .. Identity("Request"),
                .. Within("Failure", [Named(nameof(Verification.Rejection)), new("Service", 8), new("Subtype", 8)]),
                Crc,
            ],
            _ when PusServices.IsVerification(id) => [.. Identity("Request"), Crc],
            _ when layout is [{ } first, ..] && first.Type == typeof(EventId) => [first with { Name = EventNumber }],
            ReportId.Parameter => [new("Parameter_Count", 8), Named(nameof(ParameterValue.Id)) with { Name = ParameterNumber }],
            ReportId.Housekeeping => [.. Within($"{id}", [new("StructureId", 8), .. layout]), Crc],
            _ => [.. Within($"{id}", layout), Crc],
        };
        Add($"{id}", Report, [(Service, (int)id >> 8), (Subtype, (int)id & 0xFF)], fields);
    }

    /// <summary>A container that does not end with the CRC is only the start of others.</summary>
    private void Add(string name, string? parent, (string Parameter, int RawValue)[] criteria, WireField[] fields)
    {
        foreach (WireField field in fields.Where(field => !typesOfParameters.ContainsKey(field.Name)))
        {
            typesOfParameters[field.Name] = types.NameFor(field);
        }

        IEnumerable<XElement> comparisons = criteria.Select(criterion => Element(
            "Comparison",
            Attribute("parameterRef", criterion.Parameter),
            Attribute("value", criterion.RawValue),
            Attribute("useCalibratedValue", false)));
        XElement restriction = Element("RestrictionCriteria", Element("ComparisonList", comparisons));
        containers.Add(Element(
            "SequenceContainer",
            Attribute("name", name),
            Attribute("abstract", fields[^1] != Crc),
            Element("EntryList", fields.Select(field => Element("ParameterRefEntry", Attribute("parameterRef", field.Name)))),
            parent is null ? null : Element("BaseContainer", Attribute("containerRef", parent), restriction)));
    }
}
