using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Writes an Orbit Parameter Message: the starting state, and the burns as manoeuvres.</summary>
public static class OpmWriter
{
    /// <summary>Writes XML if the name ends in .xml, and otherwise KVN.</summary>
    /// <returns>Warnings of what the standard cannot express.</returns>
    public static IReadOnlyList<string> Write(string path, Scenario scenario, IReadOnlyList<Burn> burns)
    {
        bool usesPropellant = scenario.Thruster.ThrustN > 0;
        MessageWriter.Write(path, "OPM", message =>
        {
            message.Block("metadata", () => message.Identity(scenario.Spacecraft, scenario.Forces.Body.Name));
            message.Block("data", () =>
            {
                message.StateVector(scenario.Epoch.AddSeconds(scenario.Start.TimeS), scenario.Start.Orbit.ToCartesian(scenario.MuKm3S2));
                WriteSpacecraft(message, scenario);
                WriteManoeuvres(message, scenario, usesPropellant ? burns : []);
            });
        });
        return usesPropellant || burns.Count == 0
            ? []
            : [$"{path} has no manoeuvres: the standard needs each to use propellant. Give thrust_n and isp_s."];
    }

    // The XML schema of version 2.0 takes all five keys or none. An area of zero leaves its force out.
    private static void WriteSpacecraft(MessageWriter message, Scenario scenario) => message.Block("spacecraftParameters", () =>
    {
        message.Key("MASS", scenario.Start.MassKg, "kg");
        message.Key("SOLAR_RAD_AREA", scenario.Spacecraft.AreaM2, "m**2");
        message.Key("SOLAR_RAD_COEFF", scenario.Spacecraft.Reflectivity);
        double dragM2 = scenario.Forces.DragAreaM2, coefficient = scenario.Spacecraft.DragCoefficient;
        message.Key("DRAG_AREA", dragM2 / coefficient, "m**2");
        message.Key("DRAG_COEFF", dragM2 > 0 ? coefficient : 0);
    });

    private static void WriteManoeuvres(MessageWriter message, Scenario scenario, IReadOnlyList<Burn> burns)
    {
        double massKg = scenario.Start.MassKg;
        foreach (Burn burn in burns.Where(burn => burn.EndS > burn.StartS))
        {
            double durationS = burn.EndS - burn.StartS, usedKg = scenario.Thruster.MassFlowKgS * durationS;
            Vec3 deltaVKmS = burn.Thrust.Direction * scenario.Thruster.DeltaVKmS(massKg, durationS);
            massKg -= usedKg;
            message.Block("maneuverParameters", () =>
            {
                message.Comment("Constant thrust, fixed in MAN_REF_FRAME throughout the burn");
                message.Key("MAN_EPOCH_IGNITION", scenario.Epoch.AddSeconds(burn.StartS).Format(TimeScale.Utc));
                message.Key("MAN_DURATION", durationS, "s");
                message.Key("MAN_DELTA_MASS", -usedKg, "kg");

                // The standard's TNW is (velocity, h × velocity, h), which is tnh.
                message.Key(
                    "MAN_REF_FRAME", burn.Thrust.Frame switch { ThrustFrame.Rtn => "RTN", ThrustFrame.Tnh => "TNW", _ => "EME2000" });
                message.Key("MAN_DV_1", deltaVKmS.X, "km/s");
                message.Key("MAN_DV_2", deltaVKmS.Y, "km/s");
                message.Key("MAN_DV_3", deltaVKmS.Z, "km/s");
            });
        }
    }
}
