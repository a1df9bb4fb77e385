namespace LowThrust.Flight;

/// <summary>A fix carried forward through the thrust that was really flown.</summary>
internal struct Track
{
    public bool Exists;

    /// <summary>Thrust since the fix is missing from the log, as after a reset.</summary>
    public bool ThrustIsUnknown;
    public OrbitState State;
    public double FixTimeS, PositionSigmaKm, VelocitySigmaKmS;

    /// <summary>The share of the rated thrust that this track assumes.</summary>
    public double ThrustScale;

    /// <summary>Since the fix.</summary>
    public double FiringS;

    public readonly bool IsBehind(double timeS) => Exists && State.TimeS < timeS;

    /// <summary>Moves toward a time by one tick's work: a revolution or a few arcs at most, and never past a change of thrust.</summary>
    public Status Advance<TLanes>(in FlightPlan plan, in ThrustLog log, double toS)
        where TLanes : struct, ILanes
    {
        Thrust thrust = log.At(State.TimeS, out double changeS);
        double endS = Min(Min(toS, changeS), State.TimeS + State.Orbit.PeriodS(plan.Forces.Body.MuKm3S2));
        Thruster thruster = plan.Thruster.Scaled(ThrustScale);

        // The log says that the thruster fired, whatever the count of propellant says.
        thruster.DryMassKg = 0.5 * Min(thruster.DryMassKg, State.MassKg);
        var propagator = new Propagator<TLanes>(plan.Forces, thruster, plan.Accuracy, State);
        Status status = propagator.AdvanceTo(endS, thrust, pauseAtArcs: Rectifier<TLanes>.ArcsPerLeg);
        status = status == Status.InProgress ? Status.Done : status;
        FiringS += thrust.IsOn ? propagator.State.TimeS - State.TimeS : 0;
        State = propagator.State;
        Exists = status == Status.Done;
        return status;
    }

    /// <summary>The log is not stored, so a track that is read back knows nothing of the thrust after it.</summary>
    public void Transfer(ref Wire wire)
    {
        wire.Field(ref Exists);
        wire.Field(ref FixTimeS);
        wire.Field(ref PositionSigmaKm);
        wire.Field(ref VelocitySigmaKmS);
        wire.Field(ref State.TimeS);
        wire.Field(ref State.MassKg);
        wire.Field(ref State.Orbit.SemiLatusKm);
        wire.Field(ref State.Orbit.P1);
        wire.Field(ref State.Orbit.P2);
        wire.Field(ref State.Orbit.Q1);
        wire.Field(ref State.Orbit.Q2);
        wire.Field(ref State.Orbit.LongitudeRad);
        wire.Field(ref State.Orbit.Retrograde);
        wire.Field(ref ThrustScale);
        ThrustIsUnknown |= wire.IsReading;
    }
}
