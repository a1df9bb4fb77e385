using LowThrust.Core;
using static LowThrust.Ground.Tests.Samples;

namespace LowThrust.Ground.Tests;

/// <summary>The states are those of Vallado's example 3-15.</summary>
public class OrbitFrameTests
{
    private const string Start = "epoch = 2004-04-06T07:51:28.386009Z\nduration_days = 1\nforces.ut1_utc_s = -0.4399619\n[orbit]\n";

    private const string Itrf = Start + """
        frame = "ITRF"
        position_km = [-1033.4793830, 7901.2952754, 6380.3565958]
        velocity_km_s = [-3.225636520, -2.872451450, 5.531924446]
        """;

    private const string Teme = Start + """
        frame = "teme"
        position_km = [5094.18016210, 6127.64465950, 6380.34453270]
        velocity_km_s = [-4.746131487, 0.785818041, 5.531931288]
        """;

    private const string Tod = Start + "frame = 'tod'\na_km = 42164\ne = 0\ni_deg = 0";

    private static readonly CartesianState Eme2000 =
        new(new(5102.5096, 6123.01152, 6378.1363), new(-4.7432196, 0.7905366, 5.53375619));

    [Theory]
    [InlineData(Itrf, 18)]
    [InlineData(Teme, 1)]
    public void Vectors_are_turned_into_eme2000(string text, double toleranceM)
    {
        Scenario scenario = ScenarioFile.Parse(text);
        AssertNear(Eme2000, scenario.Start.Orbit.ToCartesian(scenario.MuKm3S2), toleranceM, 1e-3 * toleranceM);
        Assert.DoesNotContain(scenario.Warnings, warning => warning.Contains("ut1_utc_s"));
    }

    // The pole moves 20.04″ a year, and nods by under 10″.
    [Fact]
    public void Elements_on_the_equator_of_date_are_tilted_by_the_precession() => Assert.Equal(
        26.2 * 20.04, ScenarioFile.Parse(Tod.With("2004-04", "2026-03")).Start.Orbit.InclinationRad / Frames.RadPerArcsec, 10.0);

    [Fact]
    public void An_earth_fixed_state_without_ut1_draws_a_warning() =>
        Assert.Contains(ScenarioFile.Parse(Itrf.With("forces.ut1", "# ")).Warnings, warning => warning.Contains("ut1_utc_s"));

    [Theory]
    [InlineData("'tod'", "'itrf'", "no orbital elements")]
    [InlineData("'tod'", "'tood'", "Did you mean tod?")]
    [InlineData("forces.ut1", "body.name = 'mars' # ", "this frame is the Earth's")]
    [InlineData("a_km = 42164", "file = 'a.opm'", "names its own frame")]
    [InlineData("frame", "object", "there is none")]
    public void A_refusal_names_its_cause(string old, string replacement, string cause) =>
        AssertRefused(() => ScenarioFile.Parse(Tod.With(old, replacement)), cause);
}
