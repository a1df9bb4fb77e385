using System.Globalization;
using System.Text.Json;
using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Testing;

namespace LowThrust.Cli.Tests;

public sealed class NavigateVerbTests(ITestOutputHelper output) : IDisposable
{
    private const string Spiral = """
        epoch = 2026-03-20T12:00:00Z
        orbit = { a_km = 6778, e = 0.001, i_deg = 51.6 }
        forces = { gravity_degree = 20, sun_moon = true, drag = true }
        steering = { law = "constant", frame = "tnh", direction = [1, 0, 0] }

        """;

    private const string Coasting = """
        spacecraft = { mass_kg = 200, area_m2 = 2 }
        forces = { gravity_degree = 20, sun_moon = true, drag = true, srp = true }
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>The measured orbits are kept beside the checkout.</summary>
    [Theory]
    [InlineData("sentinel-3a", 2, 1, 0.4, "mass_kg = 1130, area_m2 = 22.6, drag_area_m2 = 10", "f107 = 70, ut1_utc_s = -0.03")]
    [InlineData("sentinel-3a", 2, 7, 8, "mass_kg = 1130, area_m2 = 22.6, drag_area_m2 = 10", "f107 = 70, ut1_utc_s = -0.03")]
    [InlineData("grace-a", 0.375, 0.5, 0.4, "mass_kg = 490, area_m2 = 1", "f107 = 82")]
    [InlineData("beidou-c01", 2, 6.5, 2, "mass_kg = 1000, area_m2 = 25", "ut1_utc_s = -0.13")]
    [InlineData("galileo-e14", 2, 6.5, 2, "mass_kg = 700, area_m2 = 18.2", "ut1_utc_s = -0.13")]
    public void A_real_satellite_is_predicted_from_noisy_fixes(
        string name, double fitDays, double laterDays, double limitKm, string spacecraft, string forces)
    {
        string measured = Repository.PathOf($"../shared/real/{name}.oem");
        Assert.SkipUnless(File.Exists(measured), "The measured orbits are not beside the checkout.");
        IReadOnlyList<DatedState> truth = EphemerisFile.Read(measured).States;
        double TimeS(DatedState state) => state.Epoch.SecondsSince(truth[0].Epoch);
        int[] wild = [7, 60, 61, 150];
        string fixes = WriteFixes([.. truth.Where(state => TimeS(state) <= fitDays * Scenario.DayS)], wild);
        string scenario = folder.Write("real.toml", FormattableString.Invariant($$"""
            duration_days = {{fitDays + laterDays}}
            orbit = { file = "fixes.oem" }
            spacecraft = { {{spacecraft}} }
            forces = { gravity_degree = 20, sun_moon = true, drag = true, srp = true, shadow = "cone", {{forces}} }
            """));

        JsonElement json = CommandRun.JsonOf("navigate", scenario, "--fixes", fixes);
        Vec3 trueKm = truth.Single(state => Math.Abs(TimeS(state) - (fitDays + laterDays) * Scenario.DayS) < 1).State.PositionKm;
        double errorKm = (Position(json, "final") - trueKm).Length, sigmaKm = 1e-3 * json.GetProperty("position_sigma_m").GetDouble();
        output.WriteLine($"{name} after {laterDays} days: {1e3 * errorKm:F0} m off, with a sigma of {1e3 * sigmaKm:F0} m");
        Assert.InRange(errorKm, 0, Math.Min(limitKm, 3 * sigmaKm));
        Assert.InRange(sigmaKm, 0, limitKm);
        Assert.Equal(
            wild.Select(index => TimeS(truth[index])), json.GetProperty("rejected_times_s").EnumerateArray().Select(t => t.GetDouble()));
    }

    [Fact]
    public void The_fitted_scenario_and_the_OEM_repeat_the_prediction_of_a_weak_thruster_in_dense_air()
    {
        string truth = Mission("truth.toml", 2, 0.019, 3), flown = folder.PathOf("flown.oem");
        Vec3 trueKm = Position(CommandRun.JsonOf("propagate", truth, "--oem", flown, "--step-s", "120"), "final");
        string fixes = WriteFixes([.. EphemerisFile.Read(flown).States.Take(1080)], [0]);
        string fitted = folder.PathOf("fitted.toml"), oem = folder.PathOf("ahead.oem"), page = folder.PathOf("fit.html");
        JsonElement json = CommandRun.JsonOf(
            "navigate", Mission("belief.toml", 2, 0.02, 2), "--fixes", fixes, "--out", fitted, "--oem", oem, "--report", page);

        Assert.Equal(1, json.GetProperty("rejected").GetInt32());
        Assert.Equal(0.95, json.GetProperty("thrust_scale").GetDouble(), 0.01);
        Assert.Equal(1.5, json.GetProperty("drag_scale").GetDouble(), 0.3);
        Assert.InRange((Position(json, "final") - trueKm).Length, 0, 0.5);
        Assert.InRange((Position(json, "final") - Position(CommandRun.JsonOf("propagate", fitted), "final")).Length, 0, 0.3);
        Assert.InRange((Position(json, "final") - EphemerisFile.Read(oem).States[^1].State.PositionKm).Length, 0, 0.01);
        Assert.Contains("COVARIANCE_START", File.ReadAllText(oem), StringComparison.Ordinal);
        Assert.Contains("Residuals", File.ReadAllText(page), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(42_164, 0.05)]
    [InlineData(42_164, 0.005)]
    [InlineData(7078, 0.005)]
    public void A_small_burn_that_was_not_announced_is_followed_and_reported(double axisKm, double pushMS)
    {
        List<DatedState> before = Coast("before", $"epoch = 2026-03-20T12:00:00Z\norbit = {{ a_km = {axisKm}, e = 0, i_deg = 1 }}", 0.75);
        (Vec3 r, Vec3 v) = (before[^1].State.PositionKm, before[^1].State.VelocityKmS);
        v += v.Unit * (1e-3 * pushMS);
        FormattableString orbit = $"orbit = {{ position_km = [{r.X}, {r.Y}, {r.Z}], velocity_km_s = [{v.X}, {v.Y}, {v.Z}] }}";
        List<DatedState> after = Coast("after", $"epoch = {before[^1].Epoch}\n{orbit}", 1.25);
        JsonElement json = Navigate([.. before.SkipLast(1), .. after.Take(73)], after[^1], limitKm: 0.6);
        Assert.Contains("does not have", json.GetProperty("warnings").GetRawText(), StringComparison.Ordinal);
        Assert.DoesNotContain("scatter", json.GetProperty("warnings").GetRawText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(10, 1)]
    [InlineData(1, 10)]
    public void Fixes_that_are_noisier_than_stated_are_weighted_so(double positionFactor, double velocityFactor)
    {
        List<DatedState> truth = Coast("truth", $"epoch = 2026-03-20T12:00:00Z\norbit = {{ a_km = 7178, e = 0, i_deg = 98 }}", 2);
        JsonElement json = Navigate(truth[..289], truth[^1], limitKm: 0.6, positionFactor, velocityFactor);
        Assert.InRange(json.GetProperty("rejected").GetInt32(), 0, 20);
        Assert.Contains("scatter", json.GetProperty("warnings").GetRawText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.02, 0, "does not have")]
    [InlineData(0, 0.02, "thruster fired")]
    public void Thrust_that_is_not_the_scenarios_is_reported_and_within_the_sigma(double trueN, double believedN, string warning)
    {
        string flown = folder.PathOf("flown.oem");
        Vec3 trueKm = Position(
            CommandRun.JsonOf("propagate", Mission("truth.toml", 1.5, trueN + 1e-9, 2), "--oem", flown, "--step-s", "300"), "final");
        string fixes = WriteFixes([.. EphemerisFile.Read(flown).States.Take(289)], []);
        JsonElement json = CommandRun.JsonOf("navigate", Mission("belief.toml", 1.5, believedN + 1e-9, 2), "--fixes", fixes);
        Assert.InRange((Position(json, "final") - trueKm).Length, 0, 3e-3 * json.GetProperty("position_sigma_m").GetDouble());
        Assert.Contains(warning, json.GetProperty("warnings").GetRawText(), StringComparison.Ordinal);
        Assert.DoesNotContain("scatter", json.GetProperty("warnings").GetRawText(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData(", drag = false", 0)]
    public void Drag_is_estimated_unless_the_scenario_says_that_there_is_none(string key, double scale)
    {
        string flown = folder.PathOf("flown.oem"), truth = Mission("truth.toml", 0.5, 1e-9, 2);
        CommandRun.JsonOf("propagate", truth, "--oem", flown, "--step-s", "300");
        string belief = folder.Write("belief.toml", File.ReadAllText(truth).Replace(", drag = true", key, StringComparison.Ordinal));
        Assert.Equal(scale, CommandRun.JsonOf("navigate", belief, "--fixes", flown).GetProperty("drag_scale").GetDouble(), 0.1);
    }

    [Fact]
    public void Fixes_of_another_time_are_refused()
    {
        string flown = folder.PathOf("flown.oem"), scenario = Mission("belief.toml", 0.01, 0.02, 2);
        CommandRun.JsonOf("propagate", scenario, "--oem", flown);
        string earlier = folder.Write("earlier.toml", File.ReadAllText(scenario).Replace("2026", "2025", StringComparison.Ordinal));
        CommandRun.Of("navigate", earlier, "--fixes", flown).Expect(2, "flown.oem", "epoch");
        CommandRun.Of("navigate", scenario).Expect(2, "--fixes");
    }

    private static Vec3 Position(JsonElement json, string state) =>
        json.GetProperty(state).GetProperty("position_km").Deserialize<double[]>() is [var x, var y, var z] ? new(x, y, z) : default;

    /// <summary>States five minutes apart.</summary>
    private List<DatedState> Coast(string name, FormattableString start, double days)
    {
        string oem = folder.PathOf($"{name}.oem"), text = FormattableString.Invariant($"{start}\nduration_days = {days}\n{Coasting}");
        CommandRun.JsonOf("propagate", folder.Write($"{name}.toml", text), "--oem", oem, "--step-s", "300");
        return [.. EphemerisFile.Read(oem).States];
    }

    /// <summary>Requires a prediction for the second day that is within a limit, and within three of its sigmas.</summary>
    private JsonElement Navigate(
        List<DatedState> states, DatedState end, double limitKm, double positionFactor = 1, double velocityFactor = 1)
    {
        string fixes = WriteFixes(states, [], positionFactor, velocityFactor);
        string scenario = folder.Write("belief.toml", $"duration_days = 2\norbit = {{ file = 'fixes.oem' }}\n{Coasting}");
        JsonElement json = CommandRun.JsonOf("navigate", scenario, "--fixes", fixes);
        double sigmaKm = 1e-3 * json.GetProperty("position_sigma_m").GetDouble();
        Assert.InRange((Position(json, "final") - end.State.PositionKm).Length, 0, Math.Min(limitKm, 3 * sigmaKm));
        return json;
    }

    private string Mission(string name, double days, double thrustN, double areaM2) => folder.Write(name, Spiral + string.Create(
        CultureInfo.InvariantCulture,
        $$"""
        duration_days = {{days}}
        spacecraft = { mass_kg = 150, dry_mass_kg = 130, area_m2 = {{areaM2}} }
        thruster = { thrust_n = {{thrustN}}, isp_s = 1500, min_burn_s = 120, max_burn_s = 1500, min_coast_s = 300, warm_up_s = 30 }
        """));

    /// <summary>With 10 m and 0.1 m/s of noise, and the wild ones from 2 km out.</summary>
    private string WriteFixes(List<DatedState> states, int[] wild, double positionFactor = 1, double velocityFactor = 1)
    {
        var random = new Random(5);
        double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        Vec3 Noise(double sigma) => new Vec3(Gaussian(), Gaussian(), Gaussian()) * sigma;
        Sample[] samples = [.. states.Select((fix, index) => new Sample(
            fix.Epoch.SecondsSince(states[0].Epoch),
            new CartesianState(
                fix.State.PositionKm + Noise(0.01 * positionFactor) + Noise(1).Unit * (wild.Contains(index) ? 2 + index : 0),
                fix.State.VelocityKmS + Noise(1e-4 * velocityFactor)),
            1))];
        new Ephemeris(states[0].Epoch, Body.Earth, new Spacecraft(), samples).WriteOem(folder.PathOf("fixes.oem"));
        return folder.PathOf("fixes.oem");
    }
}
