using BenchmarkDotNet.Attributes;
using LowThrust.Ground;

namespace LowThrust.Benchmarks;

/// <summary>Zuiani and Vasile's transfer from GTO to GEO, from the first guess to the replay of its burns.</summary>
public class PlanBenchmarks
{
    private readonly Scenario scenario = ScenarioFile.Parse("""
        epoch = 2026-03-20T12:00:00Z
        duration_days = 225
        orbit = { a_km = 24505.9, e = 0.725, i_deg = 7, raan_deg = 0, argp_deg = 0, true_anomaly_deg = 0 }
        spacecraft = { mass_kg = 2000 }
        thruster = { thrust_n = 0.35, isp_s = 2000 }
        forces = { j2 = false, shadow = "none" }
        target = { a_km = 42164, e = 0, i_deg = 0, minimize = "propellant" }
        """);

    [Benchmark]
    public double GtoToGeo() => TransferPlanner.Plan(scenario).Trajectory.DeltaVKmS;
}
