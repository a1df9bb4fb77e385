using CsCheck;

namespace LowThrust.Hil.Tests;

public sealed class RecordingTests : IDisposable
{
    private static readonly string Fixture = Repository.PathOf("tests/LowThrust.Hil.Tests/Fixtures/version-1.ltlog");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("reset-in-mid-burn")]
    [InlineData("power-loss-during-upload")]
    [InlineData("corrupt-packets")]
    [InlineData("clock-jump")]
    public void A_flight_with_faults_replays_to_the_bit(string name)
    {
        FlightLog log = Record(name);
        Assert.True(log.IsWhole);
        Assert.Equal(new ReplayResult(log.Entries.Count(entry => entry.Kind == LogKind.FromBoard), null), Replayed(log));
    }

    [Fact]
    public void The_first_packet_that_differs_is_named()
    {
        List<LogEntry> entries = [.. Record("low-bus").Entries];
        int index = entries.Index().Where(item => item.Item.Kind == LogKind.FromBoard).ElementAt(49).Index;
        byte[] bytes = entries[index].Bytes.ToArray();
        bytes[^3] ^= 1;
        entries[index] = entries[index] with { Bytes = bytes };
        ReplayDifference difference = Replayed(new FlightLog(entries)).Difference!;
        Assert.Equal((50, entries[index].TimeS), (difference.Number, difference.TimeS));
    }

    [Fact]
    public void A_version_1_recording_opens()
    {
        FlightLog log = FlightLog.Read(Fixture);
        Assert.True(log.IsWhole);
        Assert.Contains(LogText.Lines(log), line => line is { Source: "plant", Name: "EnableLine", Details: "High=True" });
        Assert.Contains(LogText.Lines(log), line => line is { Source: "board", TimeS: 32 } && line.Details.Contains("BurnStarted"));
    }

    [Fact]
    public void A_recording_cut_anywhere_opens_with_all_that_came_before()
    {
        byte[] whole = File.ReadAllBytes(Fixture);
        IReadOnlyList<LogEntry> all = FlightLog.Read(Fixture).Entries;
        Gen.Int[FlightLog.Header.Length, whole.Length - 1].Check(100, length =>
        {
            FlightLog cut = Read(whole[..length]);
            int end = FlightLog.Header.Length;
            Assert.False(cut.IsWhole);
            Assert.Equal(all.Count(entry => (end += FlightLog.EntryHeaderBytes + entry.Bytes.Length) <= length), cut.Entries.Count);
        });
    }

    [Fact]
    public void A_damaged_recording_still_decodes_and_replays_up_to_the_damage()
    {
        Record("attitude-lost");
        byte[] whole = File.ReadAllBytes(folder.PathOf("flight.ltlog"));
        Gen.Select(Gen.Int[1000, whole.Length - 1], Gen.Byte).Check(60, damage =>
        {
            byte[] bytes = [.. whole];
            bytes[damage.Item1] = damage.Item2;
            FlightLog log = Read(bytes);
            Assert.NotEmpty(LogText.Lines(log).ToList());
            Assert.True(Replayed(log).PacketsMatched > 0);
        });
    }

    [Theory]
    [InlineData("", "not a recording")]
    [InlineData("epoch = 2026", "not a recording")]
    [InlineData("LTLOG\0\0\u0003", "version 3")]
    public void Other_files_are_refused(string text, string words) =>
        Assert.Contains(
            words, Assert.Throws<InputException>(() => FlightLog.Read(folder.Write("x", text))).Message, StringComparison.Ordinal);

    private static ReplayResult Replayed(FlightLog log)
    {
        using var link = new EmulatorLink(new EmulatorOptions { ScalarLanes = true });
        return Replay.Run(log, link);
    }

    private FlightLog Read(byte[] bytes)
    {
        File.WriteAllBytes(folder.PathOf("other.ltlog"), bytes);
        return FlightLog.Read(folder.PathOf("other.ltlog"));
    }

    private FlightLog Record(string name)
    {
        FlightRun.Emulate(Setups.Shipped(name).Setup, new RunOptions { RecordPath = folder.PathOf("flight.ltlog") });
        return FlightLog.Read(folder.PathOf("flight.ltlog"));
    }
}
