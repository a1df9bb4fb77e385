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

    /// <summary>The file's other conjunctions, which the burns are not planned for.</summary>
    public IReadOnlyList<OtherConjunction> Others { get; private init; } = [];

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

            warnings.AddRange(Others.Where(other => Math.Max(other.PcBefore, other.PcAfter) > Problem.MaxPc).Select(other =>
                $"Message {other.Cdm.Number} ({other.Cdm.Primary.Name} and {other.Cdm.Secondary.Name} at {other.Cdm.Tca}) has a "
                + $"probability of {other.PcBefore:0.00e0} before the burns and {other.PcAfter:0.00e0} after them, which is "
                + $"{(other.PcAfter > Problem.MaxPc ? "over" : "under")} the limit."));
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

    public Avoidance CheckedAgainst(IReadOnlyList<Cdm> messages) => this with { Others = OtherConjunction.Of(this, messages) };

    /// <summary>Why the result does not make the spacecraft safe, or null if it does.</summary>
    public NoAnswerException? Failure(CdmSelection messages)
    {
        int[] over = [.. Others.Where(other => other.PcAfter > Problem.MaxPc).Select(other => other.Cdm.Number)];
        return !MeetsLimit ? new NoAnswerException(
                "out_of_reach",
                $"Too late or too weak: the best that can be done leaves a probability of {After.Pc:0.000e0}, over the limit of "
                + $"{Problem.MaxPc:0.###e0}. It needs more notice (--lead-hours), thrust or propellant, or looser limits on the thruster.")
            : messages.IsForWholeFile && over.Length > 0 ? new NoAnswerException(
                "others_over_limit",
                $"Message {Problem.Cdm.Number} is cleared, but message {string.Join(", ", over)} is then over the limit. "
                + "Plan for another with --message, or try a lower --max-pc or another --lead-hours.")
            : messages.Gap;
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
