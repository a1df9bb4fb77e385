namespace LowThrust.Core.Analytic;

/// <summary>What a perturbation does to an orbit over an arc, to first order. Changes add and scale.</summary>
internal struct ElementChange
{
    /// <summary>The change of the semi-major axis.</summary>
    public double AxisKm;

    /// <summary>The changes of the equinoctial elements.</summary>
    public double P1, P2, Q1, Q2;

    /// <summary>What tilting the plane adds to every longitude: the integral of the out-of-plane term of dL/dt.</summary>
    public double TwistRad;

    /// <summary>What the mean longitude gains beyond the integral of the mean motion. It includes the twist.</summary>
    public double EpochRad;

    /// <summary>The arc's time on the unperturbed orbit; negative backward.</summary>
    public double DurationS;

    public static ElementChange operator +(in ElementChange a, in ElementChange b) => new()
    {
        AxisKm = a.AxisKm + b.AxisKm,
        P1 = a.P1 + b.P1,
        P2 = a.P2 + b.P2,
        Q1 = a.Q1 + b.Q1,
        Q2 = a.Q2 + b.Q2,
        TwistRad = a.TwistRad + b.TwistRad,
        EpochRad = a.EpochRad + b.EpochRad,
        DurationS = a.DurationS + b.DurationS,
    };

    public static ElementChange operator *(in ElementChange a, double scale) => new()
    {
        AxisKm = a.AxisKm * scale,
        P1 = a.P1 * scale,
        P2 = a.P2 * scale,
        Q1 = a.Q1 * scale,
        Q2 = a.Q2 * scale,
        TwistRad = a.TwistRad * scale,
        EpochRad = a.EpochRad * scale,
        DurationS = a.DurationS * scale,
    };

    /// <summary>The orbit with a, P and Q changed. Its longitude is left to the caller.</summary>
    public readonly Orbit AddedTo(in Orbit orbit)
    {
        Orbit changed = orbit;
        changed.P1 += P1;
        changed.P2 += P2;
        changed.Q1 += Q1;
        changed.Q2 += Q2;
        changed.SemiLatusKm = (orbit.SemiMajorAxisKm + AxisKm) * (1 - changed.EccentricitySquared);
        return changed;
    }
}
