namespace LowThrust.Flight;

/// <summary>Framed reports waiting for the end of the tick.</summary>
internal struct Outbox
{
    private const int Capacity = 1024;

    /// <summary>Stamped on each report.</summary>
    public long TimeUs;

    private Buffer _frames;
    private int _filled, _count;

    public uint Lost { get; private set; }

    public void Send<T>(ReportId id, T data)
        where T : struct, IWired
    {
        Span<byte> packet = stackalloc byte[SpacePacket.MaxBytes];
        Wire wire = Wire.Writing(packet.Slice(SpacePacket.ReportHeaderBytes));
        data.Transfer(ref wire);
        Queue(id, packet, wire.Position);
    }

    public void Raise<T>(T happened)
        where T : struct, IEvent
    {
        int dataBytes = LayoutSize.Of<FlightEvent>();
        Span<byte> packet = stackalloc byte[SpacePacket.MaxBytes];
        packet.Clear();
        Wire wire = Wire.Writing(packet.Slice(SpacePacket.ReportHeaderBytes, dataBytes));
        wire.U16((int)happened.Id);
        happened.Transfer(ref wire);
        Queue(SeverityOf(happened.Id), packet, dataBytes);
    }

    public void Flush<TBoard>(ref TBoard board)
        where TBoard : struct, IBoard
    {
        if (_filled > 0)
        {
            board.Write(((ReadOnlySpan<byte>)_frames).Slice(0, _filled));
            _filled = 0;
        }
    }

    private static ReportId SeverityOf(EventId id) =>
        id >= EventId.ClockJumped ? ReportId.Fault : id >= EventId.BadFrame ? ReportId.Warning : ReportId.Information;

    private void Queue(ReportId id, Span<byte> packet, int dataBytes)
    {
        // Timing reports take no count, so that asking for one changes no other byte of the telemetry.
        int length = SpacePacket.SealReport(packet, id, id == ReportId.Timing ? 0 : _count++, TimeUs, dataBytes);
        if (_filled + 2 * length + 2 > Capacity)
        {
            Lost++;
            return;
        }

        _filled = Framing.Encode(packet, length, _frames, _filled);
    }

    [InlineArray(Capacity)]
    private struct Buffer
    {
        private byte _first;
    }
}
