using System.Text.Json;

namespace LowThrust.Boards.Tests;

/// <summary>Whole flights against the plant, on every processor that the flight software runs on.</summary>
public class SameBitsTests(ITestOutputHelper output)
{
    private const string Fixtures = "tests/LowThrust.Boards.Tests/Fixtures";

    [Theory]
    [InlineData($"{Fixtures}/noisy-day.toml", "refined", "burn_ended")]
    [InlineData($"{Fixtures}/noisy-day.toml", "analytic", "burn_ended")]
    [InlineData($"{Fixtures}/guided-days.toml", "refined", "replanned")]
    [InlineData("hil/suite/conjunction-while-coasting.toml", "refined", "avoidance_planned")]
    public void The_telemetry_is_the_same_on_both_lanes_the_M7_and_arm64_within_the_budgets(string scenario, string method, string expectedEvent)
    {
        string[] fly = Fly(scenario, method, seed: 7);
        JsonElement m7 = Json("dotnet", [Tool.Cli, .. fly, "--target", "qemu", "--image", Bench.Image]);
        JsonElement timing = m7.GetProperty("timing");
        output.WriteLine($"{Path.GetFileName(scenario)}, {method}: {JsonSerializer.Serialize(timing)}");
        Assert.True(m7.GetProperty("events").GetProperty(expectedEvent).GetInt32() > 0);
        BudgetTests.Check(timing.GetProperty("worst_tick_work").GetInt64(), timing.GetProperty("stack_bytes").GetInt32());

        Assert.Equal(Hash(m7), Hash(Json("dotnet", [Tool.Cli, .. fly, "--target", "emulator"])));
        Assert.Equal(Hash(m7), Hash(Json("dotnet", [Tool.Cli, .. fly, "--target", "emulator:scalar"])));
        Assert.Equal(Hash(m7), Hash(Json("qemu-aarch64", ["-L", "/usr/aarch64-linux-gnu", Tool.Artifact("linux-arm64/lowthrust"), .. fly])));
    }

    [Fact]
    public void The_hash_sees_a_change_of_noise_or_of_arc()
    {
        string[][] flights = [Day("refined", 7), Day("refined", 8), Day("analytic", 7)];
        Assert.Distinct(flights.Select(fly => Hash(Json("dotnet", [Tool.Cli, .. fly]))));

        static string[] Day(string method, int seed) => Fly($"{Fixtures}/noisy-day.toml", method, seed);
    }

    private static string[] Fly(string scenario, string method, int seed) => ["fly", scenario, "--method", method, "--seed", $"{seed}", "--json"];

    private static JsonElement Json(string program, string[] arguments) => JsonElement.Parse(Tool.Run(program, arguments));

    private static string Hash(JsonElement flight) => flight.GetProperty("telemetry_sha256").GetString()!;
}
