using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Core.Simd;

namespace LowThrust.Ground;

/// <summary>The burns of least Δv that bring a conjunction under its limit, or the best that can be done, as flown.</summary>
public sealed record Avoidance(AvoidanceProblem Problem, OrbitState Initial, Assessment Before, Assessment After)
{
    /// <summary>Beyond what the search allows for that check in a fast encounter.</summary>
    private const double NotablyHigher = 1.2;

    public IReadOnlyList<Burn> Burns { get; private init; } = [];

    public double DeltaVMS { get; private init; }

    /// <summary>At the message's time of closest approach, against not burning, in EME2000.</summary>
    public Vec3 DisplacementM { get; private init; }

    /// <summary>The miss after the burns, on the axes of the plane before them.</summary>
    public PlaneMetres MovedMissM { get; private init; } = Before.MissM;

    /// <summary>The time of closest approach after the burns.</summary>
    public double ClosestS { get; private init; } = Problem.TcaS;

    public bool MeetsLimit => After.Pc <= Problem.MaxPc;

    public IEnumerable<string> Warnings
    {
        get
        {
            List<string> warnings = [.. Before.Warnings];
            if (Burns.Count > 0 && !Before.Warnings.Except(Problem.Cdm.Warnings).Any())
            {
                warnings.AddRange(After.Warnings.Select(warning => $"After the burns: {warning}"));
            }

            if (Burns.Count == 0 && MeetsLimit && Problem.Cdm.StatedPc > Problem.MaxPc)
            {
                warnings.Add($"No burn is planned, but the sender's probability of {Problem.Cdm.StatedPc:0.00e0} is over the limit.");
            }

            if (!MeetsLimit && Problem.SlotCount == AvoidanceProblem.MaxSlots)
            {
                warnings.Add($"The search holds {AvoidanceProblem.MaxSlots} burns at most, and more of this length would fit in the "
                    + "notice, so a better result may exist. Allow longer burns with --max-burn-s.");
            }

            return warnings;
        }
    }

    public static Avoidance Plan(AvoidanceProblem problem)
    {
        AvoidanceRequest request = problem.ToRequest();
        Assessment before = Assessment.Of(problem.Cdm);
        var unchanged = new Avoidance(problem, request.Start, before, before);
        if (unchanged.MeetsLimit)
        {
            return unchanged;
        }

        var slots = new BurnSlot[problem.SlotCount];
        var burns = new Burn[slots.Length];
        AvoidanceSearch<VectorLanes> search = default;
        search.Begin(request);
        Status status;
        while ((status = search.Step(Steering.Coast, slots, burns)) == Status.InProgress)
        {
        }

        AvoidanceProblem.Require(status);
        return search.Result.BurnCount == 0
            ? unchanged
            : unchanged.Flying(request, search.Result.Detour(burns)).NoSaferThan(Math.Exp(search.Result.LogAfter));
    }

    /// <summary>Where the burns turn the plane of a slow encounter, the search's check on the old plane can be far the higher.</summary>
    private Avoidance NoSaferThan(double judgedPc) =>
        judgedPc > NotablyHigher * After.Pc ? this with { After = After with { Pc = judgedPc } } : this;

    private Avoidance Flying(in AvoidanceRequest request, in Detour detour)
    {
        var log = new ScheduleLog();
        TrialFlight<VectorLanes> flight = AvoidanceProblem.Fly(request, detour, log.Add);
        CartesianState coasted = AvoidanceProblem.Fly(request, default, _ => { }).AtTca.Orbit.ToCartesian(request.MuKm3S2);
        flight.Meet(request.OtherNear(coasted));
        Status status;
        while ((status = flight.Approach(request)) == Status.InProgress)
        {
        }

        AvoidanceProblem.Require(status);
        Conjunction moved = flight.Conjunction(request);
        return this with
        {
            After = Assessment.Of(moved),
            Burns = log.Burns,
            DeltaVMS = 1e3 * flight.DeltaVKmS,
            DisplacementM = (flight.AtTca.Orbit.ToCartesian(request.MuKm3S2).PositionKm - coasted.PositionKm) * 1e3,
            MovedMissM = PlaneMetres.Of(new EncounterPlane(Problem.Cdm.ToConjunction()).Project(moved.SeparationKm)),
            ClosestS = flight.ClosestS,
        };
    }
}
