using System.Globalization;
using CsCheck;

namespace LowThrust.Hil.Tests;

public class RealEarthTests
{
    private const double DayS = 86400, Deg = Math.PI / 180;

    private static readonly ReferenceModel Real = new()
    {
        J2 = Egm2008.J2,
        RadiusKm = Egm2008.RadiusKm,
        GravityDegree = 70,
        ThirdBodies = true,
        Shadow = ReferenceShadow.Cone,
    };

    /// <summary>The areas are for each kilogram. What is left is mostly the guess at sunlight and drag, tides, and polar motion.</summary>
    [Theory]
    [InlineData("sentinel-3a", 1, 0.02, 0.02, 70, -0.03, 0.05)]
    [InlineData("sentinel-3a", 7, 0.02, 0.02, 70, -0.03, 0.25)]
    [InlineData("grace-a", 0.9, 0.005, 2.2 / 490, 82, 0, 0.1)]
    [InlineData("beidou-c01", 7, 0.025, 0, 70, -0.13, 0.5)]
    [InlineData("galileo-e14", 7, 0.026, 0, 70, 0, 1)]
    public void Measured_orbits_are_predicted_from_one_state(
        string name, double days, double radiationM2, double dragM2, double f107, double ut1UtcS, double withinKm)
    {
        string path = Path.GetFullPath(Repository.PathOf($"../shared/real/{name}.oem"));
        Assert.SkipUnless(File.Exists(path), "The measured orbits are not beside the checkout.");
        string[][] rows = [.. File.ReadLines(path).Where(line => line is ['2', ..]).Select(line => line.Split(' '))];
        Epoch epoch = EpochOf(rows[0][0]);
        ReferenceState StateOf(string[] row)
        {
            double[] km = [.. row[1..].Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
            var state = new CartesianState(new(km[0], km[1], km[2]), new(km[3], km[4], km[5]));
            state = Frames.ToEme2000(CoordinateFrame.Icrf, epoch, state);
            return new(EpochOf(row[0]).SecondsSince(epoch), state.PositionKm.ToReference(), state.VelocityKmS.ToReference(), 1);
        }

        ReferenceModel model = Real with { EpochTtS = epoch.TtS, Ut1MinusTtS = CalendarS(rows[0][0]) + ut1UtcS - epoch.TtS };
        var orbit = new ReferencePropagator(
            model with { RadiationAreaM2 = radiationM2, DragAreaM2 = dragM2, F107 = f107 }, default, StateOf(rows[0]));
        ReferenceState end = rows.Select(StateOf).First(state => state.TimeS >= days * DayS);
        orbit.CoastTo(end.TimeS);
        TestContext.Current.TestOutputHelper!.WriteLine($"{name} {days} {(orbit.State.PositionKm - end.PositionKm).Length:F3} km");
        Assert.InRange((orbit.State.PositionKm - end.PositionKm).Length, 0, withinKm);
    }

    [Fact]
    public void The_field_is_the_gradient_of_its_potential() =>
        Gen.Select(Gen.Double[-1.5, 1.5], Gen.Double[0, 7], Gen.Double[6500, 8000]).Check(20, place =>
        {
            (double latitude, double longitude, double km) = place;
            Xyz at = new Xyz(Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude)) * km;
            double Slope(Xyz axis) => (PotentialBeyondJ2(at + axis * 0.01, 36) - PotentialBeyondJ2(at - axis * 0.01, 36)) / 0.02;
            var gradient = new Xyz(Slope(new(1, 0, 0)), Slope(new(0, 1, 0)), Slope(new(0, 0, 1)));
            Xyz[] points = [.. Enumerable.Repeat(at, GaussRule.Count)];
            GravityField.Accelerate(36, points);
            Assert.All(points, pull => Assert.InRange((pull - gradient).Length / gradient.Length, 0, 1e-6));
        });

