namespace LowThrust.Core.Conjunctions;

/// <summary>Short coasts under gravity alone, for paths that are compared with each other.</summary>
internal static class Coast
{
    public static Status To<TLanes>(in ForceModel forces, ref OrbitState state, double timeS)
        where TLanes : struct, ILanes
    {
        var gravity = new ForceModel { Body = forces.Body };
        var propagator = new Propagator<TLanes>(gravity, default, AvoidanceRequest.AccuracyFor(gravity), state);
        Status status = propagator.AdvanceTo(timeS, Thrust.Coast);
        state = propagator.State;
        return status;
    }
}
