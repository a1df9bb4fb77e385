using System.Text.Json.Nodes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Benchmarks;

/// <summary>Times every method and Boost.Odeint's integrators in one run, and prints error beside time.</summary>
internal static class PeerComparison
{
    public const double ToleranceM = 1;

    public static int Run(IConfig config)
    {
        Peer peer, fieldPeer;
        try
        {
            (peer, fieldPeer) = (new Peer("odeint_peer"), new Peer("field_peer"));
        }
        catch (Exception problem) when (problem is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            Console.Error.WriteLine($"The peer did not build: {problem.Message}\nInstall g++ and libboost-dev.");
            return 1;
        }

        Summary summary = BenchmarkRunner.Run<PropagationBenchmarks>(config);
        Console.WriteLine("\n| case | method | error (m) | median (µs) | best (µs) | best, times the peer's speed |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (var reports in summary.Reports.GroupBy(
            report => (string)report.BenchmarkCase.Parameters[nameof(PropagationBenchmarks.Case)]))
        {
            PrintCase(reports.Key, reports, peer);
        }

        FieldComparison.Run(fieldPeer);
        return 0;
    }

    private static void PrintCase(string name, IEnumerable<BenchmarkReport> reports, Peer peer)
    {
        Scenario scenario = ScenarioFile.Read(Checkout.PathOf($"tests/cases/{name}.toml"));
        JsonNode best = RunPeer(peer, scenario);
        double peerS = (double)best["seconds_per_run"]!;
        void Row(string method, double errorM, double? medianS, double bestS) =>
            Console.WriteLine($"| {name} | {method} | {errorM:G2} | {1e6 * medianS:F1} | {1e6 * bestS:F1} | {peerS / bestS:F2} |");

        Row($"peer, {best["setting"]}", (double)best["error_m"]!, null, peerS);
        var benchmarks = new PropagationBenchmarks { Case = name };
        benchmarks.Read();
        JsonNode expected = JsonNode.Parse(File.ReadAllText(Checkout.PathOf("tests/cases/expected.json")))![name]!["position_km"]!;
        var expectedKm = new Vec3((double)expected[0]!, (double)expected[1]!, (double)expected[2]!);
        foreach (BenchmarkReport report in reports)
        {
            string benchmark = report.BenchmarkCase.Descriptor.WorkloadMethod.Name;
            Method method = Enum.TryParse(benchmark, out Method named) ? named : Method.Refined;
            OrbitState final = ScenarioRunner.Run(scenario, method, method == Method.Refined ? ToleranceM : null).Final;
            double errorM = 1e3 * (final.Orbit.ToCartesian(scenario.MuKm3S2).PositionKm - expectedKm).Length;

            // The peer reports its best run, so the ratio takes ours.
            Timing timing = WarmTimer.Measure(report.BenchmarkCase.Descriptor.WorkloadMethod.CreateDelegate<Action>(benchmarks));
            Row(benchmark, errorM, 1e-9 * report.ResultStatistics!.Median, timing.SecondsPerRun);
        }
    }

    /// <summary>The peer is given the error that our bound allows.</summary>
    private static JsonNode RunPeer(Peer peer, Scenario scenario)
    {
        KeplerianElements orbit = scenario.Start.Orbit.ToKeplerian();
        double days = scenario.DurationS / Scenario.DayS;
        double[] anglesRad = [orbit.InclinationRad, orbit.RaanRad, orbit.ArgPeriapsisRad, orbit.TrueAnomalyRad];
        double[] numbers =
        [
            orbit.SemiMajorAxisKm, orbit.Eccentricity, .. anglesRad.Select(double.RadiansToDegrees),
            scenario.Thruster.AccelerationMS2, days, ToleranceM * Math.Pow(Math.Max(1, days), 2),
        ];
        return peer.Best([.. numbers.Cast<object>()]);
    }
}
