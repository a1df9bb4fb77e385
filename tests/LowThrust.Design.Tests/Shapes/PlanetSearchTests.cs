using LowThrust.Core;
using LowThrust.Ground;
using static LowThrust.Design.Tests.DesignCases;

namespace LowThrust.Design.Tests;

public class PlanetSearchTests
{
    private static readonly (string, string)[] Coarse =
        [("departure_step_days = 5.0", "departure_step_days = 40.0"), ("flight_step_days = 5.0", "flight_step_days = 100.0")];

    private static readonly (string, string)[] Year2042 = [("2030-01-01", "2041-10-01"), ("2050-01-01", "2042-07-01")];

    [Theory]
    [InlineData("mercury", "2019-11-11T15:20:00Z", 0.06)]
    [InlineData("venus", "2012-06-06T01:29:00Z", 0.07)]
    public void A_planet_lines_up_with_the_Earth_at_its_transit(string planet, string date, double withinDeg)
    {
        double timeTtS = Epoch.Parse(date).TtS;
        double cosine = Planet(planet).StateAt(timeTtS).PositionKm.Unit.Dot(Planet("earth").StateAt(timeTtS).PositionKm.Unit);
        Assert.InRange(Math.Acos(cosine) / PortableMath.RadPerDeg, 0, withinDeg);
    }

    [Theory]
    [InlineData("mars", "2003-08-27T09:51:00Z", 55.76e6, 5e4)]
    [InlineData("jupiter", "2022-09-26T02:00:00Z", 591.3e6, 1e6)]
    public void A_close_approach_has_its_known_distance(string planet, string date, double distanceKm, double toleranceKm) =>
        Assert.Equal(distanceKm, DistanceFromEarthKm(Planet(planet), date), toleranceKm);

    [Fact]
    public void The_Earth_is_opposite_the_core_s_Sun_in_the_same_axes() =>
        Assert.InRange((Planet("earth").StateAt(8e8).PositionKm + Sun.PositionKm(BodyName.Earth, 8e8)).Length, 0, 6000);

    [Fact]
    public void Table_5_5_reproduces()
    {
        VerifiedDesign design = SolveShape("shape-earth-mars", Coarse).Design;
        Assert.Equal(0.1777, design.Planned.Cost.PropellantFraction, 5e-5);
        Assert.Equal(0.208, design.Planned.Cost.PeakThrustN, 5e-4);
        Assert.Equal(1000, design.Planned.Cost.DurationS / DayS, 1e-3);
        Assert.StartsWith("2030-05-08", design.Departure.ToString(), StringComparison.Ordinal);
        Assert.InRange((design.Flown.Final.State.PositionKm - Planet("mars").StateAt(design.Arrival.TtS).PositionKm).Length, 0, 10);
    }

    [Fact]
    public void Each_objective_wins_its_own_measure()
    {
        ShapeResult Best(string objective) => SolveShape(
            "shape-earth-mars", [.. Coarse, ("minimize = \"propellant\"", $"minimize = \"{objective}\""), ("thrust_n = 0.22", "")]);
        ShapeResult propellant = Best("propellant"), thrust = Best("thrust"), array = Best("solar_array");
        Assert.True(propellant.Design.Planned.Cost.PropellantKg < thrust.Design.Planned.Cost.PropellantKg);
        Assert.True(thrust.Design.Planned.Cost.PeakThrustN < array.Design.Planned.Cost.PeakThrustN);
        Assert.True(array.ArrayAreaM2 < Math.Min(propellant.ArrayAreaM2!.Value, thrust.ArrayAreaM2!.Value));
    }

    [Fact]
    public void The_array_follows_power_distance_angle_and_age() => Assert.Equal(
        5500 / (0.2 * 0.5 * 0.81 * 1367 / 4), new SolarArray(20_000, 500, 0.2, Math.PI / 3, 0.1).AreaM2(0.25, 2 * Sun.AuKm, 730.5 * DayS),
        1e-9);

