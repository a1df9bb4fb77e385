using System.Xml.Linq;
using LowThrust.Core;
using static LowThrust.Ground.Tests.Samples;

namespace LowThrust.Ground.Tests;

public sealed class OutputTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("a.oem")]
    [InlineData("a.xml")]
    public void An_ephemeris_reads_back_the_same(string name)
    {
        Ephemeris ephemeris = Fly("A&B <1>").Sample(600);
        ephemeris.WriteOem(folder.PathOf(name));
        OrbitMessage message = OrbitMessage.Read(folder.PathOf(name));
        AssertNear(ephemeris.Samples[0].State, message.State, 1e-8, 1e-11);
        Assert.Equal("1.234567890123457E+003", MessageWriter.Format(1234.5678901234567));
        Assert.Equal((ephemeris.Epoch, "A&B <1>"), (message.Epoch, message.Spacecraft.Name));
        IReadOnlyList<CcsdsEntry> entries = CcsdsMessage.Read(folder.PathOf(name));
        Assert.Equal(145, entries.Count(entry => entry.Key == "EPOCH" || entry is { Key: "", Text: ['2', ..] }));
        Assert.Equal(86400, entries.Single(entry => entry.Key == "STOP_TIME").Date(TimeScale.Utc).SecondsSince(ephemeris.Epoch));
    }

    [Fact]
    public void An_opm_carries_the_drag_into_the_next_scenario()
    {
        string text = Samples.Scenario.With("j2 = true", "drag = true").With("150.0", "150.0\ndrag_area_m2 = 3\ndrag_coefficient = 2");
        OpmWriter.Write(folder.PathOf("a.opm"), ScenarioFile.Parse(text), []);
        Scenario next = ScenarioFile.Read(folder.Write("a.toml", "duration_days = 1\norbit.file = 'a.opm'\nforces.drag = true"));
        Assert.Equal(6, next.Forces.DragAreaM2);
    }

    [Theory]
    [InlineData("a.opm")]
    [InlineData("a.xml")]
    public void The_manoeuvres_of_an_opm_fly_to_the_final_state(string name)
    {
        Trajectory trajectory = Fly("SAT");
        Scenario scenario = trajectory.Scenario;
        Assert.Empty(OpmWriter.Write(folder.PathOf(name), scenario, trajectory.Burns));
        OrbitMessage message = OrbitMessage.Read(folder.PathOf(name));
        CcsdsEntry[][] blocks = [.. CcsdsMessage.Read(folder.PathOf(name)).Where(entry => entry.Key is ['M', 'A', 'N', '_', ..]).Chunk(7)];
        Vec3 DeltaVKmS(CcsdsEntry[] block) => new(block[4].Number("km/s"), block[5].Number("km/s"), block[6].Number("km/s"));
        IEnumerable<Burn> burns =
            from block in blocks
            let startS = block[0].Date(TimeScale.Utc).SecondsSince(message.Epoch)
            select new Burn(startS, startS + block[1].Number("s"), new Thrust(ThrustFrame.Tnh, DeltaVKmS(block).Unit));

        var start = new OrbitState(0, Orbit.From(message.State, scenario.MuKm3S2), message.MassKg!.Value);
        Assert.InRange(ReferenceBridge.Replay(scenario.Forces, scenario.Thruster, start, burns, 86400).DistanceM(trajectory.Final), 0, 10);
        Assert.All(blocks, block => Assert.Equal("TNW", block[3].Text));
        Assert.Equal(trajectory.DeltaVKmS, blocks.Sum(block => DeltaVKmS(block).Length), 1e-12);
        Assert.Equal(trajectory.Final.MassKg, start.MassKg + blocks.Sum(block => block[2].Number("kg")), 1e-9);
    }

    [Fact]
    public void An_opm_has_every_spacecraft_key_that_its_schema_requires_and_reads_back_the_same()
    {
        Scenario scenario = ScenarioFile.Parse(Samples.Scenario);
        OpmWriter.Write(folder.PathOf("a.xml"), scenario, []);
        Assert.Equal(
            ["MASS", "SOLAR_RAD_AREA", "SOLAR_RAD_COEFF", "DRAG_AREA", "DRAG_COEFF"],
            XDocument.Load(folder.PathOf("a.xml")).Descendants("spacecraftParameters").Elements().Select(key => key.Name.LocalName));
        Assert.Equal(scenario.Spacecraft, OrbitMessage.Read(folder.PathOf("a.xml")).Spacecraft);
    }

    [Fact]
    public void A_name_stays_text()
    {
        Fly("A&B <1>").Sample(86400).WriteOem(folder.PathOf("a.xml"));
        Assert.Equal("A&B <1>", XDocument.Load(folder.PathOf("a.xml")).Descendants("OBJECT_NAME").Single().Value);
        Fly("A\nREF_FRAME = TOD").Sample(86400).WriteOem(folder.PathOf("a.oem"));
        Assert.Equal("EME2000", CcsdsMessage.Read(folder.PathOf("a.oem")).Single(entry => entry.Key == "REF_FRAME").Text);

        using var csv = new StringWriter();
        CsvTable.Write(csv, ["name", "x"], [["=1+2", -0.1], ["a,\"b\"", double.NaN]]);
        Assert.Equal("name,x\n\"'=1+2\",-0.1\n\"a,\"\"b\"\"\",\n", csv.ToString());
    }

    [Fact]
    public void An_ephemeris_counts_the_leap_second_that_it_crosses()
    {
        Scenario scenario =
            ScenarioFile.Parse(Samples.Scenario.With("2026-03-20T12:00:00Z", "2016-12-31T23:59:59Z")) with { DurationS = 2 };
        ScenarioRunner.Run(scenario).Sample(1).WriteCsv(folder.PathOf("a.csv"));
        Assert.Equal(
            ["utc", "2016-12-31T23:59:59Z", "2016-12-31T23:59:60Z", "2017-01-01T00:00:00Z"],
            File.ReadLines(folder.PathOf("a.csv")).Select(line => line.Split(',')[1]));
    }

    [Fact]
    public void A_write_that_fails_leaves_the_old_file_and_no_other()
    {
        string path = folder.Write("a.csv", "old");
        Assert.Throws<InputException>(() => OutputFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("No space left on device");
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [Fact]
    public void An_input_is_not_replaced_under_another_name()
    {
        ProtectedInputs.BeginCommand();
        TextFile.Read(folder.Write("a.toml", "input"));
        File.CreateSymbolicLink(folder.PathOf("link.csv"), "a.toml");
        Directory.CreateSymbolicLink(folder.PathOf("here"), folder.Root);
        foreach (string name in new[] { "./a.toml", "link.csv", "here/a.toml" })
        {
            Assert.Throws<InputException>(() => OutputFile.WriteText(folder.PathOf(name), writer => writer.Write("output")));
        }

        Assert.Equal("input", File.ReadAllText(folder.PathOf("a.toml")));
    }

    private static Trajectory Fly(string name) =>
        ScenarioRunner.Run(ScenarioFile.Parse(Samples.Scenario) with { Spacecraft = new Spacecraft(name) });
}
