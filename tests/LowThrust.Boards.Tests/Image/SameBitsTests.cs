using System.Text.Json;

namespace LowThrust.Boards.Tests;

/// <summary>Whole flights against the plant, on every processor that the flight software runs on.</summary>
public class SameBitsTests(ITestOutputHelper output)
{
    private const string Fixtures = "tests/LowThrust.Boards.Tests/Fixtures";

    [Theory]
    [InlineData("refined")]
    [InlineData("analytic")]
    public void The_telemetry_is_the_same_on_both_lanes_the_M7_and_arm64(string method)
    {
        string[] fly = Day(method, seed: 7);
        string hash = FlyOnTheM7AndBothLanes(fly, "burn_ended");
        Assert.Equal(hash, Hash(Json("qemu-aarch64", ["-L", "/usr/aarch64-linux-gnu", Tool.Artifact("linux-arm64/lowthrust"), .. fly])));
    }

    [Theory]
    [InlineData($"{Fixtures}/guided-days.toml", "replanned")]
    [InlineData($"{Fixtures}/short-life.toml", "phase_began")]
    [InlineData("hil/suite/conjunction-while-coasting.toml", "avoidance_planned")]
    public void Guidance_and_avoidance_give_the_same_bits_on_the_M7_within_its_budgets(string scenario, string expectedEvent) =>
        FlyOnTheM7AndBothLanes(["fly", scenario, "--json"], expectedEvent);

    [Fact]
    public void The_hash_sees_a_change_of_noise_or_of_arc()
    {
        string[][] flights = [Day("refined", 7), Day("refined", 8), Day("analytic", 7)];
        Assert.Distinct(flights.Select(fly => Hash(Json("dotnet", [Tool.Cli, .. fly]))));
    }

    private static string[] Day(string method, int seed) =>
        ["fly", $"{Fixtures}/noisy-day.toml", "--method", method, "--seed", $"{seed}", "--json"];

    private static JsonElement Json(string program, string[] arguments) => JsonElement.Parse(Tool.Run(program, arguments));

    private static string Hash(JsonElement flight) => flight.GetProperty("telemetry_sha256").GetString()!;

    /// <returns>The hash that all three gave.</returns>
    private string FlyOnTheM7AndBothLanes(string[] fly, string expectedEvent)
    {
        JsonElement m7 = Json("dotnet", [Tool.Cli, .. fly, "--target", "qemu", "--image", Bench.Image]);
        JsonElement timing = m7.GetProperty("timing");
        output.WriteLine(JsonSerializer.Serialize(timing));
        Assert.True(m7.GetProperty("events").GetProperty(expectedEvent).GetInt32() > 0);
        BudgetTests.Check(timing.GetProperty("worst_tick_work").GetInt64(), timing.GetProperty("stack_bytes").GetInt32());
        Assert.Equal(Hash(m7), Hash(Json("dotnet", [Tool.Cli, .. fly, "--target", "emulator"])));
        Assert.Equal(Hash(m7), Hash(Json("dotnet", [Tool.Cli, .. fly, "--target", "emulator:scalar"])));
        return Hash(m7);
    }
}
