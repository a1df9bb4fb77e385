namespace LowThrust.Hil;

/// <summary>A stream that a thread of its own keeps reading, so that the far end is never held up and a read here can time out.</summary>
internal sealed class ByteChannel : IDisposable
{
    private readonly Stream _stream;
    private readonly string _name;
    private readonly IDisposable? _portLock;
    private readonly ByteQueue _arrived = new();
    private bool _hasEnded;

    public ByteChannel(Stream stream, string name, IDisposable? portLock = null)
    {
        _portLock = portLock;
        _stream = stream;
        _name = name;
        new Thread(Receive) { IsBackground = true, Name = name }.Start();
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _stream.Write(bytes);
        }
        catch (Exception error) when (IsBreak(error))
        {
            throw new BoardLinkException($"{_name} takes no more bytes. Check that the other end is still connected and running.", error);
        }
    }

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        lock (_arrived)
        {
            if (_arrived.IsEmpty && !_hasEnded && timeout > TimeSpan.Zero)
            {
                Monitor.Wait(_arrived, timeout);
            }

            return _arrived.IsEmpty && _hasEnded
                ? throw new BoardLinkException($"{_name} has gone away. Check that the other end is still connected and running.")
                : _arrived.Take(buffer);
        }
    }

    /// <summary>Throws away what arrives until the line has been quiet for a moment, or for a second if it never is.</summary>
    public void Drain()
    {
        Span<byte> buffer = stackalloc byte[4096];
        long endMs = Environment.TickCount64 + 1000;
        while (Read(buffer, TimeSpan.FromMilliseconds(20)) > 0 && Environment.TickCount64 < endMs)
        {
        }
    }

    /// <summary>Pings until a flight application answers. Bytes sent before a port is fully open are lost, hence the repeats.</summary>
    public bool Answers(TimeSpan patience)
    {
        var reader = new PacketReader();
        var commands = new CommandWriter();
        Span<byte> buffer = stackalloc byte[4096];
        for (long endMs = Environment.TickCount64 + (long)patience.TotalMilliseconds, pingMs = 0; Environment.TickCount64 < endMs;)
        {
            if (Environment.TickCount64 >= pingMs)
            {
                Write(pingMs == 0 ? commands.Ping() : commands.PingAgain());
                pingMs = Environment.TickCount64 + 500;
            }

            int count = Read(buffer, TimeSpan.FromMilliseconds(100));
            if (reader.Push(buffer[..count]).Any(packet => packet.Report == Sequencer.ReportId.Pong))
            {
                Drain();
                return true;
            }
        }

        return false;
    }

    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        catch (Exception error) when (IsBreak(error))
        {
            // A port that was unplugged fails to flush, and is closed all the same.
        }

        _portLock?.Dispose();
    }

    private static bool IsBreak(Exception error) =>
        error is IOException or TimeoutException or InvalidOperationException or OperationCanceledException or UnauthorizedAccessException;

    private void Receive()
    {
        byte[] buffer = new byte[4096];
        int count;
        do
        {
            try
            {
                count = _stream.Read(buffer, 0, buffer.Length);
            }
            catch (Exception error) when (IsBreak(error))
            {
                count = 0;
            }

            lock (_arrived)
            {
                _arrived.Put(buffer.AsSpan(0, count));
                _hasEnded = count == 0;
                Monitor.PulseAll(_arrived);
            }
        }
        while (count > 0);
    }
}
