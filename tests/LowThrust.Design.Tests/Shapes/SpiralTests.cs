using LowThrust.Core;
using LowThrust.Ground;
using static LowThrust.Design.Tests.DesignCases;

namespace LowThrust.Design.Tests;

public class SpiralTests
{
    private static readonly (string, string) Strong = ("thrust_n = 0.5", "thrust_n = 10.0");
    private static readonly (string, string)[] Forward = [("arrival_epoch", "epoch"), ("final_mass_kg", "mass_kg")];

    [Theory]
    [InlineData("no-eclipses", 61.59, 66.5, 214)]
    [InlineData("equinox", 62.30, 83.89, 280)]
    [InlineData("solstice", 61.72, 79.84, 279)]
    public void The_transfers_of_table_5_2_reproduce(string name, double propellantKg, double days, int revolutions)
    {
        VerifiedDesign design = SolveShape($"shape-geo-{name}").Design;
        Assert.Equal(propellantKg, design.Planned.Cost.PropellantKg, 0.006 * propellantKg);
        Assert.Equal(days, design.Planned.Cost.DurationS / DayS, 0.006 * days);
        Assert.Equal(revolutions, design.Planned.Revolutions, 3.0);
        Assert.Equal(800, design.Flown.Final.MassKg, 1e-3);
        Assert.InRange(design.Flown.MissKm, 0, 0.1);
        Assert.InRange(design.Flown.DeltaVInShadowKmS, 0, 1e-5);
    }

    [Fact]
    public void Every_revolution_but_the_last_takes_all_the_thrust_and_none_takes_more()
    {
        VerifiedDesign design = SolveShape("shape-geo-equinox", [Strong, .. Forward]).Design;
        double[] peaksN = [.. design.Planned.Arcs.Where(arc => !arc.IsCoast).Select(arc => arc.ThrustRtnN.Max(thrust => thrust.Length))];
        Assert.True(peaksN.Length > 8);
        Assert.All(peaksN[..^1], peakN => Assert.InRange(peakN, 9.95, 10));
        Assert.Null(design.Failure);
    }

    [Theory]
    [InlineData(5.4, 0, "cylinder", false, false)]
    [InlineData(5.4, 0, "cone", false, true)]
    [InlineData(5.4, 0, "cylinder", true, false)]
    [InlineData(5.4, 0, "cylinder", true, true)]
    [InlineData(88, 92, "cylinder", false, false)]
    [InlineData(172, 180, "cylinder", true, true)]
    public void The_flight_keeps_out_of_shadow_and_arrives(double fromDeg, double toDeg, string shadow, bool j2, bool forward)
    {
        VerifiedDesign design = SolveShape(
            "shape-geo-equinox",
            [
                Strong, ("i_deg = 5.4", $"i_deg = {fromDeg}"), ("i_deg = 0.0", $"i_deg = {toDeg}"), ("cylinder", shadow),
                ("e = 0.000947", "e = 0.2"), ("j2 = false", $"j2 = {(j2 ? "true" : "false")}"), .. forward ? Forward : [],
            ]).Design;
        Orbit start = Orbit.From(design.Flown.Initial.State, design.MuKm3S2), end = Orbit.From(design.Flown.Final.State, design.MuKm3S2);
        Assert.Equal(0.2, start.Eccentricity, 1e-9);
        Assert.Equal(42164, end.SemiMajorAxisKm, 0.5);
        Assert.Equal(toDeg, end.InclinationRad / PortableMath.RadPerDeg, 1e-3);
        Assert.True(design.Planned.Arcs.Count(arc => arc.IsCoast) > 5);
        Assert.InRange(design.Flown.DeltaVInShadowKmS, 0, 1e-4 * design.Flown.DeltaVKmS);
        Assert.Equal("2026-03-20T14:46:00", (forward ? design.Departure : design.Arrival).AddSeconds(1e-3).ToString()[..19]);
    }

    [Fact]
    public void A_long_eccentric_spiral_that_diverges_by_the_clock_is_flown_by_phase()
    {
        VerifiedDesign design = SolveShape(
            "shape-geo-equinox", ("a_km = 12125.85", "a_km = 24478"), ("e = 0.000947", "e = 0.73"),
            ("thrust_n = 0.5", "thrust_n = 4.0")).Design;
        Assert.Equal(ControlTiming.Phase, design.Flown.Timing);
        Assert.InRange(design.Flown.MissKm, 0, 40);
        Assert.Contains("diverges", Assert.Single(design.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void The_reference_counts_the_shadow_that_a_design_ignored()
    {
        VerifiedDesign blind = SolveShape("shape-geo-no-eclipses", Strong).Design;
        DesignSetting shaded = blind.Setting with { Forces = blind.Setting.Forces with { Shadow = ShadowModel.Cylinder } };
        Assert.Empty(blind.Warnings);
        Assert.Single(VerifiedDesign.Of(blind.Departure, shaded, blind.Planned).Warnings);
    }

    [Fact]
    public void A_thrust_weaker_than_j2_has_no_answer_and_says_why() => Assert.Contains(
        "j2 = false",
        Assert.Throws<NoAnswerException>(() => SolveShape("shape-geo-equinox", ("j2 = false", "j2 = true"))).Message,
        StringComparison.Ordinal);
}
