using LowThrust.Flight;
using LowThrust.Hil;
using LowThrust.Sequencer;

namespace LowThrust.Cli.Tests.Packets;

public sealed class LegacyBoardTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_board_that_knows_only_APID_76_is_flown_in_that_form_and_its_recording_replays()
    {
        FlightSetup setup = TestCase.Read(Repository.PathOf("hil/suite/flame-out.toml")).Setup;
        using var board = new LegacyBoard();
        FlightRun.Fly(setup, board, new RunOptions { RecordPath = folder.PathOf("legacy.ltlog") });
        FlightRun.Emulate(setup, new RunOptions { RecordPath = folder.PathOf("pus.ltlog") });
        FlightLog legacy = FlightLog.Read(folder.PathOf("legacy.ltlog")), pus = FlightLog.Read(folder.PathOf("pus.ltlog"));

        Assert.Equal([PacketForm.Legacy], FormsOf(legacy));
        Assert.Equal([PacketForm.Pus], FormsOf(pus));
        Assert.Equal(LogText.Lines(pus).Select(Words), LogText.Lines(legacy).Select(Words));
        using var emulator = new EmulatorLink();
        Assert.Null(Replay.Run(legacy, emulator, TestContext.Current.CancellationToken).Difference);
    }

    private static (double, string, string) Words(LogLine line) => (line.TimeS, line.Name, line.Details);

    private static IEnumerable<PacketForm> FormsOf(FlightLog log) =>
        log.Entries.Where(entry => entry.Kind == LogKind.FromBoard).Select(entry => LogText.PacketOf(entry).Form).Distinct();

    /// <summary>Moves APID 77 to one that the emulator does not know either.</summary>
    private sealed class LegacyBoard : IBoardLink
    {
        private readonly EmulatorLink board = new();

        public string Name => board.Name;

        public bool? EnableLine => board.EnableLine;

        public bool CanReset => true;

        public bool PowerIsCut => board.PowerIsCut;

        public void Write(ReadOnlySpan<byte> bytes)
        {
            foreach (Packet command in new PacketReader().Push(bytes))
            {
                byte[] packet = command.Bytes.ToArray(), frame = new byte[Framing.MaxFrameBytes];
                packet[1] += (byte)(command.Form == PacketForm.Pus ? 1 : 0);
                SpacePacket.Write16(packet, packet.Length - 2, SpacePacket.Crc16(packet, packet.Length - 2));
                board.Write(frame.AsSpan(0, Framing.Encode(packet, packet.Length, frame, 0)));
            }
        }

        public int Read(Span<byte> buffer, TimeSpan timeout) => board.Read(buffer, timeout);

        public void Reset() => board.Reset();

        public void CutPowerAfter(int storageBytes) => board.CutPowerAfter(storageBytes);

        public void Dispose() => board.Dispose();
    }
}
