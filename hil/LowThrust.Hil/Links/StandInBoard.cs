namespace LowThrust.Hil;

/// <summary>The flight application behind a serial port, for a Raspberry Pi or a desktop to play the board's part.</summary>
public sealed class StandInBoard : IDisposable
{
    private readonly ByteChannel _port;
    private readonly EmulatorLink _board;

    /// <exception cref="BoardLinkException">The port is missing or busy.</exception>
    public StandInBoard(string port, BoardStorage? storage = null, Action<bool>? onEnable = null)
    {
        _board =
            new EmulatorLink(new EmulatorOptions { ClockUs = EmulatorOptions.StartWallClock(), Storage = storage, OnEnable = onEnable });
        _port = SerialPorts.Open(port);
    }

    public long BytesReceived { get; private set; }

    public long BytesSent { get; private set; }

    /// <exception cref="BoardLinkException">The port has gone away.</exception>
    public void Run(CancellationToken cancellation)
    {
        Span<byte> buffer = stackalloc byte[4096];
        while (!cancellation.IsCancellationRequested)
        {
            int count = _port.Read(buffer, TimeSpan.FromMilliseconds(1));
            _board.Write(buffer[..count]);
            BytesReceived += count;
            count = _board.Read(buffer, TimeSpan.Zero);
            _port.Write(buffer[..count]);
            BytesSent += count;
        }
    }

    /// <summary>Turns the thruster off, then closes the port.</summary>
    public void Dispose()
    {
        _board.Dispose();
        _port.Dispose();
    }
}
