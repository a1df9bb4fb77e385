using System.Globalization;
using System.Text.Json;

namespace LowThrust.Cli.Tests;

public class ConjunctionVerbTests
{
    private static readonly string Crossing = Repository.PathOf("examples/crossing.cdm");

    [Fact]
    public void Assess_gives_the_fields_of_the_interface()
    {
        JsonElement json = CommandRun.JsonOf("assess", Crossing);
        Assert.Equal(3.043e-3, json.GetProperty("pc").GetDouble(), 1e-6);
        Assert.Equal(3.043e-3, json.GetProperty("pc_chan").GetDouble(), 1e-4);
        Assert.Equal(double.Hypot(25, 140), json.GetProperty("miss_m").GetDouble(), 1e-3);
        Assert.Equal(0, json.GetProperty("warnings").GetArrayLength());
    }

    [Fact]
    public void Without_a_radius_it_asks_for_one()
    {
        using var scratch = new ScratchFolder();
        string bare = scratch.Write("bare.cdm", File.ReadAllText(Crossing).Replace("COMMENT HBR", "COMMENT", StringComparison.Ordinal));
        CommandRun.Of("assess", bare).Expect(2, "bare.cdm", "--hbr-m");
        Assert.Equal(20, CommandRun.JsonOf("assess", bare, "--hbr-m", "20").GetProperty("hbr_m").GetDouble());
    }

    [Fact]
    public void Avoid_gives_the_fields_of_the_interface_and_a_map()
    {
        using var scratch = new ScratchFolder();
        JsonElement json = Avoid("--json", "--map", scratch.PathOf("map.csv")).Expect(0).Json;
        Assert.Equal("2026-03-20T12:00:00Z", json.GetProperty("epoch").GetString());
        Assert.Equal(86400, json.GetProperty("tca_s").GetDouble());
        Assert.Equal(500, json.GetProperty("initial").GetProperty("mass_kg").GetDouble());
        Assert.InRange(json.GetProperty("pc_after").GetDouble(), 0.98e-5, 1e-5);
        Assert.Equal(3, json.GetProperty("displacement_m").GetArrayLength());
        JsonElement burn = Assert.Single(json.GetProperty("burns").EnumerateArray());
        double lengthS = burn.GetProperty("end_s").GetDouble() - burn.GetProperty("start_s").GetDouble();
        Assert.Equal(1e-4 * lengthS, json.GetProperty("delta_v_m_s").GetDouble(), 1e-8);

        double[][] cells = Cells(scratch.PathOf("map.csv"), "start_s,length_s,pc");
        Assert.InRange(cells.Where(cell => cell[2] <= 1e-5).Min(cell => cell[1]), 0.99 * lengthS, 1.1 * lengthS);
    }

    [Fact]
    public void Real_forces_and_then_an_area_each_move_the_initial_state()
    {
        double InitialXKm(params string[] options) =>
            Avoid([.. options, "--json"]).Expect(0).Json.GetProperty("initial").GetProperty("position_km")[0].GetDouble();
        double[] xKm = [InitialXKm(), InitialXKm("--real-forces"), InitialXKm("--real-forces", "--area-m2", "10", "--f107", "200")];
        Assert.All([xKm[1] - xKm[0], xKm[2] - xKm[1]], movedKm => Assert.InRange(Math.Abs(movedKm), 0.01, 100));
    }

    [Fact]
    public void The_study_has_six_maps()
    {
        using var scratch = new ScratchFolder();
        CommandRun.Of(
            "avoid", Repository.PathOf("examples/bocci-direct-hit.cdm"), "--thrust-n", "1e-4", "--mass-kg", "500", "--isp-s", "1500",
            "--lead-hours", "3.634", "--max-pc", "1e-4", "--shadow", "none", "--study", scratch.PathOf("study.csv")).Expect(0);
        Assert.Equal(6 * 80 * 80, Cells(scratch.PathOf("study.csv"), "k,length_s,acceleration_m_s2,pc").Length);
    }

    [Theory]
    [InlineData("1e-5")]
    [InlineData("0.5")]
    public void The_report_draws_the_plane_and_keeps_a_name_as_text(string maxPc)
    {
        using var scratch = new ScratchFolder();
        string named = scratch.Write("named.cdm", File.ReadAllText(Crossing).Replace("EXAMPLE SAT", "A&B <1>", StringComparison.Ordinal));
        CommandRun.Of("avoid", named, "--thrust-n", "0.05", "--mass-kg", "500", "--isp-s", "1500", "--max-pc", maxPc, "--report",
            scratch.PathOf("a.html"))
            .Expect(0);
        string page = File.ReadAllText(scratch.PathOf("a.html"));
        Assert.All(["A&amp;B &lt;1&gt;", "Encounter plane", "Probability after one burn"],
            words => Assert.Contains(words, page, StringComparison.Ordinal));
    }

    [Fact]
    public void Already_safe_gives_no_burn()
    {
        JsonElement json = Avoid("--max-pc", "0.01", "--json").Expect(0).Json;
        Assert.Equal(("already_safe", 0), (json.GetProperty("status").GetString(), json.GetProperty("burns").GetArrayLength()));
    }

    [Fact]
    public void Too_late_exits_with_3_and_the_best_that_can_be_done()
    {
        JsonElement json = Avoid("--lead-hours", "0.2", "--shadow", "none", "--json").Expect(3, "Too late or too weak").Json;
        Assert.InRange(json.GetProperty("pc_after").GetDouble(), 1e-5, 0.9 * json.GetProperty("pc_before").GetDouble());
        Assert.NotEqual(0, json.GetProperty("burns").GetArrayLength());
    }

    [Theory]
    [InlineData("--lead-hours", "--lead-hours", "-1")]
    [InlineData("--max-pc", "--max-pc", "0")]
    [InlineData("--dry-mass-kg", "--dry-mass-kg", "600")]
    [InlineData("Add --real-forces", "--area-m2", "4")]
    [InlineData("--f107", "--real-forces", "--f107", "100")]
    [InlineData("--max-burn-s", "--max-burn-s", "10", "--min-burn-s", "20")]
    public void A_bad_option_is_named(string words, params string[] options) => Avoid(options).Expect(2, words);

    [Fact]
    public void A_thrust_in_the_wrong_unit_is_refused() =>
        CommandRun.Of("avoid", Crossing, "--thrust-n", "500", "--mass-kg", "4", "--isp-s", "1500").Expect(2, "not low thrust");

    [Fact]
    public void An_output_never_replaces_the_message()
    {
        using var scratch = new ScratchFolder();
        string copy = scratch.Write("copy.cdm", File.ReadAllText(Crossing));
        CommandRun.Of("avoid", copy, "--thrust-n", "0.05", "--mass-kg", "500", "--isp-s", "1500", "--map", copy).Expect(2);
        Assert.Equal(File.ReadAllText(Crossing), File.ReadAllText(copy));
    }

    private static CommandRun Avoid(params string[] options) =>
        CommandRun.Of(["avoid", Crossing, "--thrust-n", "0.05", "--mass-kg", "500", "--isp-s", "1500", .. options]);

    private static double[][] Cells(string path, string header)
    {
        string[] lines = File.ReadAllLines(path);
        Assert.Equal(header, lines[0]);
        return [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','),
            cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
    }
}
