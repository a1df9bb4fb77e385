namespace LowThrust.Reference;

/// <summary>Axes for a direction; h is the orbit normal.</summary>
public enum ReferenceFrame
{
    /// <summary>Radius, h × radius, h.</summary>
    Rtn,

    /// <summary>Velocity, h × velocity, h.</summary>
    Tnh,

    /// <summary>EME2000.</summary>
    Inertial,
}

/// <summary>How an advance ended. Any outcome after <see cref="ShadowEdge"/> is final.</summary>
public enum ReferenceOutcome
{
    /// <summary>The requested time was reached.</summary>
    Done,

    /// <summary>Stopped on entering or leaving the shadow, as asked.</summary>
    ShadowEdge,

    Impact,
    Escape,

    /// <summary>An input or a force is not a finite number.</summary>
    NotFinite,
}

/// <summary>The spacecraft at a time from the epoch, about the central body in EME2000.</summary>
public readonly record struct ReferenceState(double TimeS, Xyz PositionKm, Xyz VelocityKmS, double MassKg)
{
    public Xyz ToInertial(ReferenceFrame frame, Xyz components)
    {
        if (frame == ReferenceFrame.Inertial)
        {
            return components;
        }

        Xyz first = (frame == ReferenceFrame.Rtn ? PositionKm : VelocityKmS).Unit;
        if (components.Y == 0 && components.Z == 0)
        {
            return first * components.X;
        }

        Xyz normal = PositionKm.Cross(VelocityKmS).Unit;
        return first * components.X + normal.Cross(first) * components.Y + normal * components.Z;
    }
}

/// <summary>An engine at full thrust: a force with its specific impulse, or a constant acceleration that uses no propellant.</summary>
public readonly record struct ReferenceEngine(double ThrustN = 0, double IspS = 0, double AccelerationMS2 = 0, double DryMassKg = 0)
{
    public double ExhaustSpeedKmS => IspS * 9.80665e-3;

    public double MassFlowKgS => ThrustN > 0 ? 1e-3 * ThrustN / ExhaustSpeedKmS : 0;

    public double AccelerationKmS2(double massKg) => 1e-3 * (ThrustN > 0 ? ThrustN / massKg : AccelerationMS2);
}

/// <summary>Full thrust along a unit vector fixed in a frame, between two times.</summary>
public readonly record struct ReferenceBurn(double StartS, double EndS, ReferenceFrame Frame, Xyz Direction);

/// <summary>One passage through the shadow, cut to the time flown. The start is the earlier time.</summary>
public readonly record struct ReferenceEclipse(double StartS, double EndS);
