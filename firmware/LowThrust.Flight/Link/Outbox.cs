using System.Diagnostics.CodeAnalysis;

namespace LowThrust.Flight;

/// <summary>What the outbox keeps in front of each payload.</summary>
internal struct ReportHeader
{
    public const int Bytes = 14;

    /// <summary>Zero for a report from before the board was first addressed.</summary>
    public PacketForm Form;
    public ReportId Id;
    public int Destination, PayloadBytes;
    public long TimeUs;

    public void Transfer(ref Wire wire)
    {
        PayloadBytes = wire.U8(PayloadBytes);
        Form = (PacketForm)wire.U8((int)Form);
        Id = (ReportId)wire.U16((int)Id);
        Destination = wire.U16(Destination);
        wire.Field(ref TimeUs);
    }
}

/// <summary>Reports waiting for the end of the tick. They get their envelopes last, since a boot reports before anyone has asked.</summary>
internal struct Outbox
{
    /// <summary>Once framed, this is about the kilobyte that a board's serial driver takes without waiting.</summary>
    private const int Capacity = 800;

    /// <summary>Stamped on each report.</summary>
    public long TimeUs;

    private Buffer _waiting;
    private TypeCounters _typeCounters;
    private int _filled, _latestAt, _legacyCount, _pusCount, _lostSinceFlush;
    private bool _latestIsOpenList;

    public uint Lost { get; private set; }

    /// <summary>The form in which the board was last addressed.</summary>
    public PacketForm Form { get; private set; }

    /// <summary>The source of the latest command.</summary>
    public int Destination { get; private set; }

    /// <summary>Reports from now on take this form and go to this destination. So do any from before the first call.</summary>
    public void Address(PacketForm form, int destination)
    {
        Form = form;
        Destination = destination;
        _latestIsOpenList = false;
    }

    public void Send<T>(ReportId id, T data)
        where T : struct, IWired
    {
        Wire wire = Wire.Writing(Room());
        data.Transfer(ref wire);
        Keep(id, wire.Position, wire.Failed);
    }

    public void Raise<T>(T happened)
        where T : struct, IEvent
    {
        Wire wire = OpenEvent(happened.Id, out int payloadBytes);
        happened.Transfer(ref wire);
        KeepEvent(happened.Id, payloadBytes);
    }

    public void Flush<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        if (_filled > 0)
        {
            WriteFrames(ref board);
        }
    }

    public static ReportId SeverityOf(EventId id) =>
        id >= EventId.ClockJumped ? ReportId.Fault : id >= EventId.BadFrame ? ReportId.Warning : ReportId.Information;

    /// <summary>Where the next payload goes.</summary>
    [UnscopedRef]
    private Span<byte> Room()
    {
        int start = _filled + ReportHeader.Bytes;
        return start < Capacity ? ((Span<byte>)_waiting).Slice(start) : default;
    }

    /// <summary>Not inlined, like <see cref="KeepEvent"/>, because each type of event would have its own copy in the flash.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Wire OpenEvent(EventId id, out int payloadBytes)
    {
        payloadBytes = LayoutSize.Of<FlightEvent>();
        Span<byte> room = Room();
        room.Slice(0, Math.Min(room.Length, payloadBytes)).Clear();
        Wire wire = Wire.Writing(room);
        wire.U16((int)id);
        return wire;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void KeepEvent(EventId id, int payloadBytes) => Keep(SeverityOf(id), payloadBytes, Room().Length < payloadBytes);

    private void Keep(ReportId id, int payloadBytes, bool overflowed)
    {
        Span<byte> waiting = _waiting;
        if (overflowed || _filled + ReportHeader.Bytes > Capacity)
        {
            Lost++;
            _lostSinceFlush++;
        }
        else if (id == ReportId.Parameter && _latestIsOpenList)
        {
            // The standard answers a request for several parameters with one report. A header starts with its payload's length.
            waiting.Slice(_filled + ReportHeader.Bytes, payloadBytes).CopyTo(waiting.Slice(_filled));
            waiting[_latestAt] += (byte)payloadBytes;
            _filled += payloadBytes;
        }
        else
        {
            Wire wire = Wire.Writing(waiting.Slice(_filled));
            new ReportHeader { Form = Form, Id = id, Destination = Destination, PayloadBytes = payloadBytes, TimeUs = TimeUs }
                .Transfer(ref wire);
            _latestAt = _filled;
            _latestIsOpenList = id == ReportId.Parameter;
            _filled += ReportHeader.Bytes + payloadBytes;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteFrames<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        Span<byte> packet = stackalloc byte[SpacePacket.MaxBytes], frame = stackalloc byte[Framing.MaxFrameBytes];
        ReadOnlySpan<byte> rest = ((ReadOnlySpan<byte>)_waiting).Slice(0, _filled);
        while (!rest.IsEmpty)
        {
            ReportHeader header = default;
            Wire wire = Wire.Reading(rest);
            header.Transfer(ref wire);
            int length = Seal(header, rest.Slice(ReportHeader.Bytes, header.PayloadBytes), packet);
            board.Write(frame.Slice(0, Framing.Encode(packet, length, frame, 0)));
            rest = rest.Slice(ReportHeader.Bytes + header.PayloadBytes);
        }

        // A lost report leaves a gap in the sequence counts.
        (Form == PacketForm.Pus ? ref _pusCount : ref _legacyCount) += _lostSinceFlush;
        _filled = _lostSinceFlush = 0;
        _latestIsOpenList = false;
    }

    private int Seal(ReportHeader header, ReadOnlySpan<byte> payload, Span<byte> packet)
    {
        if (header.Form == 0)
        {
            header.Form = Form;
            header.Destination = Destination;
        }

        if (header.Form == PacketForm.Pus)
        {
            int dataBytes = PusServices.WriteReport(header.Id, payload, packet.Slice(PusPacket.ReportHeaderBytes));
            return PusPacket.SealReport(packet, header, _pusCount++, _typeCounters.Next(header.Id, header.Destination), dataBytes);
        }

        // Here a timing report takes no count, so that asking for one changes no other byte of the telemetry.
        payload.CopyTo(packet.Slice(SpacePacket.ReportHeaderBytes));
        return SpacePacket.SealReport(packet, header.Id, header.Id == ReportId.Timing ? 0 : _legacyCount++, header.TimeUs, payload.Length);
    }

    [InlineArray(Capacity)]
    private struct Buffer
    {
        private byte _first;
    }
}
