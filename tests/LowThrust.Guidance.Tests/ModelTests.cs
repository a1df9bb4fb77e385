using LowThrust.Core;
using LowThrust.Core.Averaging;
using LowThrust.Core.Guidance;
using LowThrust.Ground;

namespace LowThrust.Guidance.Tests;

/// <summary>The solver's model against what owes nothing to it.</summary>
public class ModelTests
{
    private static readonly double Mu = Body.Earth.MuKm3S2;

    [Fact]
    public void A_slice_is_what_a_small_impulse_does_to_the_elements()
    {
        const double ImpulseKmS = 1e-7;
        var random = new Random(1);
        for (int trial = 0; trial < 240; trial++)
        {
            double e = 0.8 * random.NextDouble(), tiltRad = 0.05 + 1.45 * random.NextDouble();
            double[] angles = [.. Enumerable.Range(0, 5).Select(_ => 6 * random.NextDouble())];
            (int axis, bool followsVelocity) = (trial % 3, trial % 2 == 0);
            Orbit orbit = Orbit.From(new KeplerianElements(40000, e, tiltRad, angles[0], angles[1], angles[2]));
            CartesianState state = orbit.ToCartesian(Mu);
            Vec3 normal = state.PositionKm.Cross(state.VelocityKmS).Unit;
            Vec3 along = followsVelocity ? state.VelocityKmS.Unit : normal.Cross(state.PositionKm.Unit);
            Vec3 push = axis == 0 ? along : axis == 1 ? normal.Cross(along) : normal;
            Orbit pushed = Orbit.From(new CartesianState(state.PositionKm, state.VelocityKmS + push * ImpulseKmS), Mu);
            SlowElements before = SlowElements.Of(orbit, Mu, angles[3], angles[4]);
            SlowElements after = SlowElements.Of(pushed, Mu, angles[3], angles[4]);

            var sliced = new SlicedOrbit(before, followsVelocity ? ThrustFrame.Tnh : ThrustFrame.Rtn);
            (double sin, double cos) = Math.SinCos(sliced.EccentricRad(before[SlowElements.Phase] - angles[3]));
            sliced.Cut(sin, cos, out Slice slice);
            for (int part = 0; part < SlowElements.Steered; part++)
            {
                double expected = Math.IEEERemainder(after[part] - before[part], 2 * Math.PI) / ImpulseKmS;
                Assert.Equal(expected, axis == 0 ? slice[part].X : axis == 1 ? slice[part].Y : slice[part].Z, 1e-4);
            }
        }
    }

    [Fact]
    public void The_feedback_law_alone_reaches_a_target()
    {
        Scenario scenario = ScenarioFile.Parse("""
            epoch = 2026-03-20T12:00:00Z
            duration_days = 10
            orbit = { a_km = 7000, e = 0.004, i_deg = 53 }
            thruster = { acceleration_m_s2 = 3e-4 }
            forces = { shadow = "none" }
            target = { a_km = 7030, e = 0.001, i_deg = 53.2 }
            """);
        var problem = new TransferProblem
        {
            Forces = scenario.Forces,
            Thruster = scenario.Thruster,
            Target = scenario.Target!.Value,
            Start = scenario.Start,
            Style = new PilotStyle { Frame = ThrustFrame.Tnh, FliesByTheClock = true },
        };
        var reference = ReferenceBridge.Start(scenario.Forces, scenario.Thruster, scenario.Start);
        Pilot pilot = default;
        for (pilot.Begin(problem, skipsSolve: true); pilot.Miss > 0.5; pilot.Begin(problem, skipsSolve: true))
        {
            while (pilot.Step())
            {
            }

            Assert.False(pilot.IsSolved);
            Assert.InRange(pilot.NextLookS, problem.Start.TimeS + 1e-3, scenario.DurationS);
            reference.Replay(pilot.Burns.ToArray().Select(ReferenceBridge.ToReference), pilot.NextLookS);
            problem.Start = reference.ToOrbitState();
        }

        Arrivals.AssertOnTarget(scenario, problem.Start);
    }

    /// <summary>To first order in J2 the node would be 0.05° out, and the place along the orbit some 20 km.</summary>
    [Theory]
    [InlineData(20)]
    [InlineData(53)]
    [InlineData(82)]
    public void The_secular_rates_follow_the_reference_for_ten_days(double tiltDeg)
    {
        const double DurationS = 10 * Scenario.DayS;
        var forces = new ForceModel { Body = Body.Earth };
        var start = new OrbitState(0, Orbit.From(new KeplerianElements(6900, 0.002, tiltDeg * Math.PI / 180, 1, 2, 3)), 100);
        Orbit first = MeanElements.OnEquator(forces, start);
        Orbit last = MeanElements.OnEquator(forces, ReferenceBridge.Replay(forces, default, start, [], DurationS).ToOrbitState());
        SlowElements rates = Drift.Secular(Body.Earth, SlowElements.Of(first, Mu, 0, 0));
        double nodeRad = last.ToKeplerian().RaanRad - first.ToKeplerian().RaanRad - rates[SlowElements.Node] * DurationS;
        double phaseRad = SlowElements.Of(last, Mu, 0, 0)[SlowElements.Phase] - SlowElements.Of(first, Mu, 0, 0)[SlowElements.Phase];
        Assert.Equal(0, Math.IEEERemainder(nodeRad, 2 * Math.PI) * 180 / Math.PI, 0.005);
        Assert.Equal(0, 6900 * Math.IEEERemainder(phaseRad - rates[SlowElements.Phase] * DurationS, 2 * Math.PI), 15.0);
    }
}
