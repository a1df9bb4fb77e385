using System.Reflection;
using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Sequencer;
using static System.FormattableString;

namespace LowThrust.Hil;

internal static class PacketText
{
    public static string Arguments(Packet packet) => packet.Data switch
    {
        null => Details(packet),
        FlightEvent slots when slots.Typed() is { } happened => $"Id={slots.Id} {Fields(happened)}".TrimEnd(),
        object value => Fields(value),
    };

    public static string Details(Packet packet)
    {
        if (packet.Damage != Rejection.None)
        {
            return $"Cause={packet.Damage} Bytes={Convert.ToHexString(packet.Bytes.Span)}";
        }

        ReadOnlySpan<byte> data =
            packet.Bytes.Span[(packet.IsCommand ? SpacePacket.CommandHeaderBytes : SpacePacket.ReportHeaderBytes)..^2];
        return packet.Data switch
        {
            null or ParameterRequest or CutPowerCommand or ActivateCommand or ChunkHeader =>
                data.IsEmpty ? "" : $"Data={Convert.ToHexString(data)}",
            FlightEvent { Id: EventId.ModeChanged or EventId.BadFrame } => Arguments(packet),
            object value => Fields(value),
        };
    }

    private static string Fields(object data) => string.Join(
        ' ',
        data.GetType().GetFields(BindingFlags.Public | BindingFlags.Instance).Select(field => Field(field.Name, field.GetValue(data))));

    private static string Field(string name, object? value) => value switch
    {
        SensorReadings readings => Fields(readings),
        RtnCovariance c => Invariant($"{name}=[{c.Rr},{c.Tr},{c.Tt},{c.Nr},{c.Nt},{c.Nn}]"),
        Vec3 vector => Invariant($"{name}=[{vector.X},{vector.Y},{vector.Z}]"),
        Thrust { IsOn: false } => $"{name}=none",
        Thrust thrust => Invariant($"{name}={thrust.Frame}[{thrust.Direction.X},{thrust.Direction.Y},{thrust.Direction.Z}]"),
        Enum flags => $"{name}={flags.ToString().Replace(", ", "+", StringComparison.Ordinal)}",
        uint key when name is "PlanId" or "Key" => $"{name}={key:X8}",
        _ => Invariant($"{name}={value}"),
    };
}
