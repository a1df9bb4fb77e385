using LowThrust.Hil;
using static LowThrust.Cli.Tests.Released.RawPacket;

namespace LowThrust.Cli.Tests.Released;

/// <summary>What release 0.1.0 sent to a board, or left in its storage, still works.</summary>
public sealed class ReleasedBoardTests : IDisposable
{
    private const int ReportHousekeeping = 0x031B, GetParameter = 0x1401;
    private const byte ThrustScale = 4, PropellantUsedKg = 6, MinBusV = 9;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>Later software may send more reports, and longer ones. It must still send these, in this order.</summary>
    [Fact]
    public void Every_command_gets_the_answers_that_it_got()
    {
        using var ground = new ReleasedGround();
        List<RawPacket> unmatched = [];
        string command = "";
        foreach (string line in Fixture.Lines("exchange.txt"))
        {
            byte[] frame = Convert.FromHexString(line[2..]);
            if (line[0] == '>')
            {
                (command, unmatched) = (line, ground.Send(frame));
                continue;
            }

            int found = unmatched.FindIndex(report => Agree(Unframe(frame)[0], report));
            Assert.True(found >= 0, $"{command} is no longer answered by {line}");
            unmatched.RemoveRange(0, found + 1);
        }
    }

    [Theory]
    [InlineData("constant", 0.6)]
    [InlineData("pattern", -1.0)]
    [InlineData("target", 1.0)]
    public void A_plan_image_is_accepted_and_flown(string name, double alongTrack)
    {
        const int ChunkBytes = 200;
        byte[] image = Fixture.Hex($"{name}-plan.hex"), id = IdOf(image);
        using var ground = new ReleasedGround();
        ground.Step(0);
        foreach ((int index, byte[] chunk) in image.Chunk(ChunkBytes).Index())
        {
            ground.Do(0x8201, [.. BigEndian(index * ChunkBytes, 2), .. chunk]);
        }

        ground.Do(0x8202, [.. BigEndian(image.Length, 2), .. id]);
        ground.Do(0x8203, id);
        ground.Do(0x8301, [.. "ARM!"u8, .. id]);
        ground.FlyUntilEnabled();
        RawPacket pointing = ground.Last(Pointing);
        bool isRtn = pointing.Data[8] == 0;
        Assert.Equal(alongTrack, pointing.Number(isRtn ? 17 : 9), 0.05);
    }

    [Fact]
    public void A_slot_file_boots_armed_with_its_plan_and_parameters()
    {
        File.Copy(Fixture.PathOf("board.slots"), folder.PathOf("board.slots"));
        for (int boot = 1; boot <= 2; boot++)
        {
            using var storage = new BoardStorage(folder.PathOf("board.slots"));
            using var ground = new ReleasedGround(storage);
            ground.Step(0);
            ground.Do(ReportHousekeeping);
            Assert.Equal(IdOf(Fixture.Hex("constant-plan.hex")), ground.Last(Housekeeping).Data[3..7]);
            Assert.Equal((0.97, 0.25, 22.5), (Get(ground, ThrustScale), Get(ground, PropellantUsedKg), Get(ground, MinBusV)));
            ground.FlyUntilEnabled(laterUs: boot * 1000);
        }
    }

    /// <summary>Left by a reset 30,000 s into a flight with a weak thruster.</summary>
    [Fact]
    public void Slots_written_in_flight_keep_what_the_board_had_learnt()
    {
        using var storage = new BoardStorage();
        string[] slots = File.ReadAllLines(Repository.PathOf("tests/LowThrust.Flight.Tests/Fixtures/storage-v1.hex"));
        foreach ((int slot, string line) in slots.Index())
        {
            storage.Write(slot, Convert.FromHexString(line));
        }

        using var ground = new ReleasedGround(storage);
        ground.Step(0);
        Assert.Equal(0.97, Get(ground, ThrustScale), 0.01);
        Assert.Equal((0.27875485588059046, 22.5), (Get(ground, PropellantUsedKg), Get(ground, MinBusV)));
    }

    private static double Get(ReleasedGround ground, byte parameter)
    {
        ground.Do(GetParameter, 0, parameter);
        return ground.Last(Parameter).Number(2);
    }

    /// <summary>Leaves out what the board computes or chooses: an event's figures, the times of burns and steps, its timing.</summary>
    private static bool Agree(RawPacket released, RawPacket now)
    {
        Range fixedPart = released.Kind switch
        {
            0x0501 or 0x0502 or 0x0504 => 0..6,
            Housekeeping => 0..31,
            StepDone => 0..8,
            Pointing => 8..33,
            Timing => 0..0,
            _ => 0..released.Data.Length,
        };
        return now.Kind == released.Kind && now.Data.Length >= released.Data.Length
            && now.Data.AsSpan(fixedPart).SequenceEqual(released.Data.AsSpan(fixedPart));
    }

    /// <summary>The CRC-32 of zip.</summary>
    private static byte[] IdOf(byte[] image) => BigEndian(~image.Aggregate(uint.MaxValue, (crc, part) =>
        Enumerable.Range(0, 8).Aggregate(crc ^ part, (bits, _) => bits >> 1 ^ (bits & 1) * 0xEDB88320)), 4);
}
