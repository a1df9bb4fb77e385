namespace LowThrust.Core.Conjunctions;

/// <summary>
/// A sunlit stretch of at most half a revolution: what thrust there does to the miss, and the one burn that may begin in it.
/// </summary>
internal struct BurnSlot
{
    public double FromS, UntilS;

    /// <summary>The mean anomaly at the middle of the slot, on the osculating orbit there.</summary>
    public double AnchorRad;

    /// <summary>The gradients of the miss on the two axes of the encounter plane by the elements at the middle, under J2.</summary>
    public ApsidalElements MissXKm, MissYKm;

    /// <summary>The burn, which may spread into the slots on either side. Empty when there is none.</summary>
    public double StartS, EndS;

    /// <summary>What the burn gains with thrust along each axis. The best direction is this vector's own.</summary>
    public Vec3 LeverageKm;

    /// <summary>A bound on what one more second of thrust gains here.</summary>
    public double RateKmS;

    public readonly double AnchorS => 0.5 * (FromS + UntilS);

    public readonly bool Burns => EndS > StartS;

    public readonly double MeanAnomalyRad(in SmallThrustModel model, double timeS) =>
        AnchorRad + model.Frame.MeanMotionRadS * (timeS - AnchorS);

    /// <summary>The gradient of the miss along a direction of the plane.</summary>
    public readonly ApsidalElements MissAlongKm(in PlaneVector direction) => MissXKm * direction.X + MissYKm * direction.Y;

    /// <summary>What unit thrust between two times does to a quantity with this gradient: two evaluations of the series.</summary>
    public readonly Vec3 Leverage(in SmallThrustModel model, in ApsidalElements gradient, double startS, double endS) =>
        model.Integral(MeanAnomalyRad(model, endS), AnchorRad).Weigh(gradient)
        - model.Integral(MeanAnomalyRad(model, startS), AnchorRad).Weigh(gradient);

    /// <summary>The derivative of <see cref="Leverage"/> by mean anomaly, at an eccentric anomaly.</summary>
    public readonly Vec3 LeverageRate(in SmallThrustModel model, in ApsidalElements gradient, double anomalyRad)
    {
        ThrustResponse rates = ThrustResponse.Rates(ApsidalElements.Reference(model.Frame.Eccentricity), anomalyRad);
        double drift = 1.5 * (model.Frame.MeanAnomalyAtRad(anomalyRad) - AnchorRad) * rates.Tangential.A;
        return rates.Weigh(gradient) + new Vec3(drift * gradient.MeanLongitude, 0, 0);
    }

    /// <summary>How far a burn moves the miss, for an acceleration on (velocity, h × velocity, h).</summary>
    public readonly PlaneVector ShiftKm(in SmallThrustModel model, in Vec3 accelerationKmS2, double startS, double endS)
    {
        Vec3 thrust = accelerationKmS2 / model.Frame.GravityKmS2;
        ApsidalElements change = model.Integral(MeanAnomalyRad(model, endS), AnchorRad).Along(thrust)
            - model.Integral(MeanAnomalyRad(model, startS), AnchorRad).Along(thrust);
        return new PlaneVector(MissXKm.Dot(change), MissYKm.Dot(change));
    }
}
