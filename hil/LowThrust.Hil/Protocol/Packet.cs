using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>One frame from either direction of the link, decoded as far as it can be.</summary>
public sealed class Packet
{
    internal Packet(byte[] bytes, Rejection framingDamage)
    {
        Bytes = bytes;
        IsCommand = bytes.Length > 0 && (bytes[0] & 0x10) != 0;
        Damage = framingDamage != Rejection.None ? framingDamage : SpacePacket.Check(bytes, bytes.Length, IsCommand);
        if (Damage != Rejection.None)
        {
            return;
        }

        SequenceCount = SpacePacket.Count(bytes);
        if (IsCommand)
        {
            Command = (CommandId)SpacePacket.MessageId(bytes);
            Data = Decode(Command.Value, bytes.AsSpan(SpacePacket.CommandHeaderBytes..^SpacePacket.CrcBytes));
        }
        else
        {
            Report = (ReportId)SpacePacket.MessageId(bytes);
            TimeUs = SpacePacket.ReportTimeUs(bytes);
            Data = Decode(Report.Value, bytes.AsSpan(SpacePacket.ReportHeaderBytes..^SpacePacket.CrcBytes));
        }
    }

    /// <summary>The space packet without its framing.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>Why the frame is not a packet. If it is not, only <see cref="Bytes"/> means anything.</summary>
    public Rejection Damage { get; }

    public bool IsCommand { get; }

    public CommandId? Command { get; }

    public ReportId? Report { get; }

    public int SequenceCount { get; }

    /// <summary>A report's time. Until the board is given the time, this is its clock.</summary>
    public long TimeUs { get; }

    /// <summary>The data as its struct, such as <see cref="StepDone"/> or <see cref="FlightEvent"/>; null if it has none.</summary>
    public object? Data { get; }

    /// <summary>Whether every board sends these same bytes: all but timing figures.</summary>
    public bool IsDeterministic => Report != ReportId.Timing;

    public string Name => Damage != Rejection.None ? "Damaged" : Command?.ToString() ?? Report.ToString()!;

    /// <summary>The data as "name=value" pairs between spaces. An event's arguments have their own names.</summary>
    public string Arguments => PacketText.Arguments(this);

    /// <summary>The same, but with an event's slots and a command's single field as they are on the wire. Programs read this form.</summary>
    public string Details => PacketText.Details(this);

    public override string ToString() => $"{Name} {Arguments}".TrimEnd();

    private static object? Decode(CommandId id, ReadOnlySpan<byte> data)
    {
        var reader = new LayoutReader(data.ToArray());
        return CommandLayouts.TryVisit(id, ref reader) ? reader.Data : null;
    }

    private static object? Decode(ReportId id, ReadOnlySpan<byte> data)
    {
        var reader = new LayoutReader(data.ToArray());
        return ReportLayouts.TryVisit(id, ref reader) ? reader.Data : null;
    }

    private struct LayoutReader(byte[] data) : ILayoutVisitor
    {
        public object? Data { get; private set; }

        public void Visit<T>()
            where T : struct, IWired => Data = Wire.TryRead(data, out T value) && value is not NoData ? value : null;
    }
}
