using CsCheck;
using LowThrust.Core.Navigation;

namespace LowThrust.Core.Tests;

/// <summary>The filter's algebra against plain matrices, and its closed forms against differences of the propagator.</summary>
public class NavigationTests
{
    private const int Count = ErrorState.Count;

    private static readonly Gen<double[][]> Directions = Gen.Double[-1, 1].Array[Count].Array[Count + 2];

    [Fact]
    public void The_factors_follow_a_plain_Kalman_filter() => Directions.Check(50, directions =>
    {
        FactoredCovariance factored = default;
        double[,] plain = new double[Count, Count];
        foreach (double[] direction in directions[1..])
        {
            factored.Add(Vector(direction), 2);
            ForEachPair((row, column) => plain[row, column] += 2 * direction[row] * direction[column]);
        }

        double[] slope =
            directions[0], gain = [.. Enumerable.Range(0, Count).Select(row => slope.Select((h, k) => plain[row, k] * h).Sum())];
        double variance = 0.5 + slope.Zip(gain, (h, g) => h * g).Sum();
        ErrorVector correction = default;
        Assert.Equal(3 / Math.Sqrt(variance), factored.Observe(Vector(slope), 3, 0.5, ref correction), 1e-9);
        Assert.Equal(gain.Select(g => 3 * g / variance), ((ReadOnlySpan<double>)correction).ToArray(), (a, b) => Math.Abs(a - b) < 1e-9);

        factored.Reset(ErrorState.Drag, 4);
        ForEachPair((row, column) => Assert.Equal(
            row != ErrorState.Drag && column != ErrorState.Drag ? plain[row, column] - gain[row] * gain[column] / variance
            : row == column ? 16 : 0,
            factored.Between(row, column),
            1e-9));
    });

    [Theory]
    [InlineData(6778, 0.001, 51.6, ThrustFrame.Tnh)]
    [InlineData(7178, 0.02, 98.6, ThrustFrame.Rtn)]
    [InlineData(24_400, 0.72, 27, ThrustFrame.Inertial)]
    [InlineData(42_164, 0, 0, ThrustFrame.Tnh)]
    public void Errors_grow_over_a_day_as_the_propagator_has_them(double axisKm, double e, double inclinationDeg, ThrustFrame frame)
    {
        var forces = new ForceModel { Body = Body.Earth, EpochTtS = 8e8, DragAreaM2 = 4, RadiationAreaM2 = 4 };
        var model = new NavigationModel(forces, new Thruster { ThrustN = 0.002, IspS = 1500, DryMassKg = 100 }, 200);
        var thrust = new Thrust(frame, new Vec3(0.48, 0.64, 0.6));
        var start = new OrbitFilter { HasOrbit = true, ThrustScale = 1, DragScale = 1, SunlightScale = 1 };
        start.State =
            new OrbitState(0, Orbit.From(new KeplerianElements(axisKm, e, double.DegreesToRadians(inclinationDeg), 1, 2, 3)), 200);
        foreach (int state in (int[])[1, 2, 3, 4, 5, 6, ErrorState.Thrust, ErrorState.Drag, ErrorState.Sunlight, ErrorState.Bulge])
        {
            ErrorVector error = default;
            error[state] = state <= ErrorState.Longitude ? 1e-6 : 0.02;
            OrbitFilter estimate = start, truth = start;
            truth.State.Orbit = new ElementChart(start.State.Orbit, forces.Body).OrbitAt(error);
            (truth.ThrustScale, truth.DragScale) = (1 + error[ErrorState.Thrust], 1 + error[ErrorState.Drag]);
            (truth.SunlightScale, truth.ExtraBulge) = (1 + error[ErrorState.Sunlight], error[ErrorState.Bulge]);
            while (estimate.State.TimeS < 86_400)
            {
                OrbitState before = estimate.State;
                Assert.Equal(Status.Done, estimate.Advance<ScalarLanes>(model, thrust, 86_400));
                new StepTransition(model, before, estimate, thrust, rippleKept: 0).Apply(ref error);
            }

            while (truth.State.TimeS < 86_400)
            {
                truth.Advance<ScalarLanes>(model, thrust, 86_400);
            }

            Vec3 Position(Orbit orbit) => orbit.ToCartesian(forces.Body.MuKm3S2).PositionKm;
            Vec3 trueKm =
                Position(truth.State.Orbit), foreseenKm = Position(new ElementChart(estimate.State.Orbit, forces.Body).OrbitAt(error));
            double grownKm = (trueKm - Position(estimate.State.Orbit)).Length, missKm = (trueKm - foreseenKm).Length;
            Assert.True(missKm <= (state < ErrorState.Drag ? 0.05 : 0.3) * grownKm + 0.005, $"State {state}: {missKm} km of {grownKm}.");
        }
    }

    private static ErrorVector Vector(double[] values)
    {
        ErrorVector vector = default;
        values.CopyTo(vector);
        return vector;
    }

    private static void ForEachPair(Action<int, int> action)
    {
        for (int index = 0; index < Count * Count; index++)
        {
            action(index / Count, index % Count);
        }
    }
}
