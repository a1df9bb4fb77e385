using BenchmarkDotNet.Attributes;
using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Ground;

namespace LowThrust.Benchmarks;

/// <summary>
/// From a parsed message to the confirmed burns, with 50 mN on 500 kg and a day's notice; and one map of Bocci's section 3.4.
/// </summary>
[MemoryDiagnoser]
public class AvoidanceBenchmarks
{
    private static readonly Thruster Thruster = new() { ThrustN = 0.05, IspS = 1500, DryMassKg = 250 };

    private readonly AvoidanceProblem _crossing = new(Example("crossing.cdm"), Thruster, 500, Scenario.DayS, 1e-5);
    private readonly AvoidanceProblem _headOn = new(Example("head-on.xml"), Thruster, 500, Scenario.DayS, 1e-5);
    private readonly AvoidanceProblem _study = new(
        Example("bocci-direct-hit.cdm"), Thruster with { ThrustN = 1e-4 }, 500, 3.634 * 3600, 1e-4, ShadowModel.None);

    [Benchmark]
    public Assessment Assess() => Assessment.Of(_crossing.Cdm);

    [Benchmark]
    public Avoidance AvoidCrossing() => Avoidance.Plan(_crossing);

    [Benchmark]
    public Avoidance AvoidHeadOn() => Avoidance.Plan(_headOn);

    [Benchmark]
    public ProbabilityGrid StudyMap() => new AvoidanceMap(_study, new Vec3(1, 0, 0)).ByLengthAndAcceleration(k: 0);

    private static Cdm Example(string name)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "examples", name)))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("Benchmarks must run inside the checkout.");
        }

        return CdmFile.Read(Path.Combine(folder.FullName, "examples", name));
    }
}

/// <summary>The state after two revolutions of thrust on Bocci's reference orbits, Tables 3.1 and 3.2.</summary>
[MemoryDiagnoser]
public class FourierBenchmarks
{
    private const double Deg = PortableMath.RadPerDeg, Tolerance = 1e-9;

    /// <summary>The periapsis of Table 3.2 is inside the Earth.</summary>
    private static readonly Body PointMass = new(BodyName.Earth, Body.Earth.MuKm3S2, 1, 0);

    private static readonly Vec3 AccelerationKmS2 = new Vec3(1, 1, 1).Unit * 1e-8;

    private Orbit _orbit;
    private SmallThrustModel _model;
    private ApsidalElements[] _workspace = [];

    [Params(1, 2)]
    public int Table { get; set; }

    private double DurationS => 2 * _orbit.PeriodS(PointMass.MuKm3S2);

    [GlobalSetup]
    public void Prepare()
    {
        _orbit = Orbit.From(Table == 1
            ? new KeplerianElements(12000, 0.1, 30 * Deg, 10 * Deg, 29 * Deg, 5 * Deg)
            : new KeplerianElements(26000, 0.8, 63 * Deg, 40 * Deg, 270 * Deg, 33 * Deg));
        Coefficients();
        _workspace = new ApsidalElements[FullThrustArc.WorkspaceLength(_model)];
    }

    [Benchmark]
    public void Coefficients() => _model.Fit(_orbit, PointMass.MuKm3S2, Tolerance);

    [Benchmark]
    public CartesianState SmallThrust()
    {
        var arc = new SmallThrustArc(in _model, AccelerationKmS2);
        TimeLaw.Invert(ref arc, _model.Frame, DurationS, out ApsidalElements elements);
        return _model.Frame.StateOf(elements);
    }

    [Benchmark]
    public CartesianState Full()
    {
        var arc = new FullThrustArc(_model, AccelerationKmS2, DurationS, _workspace);
        TimeLaw.Invert(ref arc, _model.Frame, DurationS, out ApsidalElements elements);
        return _model.Frame.StateOf(elements);
    }

    [Benchmark]
    public CartesianState Numerical() => ReferenceBridge.Replay(
        new ForceModel { Body = PointMass },
        new Thruster { AccelerationMS2 = 1e3 * AccelerationKmS2.Length },
        new OrbitState(0, _orbit, 1),
        [new Burn(0, DurationS, new Thrust(ThrustFrame.Tnh, AccelerationKmS2.Unit))],
        DurationS).State.ToCartesian();
}
