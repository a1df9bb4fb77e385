using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Sequencer;
using static System.FormattableString;

namespace LowThrust.Hil;

internal static class PacketText
{
    public static string Of(Packet packet)
    {
        if (packet.Damage != Rejection.None)
        {
            return $"Cause={packet.Damage} Bytes={Convert.ToHexString(packet.Bytes.Span)}";
        }

        ReadOnlySpan<byte> data =
            packet.Bytes.Span[(packet.IsCommand ? SpacePacket.CommandHeaderBytes : SpacePacket.ReportHeaderBytes)..^2];
        return packet.Data switch
        {
            null => data.IsEmpty ? "" : $"Data={Convert.ToHexString(data)}",
            FlightEvent { Id: EventId.ModeChanged } change => $"Id={change.Id} Mode={(FlightMode)change.Code}",
            FlightEvent { Id: EventId.BadFrame } bad => Invariant($"Id={bad.Id} Cause={(Rejection)bad.Code} Count={bad.First}"),
            object value => Fields(value),
        };
    }

    // Naming each type here keeps its fields through trimming and ahead-of-time compilation.
    private static string Fields(object data) => data switch
    {
        Verification value => Fields(value),
        Housekeeping value => Fields(value),
        FlightEvent value => Fields(value),
        ParameterValue value => Fields(value),
        StepDone value => Fields(value),
        Timing value => Fields(value),
        Pointing value => Fields(value),
        RestartCommand value => Fields(value),
        StepCommand value => Fields(value),
        TimeCommand value => Fields(value),
        NavigationFix value => Fields(value),
        SensorReadings value => Fields(value),
        ValidateCommand value => Fields(value),
        ConjunctionCommand value => Fields(value),
        ArmCommand value => Fields(value),
        _ => "",
    };

    private static string Fields<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] T>(T data)
        where T : struct =>
        string.Join(
            ' ', typeof(T).GetFields(BindingFlags.Public | BindingFlags.Instance).Select(field => Field(field.Name, field.GetValue(data))));

    private static string Field(string name, object? value) => value switch
    {
        SensorReadings readings => Fields(readings),
        RtnCovariance c => Invariant($"{name}=[{c.Rr},{c.Tr},{c.Tt},{c.Nr},{c.Nt},{c.Nn}]"),
        Vec3 vector => Invariant($"{name}=[{vector.X},{vector.Y},{vector.Z}]"),
        Thrust { IsOn: false } => $"{name}=none",
        Thrust thrust => Invariant($"{name}={thrust.Frame}[{thrust.Direction.X},{thrust.Direction.Y},{thrust.Direction.Z}]"),
        Interlocks interlocks => $"{name}={interlocks.ToString().Replace(", ", "+", StringComparison.Ordinal)}",
        uint key when name is "PlanId" or "Key" => $"{name}={key:X8}",
        _ => Invariant($"{name}={value}"),
    };
}