    [Fact]
    public void Nereus_reproduces_at_the_thesis_s_flight_time()
    {
        ShapeResult result = SolveShape("shape-earth-nereus-690-days", Year2042);
        Voyage best = result.Porkchop!.Best!.Value;
        Assert.Equal(Epoch.Parse("2042-02-09T12:00:00Z").TtS, best.DepartureTtS, 2 * DayS);
        Assert.InRange(result.Design.Planned.Cost.PropellantFraction, 0.9 * 0.0052, 0.0052);
        Assert.Equal(5.93, best.ExcessTnhKmS.Length, 0.08);
        Assert.Equal(44.79, best.ExcessInPlaneDeg, 1.0);
        Assert.Equal(-8.07, best.ExcessOutOfPlaneDeg, 0.2);
        Assert.InRange(result.Design.Flown.MissKm, 0, 100);

        // Nereus passed the Earth at 0.03 au that day, which the angles as the thesis labels them do not give.
        Assert.InRange(DistanceFromEarthKm(result.Porkchop.Search.To, "2002-01-22T12:00:00Z") / Sun.AuKm, 0.02, 0.04);
    }

    [Fact]
    public void Intermediate_orbits_lower_the_thrust_of_a_long_voyage()
    {
        VerifiedDesign Best(int orbits) => SolveShape(
            "shape-earth-mars",
            [
                .. Coarse, ("minimize = \"propellant\"", $"minimize = \"thrust\"\nintermediate_orbits = {orbits}"),
                ("\"mars\"", "\"mercury\""),
                ("2031-01-01", "2028-05-01"), ("max_extra_revolutions = 3", "min_extra_revolutions = 4\nmax_extra_revolutions = 4"),
                ("thrust_n = 0.22", ""),
            ]).Design;
        VerifiedDesign single = Best(0), chained = Best(4);
        Assert.Equal(5, chained.Planned.Arcs.Count);
        Assert.True(chained.Planned.Cost.PeakThrustN < 0.9 * single.Planned.Cost.PeakThrustN);
        Assert.InRange(chained.Flown.MissKm, 0, 1000);
    }

    [Fact]
    public void The_table_does_not_depend_on_the_threads_and_never_beats_the_best()
    {
        ShapeResult result = SolveShape("shape-earth-mars", Coarse);
        Porkchop table = result.Porkchop!, serial = table.Search.Run(maxThreads: 1);
        Assert.Equal(table.Cells.Select(cell => cell.Cost), serial.Cells.Select(cell => cell.Cost));
        Assert.Equal(table.Best!.Value.DepartureTtS, serial.Best!.Value.DepartureTtS);
        Assert.True(result.Design.Planned.Cost.DeltaVKmS <= table.Cells.Where(table.IsWithinLimit).Min(cell => cell.Cost!.Value.DeltaVKmS));
    }

    [Fact]
    public void A_nearly_singular_shape_does_not_displace_a_cell_s_good_one()
    {
        // With no extra revolution this cell has a shape of 47,000 km/s, whose mass at departure overflows.
        const string Date = "2028-02-14T20:04:21.818Z";
        ShapeResult result = SolveShape(
            "shape-earth-mars", ("2028-01-01T00:00:00Z", Date), ("2031-01-01T00:00:00Z", Date), ("= 600.0", "= 885"),
            ("days = 1000.0", "days = 885"));
        Assert.InRange(result.Porkchop!.Cells.Single().Cost!.Value.DeltaVKmS, 5.6, 6.2);
    }

    private static SolarBody Planet(string name) =>
        SolarBody.Planets.Single(planet => planet.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static double DistanceFromEarthKm(SolarBody body, string date) =>
        (body.StateAt(Epoch.Parse(date).TtS).PositionKm - Planet("earth").StateAt(Epoch.Parse(date).TtS).PositionKm).Length;
}
