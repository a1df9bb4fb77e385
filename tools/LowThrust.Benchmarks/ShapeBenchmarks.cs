using BenchmarkDotNet.Attributes;
using LowThrust.Core;
using LowThrust.Design;

namespace LowThrust.Benchmarks;

/// <summary>One shape of a single revolution at 100 nodes, from two states to its time, masses and peak thrust.</summary>
[MemoryDiagnoser]
public class ShapeBenchmarks
{
    private const double RadPerDeg = PortableMath.RadPerDeg, ImposedS = 23.05 * 3600;

    private static readonly double MuKm3S2 = Body.Moon.MuKm3S2;
    private static readonly Engine Engine = Engine.WithIsp(double.PositiveInfinity, 3800);
    private static readonly KnownMass Mass = new(1000, AtArrival: true);

    // Prinetto's Table 3.2.
    private readonly CartesianState from = State(7821, 0.2, 5, 0, 20, 10), to = State(12166, 0.1, 15, 10, 5, 350);
    private readonly ShapeEvaluator pointMass = new(Body.Moon.WithoutJ2, Engine, 100), oblate = new(Body.Moon, Engine, 100);

    [Benchmark(Baseline = true)]
    public double FreeTime() => pointMass.Price([new ShapeLeg(from, to, MuKm3S2, Math.Tau)], 0, Mass)!.Value.PeakThrustN;

    [Benchmark]
    public double FreeTimeWithJ2() => oblate.Price([new ShapeLeg(from, to, MuKm3S2, Math.Tau)], 0, Mass)!.Value.PeakThrustN;

    [Benchmark]
    public double ImposedTime()
    {
        ReadOnlySpan<ShapeLeg> legs = [new ShapeLeg(from, to, MuKm3S2, Math.Tau)];
        return pointMass.Price(legs, pointMass.BulgeFor(legs, ImposedS)!.Value, Mass)!.Value.PeakThrustN;
    }

    private static CartesianState State(double axisKm, double e, double iDeg, double raanDeg, double argpDeg, double anomalyDeg) =>
        Orbit.From(new KeplerianElements(axisKm, e, iDeg * RadPerDeg, raanDeg * RadPerDeg, argpDeg * RadPerDeg, anomalyDeg * RadPerDeg))
            .ToCartesian(MuKm3S2);
}
