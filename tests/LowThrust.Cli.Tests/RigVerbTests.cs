using System.Text.Json;
using System.Xml.Linq;

namespace LowThrust.Cli.Tests;

public sealed class RigVerbTests : IDisposable
{
    private static readonly string Example = Repository.PathOf("examples/leo-campaign.toml");
    private static readonly string LowBus = Repository.PathOf("hil/suite/low-bus.toml");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Fly_prints_the_truth_and_its_options_reach_the_board()
    {
        JsonElement json = CommandRun.JsonOf("fly", LowBus, "--report", folder.PathOf("fly.html"));
        Assert.Equal(21600, json.GetProperty("final").GetProperty("time_s").GetDouble());
        Assert.Equal(0, json.GetProperty("thrust_in_shadow_s").GetDouble());
        double firedS = json.GetProperty("burns").EnumerateArray()
            .Sum(burn => burn.GetProperty("end_s").GetDouble() - burn.GetProperty("start_s").GetDouble());
        Assert.Equal(firedS * 0.02 / 150 / 1e3, json.GetProperty("delta_v_km_s").GetDouble(), 1e-6);
        Assert.Contains("Prediction error", File.ReadAllText(folder.PathOf("fly.html")), StringComparison.Ordinal);

        static string Hash(params string[] options) =>
            CommandRun.JsonOf(["fly", LowBus, .. options]).GetProperty("telemetry_sha256").GetString()!;
        Assert.Equal(json.GetProperty("telemetry_sha256").GetString(), Hash("--seed", "1"));
        Assert.Equal(3, new[] { Hash(), Hash("--seed", "2"), Hash("--method", "analytic") }.Distinct().Count());
    }

    [Fact]
    public void A_flight_into_the_ground_exits_3()
    {
        string text = File.ReadAllText(LowBus).Replace("[1, 0, 0]", "[-1, 0, 0]").Replace("thrust_n = 0.02", "thrust_n = 8");
        CommandRun run = CommandRun.Of("fly", folder.Write("down.toml", text), "--json").Expect(3, "meets the surface");
        Assert.Equal("impact", run.Json.GetProperty("status").GetString());
    }

    [Fact]
    public void An_image_that_would_not_be_flown_is_an_error() =>
        CommandRun.Of("fly", LowBus, "--image", folder.Write("board.elf", "")).Expect(2, "--target qemu");

    [Fact]
    public void A_plain_flight_with_no_margin_and_a_wrong_model_exits_0()
    {
        string text = File.ReadAllText(Repository.Case("fly-leo-day")).Replace("shadow_margin_s = 10.0", "min_burn_s = 600")
            + "forces = \"full\"\nthrust_scale = 0.95\nposition_noise_m = 100\n";
        Assert.Equal(0, CommandRun.JsonOf("fly", folder.Write("plain.toml", text)).GetProperty("thrust_in_shadow_s").GetDouble());
    }

    [Fact]
    public void Thrust_in_shadow_exits_3()
    {
        string text = File.ReadAllText(Repository.Case("fly-leo-day")).Replace("shadow_margin_s = 10.0", "")
            + "forces = \"full\"\n[board]\nignored_interlocks = 8\n";
        CommandRun run = CommandRun.Of("fly", folder.Write("blind.toml", text), "--json").Expect(3, "failed no_thrust_in_shadow");
        Assert.Equal("failed", run.Json.GetProperty("status").GetString());
    }

    [Fact]
    public void A_board_that_coasts_because_it_believes_no_fix_is_a_warning()
    {
        string text = File.ReadAllText(Repository.Case("fly-leo-day")) + "forces = \"full\"\n[forces]\nj2 = false\n";
        CommandRun.Of("fly", folder.Write("round.toml", text)).Expect(0, "fix_rejected");
    }

