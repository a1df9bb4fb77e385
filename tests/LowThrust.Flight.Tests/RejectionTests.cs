using static LowThrust.Flight.Tests.Plans;

namespace LowThrust.Flight.Tests;

public class RejectionTests
{
    /// <summary>The codes from 70 are those of collision avoidance, and are tested with it.</summary>
    public static TheoryData<Rejection> Codes =>
        [.. Enum.GetValues<Rejection>().Where(code => code is > Rejection.None and < Rejection.ConjunctionInvalid)];

    [Theory]
    [MemberData(nameof(Codes))]
    public void Each_code_is_reported_for_its_own_cause_and_the_flight_goes_on(Rejection code)
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit);
        flight.FlyTo(100);
        Bench bench = code switch
        {
            Rejection.NotOnBench => new Bench(new FakeHardware { IsOnBench = false }),
            Rejection.NotInLockstep or Rejection.NoPlan or Rejection.NoTime or Rejection.NoFix => new Bench(),
            _ => flight.Bench,
        };
        int before = bench.Heard.Count;
        bench.Hardware.BytesUntilPowerLoss = code == Rejection.StorageFailed ? 20 : int.MaxValue;
        foreach (byte[] frame in Provoke(code, flight, bench.Commands))
        {
            bench.Send(frame);
        }

        Rejection first = bench.Heard.Skip(before).Select(packet => packet.Data switch
        {
            Verification answer => answer.Rejection,
            FlightEvent { Id: EventId.BadFrame } bad => (Rejection)bad.Code,
            _ => Rejection.None,
        }).FirstOrDefault(rejection => rejection != Rejection.None);
        Assert.Equal(code, first);
        flight.FlyTo(200);
        Assert.Equal(code is not (Rejection.StorageFailed or Rejection.TimeInDoubt), flight.EdgesS.Count == 1);
        Assert.Equal(CommandWriter.IdOf(Unshadowed()), flight.Bench.Housekeeping().PlanId);
    }

    [Fact]
    public void Each_parameter_takes_its_limits_and_nothing_beyond()
    {
        var bench = Bench.InLockstep();
        foreach (ParameterId id in Enum.GetValues<ParameterId>())
        {
            foreach (double value in new[] { Parameters.Least(id), Parameters.Greatest(id) })
            {
                bench.Set(id, value);
                Assert.Equal(value, bench.Parameter(id));
            }

            double[] beyond = [Math.BitDecrement(Parameters.Least(id)), Math.BitIncrement(Parameters.Greatest(id)), double.NaN];
            foreach (double value in beyond)
            {
                Assert.Equal(Rejection.ParameterOutOfRange, bench.Answer(bench.Commands.SetParameter(id, value)));
            }

            Assert.Equal(Parameters.Greatest(id), bench.Parameter(id));
        }
    }

    [Theory]
    [InlineData(ShadowModel.Cylinder, 5000, Rejection.None)]
    [InlineData(ShadowModel.Cylinder, 5100, Rejection.PlanThruster)]
    [InlineData(ShadowModel.None, 1e6, Rejection.None)]
    public void A_margin_too_long_to_search_for_shadow_in_one_tick_is_refused(ShadowModel shadow, double eachS, Rejection expected)
    {
        FlightPlan plan = Spiral();
        plan.Forces.Shadow = shadow;
        plan.Thruster.ShadowMarginS = plan.Thruster.WarmUpS = eachS;
        Assert.Equal(expected, plan.Validate());
    }

    [Fact]
    public void A_chunk_that_changes_a_validated_plan_withdraws_the_validation()
    {
        var bench = Bench.InLockstep();
        IReadOnlyList<byte[]> frames = bench.Commands.Upload(Spiral());
        bench.Do([.. frames.SkipLast(1), bench.Commands.Upload(Pattern())[0]]);
        Assert.Equal(Rejection.PlanNotValidated, bench.Answer(frames[^1]));
        bench.Do(frames[0], frames[^1]);
    }

    [Fact]
    public void A_time_far_in_the_future_that_was_believed_is_outvoted_by_three_good_ones()
    {
        var flight = new TestFlight(Unshadowed(), LowOrbit) { FixIntervalS = DayS };
        (Bench bench, CommandWriter commands) = (flight.Bench, flight.Bench.Commands);
        flight.FlyTo(100);
        bench.Send(commands.SetTime(flight.NowUs + 1_000_000_000_000));
        bench.Do(commands.SetTime(flight.NowUs + 1_000_000_000_001));
        Assert.False(bench.Hardware.Enable);
        Rejection Give(double timeS)
        {
            flight.FlyTo(timeS);
            return bench.Answer(commands.SetTime(flight.NowUs));
        }

        Assert.Equal([Rejection.StaleTime, Rejection.StaleTime, Rejection.None], [Give(200), Give(300), Give(400)]);

        // The orbit is flown on again once a fix agrees with the restored time.
        flight.FlyTo(450);
        flight.SendFix(flight.Fix());
        flight.FlyTo(500);
        Assert.Equal([0, 100, 450], flight.EdgesS);
    }

    private static IEnumerable<byte[]> Provoke(Rejection code, TestFlight flight, CommandWriter commands)
    {
        FlightPlan plan = Spiral();
        NavigationFix fix = flight.Fix();
        byte[] ping = commands.Ping(), image = CommandWriter.ImageOf(plan);
        return code switch
        {
            Rejection.FrameTooShort => [Frames.Wrap(new byte[10])],
            Rejection.FrameTooLong => [Frames.Wrap(new byte[SpacePacket.MaxBytes + 1])],
            Rejection.BadEscape => [[Framing.Flag, Framing.Escape, 0, .. ping[1..]]],
            Rejection.BadCrc => [Frames.Wrap(new byte[SpacePacket.MaxBytes])],
            Rejection.BadHeader => [Frames.Flip(ping, 0, 0x10)],
            Rejection.LengthMismatch => [Frames.Flip(ping, 5, 1)],
            Rejection.WrongApid => [Frames.Flip(ping, 1, 2)],
            Rejection.UnknownCommand => [Frames.Flip(ping, 8, 0x40)],
            Rejection.WrongDataLength => [commands.Frame(CommandId.Disarm, [0])],
            Rejection.WrongKey => [Frames.Flip(commands.Restart(true), 11, 1)],
            Rejection.NotOnBench => [commands.Restart(true)],
            Rejection.NotInLockstep => [ping, commands.Step(default)],
            Rejection.BadArgument => [commands.Fix(fix with { PositionSigmaKm = -1 })],
            Rejection.UnknownParameter => [commands.GetParameter((ParameterId)Parameters.Count)],
            Rejection.ParameterOutOfRange => [commands.SetParameter(ParameterId.MaxRestarts, 1.5)],
            Rejection.StaleTime => [commands.SetTime(flight.NowUs - 100_000_000)],
            Rejection.NoPulse => [commands.SetTime(flight.NowUs, atPulse: true)],
            Rejection.TimeOutOfRange => [commands.SetTime(long.MaxValue)],
            Rejection.NoTime => [.. commands.Upload(plan), commands.Fix(fix)],
            Rejection.NoFix => [.. commands.Upload(plan), commands.SetTime(fix.TimeUs), commands.Frame(CommandId.ReportPath, [])],
            Rejection.StaleFix => [commands.Fix(fix with { TimeUs = fix.TimeUs - 100_000_000 })],
            Rejection.FixFromFuture => [commands.Fix(fix with { TimeUs = fix.TimeUs + 10_000_001 })],
            Rejection.FixNotAnOrbit => [commands.Fix(fix with { VelocityKmS = fix.VelocityKmS * 1.5 })],
            Rejection.FixPending => [commands.Fix(fix), commands.Fix(fix with { TimeUs = fix.TimeUs + 1 })],
            Rejection.TimeInDoubt => [commands.SetTime(flight.NowUs + 11_000_000)],
            Rejection.ChunkOutOfRange => [commands.Frame(CommandId.UploadPlan, [PlanImage.MaxBytes >> 8, PlanImage.MaxBytes & 0xFF, 0])],
            Rejection.PlanChecksum => commands.Upload(plan).Skip(1),
            Rejection.PlanVersion => commands.Upload([PlanImage.NewestVersion + 1, .. image[1..]]),
            Rejection.PlanMalformed => commands.Upload(image[..^1]),
            Rejection.PlanForces => commands.Upload(plan with { Forces = plan.Forces with { ShadowPadKm = double.NaN } }),
            Rejection.PlanThruster => commands.Upload(plan with { Thruster = plan.Thruster with { IspS = 0 } }),
            Rejection.PlanAccuracy => commands.Upload(plan with { Accuracy = new Accuracy(ArcKind.Analytic, 199.9) }),
            Rejection.PlanSteering => commands.Upload(Pattern(200, 200)),
            Rejection.PlanTarget => commands.Upload(plan with { Target = new Target { HasEccentricity = true, Eccentricity = 1 } }),
            Rejection.PlanMass => commands.Upload(plan with { WetMassKg = 99 }),
            Rejection.PlanEnd => commands.Upload(plan with { EndS = -1 }),
            Rejection.PlanNotValidated => commands.Upload(plan).Where((_, index) => index != 2),
            Rejection.NoPlan => [commands.Arm(0)],
            Rejection.WrongPlan => [commands.Arm(CommandWriter.IdOf(plan))],
            Rejection.StorageFailed => [commands.SetParameter(ParameterId.MinBusV, 20)],
            _ => [],
        };
    }
}
