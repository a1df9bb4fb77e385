namespace LowThrust.Hil;

/// <summary>A board at the end of a serial port, with no other wires.</summary>
public sealed class SerialLink : IBoardLink
{
    private const int PatienceS = 4;

    private readonly ByteChannel _channel;

    /// <exception cref="BoardLinkException">The port is missing or busy, or nothing on it answers a ping.</exception>
    public SerialLink(string port)
    {
        Name = port;
        _channel = SerialPorts.Open(port);
        try
        {
            if (!_channel.Answers(TimeSpan.FromSeconds(PatienceS)))
            {
                throw new BoardLinkException(
                    $"{port}: the port is silent: nothing answered a ping in {PatienceS} s. "
                    + $"Check that the board is powered, flashed, and wired for {SerialPorts.Baud} baud.");
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Name { get; }

    public bool? EnableLine => null;

    public bool CanReset => false;

    public bool PowerIsCut => false;

    public void Write(ReadOnlySpan<byte> bytes) => _channel.Write(bytes);

    public int Read(Span<byte> buffer, TimeSpan timeout) => _channel.Read(buffer, timeout);

    public void Reset() => throw new NotSupportedException("A serial port has no reset line.");

    public void CutPowerAfter(int storageBytes) => throw new NotSupportedException("A serial port cannot cut a board's power.");

    public void Dispose() => _channel.Dispose();
}
