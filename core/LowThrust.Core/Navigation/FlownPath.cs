namespace LowThrust.Core.Navigation;

/// <summary>Carries an estimate through thrust that has been flown.</summary>
internal static class FlownPath
{
    /// <summary>
    /// Under the gravity field or in air, this is about one arc. The blend of its two ends also stays within a few kilometres of the true
    /// height, which the filter's response to drag needs.
    /// </summary>
    private const double ShortStepRad = TwoPi / 3;

    /// <summary>Moves toward a time by one tick's work: at most a revolution, and a few arcs.</summary>
    public static Status Step<TLanes>(
        ref OrbitState state, in ForceModel forces, in Thruster thruster, in Accuracy accuracy, in Thrust thrust, double toS)
        where TLanes : struct, ILanes
    {
        double spanRad = forces.HasField || forces.DragAreaM2 > 0 ? ShortStepRad : TwoPi;
        double endS = Min(toS, state.TimeS + Kepler.TimeToS(state.Orbit, forces.Body.MuKm3S2, state.Orbit.LongitudeRad + spanRad));
        return Leg<TLanes>(ref state, forces, thruster, accuracy, thrust, endS);
    }

    /// <summary>Moves toward a time by a few arcs. Stopping short of it is no failure.</summary>
    public static Status Leg<TLanes>(
        ref OrbitState state, in ForceModel forces, Thruster thruster, in Accuracy accuracy, in Thrust thrust, double endS)
        where TLanes : struct, ILanes
    {
        // The thruster did fire, whatever the count of propellant says.
        thruster.DryMassKg = 0.5 * Min(thruster.DryMassKg, state.MassKg);
        var propagator = new Propagator<TLanes>(forces, thruster, accuracy, state);
        Status status = propagator.AdvanceTo(endS, thrust, pauseAtArcs: Rectifier<TLanes>.ArcsPerLeg);
        state = propagator.State;
        return status == Status.InProgress ? Status.Done : status;
    }
}
