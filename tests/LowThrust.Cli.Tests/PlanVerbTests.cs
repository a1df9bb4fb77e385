using System.Text.Json;
using LowThrust.Testing;

namespace LowThrust.Cli.Tests;

public sealed class PlanVerbTests : IDisposable
{
    private static readonly string Short = Repository.PathOf("tests/LowThrust.Guidance.Tests/last-revolutions.toml");

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_written_scenario_is_scheduled_and_flown_to_the_same_orbit()
    {
        string text = File.ReadAllText(Short), planned = folder.PathOf("planned.toml");
        JsonElement plan = CommandRun.JsonOf(
            "plan", folder.Write("exact.toml", text[..text.IndexOf("[simulation]", StringComparison.Ordinal)]), "--out", planned);
        Assert.Equal(9, plan.GetProperty("duration_days").GetDouble());
        JsonElement schedule = CommandRun.JsonOf("schedule", planned);
        Assert.Equal(plan.GetProperty("burns").GetRawText(), schedule.GetProperty("burns").GetRawText());
        foreach (JsonElement result in (JsonElement[])[plan, schedule, CommandRun.JsonOf("fly", planned)])
        {
            Assert.Equal(42164, result.GetProperty("final").GetProperty("a_km").GetDouble(), 10.0);
            Assert.Equal(plan.GetProperty("delta_v_km_s").GetDouble(), result.GetProperty("delta_v_km_s").GetDouble(), 5e-4);
            Assert.NotEqual(0, result.GetProperty("burns").GetArrayLength());
        }
    }

    [Fact]
    public void A_sweep_trades_time_for_propellant_and_is_drawn()
    {
        string page = folder.PathOf("plan.html");
        JsonElement[] rows =
            [.. CommandRun.JsonOf("plan", Short, "--sweep-rows", "3", "--report", page).GetProperty("sweep").EnumerateArray()];
        Assert.Equal(3, rows.Length);
        Assert.All(rows.Zip(rows[1..]), pair =>
        {
            Assert.True(pair.First.GetProperty("duration_days").GetDouble() < pair.Second.GetProperty("duration_days").GetDouble());
            Assert.True(pair.First.GetProperty("propellant_kg").GetDouble() > pair.Second.GetProperty("propellant_kg").GetDouble());
        });
        Assert.Contains("What time buys", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Fact]
    public void A_target_out_of_reach_exits_3_with_advice_and_writes_nothing()
    {
        string hurried = folder.Write("hurried.toml", File.ReadAllText(Short).Replace("= 9.0", "= 1.0", StringComparison.Ordinal));
        CommandRun run = CommandRun.Of("plan", hurried, "--out", folder.PathOf("out.toml"), "--json").Expect(3, "Set duration_days to");
        Assert.Equal("unreachable", run.Json.GetProperty("status").GetString());
        Assert.False(File.Exists(folder.PathOf("out.toml")));
    }

    [Fact]
    public void A_scenario_without_a_target_is_refused() => CommandRun.Of("plan", Repository.Case("leo-spiral")).Expect(2, "no [target]");

    [Fact]
    public void The_input_is_never_overwritten()
    {
        string input = folder.Write("input.toml", File.ReadAllText(Short));
        CommandRun.Of("plan", input, "--out", input).Expect(2);
        Assert.Equal(File.ReadAllText(Short), File.ReadAllText(input));
    }
}
