using System.Text.Json;
using LowThrust.Core;

namespace LowThrust.Cli.Tests;

public sealed class PropagationVerbTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("refined", 10)]
    [InlineData("analytic", 2000)]
    [InlineData("numerical", 0.1)]
    [InlineData("averaged", 20_000)]
    public void Propagate_ends_at_the_independent_state(string method, double toleranceM)
    {
        JsonElement final = CommandRun.JsonOf("propagate", Repository.Case("leo-sun-synchronous"), "--method", method).GetProperty("final");
        Assert.InRange(1e3 * (Position(final) - Position(Expected("leo-sun-synchronous"))).Length, 0, toleranceM);
        Assert.Equal(
            ["time_s", "position_km", "velocity_km_s", "mass_kg", "a_km", "e", "i_deg"],
            final.EnumerateObject().Select(field => field.Name));
    }

    [Theory]
    [InlineData("refined")]
    [InlineData("numerical")]
    [InlineData("averaged")]
    public void Schedule_gives_the_independent_eclipses(string method)
    {
        JsonElement eclipses = CommandRun.JsonOf("schedule", Repository.Case("leo-eclipses"), "--method", method).GetProperty("eclipses");
        JsonElement expected = Expected("leo-eclipses").GetProperty("eclipses_s");
        Assert.Equal(expected.GetArrayLength(), eclipses.GetArrayLength());
        foreach ((JsonElement edges, JsonElement eclipse) in expected.EnumerateArray().Zip(eclipses.EnumerateArray()))
        {
            Assert.Equal(edges[0].GetDouble(), eclipse.GetProperty("start_s").GetDouble(), 1.0);
            Assert.Equal(edges[1].GetDouble(), eclipse.GetProperty("end_s").GetDouble(), 1.0);
        }
    }

    [Fact]
    public void Bench_times_the_same_flight_and_allocates_nothing()
    {
        JsonElement bench = CommandRun.JsonOf("bench", Repository.Case("gto-pattern"));
        JsonElement schedule = CommandRun.JsonOf("schedule", Repository.Case("gto-pattern"));
        Assert.Equal(schedule.GetProperty("final").GetRawText(), bench.GetProperty("final").GetRawText());
        Assert.Equal(0, bench.GetProperty("allocated_bytes").GetInt64());
        Assert.True(bench.GetProperty("seconds_per_run").GetDouble() > 0);
    }

    [Theory]
    [InlineData("refined", "-1.0", "impact")]
    [InlineData("analytic", "-1.0", "impact")]
    [InlineData("numerical", "-1.0", "impact")]
    [InlineData("averaged", "-1.0", "impact")]
    [InlineData("refined", "1.0", "escape")]
    [InlineData("numerical", "1.0", "escape")]
    public void A_flight_that_ends_early_exits_3_with_its_status_and_writes_nothing(string method, string sense, string status)
    {
        string path = Starter(("0.015", "2"), ("1300.0", "9000"), ("[1.0,", $"[{sense},"), ("= 7.0", "= 30"), ("cylinder", "none"));
        CommandRun run =
            CommandRun.Of("propagate", path, "--method", method, "--json", "--csv", folder.PathOf("a.csv")).Expect(3, status, "on day");
        Assert.Equal(status, run.Json.GetProperty("status").GetString());
        Assert.False(File.Exists(folder.PathOf("a.csv")));
    }

    [Theory]
    [InlineData("refined")]
    [InlineData("numerical")]
    [InlineData("averaged")]
    public void Running_dry_stops_the_thrust_and_says_so(string method)
    {
        string path = Starter(("# dry_mass_kg = 140.0", "dry_mass_kg = 149.9"), ("min_burn_s = 120.0", ""));
        JsonElement json = CommandRun.Of("propagate", path, "--method", method, "--json").Expect(0, "ran dry").Json;
        Assert.Equal(149.9, json.GetProperty("final").GetProperty("mass_kg").GetDouble(), 1e-9);
        Assert.Equal(1.3 * 9.80665 * Math.Log(150 / 149.9), json.GetProperty("delta_v_km_s").GetDouble(), 1e-9);
    }

    [Fact]
    public void A_promise_that_cannot_be_kept_is_said() =>
        CommandRun.Of("propagate", Repository.Case("leo-sun-synchronous"), "--tolerance-m", "1e-9").Expect(0, "cannot be kept");

    [Fact]
    public void The_starter_runs_and_so_does_one_from_its_own_output()
    {
        CommandRun first = CommandRun.Of("schedule", Starter(), "--oem", folder.PathOf("a.oem")).Expect(0);
        Assert.Equal("", first.Error);
        CommandRun.Of("new", folder.PathOf("b.toml"), "--orbit", folder.PathOf("a.oem")).Expect(0);
        Assert.Equal(first.Output.Split('\n')[1..6], CommandRun.Of("schedule", folder.PathOf("b.toml")).Expect(0).Output.Split('\n')[1..6]);
        CommandRun.Of("new", folder.PathOf("b.toml")).Expect(2, "exists already");
    }

    [Fact]
    public void Schedule_writes_its_page_with_the_name_as_text()
    {
        string path = Starter(("mass_kg = 150.0", "mass_kg = 150.0\nname = 'A&B <1>'"));
        CommandRun.Of("schedule", path, "--report", folder.PathOf("a.html")).Expect(0);
        Assert.Contains("A&amp;B &lt;1&gt;", File.ReadAllText(folder.PathOf("a.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void Outputs_are_checked_before_the_work()
    {
        string path = Starter(), before = File.ReadAllText(path), csv = folder.PathOf("a.csv");
        CommandRun.Of("propagate", path, "--csv", csv, "--oem", path).Expect(2, "would replace an input");
        CommandRun.Of("propagate", path, "--csv", csv, "--oem", csv).Expect(2, "two outputs");
        CommandRun.Of("propagate", path, "--csv", csv, "--oem", folder.PathOf("no/a.oem")).Expect(2, "does not exist");
        CommandRun.Of("propagate", path, "--csv", csv, "--step-s", "0.01").Expect(2, "--step-s", "at least 0.605");
        Assert.Equal(before, File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    private static JsonElement Expected(string name) =>
        JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/cases/expected.json"))).GetProperty(name);

    private static Vec3 Position(JsonElement state) =>
        state.GetProperty("position_km") switch { var km => new Vec3(km[0].GetDouble(), km[1].GetDouble(), km[2].GetDouble()) };

    private string Starter(params (string Old, string New)[] changes)
    {
        CommandRun.Of("new", folder.PathOf("a.toml")).Expect(0);
        return folder.Write(
            "a.toml", changes.Aggregate(File.ReadAllText(folder.PathOf("a.toml")), (text, change) => text.Replace(change.Old, change.New)));
    }
}
