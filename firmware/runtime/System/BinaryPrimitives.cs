namespace System.Buffers.Binary;

/// <summary>The network byte order that packets use.</summary>
public static class BinaryPrimitives
{
    public static ushort ReadUInt16BigEndian(ReadOnlySpan<byte> source) => (ushort)(source[0] << 8 | source[1]);

    public static uint ReadUInt32BigEndian(ReadOnlySpan<byte> source) =>
        (uint)(source[0] << 24 | source[1] << 16 | source[2] << 8 | source[3]);

    public static ulong ReadUInt64BigEndian(ReadOnlySpan<byte> source) =>
        (ulong)ReadUInt32BigEndian(source) << 32 | ReadUInt32BigEndian(source.Slice(4));

    public static short ReadInt16BigEndian(ReadOnlySpan<byte> source) => (short)ReadUInt16BigEndian(source);

    public static int ReadInt32BigEndian(ReadOnlySpan<byte> source) => (int)ReadUInt32BigEndian(source);

    public static long ReadInt64BigEndian(ReadOnlySpan<byte> source) => (long)ReadUInt64BigEndian(source);

    public static double ReadDoubleBigEndian(ReadOnlySpan<byte> source) => BitConverter.Int64BitsToDouble(ReadInt64BigEndian(source));

    public static void WriteUInt16BigEndian(Span<byte> destination, ushort value)
    {
        destination[1] = (byte)value;
        destination[0] = (byte)(value >> 8);
    }

    public static void WriteUInt32BigEndian(Span<byte> destination, uint value)
    {
        WriteUInt16BigEndian(destination.Slice(2), (ushort)value);
        WriteUInt16BigEndian(destination, (ushort)(value >> 16));
    }

    public static void WriteUInt64BigEndian(Span<byte> destination, ulong value)
    {
        WriteUInt32BigEndian(destination.Slice(4), (uint)value);
        WriteUInt32BigEndian(destination, (uint)(value >> 32));
    }

    public static void WriteInt16BigEndian(Span<byte> destination, short value) => WriteUInt16BigEndian(destination, (ushort)value);

    public static void WriteInt32BigEndian(Span<byte> destination, int value) => WriteUInt32BigEndian(destination, (uint)value);

    public static void WriteInt64BigEndian(Span<byte> destination, long value) => WriteUInt64BigEndian(destination, (ulong)value);

    public static void WriteDoubleBigEndian(Span<byte> destination, double value) =>
        WriteInt64BigEndian(destination, BitConverter.DoubleToInt64Bits(value));
}
