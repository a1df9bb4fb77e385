using LowThrust.Flight;

namespace LowThrust.Hil.Tests;

/// <summary>
/// Guidance decides one burn at a time, so its published path rests on a forecast, whose covariance must cover the truth.
/// </summary>
public class GuidedPathTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData("a_km = 6878, e = 0.001, i_deg = 51.6", "a_km = 6990, minimize = 'time'", 20)]
    [InlineData("a_km = 6878, e = 0.001, i_deg = 51.6", "a_km = 6890", 6)]
    [InlineData("a_km = 7078, e = 0.001, i_deg = 98", "a_km = 7070, i_deg = 98.1", 8)]
    [InlineData("a_km = 6700, e = 0.001, i_deg = 51.6", "a_km = 6695, hold = true", 4)]
    [InlineData("a_km = 24400, e = 0.72, i_deg = 7", "a_km = 24900, e = 0.70, minimize = 'time'", 30)]
    [InlineData("a_km = 42164.7, e = 0.0001, i_deg = 0.1", "longitude_deg = 2, hold = true", 30)]
    public void The_truth_stays_within_three_sigmas(string orbit, string target, double days)
    {
        TestCase test = Setups.Parse($$"""
            epoch = 2026-03-20T12:00:00Z
            duration_days = {{days}}
            orbit = { {{orbit}} }
            target = { {{target}} }
            spacecraft = { mass_kg = 150, dry_mass_kg = 130, area_m2 = 2 }
            thruster = { thrust_n = 0.02, isp_s = 1500, min_burn_s = 120, min_coast_s = 300, warm_up_s = 30, shadow_margin_s = 10 }
            forces = { gravity_degree = 4, sun_moon = true, drag = true }
            simulation = { position_noise_m = 10, velocity_noise_m_s = 0.01 }
            board = { path_period_s = 50000, path_span_s = 86400, path_step_s = 21600 }
            """);
        FlightResult flight = FlightRun.Emulate(test.Setup);
        List<(double ErrorKm, double SigmaKm)> misses =
        [
            .. from point in flight.Board.All<PathPoint>().Select(report => report.Data)
               let timeS = BoardTime.ToSeconds(flight.Scenario.Forces.EpochTtS, point.TimeUs)
               where point.Index > 0 && timeS <= flight.Final.TimeS
               let errorKm = (flight.TruthAt(timeS).PositionKm.ToCore() - point.PositionKm).Length
               select (errorKm, Math.Sqrt(point.PositionVarianceKm2.Dot(new Vec3(1, 1, 1)))),
        ];
        double within = misses.Average(miss => miss.ErrorKm <= 3 * miss.SigmaKm ? 1.0 : 0);
        double meanKm = misses.Average(miss => miss.ErrorKm), sigmaKm = misses.Average(miss => miss.SigmaKm);
        output.WriteLine($"{within:P0} within 3σ; mean error {meanKm:F1} km, σ {sigmaKm:F1} km");
        Assert.InRange(within, 0.9, 1);
    }
}
