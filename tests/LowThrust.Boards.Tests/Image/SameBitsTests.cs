using System.Text.Json;

namespace LowThrust.Boards.Tests;

/// <summary>Whole flights against the plant, on every processor that the flight software runs on.</summary>
public class SameBitsTests(ITestOutputHelper output)
{
    private const string LowOrbit = "tests/LowThrust.Boards.Tests/Fixtures/noisy-day.toml";

    [Theory]
    [InlineData(LowOrbit, "refined")]
    [InlineData(LowOrbit, "analytic")]
    public void The_telemetry_is_the_same_on_both_lanes_the_M7_and_arm64(string scenario, string method)
    {
        string[] fly = ["fly", scenario, "--method", method, "--seed", "7", "--json"];
        JsonElement vector = Fly("dotnet", [Tool.Cli, .. fly]);
        JsonElement m7 = Fly("dotnet", [Tool.Cli, .. fly, "--target", "qemu", "--image", Bench.Image]);
        JsonElement[] others =
        [
            m7,
            Fly("dotnet", [Tool.Cli, .. fly, "--target", "emulator:scalar"]),
            Fly("qemu-aarch64", ["-L", "/usr/aarch64-linux-gnu", Tool.Artifact("linux-arm64/lowthrust"), .. fly]),
        ];

        Assert.True(vector.GetProperty("burns").GetArrayLength() > 10);
        Assert.All(others, other => Assert.Equal(Hash(vector), Hash(other)));
        Assert.NotEqual(Hash(vector), Hash(Fly("dotnet", [Tool.Cli, .. fly.Select(word => word == "7" ? "8" : word)])));
        JsonElement timing = m7.GetProperty("timing");
        output.WriteLine($"{method}: {timing}");
        BudgetTests.Check(timing.GetProperty("worst_tick_work").GetInt64(), timing.GetProperty("stack_bytes").GetInt32());
    }

    private static JsonElement Fly(string program, string[] arguments) => JsonElement.Parse(Tool.Run(program, arguments));

    private static string Hash(JsonElement flight) => flight.GetProperty("telemetry_sha256").GetString()!;
}
