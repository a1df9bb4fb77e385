using System.Globalization;
using System.Text.Json;
using LowThrust.Flight;
using LowThrust.Hil;
using LowThrust.Sequencer;

namespace LowThrust.Cli.Tests.Packets;

public sealed class DictionaryTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly XtceGround ground;

    public DictionaryTests() =>
        ground = new XtceGround(CommandRun.JsonOf("dictionary", "--xtce", folder.PathOf("board.xml")).GetProperty("file").GetString()!);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_recorded_flight_decodes_by_the_file_alone_to_what_decode_prints()
    {
        string log = folder.PathOf("flight.ltlog");
        CommandRun.JsonOf("fly", Repository.PathOf("hil/suite/flame-out.toml"), "--record", log);
        JsonElement decoded = CommandRun.JsonOf("decode", log).GetProperty("packets");
        JsonElement[] printed = [.. decoded.EnumerateArray().Where(line => $"{line.GetProperty("source")}" == "board")];
        LogEntry[] reports = [.. FlightLog.Read(log).Entries.Where(entry => entry.Kind == LogKind.FromBoard)];
        Assert.Equal(reports.Length, printed.Length);
        var seen = new HashSet<string>();
        foreach ((LogEntry report, JsonElement line) in reports.Zip(printed))
        {
            (string container, Dictionary<string, object> values) = ground.Decode(report.Bytes.ToArray());
            seen.Add(container);
            Assert.Equal(line.GetProperty("count").GetInt64(), values["PacketSequenceCount"]);
            AssertSameFields($"{line.GetProperty("name")}", $"{line.GetProperty("arguments")}", container, values);
        }

        HashSet<string> expected = ["Completed", "Housekeeping", "Pointing", "StepDone", "Timing", "Event_BurnEnded", "Event_FlameOut"];
        Assert.Superset(expected, seen);
    }

    [Fact]
    public void Every_command_built_from_the_file_is_accepted() => Assert.All(Enum.GetValues<CommandId>(), id =>
    {
        using var board = new EmulatorLink();
        Assert.Contains("Accepted", Exchange(board, ground.Encode($"{id}")).Select(report => report.Container));
    });

    [Fact]
    public void Every_parameter_is_set_and_read_back_by_the_file()
    {
        using var board = new EmulatorLink();
        Assert.All(Enum.GetNames<ParameterId>(), name =>
        {
            double Get() => (double)Exchange(board, ground.Encode("GetParameter", ("Id", name)))
                .Single(report => report.Container == $"Parameter_{name}").Values[name];
            double value = Get();
            Assert.Equal("Completed", Exchange(board, ground.Encode($"Set_{name}", ("Value", $"{value:R}")))[^1].Container);
            Assert.Equal(value, Get());
        });
        Exchange(board, ground.Encode("Set_MinBusV", ("Value", "26.5")));
        Assert.Contains(Exchange(board, ground.Encode("GetParameter", ("Id", "MinBusV"))), report => report.Values.ContainsValue(26.5));
    }

    [Fact]
    public void The_time_and_a_failure_read_right_by_the_file()
    {
        using var board = new EmulatorLink();

        // 2026-01-01T00:00:00.25 UTC, which GPS counts as 345,618.25 s into its week 2399.
        Exchange(board, ground.Encode("SetTime", ("TimeUs", "820497669434000")));
        (string container, Dictionary<string, object> values) = Exchange(board, ground.Encode("Arm", ("PacketSequenceCount", "9")))[^1];
        Assert.Equal(2399 * 604_800 + 345_618.25, values["PusTime"]);
        Assert.Equal<object>(
            ["Failed", "NoPlan", 131L, 77L, 9L],
            [container, values["Failure_Rejection"], values["Failure_Service"], values["RequestApid"], values["RequestSequenceCount"]]);
    }

    [Fact]
    public void It_names_every_report_and_event_and_explains_every_byte()
    {
        Assert.Superset(
            Enum.GetNames<ReportId>().Concat(Enum.GetNames<EventId>().Select(name => $"Event_{name}")).ToHashSet(),
            ground.Names("SequenceContainer").ToHashSet());

        // A layout that the dictionary cannot work out shows as spare bytes, which only an event's unused slots may be.
        Assert.DoesNotContain(
            Enum.GetValues<CommandId>().SelectMany(Layout.Of).Concat(Enum.GetValues<ReportId>().SelectMany(Layout.Of)),
            field => field.Name.StartsWith(WireField.SparePrefix, StringComparison.Ordinal));
        Assert.All(EventTypes.ById, pair => Assert.Equal(
            pair.Value.GetFields().Select(field => field.Name).Order(),
            Layout.Of(pair.Key).Where(field => field.Type is not null).Select(field => field.Name).Order()));
    }

    [Theory]
    [InlineData("Housekeeping_PropellantUsedKg", "kg")]
    [InlineData("Housekeeping_FixTimeUs", "us")]
    [InlineData("Housekeeping_ClockDriftPpm", "ppm")]
    [InlineData("Housekeeping_BadFrames", null)]
    [InlineData("Replanned_DeltaVKmS", "km/s")]
    [InlineData("BurnEnded_ThrustS", "s")]
    [InlineData("UnmodelledMS2", "m/s^2")]
    [InlineData("MinBusV", "V")]
    [InlineData("MinCurrentA", "A")]
    [InlineData("FixGateSigmas", null)]
    public void Units_are_those_of_the_names(string parameter, string? unit) => Assert.Equal(unit, ground.UnitOf(parameter));

    [Fact]
    public void A_part_of_a_vector_has_the_vectors_unit() => Assert.Equal(
        ["km", "km/s", "km^2"],
        Layout.Of(CommandId.Conjunction).Where(field => field.Name is "PositionRtnKm_X" or "VelocityRtnKmS_Z" or "OwnCovarianceKm2_Nn")
            .Select(field => field.Unit));

    /// <summary>Each "Name=value" that decode prints is the value of the parameter of that name, or of those of its parts.</summary>
    private static void AssertSameFields(string name, string arguments, string container, Dictionary<string, object> values)
    {
        Dictionary<string, string> printed = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        if (values.TryGetValue("RequestSequenceCount", out object? count))
        {
            Assert.Equal((name, printed["SequenceCount"]), (container, $"{count}"));
            return;
        }

        string owner = values.ContainsKey("Event_Id") && printed.Remove("Id", out string? eventName) ? eventName : name;
        Assert.EndsWith(owner, container, StringComparison.Ordinal);
        foreach ((string field, string text) in printed.Where(pair => pair.Value != "none"))
        {
            string key = $"{owner}_{field.Replace('.', '_')}";
            IEnumerable<string> found = values.Where(pair => pair.Key == key || pair.Key.StartsWith($"{key}_", StringComparison.Ordinal))
                .Select(pair => field == "PlanId" ? $"{Convert.ToInt64(pair.Value, CultureInfo.InvariantCulture):X8}" : $"{pair.Value}");
            Assert.Equal(text.Split(['[', ',', ']'], StringSplitOptions.RemoveEmptyEntries), found);
        }
    }

    private List<(string Container, Dictionary<string, object> Values)> Exchange(EmulatorLink board, byte[] command)
    {
        byte[] buffer = new byte[4096];
        board.Write(buffer.AsSpan(0, Framing.Encode(command, command.Length, buffer, 0)));
        int count = board.Read(buffer, TimeSpan.Zero);
        return [.. new PacketReader().Push(buffer.AsSpan(0, count)).Select(report => ground.Decode(report.Bytes.ToArray()))];
    }
}