    /// <summary>The ground tools use the older reduction, by equinox and sidereal time.</summary>
    [Theory]
    [InlineData("1995-07-01T03:00:00")]
    [InlineData("2026-12-20T00:00:00")]
    [InlineData("2040-02-11T17:00:00")]
    public void The_Earth_s_axes_agree_with_the_IAU_1980_reduction(string utc)
    {
        Epoch epoch = EpochOf(utc);
        ReferenceAxes axes = ReferenceRotation.EarthAxes(ReferenceRotation.Pole(ReferenceBody.Earth, epoch.TtS), CalendarS(utc));
        foreach (Xyz axis in (Xyz[])[new(1, 0, 0), new(0, 0, 1)])
        {
            Xyz other = Frames.ToEme2000(CoordinateFrame.Itrf, epoch, new(axis.ToCore(), default)).PositionKm.ToReference();
            Assert.InRange((axes.Compose(axis) - other).Length / Deg * 3600, 0, 0.1);
        }
    }

    [Fact]
    public void The_Moon_is_where_Meeus_example_47a_has_it()
    {
        double timeS = (2448724.5 - 2451545) * DayS;
        Xyz published = ReferenceSky.FromEclipticOfDate(133.162655 * Deg, -3.229126 * Deg, timeS / ReferenceSky.CenturyS) * 368409.7;
        Assert.InRange((ReferenceMoon.PositionKm(timeS) - published).Length, 0, 30);
    }

    /// <summary>By NASA's figures for 3 March 2026, the Moon touches the Earth's penumbra from 08:44 to 14:23.</summary>
    [Fact]
    public void A_lunar_eclipse_darkens_an_orbit_of_the_Moon()
    {
        var model = new ReferenceModel
        {
            Body = ReferenceBody.Moon,
            MuKm3S2 = 1e-9,
            RadiusKm = 0.1,
            ThirdBodies = true,
            Shadow = ReferenceShadow.Cone,
            EpochTtS = EpochOf("2026-03-03T00:00:00").TtS,
            ShadowPadKm = ReferenceMoon.RadiusKm,
        };
        var forces = new Forces(model);
        double ClearanceKm(double hours) => forces.ShadowClearanceKm(3600 * hours, forces.SunKm(3600 * hours).Unit * 2000);

        // The published times allow for the Earth's air, which is worth two minutes.
        Assert.Equal([false, true, true, false], new[] { 8.70, 8.80, 14.32, 14.42 }.Select(hours => ClearanceKm(hours) < 0));
    }

    /// <summary>The total eclipse of 8 April 2024 was greatest at 18:17:16 UT, at 25.29° north and 104.14° west.</summary>
    [Fact]
    public void The_axis_of_the_Moon_s_shadow_meets_the_Earth_where_it_was_seen()
    {
        const string utc = "2024-04-08T18:17:16";
        Epoch epoch = EpochOf(utc);
        double latitude = 25.14 * Deg, longitude = -104.14 * Deg;
        Xyz place = ReferenceRotation.EarthAxes(ReferenceRotation.Pole(ReferenceBody.Earth, epoch.TtS), CalendarS(utc)).Compose(
            new Xyz(Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude)) * 6374);
        double penumbraKm = ReferenceMoon.RadiusKm + (ReferenceMoon.PositionKm(epoch.TtS) - place).Length * 0.004654;

