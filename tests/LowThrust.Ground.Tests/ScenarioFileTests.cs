using System.Globalization;
using System.Text;
using LowThrust.Core;
using static LowThrust.Ground.Tests.Samples;

namespace LowThrust.Ground.Tests;

public class ScenarioFileTests
{
    private const string Text = Samples.Scenario;
    private const string Elements = "a_km = 6878.0\ne = 0.001\ni_deg = 53.0";

    [Fact]
    public void Values_arrive_in_the_units_of_the_core()
    {
        Scenario scenario = ScenarioFile.Read(Repository.Case("gto-pattern"));
        Assert.Equal((30 * 86400.0, 827_280_069.184), (scenario.DurationS, scenario.Forces.EpochTtS));
        Assert.Equal(7 * Math.PI / 180, scenario.Start.Orbit.InclinationRad, 1e-15);
        Assert.Equal((300.0, 600.0, 30.0), (scenario.Thruster.MinBurnS, scenario.Thruster.MinCoastS, scenario.Thruster.ShadowMarginS));
        Assert.Equal(20, scenario.Thruster.DryMassKg);
        Assert.Equal((30 * 86400.0, Math.PI / 2), (scenario.Steering!.Nodes[1].TimeS, scenario.Steering.Nodes[1].Apogee.WidthRad));
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData(" = ", "\t=\t")]
    [InlineData(" = ", "\u00A0=\u00A0")]
    [InlineData(".0\n", "\n")]
    [InlineData("0.015", ".015")]
    [InlineData("6878.0", "6878.")]
    [InlineData("0.015", "15.e-3")]
    [InlineData("53.0", "053")]
    [InlineData("[1.0, 0.0, 0.0]", "[.5,0., +.0] # as in Python")]
    [InlineData("6878.0", "\"6878\"")]
    [InlineData("[orbit]\na_km", "[Orbit]\nA_KM")]
    [InlineData("true", "TRUE")]
    [InlineData("\"tnh\"", "TNH # no quotes")]
    [InlineData("[1.0, 0.0, 0.0]", "[5, 0, 0]")]
    [InlineData("2026-03-20T12:00:00Z", "\"2026-03-20T12:00:00Z\"")]
    [InlineData("2026-03-20T12:00:00Z", "2026-079T12:00:00")]
    [InlineData("2026-03-20T12:00:00Z", "2026-03-20 12:00:00")]
    [InlineData("2026-03-20T12:00:00Z", "2026-03-20T07:00:00-05:00")]
    public void What_people_type_gives_the_clean_result(string old, string replacement) =>
        AssertIsClean(Encoding.UTF8.GetBytes(Text.With(old, replacement)));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("iso-8859-1")]
    public void Any_encoding_with_or_without_its_mark_gives_the_clean_result(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        AssertIsClean(encoding.GetBytes(Text));
        AssertIsClean([.. encoding.GetPreamble(), .. encoding.GetBytes(Text)]);
    }

    [Fact]
    public void A_culture_with_a_decimal_comma_changes_nothing()
    {
        string clean = Written(ScenarioFile.Parse(Text));
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = culture;
        Assert.Equal(clean, Written(ScenarioFile.Parse(Text.With("0.015", "\"0.015\""))));
        AssertNear(OpmState, OrbitMessage.Parse(Opm, "a.opm").State, 0, 0);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
    }

    [Fact]
    public void No_thrust_or_no_steering_is_a_coast_with_a_warning()
    {
        foreach (string text in new[] { Text.With("0.015", "0"), Text[..Text.IndexOf("[steering]", StringComparison.Ordinal)] })
        {
            Scenario scenario = ScenarioFile.Parse(text);
            Assert.Equal(SteeringLaw.Coast, scenario.Steering!.Law);
            Assert.Single(scenario.Warnings, warning => warning.Contains("a coast", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void An_angle_may_count_whole_turns() => Assert.Equal(
        6878 * 1.001, ScenarioFile.Parse(Text.With("e = 0.001", "e = 0.001\ntrue_anomaly_deg = 3780")).Start.Orbit.RadiusKm, 1e-9);

    [Fact]
    public void An_epoch_may_be_a_leap_second() =>
        Assert.Equal("2016-12-31T23:59:60Z", ScenarioFile.Parse(Text.With("2026-03-20T12:00:00", "2016-12-31T23:59:60")).Epoch.ToString());

    [Theory]
    [InlineData("shadow =", "shadwo =", "line 19: forces.shadwo", "Did you mean shadow?")]
    [InlineData("thrust_n", "thrust_mn", "line 14", "Did you mean thrust_n?")]
    [InlineData("a_km", "a_m", "line 6", "Did you mean a_km?")]
    [InlineData("duration_days", "duration_hours", "line 3", "Did you mean duration_days?")]
    [InlineData("i_deg", "inclination_deg", "line 8", "Did you mean i_deg?")]
    [InlineData("e = 0.001", "Eccentricity = 0.001", "line 7", "Did you mean e?")]
    [InlineData("e = 0.001", "e = 0.001\naop = 10", "line 8", "Did you mean argp_deg?")]
    [InlineData("[orbit]", "CCSDS_CDM_VERS = 1.0\nCOMMENT A message", "line 6", "lowthrust assess")]
    [InlineData("[orbit]", "[orbitt]", "line 5", "Did you mean orbit?")]
    [InlineData("[forces]", "[force]", "line 17", "Did you mean forces?")]
    [InlineData("j2 = true", "min_burn_s = 60", "line 18", "Move it under [thruster]")]
    [InlineData("cylinder", "cilinder", "line 19", "Did you mean cylinder?")]
    [InlineData("6878.0", "600", "line 6", "altitude, write 6978.137")]
    [InlineData("6878.0", "6878000", "line 6", "Check the unit")]
    [InlineData("6878.0", "6878,5", "line 6", "decimal point")]
    [InlineData("6878.0", "6878 km", "line 6", "number alone")]
    [InlineData("6878.0", "nan", "line 6", "not a finite number")]
    [InlineData("e = 0.001", "e = 1.0", "line 7", "open orbit")]
    [InlineData("e = 0.001", "e = 0.5", "line 7", "below the surface")]
    [InlineData("e = 0.001", "e = 0.001\nE = 0.002", "line 8", "already given on line 7")]
    [InlineData("e = 0.001", "position_km = [7000, 0, 0]", "line 7", "two ways")]
    [InlineData(Elements, "position_km = [7000, 0, 0]\nvelocity_km_s = [0, 7500, 0]", "line 7", "open orbit")]
    [InlineData(Elements, "position_km = [7000, 0, 0]\nvelocity_km_s = [1, 0, 0]", "line 7", "along the radius")]
    [InlineData(Elements, @"file = ""data\new.opm""", "line 6", "single quotes")]
    [InlineData(Elements, @"file = ""C:\Users\a.opm""", "line 6", "single quotes")]
    [InlineData("0.0]\n", "0.0]\nname = \"\\", "backslash", "single quotes")]
    [InlineData("days = 1.0", "days = 0", "line 3", "not above zero")]
    [InlineData("days = 1.0", "days = 1e12", "line 3", "too long")]
    [InlineData("isp_s = 1300.0", "", "line 13", "isp_s: this key is missing")]
    [InlineData("mass_kg = 150.0", "mass_kg = 150\ndry_mass_kg = 151", "line 12", "more than the whole mass")]
    [InlineData("j2 = true", "srp = true", "area_m2", "Radiation pressure needs it")]
    [InlineData("[1.0, 0.0, 0.0]", "[0, 0, 0]", "line 24", "no usable length")]
    [InlineData("[1.0, 0.0, 0.0]", "[1,0, 0,0, 0,0]", "line 24", "this has 6")]
    [InlineData("\"constant\"", "\"pattern\"", "steering.node", "at least one")]
    public void A_refusal_names_the_place_the_cause_and_the_mend(string old, string replacement, string place, string words) =>
        AssertRefused(() => ScenarioFile.Parse(Text.With(old, replacement), "a.toml"), "a.toml", place, words);

    [Fact]
    public void Size_work_and_nesting_have_limits()
    {
        using var folder = new ScratchFolder();
        AssertRefused(() => ScenarioFile.Read(folder.Write("a.toml", new string('#', TomlFile.MaxBytes + 1))), "limit of 1 MB");
        AssertRefused(
            () => ScenarioFile.Parse(Text.With("days = 1.0", "days = 100").With("isp_s", "max_burn_s = 1\nisp_s")), "1,000,000 burns");
        AssertRefused(() => ScenarioFile.Parse($"a = {new string('[', 100_000)}"), "nested");
        AssertRefused(() => ScenarioFile.Parse($"a = {string.Concat(Enumerable.Repeat("{a=", 100_000))}"), "nested");
        AssertRefused(() => ScenarioFile.Parse($"{string.Concat(Enumerable.Repeat("a.", 10_000))}a = 1"), "nested");
    }

    [Fact]
    public void An_orbit_file_gives_the_epoch_the_body_and_the_mass()
    {
        using var folder = new ScratchFolder();
        folder.Write("a.opm", Opm.With("EARTH", "MARS").With("6.0", "2.0").With("-4.5", "-1.0").With("03-20", "04-01"));
        string text = Text.With(Elements, "file = \"a.opm\"").With("mass_kg = 150.0", "");
        Scenario scenario = ScenarioFile.Read(folder.Write("a.toml", text));
        Assert.Equal(
            ("2026-04-01T12:00:00Z", Body.Mars.MuKm3S2, 200.0), (scenario.Epoch.ToString(), scenario.MuKm3S2, scenario.Start.MassKg));
        Assert.Contains("epoch 2026-03-20T12:00:00Z is not used", Assert.Single(scenario.Warnings), StringComparison.Ordinal);
        AssertRefused(() => ScenarioFile.Read(folder.Write("a.toml", text + "[body]\nname = \"earth\"")), "body.name", "is Mars");
    }

    [Fact]
    public void Every_case_is_written_and_read_back_to_the_bit()
    {
        foreach (string path in Directory.GetFiles(Repository.PathOf("tests/cases"), "*.toml"))
        {
            Scenario first = ScenarioFile.Read(path), second = ScenarioFile.Parse(Written(first));
            Assert.Equal(first.Steering?.Nodes, second.Steering?.Nodes);
            Assert.Equal(first.Steering?.Thrust, second.Steering?.Thrust);
            Assert.Equal(first.EarlierPhases, second.EarlierPhases);
            second = second with { Steering = first.Steering, EarlierPhases = first.EarlierPhases };
            Assert.Equal(first, second with { File = first.File, Document = first.Document, Warnings = first.Warnings });
        }
    }

    [Fact]
    public void Keys_of_other_verbs_are_accepted_when_asked_for_and_are_carried_over()
    {
        static (double, string) Extras(TomlSection root) =>
            (root.Section("simulation").Number("drift"), root.Sections("fault")[0].Text("kind"));
        string text = Text + "[simulation]\ndrift = 2.5\n[[fault]]\nkind = 'a \"b\"'\n";
        AssertRefused(() => ScenarioFile.Parse(text), "simulation.drift");
        Scenario scenario = ScenarioFile.Parse(text, readExtraKeys: root => Extras(root));
        Assert.Equal((2.5, "a \"b\""), Extras(TomlFile.Parse(Written(scenario), "b.toml")));
    }

    [Fact]
    public void Damage_ends_in_a_scenario_that_the_core_accepts_or_a_refusal()
    {
        foreach (string text in new[] { Text, File.ReadAllText(Repository.Case("gto-pattern")) })
        {
            Damage.Check(text, damaged =>
            {
                Scenario scenario = ScenarioFile.Parse(damaged);
                Assert.Equal(
                    Status.Done, Rectifier<ScalarLanes>.Check(scenario.Forces, scenario.Thruster, Accuracy.Refined, scenario.Start));
                Assert.True(scenario.Steering!.ToSteering().IsValid);
            });
        }
    }

    private static void AssertIsClean(byte[] bytes) =>
        Assert.Equal(Essence(ScenarioFile.Parse(Text)), Essence(ScenarioFile.Parse(TextFile.Decode(bytes, "a.toml"))));

    private static object Essence(Scenario scenario) =>
        (scenario.Epoch, scenario.DurationS, scenario.Forces, scenario.Start, scenario.Thruster, scenario.Steering!.Thrust);

    private static string Written(Scenario scenario)
    {
        using var writer = new StringWriter();
        ScenarioWriter.Write(writer, scenario);
        return writer.ToString();
    }
}
