using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>The world as it really is, where a scenario's [simulation] says that it differs from the board's belief.</summary>
internal static class TruthModel
{
    /// <summary>For full forces on a spacecraft whose area is not given: a usual figure for a satellite with its arrays out.</summary>
    public const double UsualAreaM2PerKg = 0.01;

    /// <summary>Well beyond the board's 20, so that its filter meets a field that it does not know.</summary>
    private const int RealDegree = 36;

    /// <summary>A storm swells and ebbs over this long, or over a quarter of its length.</summary>
    private const double StormRiseS = 3 * 3600;

    /// <param name="scenario">What the board believes, and how the truth differs.</param>
    /// <param name="faults">Those that have begun. The list may grow during the flight.</param>
    public static ReferencePropagator Start(Scenario scenario, IReadOnlyList<Fault>? faults = null)
    {
        ReferenceEngine rated = scenario.Thruster.ToReference();
        double scale = scenario.Simulation.ThrustScale;
        ReferenceEngine engine = rated with { ThrustN = rated.ThrustN * scale, AccelerationMS2 = rated.AccelerationMS2 * scale };
        ReferenceModel model = Model(scenario, timeS => scenario.Simulation.DensityScale * StormFactor(faults ?? [], timeS));
        return new ReferencePropagator(model, engine, scenario.Start.ToReference(scenario.MuKm3S2));
    }

    private static ReferenceModel Model(Scenario scenario, Func<double, double> airScale)
    {
        // The pad is the board's caution, not a part of the shadow.
        ReferenceModel belief = scenario.Forces.ToReference() with { ShadowPadKm = 0 };
        double areaM2 = scenario.Spacecraft.AreaM2 > 0 ? scenario.Spacecraft.AreaM2 : UsualAreaM2PerKg * scenario.Start.MassKg;

        // Counted as an area of the usual coefficient, which leaves the bits of a scenario that gives none.
        double dragAreaM2 = (scenario.Spacecraft.DragAreaM2 ?? areaM2) * (scenario.Spacecraft.DragCoefficient / FullForces.DragCoefficient);
        ReferenceModel sunlit = belief with
        {
            J2 = belief.J2 != 0 ? belief.J2 : UsualJ2(belief.Body),
            Shadow = ReferenceShadow.Cone,
            RadiationAreaM2 = areaM2 * scenario.Spacecraft.Reflectivity,
        };
        return scenario.Simulation.Forces switch
        {
            TruthForces.Full => Full(sunlit, new FullForces(belief, dragAreaM2, airScale)),
            TruthForces.Real => Real(sunlit, FullForces.DragCoefficient * dragAreaM2, airScale),
            _ => belief with { Air = (in point, f107) => airScale(point.TimeS) * ReferenceAir.DensityKgM3(point, f107) },
        };
    }

    private static ReferenceModel Full(ReferenceModel model, FullForces forces) => model with
    {
        GravityDegree = 0,
        ThirdBodies = false,
        DragAreaM2 = 0,
        FurtherForces = forces.TotalKmS2,
        FurtherDrag = model.Body == ReferenceBody.Earth ? forces.DragKmS2 : null,
    };

    private static ReferenceModel Real(ReferenceModel model, double dragAreaM2, Func<double, double> airScale) => model with
    {
        J2 = model is { Body: ReferenceBody.Earth } && model.J2 == Core.Body.Earth.J2 ? Egm2008.J2 : model.J2,
        GravityDegree = model.Body == ReferenceBody.Sun ? 0 : RealDegree,
        ThirdBodies = true,
        DragAreaM2 = dragAreaM2,
        Air = (in point, f107) => airScale(point.TimeS) * RealAir.DensityKgM3(point, f107, model.EpochTtS + point.TimeS),
    };

    private static double StormFactor(IReadOnlyList<Fault> faults, double timeS)
    {
        double factor = 1;
        for (int index = 0; index < faults.Count; index++)
        {
            if (faults[index] is { Kind: FaultKind.Storm } storm && timeS > storm.AtS && timeS < storm.EndS)
            {
                double risen = Math.Min(1, Math.Min(timeS - storm.AtS, storm.EndS - timeS) / Math.Min(StormRiseS, storm.DurationS / 4));
                factor = Math.Max(factor, 1 + (storm.Value - 1) * risen * risen * (3 - 2 * risen));
            }
        }

        return factor;
    }

    private static double UsualJ2(ReferenceBody body) => body switch
    {
        ReferenceBody.Earth => Core.Body.Earth.J2,
        ReferenceBody.Moon => Core.Body.Moon.J2,
        ReferenceBody.Mars => Core.Body.Mars.J2,
        _ => 0,
    };
}
