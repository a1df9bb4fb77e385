using System.Text.Json.Nodes;
using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>A scenario, flown to its end.</summary>
public sealed record Trajectory
{
    public const int MaxSamples = 1_000_000;

    public required Scenario Scenario { get; init; }

    public required Method Method { get; init; }

    public OrbitState Initial => Scenario.Start;

    public required OrbitState Final { get; init; }

    /// <summary>The mean orbit at the end, from the averaged method only.</summary>
    public Orbit? FinalMean { get; init; }

    public required double DeltaVKmS { get; init; }

    public IReadOnlyList<Burn> Burns { get; init; } = [];

    public IReadOnlyList<Interval> Eclipses { get; init; } = [];

    /// <summary>Whether the plan wanted thrust that the propellant could not give.</summary>
    public bool RanDry { get; init; }

    public bool KeptPromise { get; init; } = true;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The states at times in rising order, within the scenario. Asking changes nothing of the flight.</summary>
    public required Func<IReadOnlyList<double>, IReadOnlyList<OrbitState>> StatesAt { get; init; }

    /// <summary>Even times from the start, and the end itself.</summary>
    public static IReadOnlyList<double> EvenTimesS(double startS, double endS, double stepS)
    {
        // A time within a microsecond of the end would be written with the end's own date.
        int count = (int)Math.Ceiling((endS - startS - 1e-6) / stepS);
        return [.. Enumerable.Range(0, Math.Max(count, 1)).Select(index => startS + index * stepS), endS];
    }

    public Ephemeris Sample(double stepS) => new(
        Scenario.Epoch,
        Scenario.Forces.Body,
        Scenario.Spacecraft,
        [.. StatesAt(EvenTimesS(Initial.TimeS, Final.TimeS, stepS)).Select(state => Ground.Sample.Of(state, Scenario.MuKm3S2))]);

    /// <summary>The fields of <c>propagate</c>, or with the burns and eclipses those of <c>schedule</c>.</summary>
    public JsonObject ToJson(bool withSchedule)
    {
        var json = new JsonObject
        {
            ["status"] = Spelling.Of(Status.Done),
            ["method"] = Spelling.Of(Method),
            ["epoch"] = Scenario.Epoch.ToString(),
            ["body"] = Spelling.Of(Scenario.Forces.Body.Name),
            ["initial"] = ResultJson.State(Initial, Scenario.MuKm3S2),
            ["final"] = ResultJson.State(Final, Scenario.MuKm3S2),
            ["delta_v_km_s"] = DeltaVKmS,
            ["ran_dry"] = RanDry,
            ["warnings"] = ResultJson.Texts([.. Scenario.Warnings, .. Warnings]),
        };
        if (FinalMean is { } mean)
        {
            json["final_mean"] = ResultJson.Elements(mean);
        }

        if (withSchedule)
        {
            json["burns"] = ResultJson.Burns(Burns);
            json["eclipses"] = ResultJson.Intervals(Eclipses);
        }

        return json;
    }
}
