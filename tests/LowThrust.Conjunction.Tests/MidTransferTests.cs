using LowThrust.Core.Conjunctions;
using LowThrust.Core.Simd;

namespace LowThrust.Conjunction.Tests;

/// <summary>The search with a steering plan, in the board's memory.</summary>
public class MidTransferTests
{
    private static readonly Cdm Crossing = Examples.Read("crossing.cdm");

    private static Steering Spiral => Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0)));

    [Fact]
    public void Skipping_one_planned_burn_is_preferred_to_any_new_one()
    {
        AvoidanceRequest request = Request(Crossing);
        (AvoidanceResult result, Burn[] own) = Search<VectorLanes>(request, Spiral);
        Assert.Equal(AvoidanceKind.SkipBurn, result.Kind);
        Assert.Empty(own);
        Assert.Single(Schedules.Burns(request, Spiral, default), burn => burn.EndS > result.FromS && burn.StartS < result.UntilS);
        Assert.InRange(TruePc(request, Spiral, result.Detour(own)), 0, 1e-5);
    }

    [Fact]
    public void A_weak_transfer_is_held_when_no_single_skip_is_enough()
    {
        AvoidanceRequest request = Request(Crossing);
        request.Thruster.ThrustN = 3e-4;
        (AvoidanceResult result, Burn[] own) = Search<VectorLanes>(request, Spiral);
        Assert.Equal((AvoidanceKind.Hold, 0), (result.Kind, own.Length));
        Assert.InRange(TruePc(request, Spiral, result.Detour(own)), 0, 1e-5);
    }

    [Fact]
    public void Burns_of_its_own_follow_when_the_planned_ones_do_not_move_the_miss()
    {
        AvoidanceRequest request = Request(Crossing);
        request.Thruster.MinCoastS = 200;
        request.History = ThrusterHistory.FiringSince(-100);
        PatternNode[] nodes = [new(0, new PatternArc(0.1, 0, Math.PI / 2), default)];
        Steering tilt = Steering.Pattern(ThrustFrame.Tnh, nodes, hasCenter: true);
        (AvoidanceResult result, Burn[] own) = Search<VectorLanes>(request, tilt);
        Assert.Equal(AvoidanceKind.Hold, result.Kind);
        Assert.NotEmpty(own);
        Assert.InRange(TruePc(request, tilt, result.Detour(own)), 0.9e-5, 1e-5);
    }

    [Theory]
    [InlineData(0.02, 5800, 0, 0)]
    [InlineData(0.01, 40_000, 0, 0)]
    [InlineData(0, 0, 13, 0)]
    [InlineData(0, 0, 0, 0.05)]
    [InlineData(0.03, 5800, 14, 0.2)]
    public void Its_burns_are_flown_whole_within_duty_battery_and_slew(double duty, double windowS, double arrayW, double slewDegS)
    {
        AvoidanceRequest request = Request(Crossing);
        request.Thruster = request.Thruster.Scaled(0.2) with { WarmUpS = 20, MaxDuty = duty, DutyWindowS = windowS };
        request.Thruster.SlewRadS = double.DegreesToRadians(slewDegS);
        request.Thruster.Power = new() { BatteryWh = arrayW > 0 ? 10 : 0, ArrayW = arrayW, ThrusterW = 100, BaseLoadW = 6 };
        (AvoidanceResult result, Burn[] own) = Search<VectorLanes>(request, Steering.Coast);
        Examples.Note(string.Join(", ", own.Select(burn => $"{burn.EndS - burn.StartS:F0} s at {burn.StartS:F0}")));
        Assert.Equal(own, Schedules.Burns(request, Steering.Coast, result.Detour(own)));
        Assert.InRange(TruePc(request, Steering.Coast, result.Detour(own)), 0.9e-5, 1e-5);
    }

    [Fact]
    public void A_detour_leaves_each_eclipse_whole_and_outlasts_the_plan()
    {
        AvoidanceRequest request = Request(Crossing) with { PlanEndS = 8000 };
        List<ScheduleEvent> plain = Schedules.Events(request, Spiral, default);
        double darkS = plain.FindLast(happening => happening.Kind == ScheduleEventKind.ShadowEntry && happening.TimeS < 30000).TimeS;
        Burn[] burn = [new Burn(darkS - 300, darkS + 300, new Thrust(ThrustFrame.Tnh, new Vec3(0, 0, 1)))];
        var detour = new Detour(darkS - 1000, darkS + 600, burn);
        Assert.Equal(plain.Count + 2, Schedules.Events(request, Spiral, detour).Count);
        Burn last = Schedules.Burns(request, Spiral, detour)[^1];
        Assert.Equal(darkS - 300, last.StartS);
        Assert.Equal(darkS, last.EndS, 0.1);
    }

    [Fact]
    public void Scalar_and_vector_lanes_give_the_same_bits()
    {
        AvoidanceRequest request = Request(Examples.Read("head-on.xml"));
        (AvoidanceResult scalar, Burn[] scalarBurns) = Search<ScalarLanes>(request, Steering.Coast);
        (AvoidanceResult vector, Burn[] vectorBurns) = Search<VectorLanes>(request, Steering.Coast);
        Assert.NotEmpty(scalarBurns);
        Assert.Equal(scalar, vector);
        Assert.Equal(scalarBurns, vectorBurns);
    }

    [Fact]
    public void A_notice_that_is_no_number_is_refused()
    {
        AvoidanceRequest request = Request(Crossing);
        request.Notice.PositionRtnKm = new Vec3(double.NaN, 0, 0);
        AvoidanceSearch<ScalarLanes> search = default;
        search.Begin(request);
        Assert.Equal(Status.InvalidInput, search.Step(Steering.Coast, new BurnSlot[4], new Burn[4]));
    }

    private static AvoidanceRequest Request(Cdm cdm)
    {
        CartesianState first = cdm.Primary.State;
        static PositionCovariance Km2(CdmObject body) => body.CovarianceM2.Select(m2 => 1e-6 * m2).ToArray() is var c
            ? new(c[0], c[1], c[2], c[3], c[4], c[5]) : default;
        var conjunction = new Core.Conjunctions.Conjunction
        {
            Primary = first,
            Secondary = cdm.Secondary.State,
            PrimaryCovariance = Km2(cdm.Primary),
            SecondaryCovariance = Km2(cdm.Secondary),
            RadiusKm = 1e-3 * cdm.Radius.Metres,
        };
        return new AvoidanceRequest
        {
            Forces = Examples.Problem(cdm).Forces,
            Thruster = Examples.Thruster,
            Start = new OrbitState(0, Orbit.From(first, Examples.Mu), 500),
            Notice = ConjunctionNotice.Of(conjunction, 50_000, 1e-5),
            PlanEndS = 1e6,
            EarliestS = 60,
        };
    }

    private static (AvoidanceResult Result, Burn[] Burns) Search<TLanes>(in AvoidanceRequest request, in Steering plan)
        where TLanes : struct, ILanes
    {
        (BurnSlot[] slots, Burn[] burns) = (new BurnSlot[24], new Burn[16]);
        AvoidanceSearch<TLanes> search = default;
        search.Begin(request);
        Status status = Status.InProgress;
        for (int steps = 0; steps < 10_000 && status == Status.InProgress; steps++)
        {
            status = search.Step(plan, slots, burns);
        }

        Assert.Equal(Status.Done, status);
        return (search.Result, burns[..search.Result.BurnCount]);
    }

    /// <summary>By the numerical reference, with the other object placed against its own flight of the plan.</summary>
    private static double TruePc(AvoidanceRequest request, in Steering plan, in Detour detour)
    {
        ReferencePropagator Fly(List<Burn> burns) =>
            ReferenceBridge.Replay(request.Forces, request.Thruster, request.Start, burns, request.Notice.TcaS);
        CartesianState other = request.Notice.OtherNear(Fly(Schedules.Burns(request, plan, default)).State.ToCartesian());
        return PlainEncounter.AtClosest(Crossing with { Secondary = Crossing.Secondary with { State = other } },
            Fly(Schedules.Burns(request, plan, detour))).Pc;
    }
}