        // The latitude above is geocentric. Light time, which is left out, is worth 40 km.
        Assert.Equal(-penumbraKm, new Forces(Real with { EpochTtS = epoch.TtS }).ShadowClearanceKm(0, place), 70.0);
    }

    /// <summary>The Moon's equator is 1.54° from the ecliptic, and that of Mars 25.19° from its orbit.</summary>
    [Theory]
    [InlineData(ReferenceBody.Moon, ReferenceBody.Earth, 1.54)]
    [InlineData(ReferenceBody.Mars, ReferenceBody.Mars, 25.19)]
    public void A_pole_has_its_published_obliquity(ReferenceBody body, ReferenceBody orbitOf, double obliquityDeg)
    {
        Xyz normal = ReferenceSky.SunKm(orbitOf, 8e8).Cross(ReferenceSky.SunKm(orbitOf, 8.07e8)).Unit;
        Assert.Equal(obliquityDeg, Math.Acos(normal.Dot(ReferenceRotation.Pole(body, 8e8))) / Deg, 0.05);
    }

    /// <summary>Short advances force short steps, in which the small forces have nothing to hide.</summary>
    [Theory]
    [InlineData(6628, 0.001, 0.05)]
    [InlineData(24400, 0.73, 0.1)]
    [InlineData(42164, 0, 0.01)]
    public void A_day_does_not_depend_on_the_steps(double aKm, double e, double withinM)
    {
        ReferenceModel model = Real with { GravityDegree = 36, DragAreaM2 = 4, RadiationAreaM2 = 2, EpochTtS = 8.3e8 };
        ReferenceState start = new OrbitState(0, Orbit.From(new KeplerianElements(aKm, e, 1, 2, 3, 4)), 150).ToReference(model.MuKm3S2);
        ReferencePropagator free = new(model, default, start), forced = new(model, default, start);
        free.CoastTo(DayS);
        for (double timeS = 0; timeS <= DayS; timeS += 50)
        {
            forced.CoastTo(timeS);
        }

        Assert.InRange(1e3 * (free.State.PositionKm - forced.State.PositionKm).Length, 0, withinM);
    }

    /// <summary>On a circle, a loss of speed lowers the orbit by 2 a Δv / v.</summary>
    [Fact]
    public void The_drag_that_is_summed_is_the_drag_that_acted()
    {
        var model = new ReferenceModel { J2 = 0, DragAreaM2 = 4 };
        double speedKmS = Math.Sqrt(model.MuKm3S2 / 6700);
        var orbit = new ReferencePropagator(model, default, new(0, new(6700, 0, 0), new(0, speedKmS, 0), 150));
        orbit.CoastTo(DayS);
        double fallKm = 6700 - orbit.ToOrbitState().Orbit.SemiMajorAxisKm;
        Assert.Equal(1, 2 * 6700 * orbit.DragDeltaVKmS / speedKmS / fallKm, 0.002);
    }

    private static double CalendarS(string utc) =>
        (DateTime.Parse(utc, CultureInfo.InvariantCulture) - new DateTime(2000, 1, 1, 12, 0, 0)).TotalSeconds;

    private static Epoch EpochOf(string utc) => Epoch.TryParse(utc, TimeScale.Utc, out Epoch epoch, out string problem)
        ? epoch
        : throw new FormatException(problem);

    /// <summary>The textbook sum over unnormalised associated Legendre functions.</summary>
    private static double PotentialBeyondJ2(Xyz at, int degree)
    {
        double sin = at.Z / at.Length, cos = Math.Sqrt(1 - sin * sin), longitude = Math.Atan2(at.Y, at.X), sum = 0, diagonal = 1;
        for (int m = 0; m <= degree; diagonal *= (2 * m + 1) * cos, m++)
        {
            double legendre = diagonal, before = 0;
            for (int n = m; n <= degree; n++)
            {
                double factorials = Enumerable.Range(n - m + 1, 2 * m).Aggregate(1.0, (product, k) => product * k);
                double norm = Math.Sqrt((m == 0 ? 1 : 2) * (2 * n + 1) / factorials);
                sum += n < 2 || (n, m) == (2, 0) ? 0 : Math.Pow(Egm2008.RadiusKm / at.Length, n) * norm * legendre
                    * (Egm2008.C(n, m) * Math.Cos(m * longitude) + Egm2008.S(n, m) * Math.Sin(m * longitude));
                (legendre, before) = (((2 * n + 1) * sin * legendre - (n + m) * before) / (n - m + 1), legendre);
            }
        }

        return Egm2008.MuKm3S2 / at.Length * sum;
    }
}
