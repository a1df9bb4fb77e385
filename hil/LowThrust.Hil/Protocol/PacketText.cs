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

        ReadOnlySpan<byte> data = packet.Payload.Span;
        return packet.Data switch
        {
            null or ParameterRequest or CutPowerCommand or ActivateCommand or ChunkHeader =>
                data.IsEmpty ? "" : $"Data={Convert.ToHexString(data)}",
            FlightEvent { Id: EventId.ModeChanged or EventId.BadFrame } => Arguments(packet),
            object value => Fields(value),
        };
    }

    /// <summary>One word, with "+" between flags.</summary>
    public static string Label(Enum value) => value.ToString().Replace(", ", "+", StringComparison.Ordinal);

    private static string Fields(object data, string prefix = "") => string.Join(
        ' ', Members(data).Where(member => member.Value is not (CommandId)0).Select(member => Field(prefix + member.Name, member.Value)));

    private static IEnumerable<(string Name, object Value)> Members(object data) =>
        data.GetType().GetFields(BindingFlags.Public | BindingFlags.Instance).Select(field => (field.Name, field.GetValue(data)!));

    private static string Field(string name, object value) => value switch
    {
        Thrust { IsOn: false } => $"{name}=none",
        Thrust thrust => $"{name}={thrust.Frame}{List(thrust.Direction)}",
        Enum choice => $"{name}={Label(choice)}",
        uint key when name is "PlanId" or "Key" => $"{name}={key:X8}",
        IConvertible => Invariant($"{name}={value}"),
        IWired => Fields(value),
        _ when Members(value).All(member => member.Value is double) => $"{name}={List(value)}",
        _ => Fields(value, $"{name}."),
    };

    private static string List(object numbers) => $"[{string.Join(',', Members(numbers).Select(member => Invariant($"{member.Value}")))}]";
}
