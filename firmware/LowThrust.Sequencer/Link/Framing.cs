namespace LowThrust.Sequencer;

/// <summary>
/// Byte stuffing as in asynchronous HDLC. A flag never occurs inside a frame, so a receiver is back in step at the next one.
/// </summary>
public static class Framing
{
    public const byte Flag = 0x7E, Escape = 0x7D, EscapeXor = 0x20;
    public const int MaxFrameBytes = 2 * SpacePacket.MaxBytes + 2;

    /// <summary>Writes a frame of at most twice the length plus 2 at an offset, and returns the offset after it.</summary>
    public static int Encode(ReadOnlyBytes packet, int length, Bytes frame, int offset)
    {
        frame[offset++] = Flag;
        for (int index = 0; index < length; index++)
        {
            byte value = packet[index];
            if (value == Flag || value == Escape)
            {
                frame[offset++] = Escape;
                value ^= EscapeXor;
            }

            frame[offset++] = value;
        }

        frame[offset++] = Flag;
        return offset;
    }
}

/// <summary>Finds frames in a stream of bytes.</summary>
#if NANOFRAMEWORK
public sealed class Deframer
#else
public struct Deframer
#endif
{
    private int _filled;
    private bool _escaped;
    private Rejection _damage;

    /// <summary>Of the frame that just ended.</summary>
    public int Length { get; private set; }

    /// <summary>What was wrong with the framing of the frame that just ended.</summary>
    public Rejection Damage { get; private set; }

    /// <summary>Takes one byte into the caller's buffer of <see cref="SpacePacket.MaxBytes"/>. True when a frame has ended.</summary>
    public bool Push(byte value, Bytes packet)
    {
        if (value == Framing.Flag)
        {
            Length = _filled;
            Damage = _escaped ? Rejection.BadEscape : _damage;
            _filled = 0;
            _escaped = false;
            _damage = Rejection.None;
            return Length > 0 || Damage != Rejection.None;
        }

        if (_escaped)
        {
            _escaped = false;
            value ^= Framing.EscapeXor;
            if (value != Framing.Flag && value != Framing.Escape)
            {
                _damage = Rejection.BadEscape;
            }
        }
        else if (value == Framing.Escape)
        {
            _escaped = true;
            return false;
        }

        if (_filled < SpacePacket.MaxBytes)
        {
            packet[_filled++] = value;
        }
        else
        {
            _damage = Rejection.FrameTooLong;
        }

        return false;
    }
}
