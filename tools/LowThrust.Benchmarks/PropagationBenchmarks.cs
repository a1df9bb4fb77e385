using BenchmarkDotNet.Attributes;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Benchmarks;

/// <summary>A whole propagation by each method, as <c>lowthrust bench</c> runs it.</summary>
[MemoryDiagnoser]
public class PropagationBenchmarks
{
    private readonly ScheduleEvent[] events = new ScheduleEvent[64];
    private Scenario scenario = null!;
    private Action refined = null!, analytic = null!, averaged = null!, numerical = null!;

    [Params("leo-sun-synchronous", "gto-tangential")]
    public string Case { get; set; } = "";

    [GlobalSetup]
    public void Read()
    {
        scenario = ScenarioFile.Read(Checkout.PathOf($"tests/cases/{Case}.toml"));
        refined = ScenarioRunner.Workload(scenario, Method.Refined, PeerComparison.ToleranceM);
        analytic = ScenarioRunner.Workload(scenario, Method.Analytic);
        averaged = ScenarioRunner.Workload(scenario, Method.Averaged);
        numerical = ScenarioRunner.Workload(scenario, Method.Numerical);
    }

    [Benchmark]
    public void Refined() => refined();

    /// <summary>The board's code path: the same bits, one double at a time.</summary>
    [Benchmark]
    public void RefinedScalar()
    {
        var accuracy = new Accuracy(ArcKind.Refined, PeerComparison.ToleranceM);
        var scheduler = new Scheduler<ScalarLanes>(scenario.Forces, scenario.Thruster, accuracy, scenario.Start, scenario.DurationS);
        scheduler.Next(scenario.Steering!.ToSteering(), events, out _);
    }

    [Benchmark]
    public void Analytic() => analytic();

    [Benchmark]
    public void Averaged() => averaged();

    [Benchmark]
    public void Numerical() => numerical();
}
