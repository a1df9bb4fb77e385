namespace LowThrust.Flight.Tests;

public class PropellantGaugeTests
{
    private const double FlowKgS = 0.001;

    [Fact]
    public void The_count_is_never_negative_or_undefined_and_the_mass_never_under_the_dry_mass()
    {
        var plan = new FlightPlan { WetMassKg = 100, Thruster = new Thruster { ThrustN = 1, IspS = 1000, DryMassKg = 90 } };
        PropellantGauge gauge = default;
        gauge.Add(FlowKgS, -1000);
        Assert.Equal(0, gauge.UsedKg);
        gauge.Add(FlowKgS, 4000);
        gauge.Add(double.NaN, 1);
        Assert.Equal(96, gauge.MassKg(plan));
        gauge.Add(FlowKgS, 20_000);
        Assert.Equal((24, 90), (gauge.UsedKg, gauge.MassKg(plan)));
    }

    [Theory]
    [InlineData(900, 0)]
    [InlineData(1250, 0.25)]
    [InlineData(9000, 0.5)]
    public void A_burn_that_a_reset_cut_is_charged_once_up_to_the_restart_or_its_end(long restartS, double expectedKg)
    {
        PropellantGauge gauge = AfterReset(FiringFrom1000To1500());
        gauge.ExpectThrust(0, 0, uptimeUs: 0);
        gauge = AfterReset(gauge);
        Assert.Equal(Outcome.RecordChanged, gauge.ChargeInterruptedBurn(FlowKgS, restartS * 1_000_000));
        Assert.Equal(Outcome.None, gauge.ChargeInterruptedBurn(FlowKgS, restartS * 1_000_000));
        Assert.Equal(expectedKg, gauge.UsedKg, 1e-12);
    }

    [Fact]
    public void The_operators_count_replaces_a_burn_still_owed()
    {
        PropellantGauge gauge = AfterReset(FiringFrom1000To1500());
        gauge.Set(3);
        gauge.ChargeInterruptedBurn(FlowKgS, 9_000_000_000);
        Assert.Equal(3, gauge.UsedKg);
    }

    private static PropellantGauge FiringFrom1000To1500()
    {
        PropellantGauge gauge = default;
        gauge.ExpectThrust(1_000_000_000, 1_500_000_000, uptimeUs: 0);
        return gauge;
    }

    private static PropellantGauge AfterReset(PropellantGauge before)
    {
        byte[] bytes = new byte[64];
        Wire writer = Wire.Writing(bytes), reader = Wire.Reading(bytes);
        before.Transfer(ref writer);
        PropellantGauge after = default;
        after.Transfer(ref reader);
        return after;
    }
}
