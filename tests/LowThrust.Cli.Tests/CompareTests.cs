using System.Text.Json;

namespace LowThrust.Cli.Tests;

public class CompareTests
{
    private static readonly string Radial = Repository.PathOf("examples/compare-radial.toml");

    [Fact]
    public void Eight_methods_run_on_radial_thrust_and_the_sweep_finds_their_orders()
    {
        JsonElement json = CommandRun.JsonOf("compare", Radial, "--sweep", "--no-timing");
        Assert.Equal(8, json.GetProperty("methods").EnumerateArray().Count(row => row.GetProperty("applies").GetBoolean()));
        Assert.InRange(ErrorM(json, "refined"), 1e-6, 10 * 40 * 40);
        Assert.InRange(ErrorM(json, "analytic"), 1e-6, 2000 * 40 * 40);
        Assert.InRange(ErrorM(json, "radial-multiple-scale"), 1, ErrorM(json, "radial-regular") / 10);
        Assert.All(
            json.GetProperty("orders").EnumerateObject(),
            order => Assert.Equal(order.Name == "two-scale" ? 1 : 2, order.Value.GetDouble(), 0.05));
    }

    [Fact]
    public void The_options_reach_their_methods()
    {
        JsonElement coarse = CommandRun.JsonOf("compare", Radial, "--no-timing", "--rectifications", "100");
        JsonElement fine = CommandRun.JsonOf("compare", Radial, "--no-timing", "--rectifications", "1000", "--tolerance-m", "1");
        Assert.All(["forward", "analytic"], method => Assert.InRange(ErrorM(fine, method), 0, 0.2 * ErrorM(coarse, method)));
    }

    [Fact]
    public void The_fourier_models_fly_a_spiral_and_the_full_one_is_far_the_closer()
    {
        JsonElement json = CommandRun.JsonOf("compare", Repository.PathOf("examples/compare-spiral.toml"), "--no-timing");

        // The forward mode is also of first order in the thrust, by other formulas.
        Assert.Equal(1, ErrorM(json, "fourier-small") / ErrorM(json, "forward"), 0.01);
        Assert.InRange(ErrorM(json, "fourier-full"), 1e-6, 1);
    }

    [Theory]
    [InlineData("geo-radial", "fourier-full", "tnh")]
    [InlineData("gto-pattern", "fourier-small", "one burn")]
    [InlineData("geo-radial", "radial-regular", "J2")]
    [InlineData("leo-spiral", "radial-multiple-scale", "along the radius")]
    [InlineData("gto-pattern", "two-scale", "one burn")]
    [InlineData("gto-pattern", "forward", "no scheduler")]
    [InlineData("heliocentric", "averaged", "too much to average")]
    public void A_method_that_does_not_apply_gives_its_reason(string scenario, string method, string reason)
    {
        JsonElement row = Row(CommandRun.JsonOf("compare", Repository.Case(scenario), "--no-timing"), method);
        Assert.False(row.GetProperty("applies").GetBoolean());
        Assert.Contains(reason, row.GetProperty("reason").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_closed_forms_refuse_the_real_forces()
    {
        using var folder = new ScratchFolder();
        string text = File.ReadAllText(Repository.PathOf("examples/compare-spiral.toml"))
            .Replace("j2 = false", "j2 = false\nsun_moon = true").Replace("35.0", "0.1");
        JsonElement json = CommandRun.JsonOf("compare", folder.Write("a.toml", text), "--no-timing");
        Assert.All(
            ["forward", "two-scale", "fourier-full"], method => Assert.Contains("Moon", $"{Row(json, method).GetProperty("reason")}"));
    }

    [Fact]
    public void The_summary_and_the_page_show_errors_times_and_reasons()
    {
        using var folder = new ScratchFolder();
        string summary =
            CommandRun.Of("compare", Repository.Case("leo-sun-synchronous"), "--report", folder.PathOf("page.html")).Expect(0).Output;
        string page = File.ReadAllText(folder.PathOf("page.html"));
        Assert.Matches(@"analytic +[\d.]+ m .* [\d.,]+ (us|ms)", summary);
        Assert.All([summary, page], text => Assert.Contains("knows no J2", text, StringComparison.Ordinal));
        Assert.All(["Error against time taken", "One centred arc"], title => Assert.Contains(title, page, StringComparison.Ordinal));
    }

    [Fact]
    public void Bad_input_and_a_flight_with_no_end_are_told_apart()
    {
        using var folder = new ScratchFolder();
        string falling =
            File.ReadAllText(Repository.Case("leo-spiral")).Replace("[1.0, 0.0, 0.0]", "[-1.0, 0.0, 0.0]", StringComparison.Ordinal);
        CommandRun.Of(
            "compare", folder.Write("falling.toml", falling.Replace("7000.0", "6500.0", StringComparison.Ordinal))).Expect(3, "impact");
        CommandRun.Of("compare", Radial, "--rectifications", "0").Expect(2, "--rectifications");
        CommandRun.Of("compare", Repository.Case("plan-gto-geo")).Expect(2, "[steering]");
    }

    private static double ErrorM(JsonElement json, string method) => Row(json, method).GetProperty("position_error_m").GetDouble();

    private static JsonElement Row(JsonElement json, string method) =>
        json.GetProperty("methods").EnumerateArray().Single(row => row.GetProperty("method").GetString() == method);
}
