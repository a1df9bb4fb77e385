using LowThrust.Core.Forces;

namespace LowThrust.Core;

/// <summary>
/// Flies an orbit by rectified arcs, with the thrust given by the clock. It holds no references, so a copy is an independent look-ahead.
/// </summary>
/// <typeparam name="TLanes"><see cref="ScalarLanes"/>, or vector lanes on a host.</typeparam>
public struct Propagator<TLanes>
    where TLanes : struct, ILanes
{
    private ShadowedPath<TLanes> _path;

    /// <summary>A failure stays, since the state after it means nothing.</summary>
    private Status _health;

    /// <summary>Starts at a state. Bad input shows as the status of the first call.</summary>
    public Propagator(in ForceModel model, in Thruster thruster, in Accuracy accuracy, in OrbitState start)
    {
        _health = Rectifier<TLanes>.Check(model, thruster, accuracy, start);
        _path.Path = new Rectifier<TLanes>(model, thruster, accuracy, start);
    }

    /// <summary>Where the propagation stands. After an impact or an escape, where that happened.</summary>
    public readonly OrbitState State => _path.Path.State;

    /// <summary>The speed gained from the thruster. Going backward takes it away.</summary>
    public double DeltaVKmS { readonly get; private set; }

    /// <summary>Whether thrust was asked for with the tank empty.</summary>
    public bool RanDry { readonly get; private set; }

    /// <summary>False if the tolerance is below what this kind of arc can reach in double precision.</summary>
    public readonly bool KeptPromise => _path.Path.KeptPromise;

    internal readonly long Arcs => _path.Path.Arcs;

    /// <summary>Flies forward or backward to exactly this time. The thrust stops at the dry mass, and does not stop for shadow.</summary>
    public Status AdvanceTo(double timeS, in Thrust thrust) => AdvanceTo(timeS, thrust, long.MaxValue);

    /// <summary>
    /// Stops short with InProgress at the end of the leg in which <see cref="Arcs"/> reaches a count, or a leg's effort is spent.
    /// </summary>
    internal Status AdvanceTo(double timeS, in Thrust thrust, long pauseAtArcs)
    {
        Status refusal = _health != Status.Done ? _health : thrust.IsValid ? _path.Path.CheckReach(timeS) : Status.InvalidInput;
        if (refusal != Status.Done)
        {
            return refusal;
        }

        _path.Path.PrepareToFlyUntil(timeS);
        Thruster thruster = _path.Path.Dynamics.Thruster;
        OrbitState start = State;
        double dryS = thrust.IsOn ? start.TimeS + thruster.EnduranceS(start.MassKg) : double.PositiveInfinity;
        Status status = Fly(Min(timeS, dryS), thrust, pauseAtArcs);
        if (thrust.IsOn)
        {
            DeltaVKmS += thruster.DeltaVKmS(start.MassKg, State.TimeS - start.TimeS);
        }

        if (status == Status.Done && timeS > dryS)
        {
            RanDry = true;
            _path.Path.State.MassKg = Min(start.MassKg, thruster.DryMassKg);
            status = Fly(timeS, Thrust.Coast, pauseAtArcs);
        }

        _health = status == Status.InProgress ? Status.Done : status;
        return status;
    }

    private Status Fly(double timeS, in Thrust thrust, long pauseAtArcs)
    {
        if (timeS == _path.TimeS)
        {
            return Status.Done;
        }

        double sense = timeS > _path.TimeS ? 1 : -1;
        _path.Path.Dynamics.Thrust = thrust;
        if (Perturbations.FeelShadow(_path.Path.Dynamics.Model))
        {
            _path.Watch(sense);
        }

        long pauseAtEffort = pauseAtArcs == long.MaxValue ? long.MaxValue : _path.Path.Effort + Rectifier<TLanes>.EffortPerLeg;
        for (int legs = 0; legs < Limits.MaxLegs; legs++)
        {
            _path.KeepAxesRegular();
            Status status = _path.FlyLeg(timeS, sense * double.PositiveInfinity);
            if (status != Status.InProgress || Arcs >= pauseAtArcs || _path.Path.Effort >= pauseAtEffort)
            {
                return status;
            }
        }

        return Status.TooLong;
    }
}
