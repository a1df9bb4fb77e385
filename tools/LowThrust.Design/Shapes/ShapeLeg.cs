using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>
/// An orbit seen from a reference plane, against the angle θ in that plane: tan δ = TiltCos cos θ + TiltSin sin θ, and
/// distance = p / (1 + cos δ (EccentricityCos cos θ + EccentricitySin sin θ)). Unlike the spherical triangles of
/// Prinetto's section 2.6, this is regular for an orbit that lies in the plane.
/// </summary>
internal readonly record struct ProjectedOrbit(
    double SemiLatusKm, double TiltCos, double TiltSin, double EccentricityCos, double EccentricitySin);

/// <summary>The geometry of one shape: its reference axes, its transfer angle and the two orbits that it blends.</summary>
internal readonly struct ShapeLeg
{
    /// <summary>The plane through both ends is kept while it lies within 15° of the orbits' mean plane.</summary>
    private const double MinEndPlaneCosine = 0.966;

    /// <summary>Neither orbit may lean more than 80° from the reference plane.</summary>
    private const double MinOrbitCosine = 0.1736;

    public readonly Vec3 X, Y, Z;
    public readonly double AngleRad;
    public readonly ProjectedOrbit From, To;

    /// <summary>
    /// Joins two states. Of the transfer angles that do so, it takes the one within half a turn of <paramref name="nearAngleRad"/>.
    /// </summary>
    public ShapeLeg(in CartesianState from, in CartesianState to, double muKm3S2, double nearAngleRad)
    {
        Vec3 fromNormal = from.PositionKm.Cross(from.VelocityKmS).Unit, toNormal = to.PositionKm.Cross(to.VelocityKmS).Unit;
        Z = ReferenceNormal(from.PositionKm.Cross(to.PositionKm).Unit, (fromNormal + toNormal).Unit);
        Y = Z.Cross(from.PositionKm).Unit;
        X = Y.Cross(Z);
        AngleRad = nearAngleRad + PortableMath.WrapPi(Math.Atan2(to.PositionKm.Dot(Y), to.PositionKm.Dot(X)) - nearAngleRad);
        From = Project(from, fromNormal, muKm3S2);
        To = Project(to, toNormal, muKm3S2);
        IsValid = fromNormal.Dot(Z) > MinOrbitCosine && toNormal.Dot(Z) > MinOrbitCosine && AngleRad > 0;
    }

    /// <summary>False when the orbits run against each other, so that no plane sees both turn the same way.</summary>
    public bool IsValid { get; }

    // Prinetto's plane (2.29) passes through both ends, and swings wildly as they come into line. The blend meets both ends
    // from any plane, so the mean plane (2.30) takes over well before that.
    private static Vec3 ReferenceNormal(in Vec3 throughEnds, in Vec3 mean)
    {
        double cosine = throughEnds.Dot(mean);
        return Math.Abs(cosine) > MinEndPlaneCosine ? throughEnds * Math.Sign(cosine) : mean;
    }

    private ProjectedOrbit Project(in CartesianState state, in Vec3 normal, double muKm3S2)
    {
        Vec3 momentum = state.PositionKm.Cross(state.VelocityKmS);
        Vec3 eccentricity = state.VelocityKmS.Cross(momentum) / muKm3S2 - state.PositionKm.Unit;
        double tiltCos = -normal.Dot(X) / normal.Dot(Z), tiltSin = -normal.Dot(Y) / normal.Dot(Z), upward = eccentricity.Dot(Z);
        return new ProjectedOrbit(
            momentum.Dot(momentum) / muKm3S2, tiltCos, tiltSin, eccentricity.Dot(X) + upward * tiltCos,
            eccentricity.Dot(Y) + upward * tiltSin);
    }
}
