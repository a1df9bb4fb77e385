using BenchmarkDotNet.Attributes;
using LowThrust.Core;
using LowThrust.Core.Analytic;
using LowThrust.Core.Averaging;

namespace LowThrust.Benchmarks;

/// <summary>One evaluation of the closed forms in GTO, and the averaged quantities that are built on them.</summary>
[MemoryDiagnoser]
public class ClosedFormBenchmarks
{
    private readonly ForceModel model = new() { Body = Body.Earth, Shadow = ShadowModel.Cylinder, EpochTtS = 8.27e8 };
    private readonly Thruster thruster = new() { ThrustN = 0.35, IspS = 2000, DryMassKg = 1000 };
    private readonly OrbitState state = new(0, Orbit.From(new KeplerianElements(24478, 0.73, 0.1, 0, 0, 0.3)), 2000);
    private readonly PatternNode[] nodes = [new(0, new PatternArc(0.7, Math.PI, 0), new PatternArc(1.5, 0, 0.25))];
    private readonly Vec3 accelerationKmS2 = new(6e-8, 4.8e-8, 6.4e-8);

    [Benchmark]
    public double RadialFrameArc() => Change(new FrozenAccelerations(accelerationKmS2, default, default), 0);

    [Benchmark]
    public double VelocityFrameArc() => Change(new FrozenAccelerations(default, accelerationKmS2, default), 0);

    [Benchmark]
    public double OblatenessArc() => Change(default, 44041.6);

    [Benchmark]
    public double RevolutionRates() => Revolution.Rates(model, thruster, state, Steering.Pattern(ThrustFrame.Rtn, nodes)).FiringShare;

    [Benchmark]
    public double ToMeanElements() => MeanElements.FromOsculating(state.Orbit, model.Body).P1;

    private double Change(in FrozenAccelerations accelerations, double j2RadiusSquaredKm2) =>
        new ReferenceOrbit(state.Orbit, model.Body.MuKm3S2).Change(0.3, 2, accelerations, j2RadiusSquaredKm2).P1;
}
