using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>An emulated board's slots: in memory, and in a file too if they must outlive the process.</summary>
public sealed class BoardStorage : IDisposable
{
    private readonly byte[] _slots = new byte[BoardLimits.Slots * BoardLimits.SlotBytes];
    private readonly FileStream? _file;

    public BoardStorage()
    {
    }

    /// <summary>Opens or creates the file, and holds it against other boards.</summary>
    public BoardStorage(string path)
    {
        if (!File.Exists(path))
        {
            OutputFile.Write(path, stream => stream.Write([.. Header, .. _slots]));
        }

        _file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        Span<byte> header = stackalloc byte[Header.Length];
        if (!_file.CanSeek || _file.Length != Header.Length + _slots.Length || _file.Read(header) != header.Length
            || !header.SequenceEqual(Header))
        {
            _file.Dispose();
            throw new InputException(path, "this is not a board's storage file of version 1", "Name another file; a new one starts blank.");
        }

        _file.ReadExactly(_slots);
    }

    private static ReadOnlySpan<byte> Header => "LowThrust slots\u0001"u8;

    public void Read(int slot, Span<byte> bytes) => Slot(slot)[..bytes.Length].CopyTo(bytes);

    /// <summary>In place, as on a board: the application's pairs of slots are what make a torn write safe.</summary>
    public void Write(int slot, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Slot(slot));
        if (_file is not null)
        {
            _file.Position = Header.Length + slot * BoardLimits.SlotBytes;
            _file.Write(bytes);
            _file.Flush(flushToDisk: true);
        }
    }

    public void Dispose() => _file?.Dispose();

    private Span<byte> Slot(int slot) => _slots.AsSpan(slot * BoardLimits.SlotBytes, BoardLimits.SlotBytes);
}
