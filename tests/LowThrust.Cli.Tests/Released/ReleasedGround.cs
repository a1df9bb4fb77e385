using System.Buffers.Binary;
using LowThrust.Hil;

namespace LowThrust.Cli.Tests.Released;

/// <summary>A packet as release 0.1.0 laid it out. The kind is its service and subtype.</summary>
internal sealed record RawPacket(int Kind, byte[] Data)
{
    public const int Completed = 0x0107, Housekeeping = 0x0319, Parameter = 0x1402, StepDone = 0x8003, Timing = 0x8006, Pointing = 0x8303;

    public static List<RawPacket> Unframe(byte[] wire)
    {
        var packets = new List<RawPacket>();
        var packet = new List<byte>();
        for (int index = 0; index < wire.Length; index++)
        {
            if (wire[index] != 0x7E)
            {
                packet.Add(wire[index] == 0x7D ? (byte)(wire[++index] ^ 0x20) : wire[index]);
            }
            else if (packet.Count > 0)
            {
                Assert.Equal((76, packet.Count - 7, 0), ((packet[0] & 7) << 8 | packet[1], packet[4] << 8 | packet[5], Crc16(packet)));
                bool isCommand = (packet[0] & 0x10) != 0;
                packets.Add(new RawPacket(packet[7] << 8 | packet[8], [.. packet[(isCommand ? 9 : 17)..^2]]));
                packet.Clear();
            }
        }

        return packets;
    }

    /// <summary>As a command that asks for its completion.</summary>
    public byte[] Frame()
    {
        byte[] body = [0x18, 0x4C, 0xC0, 0, 0, (byte)(Data.Length + 4), 0x28, .. BigEndian(Kind, 2), .. Data];
        byte[] packet = [.. body, .. BigEndian(Crc16(body), 2)];
        return [0x7E, .. packet.SelectMany(part => part is 0x7D or 0x7E ? [0x7D, (byte)(part ^ 0x20)] : new[] { part }), 0x7E];
    }

    public double Number(int offset) => BinaryPrimitives.ReadDoubleBigEndian(Data.AsSpan(offset));

    public static byte[] BigEndian(long value, int bytes) => [.. Enumerable.Range(1, bytes).Select(k => (byte)(value >> 8 * (bytes - k)))];

    private static int Crc16(IEnumerable<byte> bytes) => bytes.Aggregate(0xFFFF, (crc, part) =>
        Enumerable.Range(0, 8).Aggregate(crc ^ part << 8, (bits, _) => (bits << 1 ^ (bits >> 15) * 0x1021) & 0xFFFF));
}

/// <summary>A ground station written for release 0.1.0, talking to today's emulator. It shares no code with today's link.</summary>
internal sealed class ReleasedGround(BoardStorage? storage = null) : IDisposable
{
    private readonly EmulatorLink board = new(new EmulatorOptions { Storage = storage });

    public List<RawPacket> Heard { get; } = [];

    public RawPacket Last(int kind) => Heard.Last(packet => packet.Kind == kind);

    public List<RawPacket> Send(byte[] frame)
    {
        board.Write(frame);
        var wire = new List<byte>();
        byte[] buffer = new byte[4096];
        while (board.Read(buffer, TimeSpan.Zero) is > 0 and var count)
        {
            wire.AddRange(buffer[..count]);
        }

        List<RawPacket> reports = RawPacket.Unframe([.. wire]);
        Heard.AddRange(reports);
        return reports;
    }

    /// <summary>Sends a command, which must be carried out.</summary>
    public void Do(int kind, params byte[] data) => Assert.Contains(
        Send(new RawPacket(kind, data).Frame()),
        report => report.Kind == RawPacket.Completed && report.Data.AsSpan().StartsWith(RawPacket.BigEndian(kind, 2)));

    /// <summary>With a 28 V bus, no current, sunlight and a ready attitude. Returns when the board wants the next step.</summary>
    public long Step(long clockUs)
    {
        Send(new RawPacket(0x8002, [.. RawPacket.BigEndian(clockUs, 8), .. RawPacket.BigEndian(28000, 4), 0, 0, 0, 0, 1, 1, 0, 0]).Frame());
        return BinaryPrimitives.ReadInt64BigEndian(Last(RawPacket.StepDone).Data.AsSpan(8));
    }

    /// <summary>Gives the time and the fix of the recorded exchange, and requires a burn to start within a revolution.</summary>
    public void FlyUntilEnabled(long laterUs = 0)
    {
        const int SetTime = 0x8101, Fix = 0x8102;
        const long RevolutionUs = 5_800_000_000;
        foreach (int kind in (int[])[SetTime, Fix])
        {
            string line = Fixture.Lines("exchange.txt").First(line => line[0] == '>' && line[18..22] == $"{kind:X4}");
            byte[] data = RawPacket.Unframe(Convert.FromHexString(line[2..]))[0].Data;
            Do(kind, [.. RawPacket.BigEndian(BinaryPrimitives.ReadInt64BigEndian(data) + laterUs, 8), .. data[8..]]);
        }

        for (long clockUs = 0; board.EnableLine != true; clockUs = Step(clockUs))
        {
            Assert.InRange(clockUs, 0, RevolutionUs);
        }
    }

    public void Dispose() => board.Dispose();
}
