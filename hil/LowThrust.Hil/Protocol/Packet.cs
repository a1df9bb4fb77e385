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
        Damage = framingDamage != Rejection.None ? framingDamage : PusPacket.Check(bytes, IsCommand);
        if (Damage != Rejection.None)
        {
            return;
        }

        Form = PusPacket.FormOf(bytes);
        SequenceCount = SpacePacket.Count(bytes);
        Payload = Bytes[PusPacket.HeaderBytes(Form, IsCommand)..^SpacePacket.CrcBytes];
        if (Form == PacketForm.Pus)
        {
            Peer = SpacePacket.Read16(bytes, IsCommand ? PusPacket.SourceOffset : PusPacket.DestinationOffset);
        }

        if (IsCommand)
        {
            Command = (CommandId)SpacePacket.MessageId(bytes);
            ReadCommand(Command.Value);
        }
        else
        {
            Report = (ReportId)SpacePacket.MessageId(bytes);
            TimeUs = Form == PacketForm.Pus ? CucTime.Read(bytes.AsSpan(PusPacket.TimeOffset)) : SpacePacket.ReportTimeUs(bytes);
            ReadReport(Report.Value);
        }
    }

    /// <summary>The space packet without its framing.</summary>
    public ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>Why the frame is not a packet. If it is not, only <see cref="Bytes"/> means anything.</summary>
    public Rejection Damage { get; }

    public PacketForm Form { get; }

    public bool IsCommand { get; }

    /// <summary>A command's source or a report's destination. The legacy form has neither, and gives zero.</summary>
    public int Peer { get; }

    public CommandId? Command { get; }

    public ReportId? Report { get; }

    public int SequenceCount { get; }

    /// <summary>A report's time. Until the board is given the time, this is its clock.</summary>
    public long TimeUs { get; }

    /// <summary>The data as its struct, such as <see cref="StepDone"/> or <see cref="FlightEvent"/>; null if it has none.</summary>
    public object? Data { get; private set; }

    /// <summary>Whether every board sends these same bytes: all but timing figures.</summary>
    public bool IsDeterministic => Report != ReportId.Timing;

    /// <summary>How a board that knows only the legacy form answers the standard one.</summary>
    public bool IsApidRefusal => Form == PacketForm.Legacy
        && Data is FlightEvent { Id: EventId.BadFrame, Code: (int)Rejection.WrongApid } or Verification { Rejection: Rejection.WrongApid };

    public string Name => Damage != Rejection.None ? "Damaged" : Command?.ToString() ?? Report.ToString()!;

    /// <summary>The data as "name=value" pairs between spaces. An event's arguments have their own names.</summary>
    public string Arguments => PacketText.Arguments(this);

    /// <summary>The same, but with an event's slots and a command's single field as on the wire. Programs read this form.</summary>
    public string Details => PacketText.Details(this);

    /// <summary>The data, less the start of a standard list of one: the same bytes in both forms.</summary>
    internal ReadOnlyMemory<byte> Payload { get; private set; }

    public override string ToString() => $"{Name} {Arguments}".TrimEnd();

    /// <summary>Whether this is the board's last word on a command.</summary>
    public bool Concludes(Packet command) => Report is ReportId.Completed or ReportId.Failed or ReportId.Refused && Verifies(command);

    /// <summary>A standard report of success gives only its command's count. This adds the name, if that command is the one.</summary>
    internal void NameCommand(Packet command)
    {
        if (Verifies(command))
        {
            Data = (Verification)Data! with { Command = command.Command!.Value };
        }
    }

    private bool Verifies(Packet command) => Data is Verification reply && Form == command.Form && Peer == command.Peer
        && reply.SequenceCount == command.SequenceCount && (reply.Command == command.Command || reply.Command == 0);

    private void ReadCommand(CommandId id)
    {
        if (Form == PacketForm.Pus && PusServices.IsList(id))
        {
            ReadOnlySpan<byte> list = Payload.Span;
            if (PusServices.CheckList(id, list) != Rejection.None || PusServices.ItemCount(list) != 1
                || !PusServices.TryGetPayload(id, list, 0, out ReadOnlySpan<byte> item))
            {
                return;
            }

            Payload = Payload[^item.Length..];
        }

        var reader = new LayoutReader(Payload);
        Data = CommandLayouts.TryVisit(id, ref reader) ? reader.Data : null;
    }

    private void ReadReport(ReportId id)
    {
        if (Form == PacketForm.Pus && PusServices.IsVerification(id))
        {
            Data = PusServices.TryReadVerification(id, Payload.Span, out Verification reply) ? reply : null;
            return;
        }

        if (Form == PacketForm.Pus && PusServices.PrefixBytes(id) > 0)
        {
            if (Payload.IsEmpty || Payload.Span[0] != (id == ReportId.Housekeeping ? PusServices.StructureId : 1))
            {
                return;
            }

            Payload = Payload[1..];
        }

        var reader = new LayoutReader(Payload);
        Data = ReportLayouts.TryVisit(id, ref reader) ? reader.Data : null;
    }

    private struct LayoutReader(ReadOnlyMemory<byte> data) : ILayoutVisitor
    {
        public object? Data { get; private set; }

        public void Visit<T>()
            where T : struct, IWired => Data = Wire.TryRead(data.Span, out T value) && value is not NoData ? value : null;
    }
}
