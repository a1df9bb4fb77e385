using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Writes an Orbit Ephemeris Message of one segment.</summary>
internal static class OemWriter
{
    public static void Write(string path, Ephemeris ephemeris) => MessageWriter.Write(path, "OEM", message =>
    {
        message.Block("metadata", () =>
        {
            message.Line("META_START");
            message.Identity(ephemeris.Spacecraft, ephemeris.Body.Name);
            message.Key("START_TIME", ephemeris.Epoch.AddSeconds(ephemeris.Samples[0].TimeS).Format(TimeScale.Utc));
            message.Key("STOP_TIME", ephemeris.Epoch.AddSeconds(ephemeris.Samples[^1].TimeS).Format(TimeScale.Utc));
            message.Line("META_STOP");
        });
        message.Block("data", () =>
        {
            foreach (Sample sample in ephemeris.Samples)
            {
                WriteState(message, ephemeris.Epoch.AddSeconds(sample.TimeS), sample.State);
            }
        });
    });

    private static void WriteState(MessageWriter message, Epoch epoch, CartesianState state)
    {
        if (message.IsXml)
        {
            message.StateVector(epoch, state);
            return;
        }

        Vec3 r = state.PositionKm, v = state.VelocityKmS;
        double[] numbers = [r.X, r.Y, r.Z, v.X, v.Y, v.Z];
        message.Line($"{epoch.Format(TimeScale.Utc)} {string.Join(' ', numbers.Select(MessageWriter.Format))}");
    }
}
