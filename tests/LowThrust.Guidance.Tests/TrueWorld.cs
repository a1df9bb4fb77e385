using LowThrust.Core;
using LowThrust.Core.Forces;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Guidance.Tests;

internal static class TrueWorld
{
    private const int Samples = 2000;

    /// <summary>
    /// The scenario that the ground would plan if it knew the truth: the real thrust, the zonal field, and air scaled so that along the
    /// path flown it takes what the plant's air took, storms included.
    /// </summary>
    public static Scenario Of(FlightResult flight)
    {
        Scenario scenario = flight.Scenario;
        ForceModel forces = scenario.Forces with { DragAreaM2 = scenario.Spacecraft.DragAreaTimesCoefficientM2 };
        forces.GravityDegree = Math.Max(forces.GravityDegree, 4);

        // A field moves the equator to which an inclination refers.
        Target target = scenario.Target!.Value;
        target.InclinationRad += forces.ToEquator(scenario.Start.Orbit, 0).InclinationRad
            - scenario.Forces.ToEquator(scenario.Start.Orbit, 0).InclinationRad;
        double stepS = flight.Plant.NowS / Samples;
        double modelKmS = Enumerable.Range(0, Samples).Select(sample => flight.TruthAt((sample + 0.5) * stepS))
            .Sum(state => stepS * AirDrag.AccelerationKmS2(forces, state.TimeS, state.ToCartesian(), state.MassKg).Length);
        return scenario with
        {
            Forces = forces with { DragAreaM2 = forces.DragAreaM2 * flight.Plant.Orbit.DragDeltaVKmS / modelKmS },
            Target = target,
            Thruster = scenario.Thruster.Scaled(scenario.Simulation.ThrustScale),
        };
    }
}
