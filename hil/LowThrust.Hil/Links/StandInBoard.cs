namespace LowThrust.Hil;

/// <summary>The flight application behind a serial port or UDP, for a Raspberry Pi or a desktop to play the board's part.</summary>
public sealed class StandInBoard : IDisposable
{
    private readonly ByteChannel? _port;
    private readonly EmulatorLink _board;

    /// <exception cref="BoardLinkException">The port is missing or busy.</exception>
    public StandInBoard(string port, BoardStorage? storage = null, Action<bool>? onEnable = null)
        : this(port, storage, onEnable, udp: null)
    {
    }

    internal StandInBoard(string? port, BoardStorage? storage, Action<bool>? onEnable, UdpGateway? udp)
    {
        _board =
            new EmulatorLink(new EmulatorOptions { ClockUs = EmulatorOptions.StartWallClock(), Storage = storage, OnEnable = onEnable });
        _port = port is null ? null : SerialPorts.Open(port);
        Traffic = new Relay(_port, udp);
    }

    public long BytesReceived => Traffic.BytesToBoard;

    public long BytesSent => Traffic.BytesFromBoard;

    internal Relay Traffic { get; }

    /// <exception cref="BoardLinkException">The port has gone away.</exception>
    public void Run(CancellationToken cancellation) => Traffic.Run(_board.Write, _board.Read, cancellation);

    /// <summary>Turns the thruster off, then closes the port.</summary>
    public void Dispose()
    {
        _board.Dispose();
        _port?.Dispose();
    }
}
