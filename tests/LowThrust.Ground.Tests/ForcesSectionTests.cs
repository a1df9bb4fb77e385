using LowThrust.Core;

namespace LowThrust.Ground.Tests;

public class ForcesSectionTests
{
    private const string Real = "gravity_degree = 12\nsun_moon = true\ndrag = true\nf107 = 90\nut1_utc_s = -0.25";

    [Theory]
    [InlineData("area_m2 = 3", 6.6)]
    [InlineData("area_m2 = 3\ndrag_area_m2 = 1\ndrag_coefficient = 2.5", 2.5)]
    public void The_real_forces_are_read_and_written_back(string spacecraft, double dragAreaM2)
    {
        Scenario scenario = Parse(Real, spacecraft);
        ForceModel forces = scenario.Forces;
        Assert.Equal((12, true, 90.0, -0.25), (forces.GravityDegree, forces.ThirdBodies, forces.SolarFluxSfu, forces.Ut1LessUtcS));
        Assert.Equal(dragAreaM2, forces.DragAreaM2, 1e-12);
        Assert.Equal(Reference.Egm2008.J2 * Math.Pow(6378.1363 / 6378.137, 2), forces.Body.J2, 1e-14);
        Assert.Equal(forces, Rewritten(scenario).Forces);
        Assert.Empty(scenario.Warnings);
    }

    [Fact]
    public void A_fitted_drag_area_is_written()
    {
        Scenario scenario = Parse(Real);
        Assert.Equal(9, Rewritten(scenario with { Forces = scenario.Forces with { DragAreaM2 = 9 } }).Forces.DragAreaM2, 1e-12);
    }

    /// <summary>Three leap seconds came between 2010 and 2017.</summary>
    [Theory]
    [InlineData(Real, 2.75)]
    [InlineData("gravity_degree = 4", 3)]
    [InlineData("drag = false", 0)]
    public void The_earth_turns_by_UT1_before_the_last_leap_second_too(string forces, double ut1LessUtcS)
    {
        Scenario scenario = Parse(forces, epoch: "2010-07-27");
        Assert.Equal(ut1LessUtcS, scenario.Forces.Ut1LessUtcS);
        Assert.Equal(scenario.Forces, Rewritten(scenario).Forces);
    }

    [Theory]
    [InlineData("gravity_degree = 21", "earth", "area_m2 = 1", "gravity_degree")]
    [InlineData("gravity_degree = 2.5", "earth", "area_m2 = 1", "gravity_degree")]
    [InlineData("gravity_degree = 4", "mars", "area_m2 = 1", "Give 2")]
    [InlineData("gravity_degree = 4\nj2 = false", "earth", "area_m2 = 1", "includes J2")]
    [InlineData("drag = true", "mars", "area_m2 = 1", "only the Earth has air")]
    [InlineData("drag = true", "earth", "", "drag_area_m2")]
    [InlineData("drag = true", "earth", "area_m2 = 1\ndrag_coefficient = 0", "drag_coefficient")]
    [InlineData("f107 = 1500", "earth", "", "f107")]
    [InlineData("ut1_utc_s = 69", "earth", "", "ut1_utc_s")]
    public void A_force_that_cannot_be_flown_is_bad_input(string forces, string body, string spacecraft, string says) => Assert.Contains(
        says,
        Assert.Throws<InputException>(() => Parse(forces, spacecraft, more: $"[body]\nname = '{body}'")).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(6778, "", "", "drag is left out")]
    [InlineData(7178, "", "a_km = 6700", "as low as 322 km")]
    [InlineData(6778, "drag = false", "", null)]
    [InlineData(7178, "", "", null)]
    [InlineData(42164, "", "i_deg = 0", "0.15° off the true equator")]
    [InlineData(42164, "gravity_degree = 2", "i_deg = 0", null)]
    [InlineData(42164, "", "i_deg = 20", null)]
    public void A_model_that_would_mislead_is_said(double aKm, string forces, string target, string? says)
    {
        string more = target == "" ? "" : $"[thruster]\nacceleration_m_s2 = 1e-4\n[target]\n{target}";
        Scenario scenario = Parse(forces, aKm: aKm, more: more);
        Assert.Equal(says is null ? 0 : 1, scenario.Warnings.Count);
        Assert.All(scenario.Warnings, warning => Assert.Contains(says!, warning, StringComparison.Ordinal));
        Assert.Equal(scenario.Warnings, Rewritten(scenario).Warnings);
    }

