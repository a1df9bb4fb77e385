using System.Runtime.InteropServices;

namespace LowThrust.Flight;

/// <summary>Notices a change in a value's bytes that its owner did not make. A cheap sum catches any upset within one word.</summary>
internal struct Checksum
{
    private ulong _sum;

    /// <summary>For the bench. The index wraps round the value.</summary>
    public static void FlipBit<T>(ref T value, uint index)
        where T : struct
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(MemoryMarshal.CreateSpan(ref value, 1));
        bytes[(int)(index / 8 % (uint)bytes.Length)] ^= (byte)(1 << (int)(index % 8));
    }

    public void Seal<T>(in T value)
        where T : struct => _sum = Sum(MemoryMarshal.AsBytes(MemoryMarshal.CreateReadOnlySpan(in value, 1)));

    public readonly bool Holds<T>(in T value)
        where T : struct => _sum == Sum(MemoryMarshal.AsBytes(MemoryMarshal.CreateReadOnlySpan(in value, 1)));

    private static ulong Sum(ReadOnlySpan<byte> bytes)
    {
        ulong sum = 0;
        ReadOnlySpan<ulong> words = MemoryMarshal.Cast<byte, ulong>(bytes);
        foreach (ulong word in words)
        {
            sum += word;
        }

        foreach (byte rest in bytes.Slice(sizeof(ulong) * words.Length))
        {
            sum += rest;
        }

        return sum;
    }
}
