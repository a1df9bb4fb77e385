using System.Globalization;
using System.Text.Json;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Cli.Tests;

public sealed class DesignVerbTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("shape", "shape-moon-free")]
    [InlineData("transfer", "transfer-earth-mars")]
    public void The_exports_hold_the_flight_that_the_result_reports(string verb, string name)
    {
        JsonElement json = CommandRun.JsonOf(verb, Example(name), "--csv", scratch.PathOf("a.csv"), "--oem", scratch.PathOf("a.oem"));
        string[][] table = [.. File.ReadLines(scratch.PathOf("a.csv")).Select(line => line.Split(','))];
        double[] Column(string column) =>
            [.. table.Skip(1).Select(row => double.Parse(row[Array.IndexOf(table[0], column)], CultureInfo.InvariantCulture))];
        double[] timeS = Column("time_s"), thrustN = Column("thrust_n"), massKg = Column("mass_kg");
        double deltaVKmS = Enumerable.Range(1, timeS.Length - 1).Sum(
            i => 5e-4 * (timeS[i] - timeS[i - 1]) * (thrustN[i] / massKg[i] + thrustN[i - 1] / massKg[i - 1]));

        Assert.Equal("done", json.GetProperty("status").GetString());
        Assert.Equal(json.GetProperty("delta_v_km_s").GetDouble(), deltaVKmS, 2e-3 * deltaVKmS);
        Assert.Equal(Position(json, "final").X, Column("x_km")[^1]);
        Assert.Equal(json.GetProperty("miss_km").GetDouble(), (Position(json, "final") - Position(json, "goal")).Length, 1e-9);
        OrbitMessage message = OrbitMessage.Read(scratch.PathOf("a.oem"));
        Assert.InRange((message.State.PositionKm - Position(json, "initial")).Length, 0, 1e-6);
        Assert.Equal(json.GetProperty("departure").GetString(), message.Epoch.ToString());
    }

    [Theory]
    [InlineData("shape-earth-mars", "_step_days = 5.0", "_step_days = 50.0", "Porkchop: peak thrust")]
    [InlineData("shape-earth-nereus-690-days", "= 5.0", "= 400.0", "Porkchop: peak thrust")]
    [InlineData("shape-geo-equinox", "thrust_n = 0.5", "thrust_n = 3.0", "coast through shadow")]
    [InlineData("transfer-1-to-1.5-au", "elements = 80", "elements = 40", "40 centred elements")]
    public void A_report_draws_the_design(string name, string old, string replacement, string words)
    {
        CommandRun.Of(name.Split('-')[0], Edited(name, old, replacement), "--report", scratch.PathOf("a.html")).Expect(0);
        string page = File.ReadAllText(scratch.PathOf("a.html"));
        Assert.All([words, "miss when flown", "The path", "<svg"], text => Assert.Contains(text, page, StringComparison.Ordinal));
    }

    [Fact]
    public void The_summary_prints_the_miss() =>
        Assert.Contains("miss when flown", CommandRun.Of("shape", Example("shape-moon-free")).Expect(0).Output, StringComparison.Ordinal);

    [Fact]
    public void A_search_writes_a_row_for_every_cell()
    {
        string file = Edited("shape-earth-mars", "_step_days = 5.0", "_step_days = 50.0");
        JsonElement search = CommandRun.JsonOf("shape", file, "--porkchop", scratch.PathOf("p.csv")).GetProperty("search");
        string[] rows = File.ReadAllLines(scratch.PathOf("p.csv"));
        Assert.Equal(23 * 9, rows.Length - 1);
        Assert.Equal(
            search.GetProperty("cells_within_thrust_limit").GetInt32(),
            rows.Count(row => row.Contains(",true,", StringComparison.Ordinal)));
        Assert.All(rows, row => Assert.Equal(11, row.Count(character => character == ',')));
    }

    [Theory]
    [InlineData("shape-moon-free", "isp_s", "thrust_n = 5.0\nisp_s", "over_thrust_limit")]
    [InlineData("transfer-earth-mars", "mass_kg", "dry_mass_kg = 700.0\nmass_kg", "ran_dry")]
    [InlineData("transfer-earth-mars", "[body]", "[transfer]\nelements = 12\ncorrections = 0\n[body]", "not_verified")]
    public void A_design_that_fails_a_check_is_printed_and_exits_with_3(string name, string old, string replacement, string status)
    {
        JsonElement json = CommandRun.Of(name.Split('-')[0], Edited(name, old, replacement), "--json").Expect(3).Json;
        Assert.Equal(status, json.GetProperty("status").GetString());
        Assert.True(json.GetProperty("delta_v_km_s").GetDouble() > 0);
    }

    [Theory]
    [InlineData("shape-moon-free", "isp_s", "isp", "isp_s")]
    [InlineData("shape-moon-free", "a_km = 12166.0", "a_km = 600", "altitude")]
    [InlineData("shape-moon-free", "final_mass_kg", "mass_kg = 1\nfinal_mass_kg", "in place of mass_kg")]
    [InlineData("shape-moon-imposed", "epoch", "duration_days = 1\nepoch", "already imposes")]
    [InlineData("shape-moon-imposed", "optimize_duration = true", "minimize = 'solar_array'", "only about the Sun")]
    [InlineData("shape-geo-equinox", "arrival_epoch", "epoch", "arrival_epoch with final_mass_kg")]
    [InlineData("shape-geo-equinox", "thrust_n = 0.5", "", "thrust_n")]
    [InlineData("shape-earth-mars", "\"mars\"", "\"marz\"", "Did you mean mars")]
    [InlineData("shape-earth-mars", "2031-01-01", "2049-01-01", "1800 to 2050")]
    [InlineData("shape-earth-mars", "2031-01-01", "2021-01-01", "before earliest_departure")]
    [InlineData("shape-earth-mars", "_step_days = 5.0", "_step_days = 0.001", "cells")]
    [InlineData("transfer-earth-mars", "duration_days", "max_duration_days = 400\nduration_days", "in place of duration_days")]
    [InlineData("transfer-1-to-1.5-au", "elements = 80", "elements = 3", "out of range")]
    [InlineData("transfer-1-to-1.5-au", "expansion =", "expanson =", "Did you mean expansion")]
    public void Bad_input_names_its_cause(string name, string old, string replacement, string cause) =>
        CommandRun.Of(name.Split('-')[0], Edited(name, old, replacement)).Expect(2, "input.toml", cause);

    [Fact]
    public void Only_a_search_has_a_porkchop() =>
        CommandRun.Of("shape", Example("shape-moon-free"), "--porkchop", scratch.PathOf("p.csv")).Expect(2, "--porkchop");

    [Fact]
    public void An_output_never_replaces_the_input()
    {
        string file = Edited("shape-moon-free", "3800", "3000"), before = File.ReadAllText(file);
        CommandRun.Of("shape", file, "--csv", file).Expect(2);
        Assert.Equal(before, File.ReadAllText(file));
    }

    private static string Example(string name) => Repository.PathOf($"examples/{name}.toml");

    private static Vec3 Position(JsonElement json, string state) =>
        json.GetProperty(state).GetProperty("position_km").Deserialize<double[]>() is [var x, var y, var z]
            ? new Vec3(x, y, z)
            : throw new InvalidDataException("A position has three numbers.");

    private string Edited(string name, string old, string replacement) =>
        scratch.Write("input.toml", File.ReadAllText(Example(name)).Replace(old, replacement, StringComparison.Ordinal));
}