    /// <summary>About the pole of 2000 this orbit is over 2 km off after a day.</summary>
    [Fact]
    public void Refined_and_numerical_agree_with_their_own_poles()
    {
        Scenario scenario = Parse("gravity_degree = 20\nsun_moon = true\ndrag = true", aKm: 6928);
        Vec3 EndKm(Method method) => ScenarioRunner.Run(scenario, method).Final.Orbit.ToCartesian(1).PositionKm;
        Assert.InRange(1e3 * (EndKm(Method.Refined) - EndKm(Method.Numerical)).Length, 0, 10);
        Assert.InRange((EndKm(Method.Averaged) - EndKm(Method.Numerical)).Length, 0, 2);
        Assert.Contains(
            "analytic leaves out", Assert.Single(ScenarioRunner.Run(scenario, Method.Analytic).Warnings), StringComparison.Ordinal);
    }

    /// <summary>High up and about the Moon, a Sun or a Moon that is 0.01° off would break these bounds.</summary>
    [Theory]
    [InlineData("earth", 42164, 0, 0.1)]
    [InlineData("earth", 67000, 0.8, 10)]
    [InlineData("moon", 12000, 0.5, 10)]
    [InlineData("mars", 20000, 0.5, 0.1)]
    public void Refined_and_numerical_agree_with_their_own_sun_and_moon(string body, double aKm, double e, double toleranceM)
    {
        Scenario scenario = Parse("gravity_degree = 2\nsun_moon = true\nsrp = true", aKm: aKm, e: e, more: $"[body]\nname = '{body}'");
        Vec3 EndKm(Method method) => ScenarioRunner.Run(scenario, method, toleranceM).Final.Orbit.ToCartesian(1).PositionKm;
        Assert.InRange(1e3 * (EndKm(Method.Refined) - EndKm(Method.Numerical)).Length, 0, toleranceM);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("sun_moon = false", 0)]
    [InlineData("shadow = 'none'", 0)]
    public void About_the_moon_the_missing_shadow_of_the_earth_is_said(string forces, int warnings) => Assert.Equal(
        warnings, Parse(forces, more: "[body]\nname = 'moon'").Warnings.Count(text => text.Contains("sun_moon", StringComparison.Ordinal)));

    [Theory]
    [InlineData(Method.Refined)]
    [InlineData(Method.Averaged)]
    [InlineData(Method.Numerical)]
    public void Re_entry_is_said_by_its_name(Method method) => Assert.Contains(
        "re-enters",
        Assert.Throws<NoAnswerException>(() => ScenarioRunner.Run(Parse("drag = true", aKm: 6540), method)).Message,
        StringComparison.Ordinal);

    private static Scenario Parse(
        string forces, string spacecraft = "area_m2 = 3", double aKm = 6778, string epoch = "2026-12-20", string more = "",
        double e = 0) =>
        ScenarioFile.Parse(FormattableString.Invariant($"""
            epoch = {epoch}T00:00:00Z
            duration_days = 1
            [orbit]
            a_km = {aKm}
            e = {e}
            i_deg = 97.6
            raan_deg = 90
            [spacecraft]
            mass_kg = 200
            {spacecraft}
            [forces]
            {forces}
            {more}
            """));

    private static Scenario Rewritten(Scenario scenario)
    {
        using var text = new StringWriter();
        ScenarioWriter.Write(text, scenario);
        return ScenarioFile.Parse(text.ToString());
    }
}
