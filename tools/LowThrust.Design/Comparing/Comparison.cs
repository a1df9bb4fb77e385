using System.Diagnostics;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Design;

/// <summary>How far a state is from the reference's at the same time. The elements are osculating, and their errors signed.</summary>
internal readonly record struct StateError(
    double TimeS, double PositionM, double AxisKm, double Eccentricity, double InclinationDeg, double MassKg)
{
    public static StateError Between(OrbitState state, OrbitState reference, double muKm3S2) => new(
        reference.TimeS,
        1e3 * (state.Orbit.ToCartesian(muKm3S2).PositionKm - reference.Orbit.ToCartesian(muKm3S2).PositionKm).Length,
        state.Orbit.SemiMajorAxisKm - reference.Orbit.SemiMajorAxisKm,
        state.Orbit.Eccentricity - reference.Orbit.Eccentricity,
        (state.Orbit.InclinationRad - reference.Orbit.InclinationRad) / PortableMath.RadPerDeg,
        state.MassKg - reference.MassKg);
}

/// <summary>What one method made of the scenario.</summary>
/// <param name="Name">As printed.</param>
/// <param name="Reason">Why it has no result at the end, or null if it has one.</param>
/// <param name="Errors">At even times, as far as it went.</param>
/// <param name="Flight">Null unless it reached the end.</param>
internal sealed record MethodResult(string Name, string? Reason, IReadOnlyList<StateError> Errors, Contender? Flight)
{
    /// <summary>The best warm run; null until timed.</summary>
    public double? SecondsPerRun { get; init; }
}

/// <summary>Every method on one scenario, against the numerical reference.</summary>
internal sealed record Comparison(Trajectory Reference, IReadOnlyList<MethodResult> Results)
{
    public const double DefaultArcsPerRevolution = 1;

    private const int Samples = 200;

    /// <summary>What the reference and the methods say of their own results, each once.</summary>
    public IEnumerable<string> Warnings => Reference.Warnings.Union(Results.SelectMany(result => result.Flight?.Warnings ?? []));

    /// <param name="scenario">It must have steering.</param>
    /// <param name="toleranceM">For refined and analytic arcs; null for the default of each.</param>
    /// <param name="arcsPerRevolution">For the forward mode and the Fourier models.</param>
    /// <exception cref="NoAnswerException">The reference itself ends early.</exception>
    public static Comparison Run(Scenario scenario, double? toleranceM = null, double arcsPerRevolution = DefaultArcsPerRevolution)
    {
        Trajectory reference = ScenarioRunner.Run(scenario, Method.Numerical);
        double[] timesS = [.. Enumerable.Range(1, Samples).Select(index => scenario.DurationS * (index / (double)Samples))];
        IReadOnlyList<OrbitState> truth = reference.StatesAt(timesS);

        MethodResult Try(string name, Func<Contender> prepare)
        {
            try
            {
                Contender flight = prepare();
                StateError[] errors =
                    [.. flight.StatesAt(timesS).Zip(truth, (state, at) => StateError.Between(state, at, scenario.MuKm3S2))];
                return errors.Length == Samples
                    ? new MethodResult(name, null, errors, flight)
                    : new MethodResult(name, $"its orbit opens before day {timesS[errors.Length] / Scenario.DayS:G4}", errors, null);
            }
            catch (NoAnswerException failure)
            {
                return new MethodResult(name, failure.Message.Replace($"{scenario.File}: ", "", StringComparison.Ordinal), [], null);
            }
        }

        MethodResult TryMethod(Method method, double? promiseM) =>
            Try(Spelling.Of(method), () => Contender.Of(ScenarioRunner.Run(scenario, method, promiseM), promiseM));

        return new Comparison(
            reference,
            [
                Try(Spelling.Of(Method.Numerical), () => Contender.Of(reference, null) with { StatesAt = _ => truth, Warnings = [] }),
                TryMethod(Method.Refined, toleranceM),
                TryMethod(Method.Analytic, toleranceM),
                TryMethod(Method.Averaged, null),
                Try("forward", () => Contender.Forward(reference, arcsPerRevolution)),
                .. AsymptoticMethod.All.Select(method => Try(method.Name, () => Contender.Asymptotic(reference, method))),
                Try("fourier-small", () => Contender.Fourier(reference, isFull: false, arcsPerRevolution)),
                Try("fourier-full", () => Contender.Fourier(reference, isFull: true, arcsPerRevolution)),
            ]);
    }

    /// <summary>Times the methods in turn, so that they share one warm-up and any noise on the machine.</summary>
    public Comparison Timed()
    {
        double[] bestS = [.. Results.Select(_ => double.PositiveInfinity)];
        WarmTimer.Measure(() =>
        {
            for (int index = 0; index < bestS.Length; index++)
            {
                long start = Stopwatch.GetTimestamp();
                Results[index].Flight?.Workload();
                bestS[index] = Math.Min(bestS[index], (Stopwatch.GetTimestamp() - start) / (double)Stopwatch.Frequency);
            }
        });
        return this with
        {
            Results = [.. Results.Zip(bestS, (result, seconds) => result with { SecondsPerRun = result.Flight is null ? null : seconds })],
        };
    }
}
