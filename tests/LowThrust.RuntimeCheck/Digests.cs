using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace LowThrust.RuntimeCheck;

/// <summary>Each folds many results of the board's system library into one number, which .NET's own must give too.</summary>
public static class Digests
{
    private const int Cases = 20_000;

    private static ReadOnlySpan<double> Edges =>
    [
        0, -0.0, 0.5, -0.5, -1, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon, 4294967295.5, 4294967296,
        2147483648, -2147483649, 9223372036854774784, 9223372036854775808, -9223372036854775808.0, 18446744073709549568,
        1.8446744073709552e19,
    ];

    public static long Integers()
    {
        var digest = default(Digest);
        for (int index = 0; index < Cases; index++)
        {
            long a = digest.Draw(), b = digest.Draw() | 1;
            int count = (int)digest.Draw();
            b = b == -1 ? 3 : b;
            int small = (int)b == -1 ? 3 : (int)b;
            digest.Add(
                [a * b, a / b, a % b, (long)((ulong)a / (ulong)b), (long)((ulong)a % (ulong)b), a << count, a >> count, a >>> count]);
            digest.Add(
                [(int)a / small, (int)a % small, (uint)a / (uint)b, (uint)a % (uint)b, Math.Min(a, b), Math.Clamp(a, -9, 9), Math.Abs(b)]);
        }

        return digest.Value;
    }

    public static long Conversions()
    {
        var digest = default(Digest);
        for (int index = 0; index < Cases; index++)
        {
            long whole = digest.Draw();
            double value = index < Edges.Length ? Edges[index] : index % 2 == 0 ? whole * 2.7 : BitConverter.Int64BitsToDouble(whole);
            digest.Add(
                [(long)value, (long)(ulong)value, (int)value, (uint)value, double.IsFinite(value) ? 1 : double.IsNaN(value) ? 2 : 3]);
            digest.Add([BitConverter.DoubleToInt64Bits(whole), BitConverter.DoubleToInt64Bits((ulong)whole)]);
        }

        return digest.Value;
    }

    /// <summary>Copies, clears and fills at every alignment, overlapping either way.</summary>
    public static long Spans()
    {
        var digest = default(Digest);
        Span<long> words = stackalloc long[24];
        Span<byte> bytes = MemoryMarshal.AsBytes(words);
        for (int index = 0; index < Cases; index++)
        {
            foreach (ref long word in words)
            {
                word = digest.Draw();
            }

            int from = index % 24, to = index / 24 % 24 * (index % 3 == 0 ? 4 : 1), length = (int)((ulong)digest.Draw() % 97);
            bytes.Slice(from, length).CopyTo(bytes[to..]);
            digest.Add(words);
            bytes.Slice(to, length).Clear();
            bytes.Slice(from, length / 9).Fill(0xA5);
            BinaryPrimitives.WriteInt64BigEndian(bytes[length..], MemoryMarshal.Read<long>(bytes[from..]));
            digest.Add(words);
            digest.Add([BinaryPrimitives.ReadInt64BigEndian(bytes[to..]), BinaryPrimitives.ReadInt16BigEndian(bytes[from..])]);
        }

        return digest.Value;
    }

    private struct Digest
    {
        private ulong _seed;

        public long Value { get; private set; }

        /// <summary>Numbers of every length and either sign.</summary>
        public long Draw()
        {
            _seed = _seed * 6364136223846793005 + 1442695040888963407;
            return (long)(_seed ^ _seed >> 29) >> (int)(_seed >> 40 & 63) * (int)(_seed >> 63);
        }

        public void Add(ReadOnlySpan<long> values)
        {
            foreach (long value in values)
            {
                Value = (Value ^ value ^ Value >>> 31) * 0x100000001B3;
            }
        }
    }
}
