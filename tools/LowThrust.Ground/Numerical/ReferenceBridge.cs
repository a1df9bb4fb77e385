using LowThrust.Core;
using LowThrust.Reference;

namespace LowThrust.Ground;

/// <summary>Hands the core's inputs to the numerical reference and takes its results back. Only numbers cross, never dynamics.</summary>
public static class ReferenceBridge
{
    /// <summary>A reference propagator at the start, given what the core's own takes.</summary>
    public static ReferencePropagator Start(in ForceModel forces, in Thruster thruster, in OrbitState start) =>
        new(forces.ToReference(), thruster.ToReference(), start.ToReference(forces.Body.MuKm3S2));

    /// <summary>Flies burns by the clock up to a time, and returns the propagator there.</summary>
    public static ReferencePropagator Replay(
        in ForceModel forces, in Thruster thruster, in OrbitState start, IEnumerable<Burn> burns, double endS)
    {
        ReferencePropagator reference = Start(forces, thruster, start);
        reference.Replay(burns.Select(ToReference), endS);
        return reference;
    }

    /// <summary>Coasts or fires up to a time, as the core's propagator does.</summary>
    public static ReferenceOutcome AdvanceTo(
        this ReferencePropagator reference, double timeS, in Thrust thrust, bool stopAtShadowEdge = false) =>
        reference.ThrustTo(timeS, thrust.Frame.ToReference(), thrust.Direction.ToReference(), stopAtShadowEdge);

    /// <summary>How far a state of the core is from the reference's present position.</summary>
    public static double DistanceM(this ReferencePropagator reference, in OrbitState state) =>
        1e3 * (state.ToReference(reference.Model.MuKm3S2).PositionKm - reference.State.PositionKm).Length;

    public static OrbitState ToOrbitState(this ReferencePropagator reference) => reference.State.ToCore(reference.Model.MuKm3S2);

    public static Xyz ToReference(this Vec3 vector) => new(vector.X, vector.Y, vector.Z);

    public static ReferenceFrame ToReference(this ThrustFrame frame) => (ReferenceFrame)frame;

    public static ReferenceBurn ToReference(this Burn burn) =>
        new(burn.StartS, burn.EndS, burn.Thrust.Frame.ToReference(), burn.Thrust.Direction.ToReference());

    public static ReferenceEngine ToReference(this Thruster thruster) =>
        new(thruster.ThrustN, thruster.IspS, thruster.AccelerationMS2, thruster.DryMassKg);

    public static ReferenceState ToReference(this OrbitState state, double muKm3S2)
    {
        CartesianState cartesian = state.Orbit.ToCartesian(muKm3S2);
        return new ReferenceState(state.TimeS, cartesian.PositionKm.ToReference(), cartesian.VelocityKmS.ToReference(), state.MassKg);
    }

    public static ReferenceModel ToReference(this ForceModel forces) => new()
    {
        Body = (ReferenceBody)forces.Body.Name,
        MuKm3S2 = forces.Body.MuKm3S2,
        RadiusKm = forces.Body.RadiusKm,
        J2 = forces.Body.J2,
        EpochTtS = forces.EpochTtS,
        Shadow = (ReferenceShadow)forces.Shadow,
        ShadowPadKm = forces.ShadowPadKm,
        RadiationAreaM2 = forces.RadiationAreaM2,
        InertialMS2 = forces.InertialMS2.ToReference(),
        GravityDegree = forces.GravityDegree,
        Ut1MinusTtS = forces.Ut1LessUtcS - EarthOrientation.TtLessUtcS,
        ThirdBodies = forces.ThirdBodies,
        DragAreaM2 = forces.DragAreaM2,
        F107 = forces.FluxSfu,
        FixedSunKm = forces.FixedSunKm.Length > 0 ? forces.FixedSunKm.ToReference() : null,
    };

    public static Vec3 ToCore(this Xyz vector) => new(vector.X, vector.Y, vector.Z);

    public static CartesianState ToCartesian(this ReferenceState state) => new(state.PositionKm.ToCore(), state.VelocityKmS.ToCore());

    public static OrbitState ToCore(this ReferenceState state, double muKm3S2) =>
        new(state.TimeS, Orbit.From(state.ToCartesian(), muKm3S2), state.MassKg);

    public static Status ToCore(this ReferenceOutcome outcome) => outcome switch
    {
        ReferenceOutcome.Done => Status.Done,
        ReferenceOutcome.ShadowEdge => Status.InProgress,
        ReferenceOutcome.Impact => Status.Impact,
        ReferenceOutcome.Escape => Status.Escape,
        _ => Status.InvalidInput,
    };
}
