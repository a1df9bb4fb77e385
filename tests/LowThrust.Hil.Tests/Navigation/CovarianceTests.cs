using System.Globalization;
using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

/// <summary>
/// Holds the paths that the board publishes, with their covariance, to the plant's truth under the real forces. Set NAVIGATION_FLIGHTS to
/// fly more than the sample, and NAVIGATION_SEED to start elsewhere.
/// </summary>
public class CovarianceTests(ITestOutputHelper output)
{
    private const int SampleFlights = 12;

    [Fact]
    public void The_published_covariance_is_honest_from_250_km_to_GEO()
    {
        int first = Setting("NAVIGATION_SEED", 1);
        List<Miss> misses = [.. Enumerable.Range(first, Setting("NAVIGATION_FLIGHTS", SampleFlights)).SelectMany(Fly)];
        foreach (IGrouping<string, Miss> group in misses.GroupBy(miss => miss.Regime).OrderBy(group => group.Key)
            .Concat(misses.GroupBy(miss => $"{miss.AheadS / 3600,2:F0} h ahead")).Concat(misses.GroupBy(_ => "all")))
        {
            output.WriteLine($"{group.Key,-22} {group.Count(),5} states, {Within(group):P1} within 3σ, σ / error {Caution(group):F2}");
        }

        Assert.InRange(Within(misses), 0.95, 1);
        Assert.InRange(Caution(misses), 0.5, 3);
    }

    private static int Setting(string name, int usual) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : usual;

    private static double Within(IEnumerable<Miss> misses) => misses.Average(miss => miss.WorstAxisSigmas <= 3 ? 1.0 : 0);

    /// <summary>The median of the stated error over the true one.</summary>
    private static double Caution(IEnumerable<Miss> misses) =>
        misses.Select(miss => miss.SigmaKm / miss.ErrorKm).Order().ElementAt(misses.Count() / 2);

    private static double SigmaAlong(in PathPoint point, Vec3 axis)
    {
        Vec3 variance = point.PositionVarianceKm2, mixed = point.PositionCovarianceKm2;
        return Math.Sqrt(variance.Dot(new Vec3(axis.X * axis.X, axis.Y * axis.Y, axis.Z * axis.Z))
            + 2 * mixed.Dot(new Vec3(axis.Y * axis.X, axis.Z * axis.X, axis.Z * axis.Y)));
    }

    private static (string Regime, TestCase Case) Draw(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + (high - low) * random.NextDouble();
        T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

        (string orbit, double lowKm, double highKm) = (seed % 6) switch
        {
            0 => Round("250-400 km", Between(250, 400)),
            1 => Round("400-800 km", Between(400, 800)),
            2 => Round("800-2000 km", Between(800, 2000)),
            3 => Round("medium", Between(2000, 30_000)),
            4 => Round("GEO", 35_786),
            _ => ("elliptic", Between(250, 1000), Between(3000, 36_000)),
        };
        (string, double, double) Round(string name, double heightKm) => (name, heightKm, heightKm + Between(0, 30));

        bool thrusts = seed / 6 % 2 == 0;
        double axisKm = 6378.137 + 0.5 * (lowKm + highKm), areaM2 = Between(0.7, 3);
        (double positionM, double velocityMS) = OneOf((10, 0.1), (10, 0.1), (10, 0.01), (2, 0.01), (500, 0.5));
        string direction = OneOf("[1, 0, 0]", "[0.8, 0, 0.6]");
        string text = string.Create(CultureInfo.InvariantCulture, $$"""
            epoch = {{new DateTime(2026, 1, 1).AddDays(Between(0, 1500)):s}}Z
            duration_days = 3.01
            spacecraft = { mass_kg = 200, dry_mass_kg = 150, area_m2 = {{areaM2}}, reflectivity = 1.3 }
            forces = { gravity_degree = 20, sun_moon = true, drag = true, srp = true, shadow = "cone", f107 = {{Between(70, 200)}} }
            steering = {{(thrusts ? $"{{ law = 'constant', frame = 'tnh', direction = {direction} }}" : "{ law = 'coast' }")}}
            board = { path_period_s = 86400, path_span_s = 86400, path_step_s = 21600 }
            [orbit]
            a_km = {{axisKm}}
            e = {{0.5 * (highKm - lowKm) / axisKm:F6}}
            i_deg = {{(orbit == "GEO" ? 0.1 : Between(0, 110))}}
            raan_deg = {{Between(0, 360)}}
            argp_deg = {{Between(0, 360)}}
            true_anomaly_deg = {{Between(0, 360)}}
            [thruster]
            thrust_n = {{Between(0.01, 0.06)}}
            isp_s = 1500
            min_burn_s = 120
            max_burn_s = {{OneOf(1500, 5000, 50_000)}}
            min_coast_s = 600
            warm_up_s = 30
            shadow_margin_s = 10
            [simulation]
            forces = "real"
            seed = {{seed}}
            fix_interval_s = {{OneOf(60, 600, 600, 3600, 3600, 21_600, 86_000)}}
            position_noise_m = {{positionM}}
            velocity_noise_m_s = {{velocityMS}}
            thrust_scale = {{Between(0.93, 1.07)}}
            density_scale = {{Math.Exp(Between(-0.7, 0.7))}}
            """);
        return ($"{orbit}, {(thrusts ? "thrust" : "coast")}", Setups.Parse(text));
    }

    private IEnumerable<Miss> Fly(int seed)
    {
        (string regime, TestCase test) = Draw(seed);
        FlightResult flight = FlightRun.Emulate(test.Setup);
        List<Miss> misses = [];
        foreach (PathPoint point in flight.Board.All<PathPoint>().Select(report => report.Data))
        {
            double timeS = BoardTime.ToSeconds(flight.Scenario.Forces.EpochTtS, point.TimeUs);
            if (timeS <= flight.Final.TimeS)
            {
                Vec3 errorKm = flight.TruthAt(timeS).PositionKm.ToCore() - point.PositionKm;
                Vec3 radial = point.PositionKm.Unit, normal = point.PositionKm.Cross(point.VelocityKmS).Unit;
                double[] sigmas =
                    [.. new[] { radial, normal.Cross(radial), normal }.Select(axis => errorKm.Dot(axis) / SigmaAlong(point, axis))];
                double sigmaKm = Math.Sqrt(point.PositionVarianceKm2.Dot(new Vec3(1, 1, 1)));
                misses.Add(new Miss(regime, 21_600 * point.Index, errorKm.Length, sigmaKm, sigmas.Max(Math.Abs)));
            }
        }

        int rejected = flight.Board.Of<FixRejected>().Count();
        if (rejected > 0 || flight.End != FlightEnd.Done)
        {
            output.WriteLine($"seed {seed} ({regime}): {rejected} good fixes rejected; {flight.End}");
        }

        return misses;
    }

    private readonly record struct Miss(string Regime, double AheadS, double ErrorKm, double SigmaKm, double WorstAxisSigmas);
}
