using LowThrust.Core.Averaging;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Whether burns flown by the clock stay in step with the orbit. A spacecraft that is early meets each burn further round, and so
/// gains more or less energy from it. If it gains less, it becomes earlier still, and the error grows exponentially: by e¹⁹ in one
/// optimal transfer from an inclined ellipse. The lead φ obeys φ'' = -(3 n a / 2π μ) K φ, where K adds up, over a revolution's burns,
/// the thrust's specific power at the end less that at the start.
/// </summary>
internal struct PhaseStability(in Orbit mean, double muKm3S2) : IStretchSink
{
    private readonly double _p1 = mean.P1, _p2 = mean.P2, _speedScaleKmS = Math.Sqrt(muKm3S2 / mean.SemiLatusKm);
    private readonly double _gain = 3 * mean.MeanMotionRadS(muKm3S2) * mean.SemiMajorAxisKm / (TwoPi * muKm3S2);

    /// <summary>The square of the rate at which a lead grows. Where it is negative the lead only swings.</summary>
    public double GrowthSquaredPerS2;

    public void Add(double fromRad, double toRad, in FrozenAccelerations accelerations, double firingShare) =>
        GrowthSquaredPerS2 -= _gain * (Power(toRad, accelerations) - Power(fromRad, accelerations));

    private readonly double Power(double longitudeRad, in FrozenAccelerations accelerations)
    {
        SinCos(longitudeRad, out double sin, out double cos);
        var velocity = new Vec3(_p2 * sin - _p1 * cos, 1 + _p1 * sin + _p2 * cos, 0);
        return _speedScaleKmS * (velocity.Dot(accelerations.RtnKmS2) + velocity.Length * accelerations.TnhKmS2.X);
    }
}