    [Fact]
    public void A_recording_replays_and_decodes_even_when_cut_short()
    {
        string log = folder.PathOf("flight.ltlog");
        CommandRun.JsonOf("fly", LowBus, "--record", log);
        Assert.Equal("identical", CommandRun.JsonOf("replay", log).GetProperty("status").GetString());
        Assert.Contains("Id=Interlocked", CommandRun.Of("decode", log).Expect(0).Output, StringComparison.Ordinal);
        Assert.StartsWith(
            "time_s,source,name,count,details,arguments\n0,rig,Boot", CommandRun.Of("decode", log, "--format", "csv").Output,
            StringComparison.Ordinal);

        byte[] cut = File.ReadAllBytes(log)[..5000];
        File.WriteAllBytes(log, cut);
        CommandRun.Of("replay", log).Expect(0, "cut short");
        cut[cut.AsSpan().IndexOf((byte[])[0x08, 0x4D]) + 12] ^= 1;
        File.WriteAllBytes(log, cut);
        CommandRun differing = CommandRun.Of("replay", log, "--json").Expect(3);
        Assert.Equal(1, differing.Json.GetProperty("difference").GetProperty("packet").GetInt32());
        Assert.DoesNotContain("other flight software", differing.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Decode_writes_the_path_that_the_board_published()
    {
        string log = folder.PathOf("flight.ltlog"), oem = folder.PathOf("path.oem");
        CommandRun.JsonOf("fly", LowBus, "--record", log);
        CommandRun.Of("decode", log, "--oem", oem).Expect(3, "path_period_s");
        string publishing = folder.Write("publishing.toml", File.ReadAllText(LowBus) + "\n[board]\npath_period_s = 7200\n");
        CommandRun.JsonOf("fly", publishing, "--record", log);
        CommandRun.Of("decode", log, "--oem", oem).Expect(0);
        Assert.Contains("COVARIANCE_START", File.ReadAllText(oem), StringComparison.Ordinal);
    }

    [Fact]
    public void Hil_finds_a_plan_that_the_board_would_refuse_before_it_flies_any()
    {
        folder.Write("a.toml", File.ReadAllText(LowBus));
        folder.Write("b.toml", File.ReadAllText(LowBus).Replace("shadow_margin_s = 10", "shadow_margin_s = 20000"));
        CommandRun.Of("hil", folder.Root, "--record", folder.PathOf("logs")).Expect(2, "b.toml");
        Assert.Empty(Directory.GetFiles(folder.Root, "*.ltlog", SearchOption.AllDirectories));
    }

    [Fact]
    public void Hil_exits_3_and_says_which_case_failed()
    {
        folder.Write("good.toml", File.ReadAllText(LowBus));
        CommandRun.Of("hil", folder.Root).Expect(0);
        folder.Write("A&B.toml", File.ReadAllText(LowBus).Replace("to_s = 5700", "to_s = 5800"));
        CommandRun.Of(
            "hil", folder.Root, "--junit", folder.PathOf("r.xml"), "--report", folder.PathOf("r.html"), "--record", folder.PathOf("logs"))
            .Expect(3);
        Assert.Equal("A&B", XDocument.Load(folder.PathOf("r.xml")).Descendants("failure").Single().Parent!.Attribute("name")!.Value);
        Assert.Contains("A&amp;B failed", File.ReadAllText(folder.PathOf("r.html")), StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(folder.PathOf("logs")).Length);
    }

    [Fact]
    public void A_suite_that_skips_everything_does_not_pass()
    {
        CommandRun run = CommandRun.Of("hil", Repository.PathOf("hil/suite/clock-jump.toml"), "--time-scale", "10", "--json").Expect(3);
        Assert.Equal(1, run.Json.GetProperty("skipped").GetInt32());
    }

    [Fact]
    public void Shards_fly_the_same_flights_as_the_whole()
    {
        string[] Rows(string shard)
        {
            CommandRun.JsonOf(
                "campaign", Example, "--runs", "4", "--shard", shard, "--csv", folder.PathOf("c.csv"), "--report", folder.PathOf("c.html"));
            return File.ReadAllLines(folder.PathOf("c.csv"))[1..];
        }

        Assert.Equal(Rows("1/1"), Rows("1/2").Concat(Rows("2/2")).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("fly EXAMPLE --target nucleo", "is not a board")]
    [InlineData("fly EXAMPLE --record EXAMPLE", "would replace an input")]
    [InlineData("campaign EXAMPLE --shard 0/2", "K from 1 to N")]
    [InlineData("campaign EXAMPLE --record x.ltlog", "--runs 1")]
    [InlineData("replay EXAMPLE", "not a recording")]
    [InlineData("hil no-such-suite", "no such file")]
    [InlineData("send --port no-such-port fire", "is not a command")]
    [InlineData("send --port no-such-port set min_buss_v 1", "Did you mean min_bus_v?")]
    [InlineData("send --port no-such-port set min_bus_v -1", "from 0 to 1000")]
    public void Bad_input_is_named(string line, string words) =>
        CommandRun.Of([.. line.Split(' ').Select(word => word == "EXAMPLE" ? folder.Write("copy.toml", File.ReadAllText(Example)) : word)])
            .Expect(2, words);
}
