using CsCheck;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Conjunction.Tests;

public class AvoidanceTests
{
    private const double Deg = Examples.Deg;

    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("LOWTHRUST_AVOIDANCE_CASES"), out int count)
        ? count : 60;

    [Theory]
    [InlineData("crossing.cdm", 24)]
    [InlineData("head-on.xml", 24)]
    [InlineData("crossing.cdm", 2)]
    public void The_examples_are_avoided_as_cheaply_as_by_brute_force(string name, double leadHours) =>
        CheckAgainstBruteForce(Examples.Problem(name) with { LeadS = 3600 * leadHours }, name);

    [Theory]
    [InlineData(42164, 0, 0, 0, 5)]
    [InlineData(24500, 0.72, 7, 20, 60)]
    [InlineData(7100, 0, 180, 0, 175)]
    public void So_are_conjunctions_on_geostationary_eccentric_and_retrograde_orbits(double aKm, double e, double i, double nu,
        double turn) =>
        CheckAgainstBruteForce(
            Examples.Problem(Examples.Crossing(new KeplerianElements(aKm, e, i * Deg, 1, 2, nu * Deg), turn * Deg)), $"{aKm}");

    [Fact]
    public void So_is_every_real_published_conjunction_above_one_in_ten_thousand()
    {
        List<PublishedRow> rows = Examples.Published().FindAll(row => row.IsReal && row.Pc > 1e-4);
        Assert.NotEmpty(rows);
        Assert.All(rows, row => CheckAgainstBruteForce(Examples.Problem(row.Read()), row.File[..24]));
    }

    [Fact]
    public void Whatever_is_claimed_holds_in_a_numerical_replay_within_the_limits_of_the_thruster()
    {
        int avoided = 0;
        Gen.Double.Unit.Array[16].Check(Cases, u =>
        {
            double minBurnS = u[1] < 0.5 ? 0 : 300 * u[2];
            Thruster thruster = Examples.Thruster with
            {
                ThrustN = 0.002 * Math.Pow(200, u[8]),
                MinBurnS = minBurnS,
                MaxBurnS = u[9] < 0.5 ? 0 : minBurnS + 1200 * (u[9] - 0.49),
                MinCoastS = u[10] < 0.5 ? 0 : 600 * u[10],
                WarmUpS = u[11] < 0.5 ? 0 : 60 * u[11],
                ShadowMarginS = u[12] < 0.5 ? 0 : 30 * u[12],
            };
            Avoidance avoidance = Avoidance.Plan(
                Examples.Problem(AnyCrossing(u)) with { Thruster = thruster, LeadS = 1800 * Math.Pow(100, u[15]) });
            CheckReplay(avoidance);
            Assert.True(avoidance.After.Pc <= avoidance.Before.Pc);
            Assert.True(
                avoidance.MeetsLimit || Math.Min(FullThrustPc(avoidance, 1), FullThrustPc(avoidance, -1)) > avoidance.Problem.MaxPc);
            avoided += avoidance.MeetsLimit ? 1 : 0;
        });
        Examples.Note($"{avoided} of {Cases} avoided");
        Assert.InRange(avoided, Cases / 2, Cases - 1);
    }

    [Fact]
    public void Any_crossing_is_avoided_as_cheaply_as_by_brute_force() => Gen.Double.Unit.Array[16].Check(Cases / 30, u =>
        CheckAgainstBruteForce(Examples.Problem(AnyCrossing(u)) with { LeadS = 3600 * (4 + 8 * u[15]) }, "drawn"));

    [Fact]
    public void A_safe_conjunction_gets_no_burn()
    {
        Avoidance avoidance = Avoidance.Plan(Examples.Problem("crossing.cdm") with { MaxPc = 0.01 });
        Assert.True(avoidance.MeetsLimit);
        Assert.Empty(avoidance.Burns);
        Assert.Equal(0, avoidance.DisplacementM.Length);
    }

    [Fact]
    public void A_weak_thruster_uses_several_revolutions()
    {
        AvoidanceProblem problem = Examples.Problem("crossing.cdm") with { Thruster = Examples.Thruster with { ThrustN = 2e-4 } };
        Avoidance avoidance = CheckAgainstBruteForce(problem, "weak");
        Assert.True(avoidance.Burns[^1].EndS - avoidance.Burns[0].StartS > 3 * avoidance.Initial.Orbit.PeriodS(Examples.Mu));
    }

    [Theory]
    [InlineData(0.05, 900)]
    [InlineData(2e-5, 86400)]
    public void Too_late_or_too_weak_does_better_than_full_thrust_along_any_axis(double thrustN, double leadS)
    {
        AvoidanceProblem problem =
            Examples.Problem("crossing.cdm") with { Thruster = Examples.Thruster with { ThrustN = thrustN }, LeadS = leadS };
        Avoidance avoidance = Avoidance.Plan(problem with { Shadow = ShadowModel.None });
        Assert.False(avoidance.MeetsLimit);
        CheckReplay(avoidance);
        foreach (Vec3 axis in new Vec3[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1) }.SelectMany(axis => new[] { axis, -axis }))
        {
            Burn[] plain = [new Burn(0, leadS, new Thrust(ThrustFrame.Tnh, axis))];
            Assert.True(avoidance.After.Pc < PlainEncounter.AtClosest(problem.Cdm, Replay(avoidance, plain)).Pc);
        }
    }

    [Fact]
    public void A_result_that_the_number_of_slots_bounds_says_so()
    {
        Avoidance avoidance = Avoidance.Plan(
            Examples.Problem("crossing.cdm") with { Thruster = Examples.Thruster with { ThrustN = 1e-3, MaxBurnS = 1 }, LeadS = 3000 });
        Assert.False(avoidance.MeetsLimit);
        Assert.Contains("--max-burn-s", Assert.Single(avoidance.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_slow_encounter_is_not_avoided_by_merely_turning_its_plane()
    {
        foreach (PublishedRow row in Examples.Published().Where(row => row.File.StartsWith("Alfano", StringComparison.Ordinal)))
        {
            Avoidance avoidance = Avoidance.Plan(Examples.Problem(row.Read()));
            Assert.True(avoidance.MeetsLimit, row.File);
            Assert.InRange(PcOnOldPlane(avoidance), 0, Math.Min(1.01 * avoidance.Problem.MaxPc, 1.21 * avoidance.After.Pc));
        }
    }

    [Fact]
    public void The_tank_bounds_the_burn()
    {
        Avoidance avoidance = Avoidance.Plan(
            Examples.Problem("crossing.cdm") with { Thruster = Examples.Thruster with { DryMassKg = 500 - 1e-4 } });
        Assert.False(avoidance.MeetsLimit);
        Assert.Equal(1500 * 9.80665 * 1e-4 / 500, avoidance.DeltaVMS, 1e-7);
    }

    [Fact]
    public void The_map_matches_numerical_replays()
    {
        Avoidance avoidance = Avoidance.Plan(Examples.Problem("head-on.xml") with { Shadow = ShadowModel.None });
        Vec3 direction = new Vec3(3, -1, 1).Unit;
        ProbabilityGrid grid = new AvoidanceMap(avoidance.Problem, direction).ByStartAndLength(80, 400);
        for (int column = 0; column < 80; column += 3)
        {
            Burn[] burn =
                [new Burn(grid.Columns[column], grid.Columns[column] + grid.Rows[79 - column], new Thrust(ThrustFrame.Tnh, direction))];
            double expected = Math.Log(PlainEncounter.AtClosest(avoidance.Problem.Cdm, Replay(avoidance, burn)).Pc);
            Assert.Equal(expected, Math.Log(grid.Pc[column, 79 - column]), 0.01 * Math.Abs(expected));
        }
    }

    [Fact]
    public void The_study_of_the_thesis_has_its_published_shape()
    {
        var problem = new AvoidanceProblem(
            Examples.Read("bocci-direct-hit.cdm"), Examples.Thruster with { ThrustN = 1e-4 }, 500, 3.634 * 3600, 1e-4, ShadowModel.None);
        var map = new AvoidanceMap(problem, new Vec3(1, 0, 0));
        (double MS2, double Share) Least(double k)
        {
            ProbabilityGrid grid = map.ByLengthAndAcceleration(k);
            int[] columns = [.. Enumerable.Range(0, 80)];
            int row = columns.First(index => columns.Any(column => grid.Pc[column, index] < problem.MaxPc));
            return (grid.Rows[row], grid.Columns[columns.MinBy(column => grid.Pc[column, row])] / problem.TcaS);
        }

        Examples.Note($"k = 0: {Least(0)}; k = 0.8: {Least(0.8)}");

        // The thesis gives only a bound on its uncertainty, which sets the scale of the acceleration and neither of these.
        Assert.Equal(0.84, Least(0).Share, 0.05);
        Assert.Equal(1.5 / 0.61, Least(0.8).MS2 / Least(0).MS2, 0.15);
    }

    private static Cdm AnyCrossing(double[] u)
    {
        double e = u[0] < 0.7 ? 0.01 * u[0] : u[0] - 0.25;
        var elements = new KeplerianElements((6800 + 1500 * u[3]) / (1 - e), e, Math.PI * u[4], 7 * u[5], 7 * u[6], 7 * u[7]);
        return Examples.Crossing(elements, (10 + 169.9 * u[13]) * Deg, 100 * u[14] - 50);
    }

    /// <summary>Along or against the velocity, whenever the shadow and the limits allow.</summary>
    private static double FullThrustPc(Avoidance avoidance, double sense)
    {
        AvoidanceProblem problem = avoidance.Problem;
        var request = new AvoidanceRequest { Forces = problem.Forces, Thruster = problem.Thruster, Start = avoidance.Initial };
        request.Notice.TcaS = request.PlanEndS = problem.TcaS;
        List<Burn> burns = Schedules.Burns(request, Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(sense, 0, 0))), default);
        return PlainEncounter.AtClosest(problem.Cdm, Replay(avoidance, burns)).Pc;
    }

    private static ReferencePropagator Replay(Avoidance avoidance, IEnumerable<Burn> burns) =>
        ReferenceBridge.Replay(avoidance.Problem.Forces, avoidance.Problem.Thruster, avoidance.Initial, burns, avoidance.Problem.TcaS);

    /// <summary>The usual check: the displacement added to the message's miss.</summary>
    private static double PcOnOldPlane(Avoidance avoidance)
    {
        Cdm cdm = avoidance.Problem.Cdm;
        var plane = new PlainEncounter(cdm, PlainEncounter.StateOf(cdm.Primary, 0), PlainEncounter.StateOf(cdm.Secondary, 0));
        (double x, double y) = plane.Project(avoidance.DisplacementM.ToReference() * 1e-3);
        return plane.PcAt(plane.MissM.X + x, plane.MissM.Y + y);
    }

    private static Avoidance CheckAgainstBruteForce(AvoidanceProblem problem, string name)
    {
        Avoidance avoidance = Avoidance.Plan(problem);
        (double pc, double displacementError) = CheckReplay(avoidance);
        var brute = new BruteForce(problem, avoidance.Initial);
        double overSingle = avoidance.DeltaVMS / brute.SingleBurnMS(), overFree = avoidance.DeltaVMS / brute.FreeSteeringMS();
        double recheckedPc = PcOnOldPlane(avoidance);
        Examples.Note($"{name}: {1e3 * avoidance.DeltaVMS:F3} mm/s in {avoidance.Burns.Count}, pc {pc:0.000e0} "
            + $"({recheckedPc:0.000e0} on the old plane), displacement off by {displacementError:0e0}, "
            + $"over one burn {overSingle:F4}, over free steering {overFree:F4}");
        Assert.InRange(pc, 0.85 * problem.MaxPc, problem.MaxPc);
        Assert.InRange(recheckedPc, 0, problem.MaxPc);
        Assert.InRange(overSingle, 0, 1.02);
        Assert.InRange(overFree, 0.98, 1.02);
        return avoidance;
    }

    private static (double Pc, double DisplacementError) CheckReplay(Avoidance avoidance)
    {
        ReferencePropagator coasted = Replay(avoidance, []), burnt = Replay(avoidance, avoidance.Burns);
        Assert.InRange((coasted.State.PositionKm.ToCore() - avoidance.Problem.Cdm.Primary.State.PositionKm).Length, 0, 1e-4);
        Vec3 displacementM = (burnt.State.PositionKm - coasted.State.PositionKm).ToCore() * 1e3;
        double errorM = (displacementM - avoidance.DisplacementM).Length;
        Assert.InRange(errorM, 0, 1e-3 * displacementM.Length + 0.01);
        Assert.Equal(1e3 * burnt.DeltaVKmS, avoidance.DeltaVMS, 1e-9);
        CheckLimits(avoidance, burnt.Eclipses);

        double pc = PlainEncounter.AtClosest(avoidance.Problem.Cdm, burnt).Pc;
        Assert.Equal(pc, avoidance.After.Pc, 2e-3 * pc + 1e-100);
        return (pc, errorM / displacementM.Length);
    }

    private static void CheckLimits(Avoidance avoidance, IReadOnlyList<ReferenceEclipse> eclipses)
    {
        Thruster thruster = avoidance.Problem.Thruster;
        double readyS = thruster.WarmUpS;
        foreach (Burn burn in avoidance.Burns)
        {
            Assert.InRange(burn.StartS, readyS, burn.EndS);
            Assert.InRange(burn.EndS, burn.StartS + thruster.MinBurnS, avoidance.Problem.TcaS);
            Assert.True(thruster.MaxBurnS == 0 || burn.EndS - burn.StartS <= thruster.MaxBurnS);
            Assert.DoesNotContain(eclipses, eclipse =>
                burn.EndS > eclipse.StartS - thruster.ShadowMarginS
                    && burn.StartS < eclipse.EndS + thruster.ShadowMarginS + thruster.WarmUpS);
            readyS = burn.EndS + thruster.MinCoastS + thruster.WarmUpS;
        }
    }
}
