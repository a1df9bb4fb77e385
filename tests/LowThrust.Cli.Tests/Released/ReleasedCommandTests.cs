using System.Text.Json;

namespace LowThrust.Cli.Tests.Released;

/// <summary>What release 0.1.0 of the command wrote still opens, and what it printed is still printed.</summary>
public sealed class ReleasedCommandTests : IDisposable
{
    private static readonly string[] FieldLines = Fixture.Lines("json-fields.txt");

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> CommandLines => [.. FieldLines.Where(line => line[0] == '$')];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(CommandLines))]
    public void A_verb_keeps_its_JSON_fields(string commandLine)
    {
        JsonElement json = CommandRun.Of([.. commandLine.Split(' ')[1..].Select(Argument), "--json"]).Json;
        HashSet<string> now = [.. Fields(json, "")];
        IEnumerable<string> released =
            FieldLines.SkipWhile(line => line != commandLine).Skip(1).TakeWhile(line => line[0] != '$').SelectMany(line => line.Split(' '));
        Assert.All(released, field => Assert.Contains(field, now));
    }

    [Fact]
    public void A_written_plan_ends_where_it_did()
    {
        static double[] PositionKm(JsonElement state) => state.GetProperty("position_km").Deserialize<double[]>()!;
        Assert.Equal(
            PositionKm(JsonElement.Parse(File.ReadAllText(Fixture.PathOf("planned-final.json")))),
            PositionKm(CommandRun.JsonOf("schedule", Fixture.PathOf("planned.toml")).GetProperty("final")),
            (released, now) => Math.Abs(released - now) < 0.01);
    }

    /// <summary>Fields may be renamed or added in the text, but no figure that was shown may be lost.</summary>
    [Fact]
    public void A_recording_decodes_whole()
    {
        string[] released = Fixture.Lines("constant.csv")[1..];
        JsonElement json = CommandRun.JsonOf("decode", Fixture.PathOf("constant.ltlog"));
        Assert.True(json.GetProperty("whole").GetBoolean());
        Assert.Equal(released.Length, json.GetProperty("packets").GetArrayLength());
        foreach ((string line, JsonElement packet) in released.Zip(json.GetProperty("packets").EnumerateArray()))
        {
            string[] cells = line.Split(',', 5);
            Assert.Equal((cells[1], cells[2]), (packet.GetProperty("source").GetString(), packet.GetProperty("name").GetString()));
            IEnumerable<string> values = cells[4].Trim('"').Split(' ')
                .Where(pair => pair.Contains('=') && !pair.StartsWith("Code=", StringComparison.Ordinal) && !IsBootEvent(cells[4]))
                .Select(pair => pair.Split('=')[1]).Where(value => value != "0");
            Assert.All(values, value => Assert.Contains(value, packet.GetProperty("details").GetString(), StringComparison.Ordinal));
        }

        // These carry a plan's identifier in a double, which is better shown in hexadecimal.
        static bool IsBootEvent(string details) => details.Contains("Booted") || details.Contains("PlanActivated");
    }

    [Fact]
    public void A_recording_that_this_software_cannot_repeat_is_explained()
    {
        byte[] log = File.ReadAllBytes(Fixture.PathOf("constant.ltlog"));

        // The first report's time is changed, so that no software can match it.
        log[log.AsSpan().IndexOf((byte[])[0x08, 0x4C]) + 12] ^= 1;
        File.WriteAllBytes(folder.PathOf("old.ltlog"), log);
        CommandRun run = CommandRun.Of("replay", folder.PathOf("old.ltlog"), "--json").Expect(3, "other flight software", "0.1.0");
        Assert.False(run.Json.GetProperty("same_software").GetBoolean());
    }

    /// <summary>Each field as "path:kind". Any field also stands for one that was null.</summary>
    private static IEnumerable<string> Fields(JsonElement value, string path) =>
    [
        $"{path}:null",
        $"{path}:{(value.ValueKind is JsonValueKind.True or JsonValueKind.False ? "bool" : $"{value.ValueKind}".ToLowerInvariant())}",
        .. value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")),
            JsonValueKind.Object => value.EnumerateObject().SelectMany(field => Fields(field.Value, $"{path}.{field.Name}".TrimStart('.'))),
            _ => [],
        },
    ];

    private string Argument(string word) => word == "OUT" ? folder.PathOf("new.toml")
        : word.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(word)
        : File.Exists(Fixture.PathOf(word)) ? Fixture.PathOf(word) : word;
}
