using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

/// <summary>Owns what is to be flown: the active plan, the steering that guidance has put in its place, and any detour.</summary>
internal struct Mission
{
    public const int MaxDetourBurns = JointSearch<ScalarLanes>.MaxBurns;

    private FlightPlan _plan;
    private DetourBurnArray _detourBurns;
    private int _detourBurnCount;
    private double _detourFromS, _detourUntilS;

    [UnscopedRef]
    public readonly ref readonly FlightPlan Plan => ref _plan;

    /// <summary>Zero when there is no plan.</summary>
    public uint PlanId { get; private set; }

    /// <summary>The steering asks for no thrust after this. It is the plan's end until guidance sets another.</summary>
    public double SteeringEndS { get; private set; }

    /// <summary>Rises each time that the steering is replaced.</summary>
    public int SteeringRevision { get; private set; }

    /// <summary>Guidance has stopped. Only a detour can fire the thruster until another plan is activated.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>Guidance still has a target to fly to.</summary>
    public readonly bool IsGuided => _plan.HasTarget && !IsFinished;

    [UnscopedRef]
    public readonly Detour Detour => new(_detourFromS, _detourUntilS, ((ReadOnlySpan<Burn>)_detourBurns).Slice(0, _detourBurnCount));

    /// <summary>A detour is still to come, or under way.</summary>
    public readonly bool HasDetourAt(double timeS) => _detourUntilS > _detourFromS && timeS < _detourUntilS;

    /// <summary>The end of the steering in a schedule that starts at a time. A finished mission has no steering left.</summary>
    public readonly double SteeringEndFromS(double startS) => IsFinished ? startS : SteeringEndS;

    /// <summary>Takes up the plan in an image, or none if the image is not valid.</summary>
    public Outcome Begin(scoped ReadOnlySpan<byte> image)
    {
        PlanId = PlanImage.Read(image, ref _plan) == Rejection.None ? PlanImage.IdOf(image) : 0;
        return ForgetProgress();
    }

    public Outcome ForgetProgress()
    {
        SteeringEndS = _plan.EndS;
        IsFinished = false;
        return ClearDetour();
    }

    /// <summary>
    /// Flies another steering until a time. One that is not valid changes nothing. A reset brings back the uploaded one.
    /// </summary>
    public Outcome ReplaceSteering(scoped in Steering steering, double endS)
    {
        if (!(steering.IsValid && Math.Abs(endS) <= Limits.MaxDurationS && _plan.TrySetSteering(steering)))
        {
            return Outcome.None;
        }

        SteeringEndS = endS;
        SteeringRevision++;
        return Outcome.PathChanged;
    }

    /// <summary>Flies guidance's next burn, and then coasts. A coast that follows a coast changes nothing.</summary>
    public Outcome Fly(scoped ReadOnlySpan<Burn> pieces) => pieces.IsEmpty && _plan.Law == SteeringLaw.Coast
        ? Outcome.None
        : ReplaceSteering(pieces.IsEmpty ? Steering.Coast : Steering.Burns(pieces), _plan.EndS);

    public Outcome Finish()
    {
        IsFinished = true;
        return Outcome.PathChanged | Outcome.RecordChanged;
    }

    /// <summary>The time at which guidance stopped has proved wrong.</summary>
    public Outcome Reopen()
    {
        IsFinished = false;
        return Outcome.PathChanged | Outcome.RecordChanged;
    }

    /// <summary>Holds the steering between two times, and flies at most <see cref="MaxDetourBurns"/> burns instead.</summary>
    public Outcome SetDetour(double fromS, double untilS, scoped ReadOnlySpan<Burn> burns)
    {
        _detourFromS = fromS;
        _detourUntilS = untilS;
        _detourBurnCount = burns.Length;
        burns.CopyTo(_detourBurns);
        return Outcome.PathChanged | Outcome.RecordChanged;
    }

    public Outcome ClearDetour() => SetDetour(0, 0, default);

    /// <summary>The progress. A detour's burns are planned again after a reset, so only a record of the first release holds any.</summary>
    public void Transfer(ref Wire wire)
    {
        IsFinished = wire.U8(IsFinished ? 1 : 0) != 0;
        wire.Field(ref _detourFromS);
        wire.Field(ref _detourUntilS);
        int count = wire.Count(0, MaxDetourBurns);
        _detourBurnCount = wire.IsReading ? count : _detourBurnCount;
        for (int index = 0; index < count; index++)
        {
            Thrust thrust = default;
            wire.Field(ref thrust);
            _detourBurns[index] = new Burn(wire.F64(0), wire.F64(0), thrust);
        }
    }

    [InlineArray(MaxDetourBurns)]
    private struct DetourBurnArray
    {
        private Burn _first;
    }
}
