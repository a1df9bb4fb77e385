using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Benchmarks;

/// <summary>Times a day at 500 km under the field to degree 20, beside the peer with the same field, and then with more forces.</summary>
internal static class FieldComparison
{
    private const int Degree = 20;
    private const double AxisKm = 6878, Eccentricity = 0.001, InclinationDeg = 97.4, ToleranceM = 10;

    public static void Run(Peer peer)
    {
        JsonNode best = peer.Best(WriteCoefficients(), Degree, AxisKm, Eccentricity, InclinationDeg, 1, ToleranceM);
        double peerS = (double)best["seconds_per_run"]!;
        void Row(string method, double errorM, double bestS, long? bytes) =>
            Console.WriteLine($"| {method} | {errorM:G2} | {1e6 * bestS:F0} | {bytes} | {peerS / bestS:F1} |");
        void Time(string method, string forces)
        {
            Scenario scenario = Day(forces);
            Vec3 EndKm(Method by) => ScenarioRunner.Run(scenario, by, ToleranceM).Final.Orbit.ToCartesian(1).PositionKm;
            Timing timing = WarmTimer.Measure(ScenarioRunner.Workload(scenario, Method.Refined, ToleranceM), measureS: 2);
            Row(method, 1e3 * (EndKm(Method.Refined) - EndKm(Method.Numerical)).Length, timing.SecondsPerRun, timing.AllocatedBytes);
        }

        Console.WriteLine("\n| a day at 500 km, degree 20 | error (m) | best (µs) | bytes allocated | times the peer's speed |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        Row($"peer, {best["setting"]}", (double)best["error_m"]!, peerS, null);
        Time("refined", "shadow = 'none'\ndrag = false");
        Time("with the Sun, the Moon and drag", "shadow = 'none'\ndrag = true\nsun_moon = true");
        Time("with sunlight and eclipses too", "shadow = 'cone'\ndrag = true\nsun_moon = true\nsrp = true");
    }

    private static Scenario Day(string forces) => ScenarioFile.Parse(FormattableString.Invariant($"""
        epoch = 2026-03-20T12:00:00Z
        duration_days = 1
        [orbit]
        a_km = {AxisKm}
        e = {Eccentricity}
        i_deg = {InclinationDeg}
        [spacecraft]
        mass_kg = 150
        area_m2 = 1.5
        [forces]
        gravity_degree = {Degree}
        {forces}
        """));

    private static string WriteCoefficients()
    {
        string path = Checkout.PathOf("artifacts/benchmarks/egm2008.gfc");
        File.WriteAllLines(
            path,
            from n in Enumerable.Range(2, Degree - 1)
            from m in Enumerable.Range(0, n + 1)
            select FormattableString.Invariant($"gfc {n} {m} {Egm2008.C(n, m):R} {Egm2008.S(n, m):R}"));
        return path;
    }
}
