using System.Diagnostics.CodeAnalysis;

namespace LowThrust.Flight;

/// <summary>What the parts of the flight computer share. Times in seconds count from the plan's epoch.</summary>
internal struct FlightState
{
    public const int MaxDetourBurns = 16;

    public FlightPlan Plan;

    /// <summary>Zero when there is no plan.</summary>
    public uint PlanId;
    public Parameters Parameters;
    public Outbox Outbox;
    public ThrustLog Log;
    public long NowUs;
    public bool IsArmed;

    /// <summary>Rises with each accepted fix.</summary>
    public int FixCount;

    /// <summary>Where the present schedule began: the last fix, carried through the thrust really flown.</summary>
    public OrbitState Origin;
    public ThrusterHistory OriginHistory;

    /// <summary>Requests, which the computer clears as it serves them.</summary>
    public bool WantsSchedule, WantsSave, WantsStop;

    /// <summary>The thruster has just missed thrust that the schedule asked for.</summary>
    public bool LostThrust;

    private DetourBurnArray _detourBurns;
    private int _detourBurnCount;

    /// <summary>The steering asks for no thrust after this. It is the plan's end until guidance sets another.</summary>
    public double SteeringEndS { get; private set; }

    /// <summary>Guidance has arrived. Only a detour can fire the thruster until another plan is activated.</summary>
    public bool IsFinished { get; private set; }

    public double DetourFromS { get; private set; }

    public double DetourUntilS { get; private set; }

    [UnscopedRef]
    public readonly ReadOnlySpan<Burn> DetourBurns => ((ReadOnlySpan<Burn>)_detourBurns).Slice(0, _detourBurnCount);

    /// <summary>A detour is still to come, or under way.</summary>
    public readonly bool HasDetour => DetourUntilS > DetourFromS && NowS < DetourUntilS;

    public readonly double NowS => ToSeconds(NowUs);

    public readonly double MassKg => Max(
        Plan.WetMassKg - Parameters[ParameterId.PropellantUsedKg], Plan.Thruster.ThrustN > 0 ? Plan.Thruster.DryMassKg : Plan.WetMassKg);

    /// <summary>The thruster as the board believes it to be, with its limits tightened by the clock's tolerance.</summary>
    public readonly Thruster Thruster
    {
        get
        {
            Thruster thruster = Scaled(Plan.Thruster, Parameters[ParameterId.ThrustScale]);
            double guard = 1e-6 * Parameters[ParameterId.ClockTolerancePpm];
            thruster.MinBurnS *= 1 + guard;
            thruster.MinCoastS *= 1 + guard;
            thruster.MaxBurnS = thruster.MaxBurnS > 0 ? Max(thruster.MaxBurnS * (1 - guard), Max(thruster.MinBurnS, 1)) : 0;
            return thruster;
        }
    }

    /// <summary>A weak thruster is taken to keep its specific impulse, so it uses less propellant.</summary>
    public static Thruster Scaled(Thruster thruster, double scale)
    {
        thruster.ThrustN *= scale;
        thruster.AccelerationMS2 *= scale;
        return thruster;
    }

    public readonly double ToSeconds(long timeUs) => BoardTime.ToSeconds(Plan.Forces.EpochTtS, timeUs);

    public readonly long ToUs(double timeS) => BoardTime.ToUs(Plan.Forces.EpochTtS, timeS);

    /// <summary>Asks for a new schedule from the present. The old one plays until it is ready, so a burn has no gap.</summary>
    public void Reschedule() => WantsSchedule = true;

    public void RequestSave() => WantsSave = true;

    /// <summary>Reports a fault. The thruster is off before the report leaves.</summary>
    public void Fail(EventId fault, int code = 0, double first = 0)
    {
        WantsStop = true;
        Outbox.Raise(fault, code, first);
    }

    /// <summary>
    /// Flies another steering until a time. False, with nothing changed, if it is not valid. A reset brings back the uploaded one.
    /// </summary>
    public bool TryReplaceSteering(scoped in Steering steering, double endS)
    {
        if (!(steering.IsValid && Math.Abs(endS) <= Limits.MaxDurationS && Plan.TrySetSteering(steering)))
        {
            return false;
        }

        SteeringEndS = endS;
        Reschedule();
        return true;
    }

    public void Finish()
    {
        IsFinished = true;
        Reschedule();
        RequestSave();
    }

    /// <summary>
    /// Holds the steering between two times and flies at most <see cref="MaxDetourBurns"/> burns instead. It survives a reset.
    /// </summary>
    public void SetDetour(double fromS, double untilS, scoped ReadOnlySpan<Burn> burns)
    {
        DetourFromS = fromS;
        DetourUntilS = untilS;
        _detourBurnCount = burns.Length;
        burns.CopyTo(_detourBurns);
        Reschedule();
        RequestSave();
    }

    public void ClearDetour() => SetDetour(0, 0, default);

    /// <summary>Forgets all that belonged to the previous plan.</summary>
    public void BeginPlan()
    {
        SteeringEndS = Plan.EndS;
        IsArmed = IsFinished = false;
        ClearDetour();
    }

    public void TransferProgress(ref Wire wire)
    {
        wire.Field(ref IsArmed);
        IsFinished = wire.U8(IsFinished ? 1 : 0) != 0;
        DetourFromS = wire.F64(DetourFromS);
        DetourUntilS = wire.F64(DetourUntilS);
        _detourBurnCount = wire.Count(_detourBurnCount, MaxDetourBurns);
        for (int index = 0; index < _detourBurnCount; index++)
        {
            Burn burn = _detourBurns[index];
            Thrust thrust = burn.Thrust;
            wire.Field(ref thrust);
            _detourBurns[index] = new Burn(wire.F64(burn.StartS), wire.F64(burn.EndS), thrust);
        }
    }

    [InlineArray(MaxDetourBurns)]
    private struct DetourBurnArray
    {
        private Burn _first;
    }
}
