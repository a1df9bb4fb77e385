namespace LowThrust.Hil.Tests;

public class RealPlantTests
{
    /// <summary>NRLMSISE-00 at Ap = 10, averaged over the globe and the year.</summary>
    [Theory]
    [InlineData(200, 150, 2.90e-10)]
    [InlineData(300, 150, 2.62e-11)]
    [InlineData(600, 150, 1.99e-13)]
    [InlineData(200, 70, 1.89e-10)]
    [InlineData(400, 70, 8.48e-13)]
    public void Both_atmospheres_average_to_the_published_density(double heightKm, double f107, double densityKgM3)
    {
        var dice = new Dice(1, Dice.Purpose.Campaign);
        AirPoint[] points =
            [.. Enumerable.Range(0, 4000).Select(_ => PointAt(heightKm, dice.Uniform(0, 2 * Math.PI), dice.Uniform(-1, 1)))];
        Assert.Equal(1, points.Average(point => RealAir.DensityKgM3(point, f107, dice.Uniform(0, 1e8))) / densityKgM3, 0.06);
        Assert.Equal(1, points.Average(point => ReferenceAir.DensityKgM3(point, f107)) / densityKgM3, 0.06);
    }

    [Fact]
    public void The_real_air_changes_from_week_to_week()
    {
        double[] densities = [.. Enumerable.Range(0, 52).Select(week => RealAir.DensityKgM3(PointAt(400, 0, 0), 150, week * 604800.0))];
        Assert.InRange(densities.Max() / densities.Min(), 1.4, 2.5);
    }

    /// <summary>With its rise and its fall, the storm is worth three eighths of the flight at its height.</summary>
    [Theory]
    [InlineData("real")]
    [InlineData("full")]
    public void The_density_scale_and_a_storm_multiply_the_drag(string forces)
    {
        double DragKmS(string keys, params Fault[] faults)
        {
            Scenario scenario = Setups.Case($"simulation = {{ forces = \"{forces}\"{keys} }}").Setup.Scenario;
            ReferencePropagator truth = TruthModel.Start(scenario, faults);
            truth.CoastTo(80_000);
            return truth.DragDeltaVKmS;
        }

        Assert.Equal(1.5, DragKmS(", density_scale = 1.5") / DragKmS(""), 0.002);
        Assert.Equal(1 + 2 * 3 / 8.0, DragKmS("", new Fault(FaultKind.Storm, 20_000, 40_000, 3)) / DragKmS(""), 0.05);
    }

    [Fact]
    public void The_truth_is_found_again_at_any_time()
    {
        FlightResult flight = FlightRun.Emulate(Setups.Shipped("storm").Setup);
        ReferencePropagator again = TruthModel.Start(flight.Scenario, flight.Faults.Begun);
        foreach (double timeS in (double[])[0, 777, 30_000, flight.Plant.NowS])
        {
            again.Replay(flight.Plant.Burns, timeS);
            Assert.InRange((flight.TruthAt(timeS).PositionKm - again.State.PositionKm).Length, 0, 1e-4);
        }
    }

    [Fact]
    public void The_sun_sensor_lags_even_a_shadow_shorter_than_its_delay()
    {
        var sensor = new SunSensor(delayS: 2, isLit: true);
        (double TimeS, bool IsLit)[] truth = [(10, false), (11, true), (12, true), (13, true)];
        Assert.Equal([true, true, false, true], truth.Select(now =>
        {
            sensor.Follow(now.TimeS, now.IsLit);
            return sensor.IsLit;
        }));
    }

    [Fact]
    public void A_turn_takes_its_time_and_passes_through_the_directions_between()
    {
        var state = new ReferenceState(100, new(7000, 0, 0), new(0, 7.5, 0), 1);
        var attitude = new Attitude(slewDegS: 0.5, settleS: 30);
        attitude.Turn(state, new Aim(ReferenceFrame.Tnh, new(1, 0, 0)));
        Assert.Equal(double.NegativeInfinity, attitude.SettledS);
        attitude.Turn(state, new Aim(ReferenceFrame.Rtn, new(1, 0, 0)));
        Assert.Equal(100 + 180 + 30, attitude.SettledS, 1e-9);
        Assert.InRange((attitude.At(220).Direction - new Xyz(Math.Sqrt(0.75), 0.5, 0)).Length, 0, 1e-12);
    }

    /// <summary>On a round Earth whose bulge is on the x axis.</summary>
    private static AirPoint PointAt(double heightKm, double angleRad, double bulgeCosine)
    {
        double across = Math.Sqrt(1 - bulgeCosine * bulgeCosine);
        var up = new Xyz(bulgeCosine, across * Math.Cos(angleRad), across * Math.Sin(angleRad));
        return new AirPoint(0, up * (6378.137 + heightKm), default, new Xyz(Math.Sqrt(0.75), -0.5, 0), 6378.137);
    }
}
