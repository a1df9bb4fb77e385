namespace LowThrust.Flight.Tests;

public class ModesTests
{
    private static readonly ModeInputs Ready = new() { HasPlan = true, HasTime = true, HasFix = true };

    private Modes _modes;
    private Outbox _outbox;

    [Theory]
    [InlineData(false, false, false, false, true, true, FlightMode.NoPlan)]
    [InlineData(true, false, false, false, true, true, FlightMode.Disarmed)]
    [InlineData(true, true, false, false, true, true, FlightMode.NoTime)]
    [InlineData(true, true, true, false, true, true, FlightMode.NoFix)]
    [InlineData(true, true, true, true, true, true, FlightMode.Finished)]
    [InlineData(true, true, true, true, false, true, FlightMode.NoSchedule)]
    [InlineData(true, true, true, true, false, false, FlightMode.Flying)]
    public void The_mode_is_the_first_reason_not_to_fly(
        bool hasPlan, bool isArmed, bool hasTime, bool hasFix, bool isFinished, bool failed, FlightMode expected)
    {
        if (isArmed)
        {
            _modes.Arm();
        }

        Update(new ModeInputs { HasPlan = hasPlan, HasTime = hasTime, HasFix = hasFix, IsFinished = isFinished, ScheduleFailed = failed });
        Assert.Equal(expected, _modes.Mode);
    }

    [Fact]
    public void The_thruster_is_stopped_once_when_flying_is_no_longer_allowed()
    {
        _modes.Arm();
        Assert.False(Update(Ready));
        Assert.False(Update(Ready with { IsFinished = true }));
        Assert.True(Update(Ready with { HasFix = false }));
        Assert.False(Update(Ready with { HasFix = false }));
    }

    [Fact]
    public void A_trip_stops_the_thruster_once_and_leaves_the_mode()
    {
        _modes.Arm();
        Update(Ready);
        _modes.Trip();
        Assert.Equal([true, false], [Update(Ready), Update(Ready)]);
        Assert.Equal(FlightMode.Flying, _modes.Mode);
    }

    private bool Update(in ModeInputs inputs) => _modes.Update(inputs, ref _outbox);
}
