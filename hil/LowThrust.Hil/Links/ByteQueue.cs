using System.Runtime.InteropServices;

namespace LowThrust.Hil;

/// <summary>First in, first out, a span at a time. Not safe between threads.</summary>
internal sealed class ByteQueue
{
    private readonly List<byte> _bytes = [];
    private int _taken;

    public bool IsEmpty => _taken == _bytes.Count;

    public void Put(ReadOnlySpan<byte> bytes)
    {
        if (_taken > _bytes.Count / 2)
        {
            _bytes.RemoveRange(0, _taken);
            _taken = 0;
        }

        _bytes.AddRange(bytes);
    }

    /// <summary>The oldest byte, or -1.</summary>
    public int Take() => IsEmpty ? -1 : _bytes[_taken++];

    public int Take(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _bytes.Count - _taken);
        CollectionsMarshal.AsSpan(_bytes).Slice(_taken, count).CopyTo(buffer);
        _taken += count;
        return count;
    }

    public void Clear() => _taken = _bytes.Count;
}
