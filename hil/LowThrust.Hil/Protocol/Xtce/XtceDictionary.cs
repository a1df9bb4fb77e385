using System.Xml.Linq;
using LowThrust.Flight;

namespace LowThrust.Hil;

/// <summary>The standard form of every packet in XTCE 1.2, derived from the flight software's own layouts.</summary>
internal static class XtceDictionary
{
    private static readonly XNamespace Namespace = "http://www.omg.org/spec/XTCE/20180204";

    public static XDocument Create() => new(Element(
        "SpaceSystem",
        Attribute("name", "LowThrust"),
        Attribute("shortDescription", $"LowThrust.Onboard: ECSS-E-ST-70-41C packets on APID {(int)PacketForm.Pus}"),
        Element(
            "LongDescription",
            "Values in us that are times count Terrestrial Time from J2000, except those named ClockUs, which read the board's own clock. "
            + "The sender of a command fills in its sequence count and length, and appends a CRC-16 (polynomial 0x1021, seed 0xFFFF)."),
        Element("Header", Attribute("version", FlightSoftware.Identity), Attribute("validationStatus", "Working")),
        new XtceTelemetry().ToXml(),
        new XtceCommands().ToXml()));

    public static XElement Element(string name, params object?[] content) => new(Namespace + name, content);

    public static XAttribute Attribute(string name, object value) => new(name, value);

    /// <summary>The value of one of the board's parameters, with that parameter's unit.</summary>
    public static WireField ValueOf(ParameterId id) =>
        Layout.Of(typeof(ParameterValue)).Single(field => field.Name == nameof(ParameterValue.Value)) with { Unit = Units.Of($"{id}") };
}
