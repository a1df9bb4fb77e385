using System.Buffers.Binary;
using System.Text;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Writes a <see cref="FlightLog"/> entry by entry and unbuffered: what a crash leaves is the part that is most wanted.</summary>
internal sealed class Recorder : IDisposable
{
    private readonly FileStream file;

    public Recorder(string path)
    {
        OutputFile.Check(path);
        file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        file.Write(FlightLog.Header);
        Add(LogKind.Software, 0, Encoding.UTF8.GetBytes(FlightSoftware.Identity));
    }

    public void Add(LogKind kind, double timeS, ReadOnlySpan<byte> bytes)
    {
        var entry = new byte[FlightLog.EntryHeaderBytes + bytes.Length];
        entry[0] = (byte)kind;
        BinaryPrimitives.WriteDoubleBigEndian(entry.AsSpan(1), timeS);
        BinaryPrimitives.WriteUInt16BigEndian(entry.AsSpan(9), checked((ushort)bytes.Length));
        bytes.CopyTo(entry.AsSpan(FlightLog.EntryHeaderBytes));
        file.Write(entry);
    }

    public void Dispose() => file.Dispose();
}
