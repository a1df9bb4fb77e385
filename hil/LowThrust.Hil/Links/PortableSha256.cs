using System.Buffers.Binary;
using System.Numerics;
using static System.Numerics.BitOperations;

namespace LowThrust.Hil;

/// <summary>SHA-256, to compare telemetry. .NET's own aborts the process on a Linux without OpenSSL, such as a bare arm64 root.</summary>
internal sealed class PortableSha256
{
    private const int BlockBytes = 64;

    private static readonly int[] Primes =
        [.. Enumerable.Range(2, 310).Where(n => Enumerable.Range(2, n - 2).All(factor => n % factor != 0))];
    private static readonly uint[] RoundConstants = [.. Primes.Select(prime => FractionOfRoot(prime, 3))];

    private readonly uint[] _state = [.. Primes[..8].Select(prime => FractionOfRoot(prime, 2))];
    private readonly byte[] _block = new byte[BlockBytes];
    private long _length;

    public void AppendData(ReadOnlySpan<byte> bytes)
    {
        foreach (byte value in bytes)
        {
            _block[_length++ % BlockBytes] = value;
            if (_length % BlockBytes == 0)
            {
                Compress(_state, _block);
            }
        }
    }

    /// <summary>The hash so far. More may be appended afterwards.</summary>
    public byte[] GetCurrentHash()
    {
        int filled = (int)(_length % BlockBytes);
        byte[] tail = new byte[filled < BlockBytes - 8 ? BlockBytes : 2 * BlockBytes];
        _block.AsSpan(0, filled).CopyTo(tail);
        tail[filled] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(tail.AsSpan(^8), 8 * _length);
        uint[] state = [.. _state];
        foreach (byte[] block in tail.Chunk(BlockBytes))
        {
            Compress(state, block);
        }

        return [.. state.SelectMany(word => new[] { (byte)(word >> 24), (byte)(word >> 16), (byte)(word >> 8), (byte)word })];
    }

    /// <summary>The first 32 bits after the point of a square or cube root, found exactly.</summary>
    private static uint FractionOfRoot(int value, int degree)
    {
        long root = 0;
        for (long bit = 1L << 35; bit > 0; bit >>= 1)
        {
            root |= BigInteger.Pow(root | bit, degree) <= (BigInteger)value << 32 * degree ? bit : 0;
        }

        return (uint)root;
    }

    private static void Compress(uint[] state, ReadOnlySpan<byte> block)
    {
        Span<uint> words = stackalloc uint[64];
        (uint a, uint b, uint c, uint d, uint e, uint f, uint g, uint h) =
            (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (int round = 0; round < words.Length; round++)
        {
            words[round] = round < 16
                ? BinaryPrimitives.ReadUInt32BigEndian(block[(4 * round)..])
                : words[round - 16] + Shuffle(words[round - 15], 7, 18, 3) + words[round - 7] + Shuffle(words[round - 2], 17, 19, 10);
            uint first = h + Mix(e, 6, 11, 25) + ((e & f) ^ (~e & g)) + RoundConstants[round] + words[round];
            uint second = Mix(a, 2, 13, 22) + ((a & b) ^ (a & c) ^ (b & c));
            (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
        }

        ReadOnlySpan<uint> sums = [a, b, c, d, e, f, g, h];
        for (int index = 0; index < state.Length; index++)
        {
            state[index] += sums[index];
        }
    }

    private static uint Mix(uint x, int first, int second, int third) =>
        RotateRight(x, first) ^ RotateRight(x, second) ^ RotateRight(x, third);

    private static uint Shuffle(uint x, int first, int second, int shift) => RotateRight(x, first) ^ RotateRight(x, second) ^ (x >> shift);
}
