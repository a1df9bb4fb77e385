using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>The world as it really is, where a scenario's [simulation] says that it differs from the board's belief.</summary>
internal static class TruthModel
{
    /// <summary>For full forces on a spacecraft whose area is not given: a usual figure for a satellite with its arrays out.</summary>
    public const double UsualAreaM2PerKg = 0.01;

    public static ReferencePropagator Start(Scenario scenario)
    {
        ReferenceEngine rated = scenario.Thruster.ToReference();
        double scale = scenario.Simulation.ThrustScale;
        ReferenceEngine engine = rated with { ThrustN = rated.ThrustN * scale, AccelerationMS2 = rated.AccelerationMS2 * scale };
        return new ReferencePropagator(Model(scenario), engine, scenario.Start.ToReference(scenario.MuKm3S2));
    }

    private static ReferenceModel Model(Scenario scenario)
    {
        // The pad is the board's caution, not a part of the shadow.
        ReferenceModel model = scenario.Forces.ToReference() with { ShadowPadKm = 0 };
        if (scenario.Simulation.Forces == TruthForces.Matched)
        {
            return model;
        }

        double areaM2 = scenario.Spacecraft.AreaM2 > 0 ? scenario.Spacecraft.AreaM2 : UsualAreaM2PerKg * scenario.Start.MassKg;
        return model with
        {
            J2 = model.J2 != 0 ? model.J2 : UsualJ2(model.Body),
            Shadow = ReferenceShadow.Cone,
            RadiationAreaM2 = areaM2 * scenario.Spacecraft.Reflectivity,
            FurtherForces = new FullForces(model, areaM2).TotalKmS2,
        };
    }

    private static double UsualJ2(ReferenceBody body) => body switch
    {
        ReferenceBody.Earth => Core.Body.Earth.J2,
        ReferenceBody.Moon => Core.Body.Moon.J2,
        ReferenceBody.Mars => Core.Body.Mars.J2,
        _ => 0,
    };
}
