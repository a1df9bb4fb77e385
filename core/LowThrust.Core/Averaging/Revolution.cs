using LowThrust.Core.Analytic;
using LowThrust.Core.Forces;

namespace LowThrust.Core.Averaging;

/// <summary>How fast mean elements change.</summary>
internal struct MeanRates
{
    /// <summary>
    /// The change each second. The mean longitude moves at the mean motion plus this <see cref="ElementChange.EpochRad"/>.
    /// </summary>
    public ElementChange PerSecond;

    /// <summary>The share of the time that the thruster fires.</summary>
    public double FiringShare;
}

/// <summary>
/// One revolution of a frozen mean orbit, with the Sun, the mass and the pattern held too (Zuiani and Vasile, 5.1).
/// Good while the orbit changes little in a revolution. The tank is the caller's concern.
/// </summary>
internal static class Revolution
{
    /// <summary>The closed-form change over one revolution, divided by the period (Zuiani and Vasile, equation 39).</summary>
    public static MeanRates Rates(in ForceModel model, in Thruster thruster, in OrbitState mean, in Steering steering) =>
        Rates(model, thruster, mean, RevolutionPlan.From(steering, mean), ShadowFor(model, mean, steering), withResonance: true);

    /// <summary>
    /// The same for a caller that has the plan and the shadow already. Each force that is zero costs nothing. Resonance with the turning
    /// field needs the orbit's true place.
    /// </summary>
    public static MeanRates Rates(
        in ForceModel model, in Thruster thruster, in OrbitState mean, in RevolutionPlan plan, in ShadowWindow shadow,
        bool withResonance = false)
    {
        var sum = new SecularSum { Reference = new ReferenceOrbit(mean.Orbit, model.Body.MuKm3S2) };
        Perturbations.AddRevolution(ref sum.Integrals, sum.Reference, model, mean);
        Perturbations.SendRevolution(ref sum, model, thruster, mean, plan, shadow);
        ElementChange perSecond = sum.Reference.ToChange(sum.Integrals, TwoPi) * (sum.Reference.MeanMotionRadS * (1 / TwoPi));
        return new MeanRates
        {
            PerSecond = SampledForces.AreIn(model) ? perSecond + SampledAverage.Rates(model, mean, withResonance) : perSecond,
            FiringShare = sum.FiringRad * (1 / TwoPi),
        };
    }

    /// <summary>Osculating less mean elements at the mean orbit's own longitude, for thrust, sunlight and the inertial force.</summary>
    public static ElementChange ShortPeriodTerms(in ForceModel model, in Thruster thruster, in OrbitState mean, in Steering steering)
    {
        var sum = new PeriodicSum(mean.Orbit, model.Body.MuKm3S2);
        Perturbations.SendRevolution(ref sum, model, thruster, mean, RevolutionPlan.From(steering, mean), ShadowFor(model, mean, steering));
        return sum.Terms;
    }

    private static ShadowWindow ShadowFor(in ForceModel model, in OrbitState mean, in Steering steering) =>
        model.CastsShadow && (steering.Law != SteeringLaw.Coast || Perturbations.FeelShadow(model))
            ? ShadowGeometry.Solve(model, mean.Orbit, model.SunKm(mean.TimeS), 0)
            : default;

    private struct SecularSum : IStretchSink
    {
        public ReferenceOrbit Reference;
        public ArcIntegrals Integrals;
        public double FiringRad;

        public void Add(double fromRad, double toRad, in FrozenAccelerations accelerations, double firingShare)
        {
            EllipseArc arc = Reference.Arc(fromRad, toRad - fromRad);
            Reference.AddThrust(ref Integrals, arc, accelerations, withBulge: false);
            FiringRad += firingShare * arc.MeanRad;
        }
    }

    /// <summary>
    /// A kick a fraction τ of a revolution ahead, repeated for ever, leaves the element τ - 1/2 kicks from its mean: a sawtooth.
    /// The sawtooth in a integrates to a parabola in the mean longitude. Slices of a stretch stand for kicks.
    /// </summary>
    private struct PeriodicSum(in Orbit orbit, double muKm3S2) : IStretchSink
    {
        private const int SlicesPerRevolution = 64;

        private readonly ReferenceOrbit reference = new(orbit, muKm3S2);
        private readonly double p1 = orbit.P1, p2 = orbit.P2, nowRad = orbit.LongitudeRad;

        public ElementChange Terms;

        public void Add(double fromRad, double toRad, in FrozenAccelerations accelerations, double firingShare)
        {
            // The sawtooth jumps here and now, so no slice may straddle this place.
            double hereRad = nowRad + TwoPi * Floor((fromRad - nowRad) * (1 / TwoPi)), againRad = hereRad + TwoPi;
            AddSlices(hereRad, fromRad, Min(toRad, againRad), accelerations);
            AddSlices(againRad, againRad, toRad, accelerations);
        }

        private void AddSlices(double hereRad, double fromRad, double toRad, in FrozenAccelerations accelerations)
        {
            double startRad = Kepler.EccentricLongitudeRad(p1, p2, fromRad);
            double spanRad = Kepler.EccentricLongitudeRad(p1, p2, toRad) - startRad;
            int slices = spanRad > 0 ? (int)Min(Ceiling(spanRad * (SlicesPerRevolution / TwoPi)), SlicesPerRevolution) : 0;
            double phase = (Kepler.MeanLongitudeRad(p1, p2, fromRad) - Kepler.MeanLongitudeRad(p1, p2, hereRad)) / TwoPi;
            for (int slice = 1; slice <= slices; slice++)
            {
                double endRad = Kepler.TrueLongitudeRad(p1, p2, startRad + spanRad * slice / slices);
                ElementChange kick = reference.Change(fromRad, endRad, accelerations, 0);
                double width = kick.DurationS * reference.MeanMotionRadS / TwoPi, sawtooth = phase + 0.5 * width - 0.5;
                Terms += kick * sawtooth;
                Terms.EpochRad += 1.5 * Pi * kick.AxisKm / reference.AxisKm * (sawtooth * sawtooth + (width * width - 1) / 12);
                phase += width;
                fromRad = endRad;
            }
        }
    }
}
