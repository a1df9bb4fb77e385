using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>The estimate, without its covariance, on its way to the present through the thrust that was really flown.</summary>
internal struct Track(in OrbitState state)
{
    public OrbitState State = state;

    public readonly bool IsBehind(double timeS) => State.TimeS < timeS;

    /// <summary>Moves toward a time by one tick's work, and never past a change of thrust.</summary>
    public Status Advance<TLanes>(in Belief belief, in Accuracy accuracy, in ThrustLog log, double toS)
        where TLanes : struct, ILanes
    {
        Thrust thrust = log.At(State.TimeS, out double changeS);
        return FlownPath.Step<TLanes>(ref State, belief.Forces, belief.Thruster, accuracy, thrust, Min(toS, changeS));
    }
}
