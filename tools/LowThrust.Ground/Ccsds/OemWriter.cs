using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>Writes an Orbit Ephemeris Message of one segment.</summary>
internal static class OemWriter
{
    private static readonly string[] Axes = [.. MessageKeys.StateKeys.Skip(1)], CovarianceUnits = ["km**2", "km**2/s", "km**2/s**2"];

    public static void Write(string path, Ephemeris ephemeris) => MessageWriter.Write(path, "OEM", message =>
    {
        message.Block("metadata", () =>
        {
            message.Line("META_START");
            message.Identity(ephemeris.Spacecraft, ephemeris.Body.Name);
            message.Key("START_TIME", ephemeris.Epoch.AddSeconds(ephemeris.Samples[0].TimeS).Format(TimeScale.Utc));
            message.Key("STOP_TIME", ephemeris.Epoch.AddSeconds(ephemeris.Samples[^1].TimeS).Format(TimeScale.Utc));
            message.Key("INTERPOLATION", "LAGRANGE");
            message.Key("INTERPOLATION_DEGREE", $"{Math.Clamp(ephemeris.Samples.Count - 1, 1, OemInterpolation.Degree)}");
            message.Line("META_STOP");
        });
        message.Block("data", () =>
        {
            foreach (Sample sample in ephemeris.Samples)
            {
                WriteState(message, ephemeris.Epoch.AddSeconds(sample.TimeS), sample.State);
            }

            if (ephemeris.Covariances.Count > 0)
            {
                message.Line("");
                message.Line("COVARIANCE_START");
                foreach (StateCovariance covariance in ephemeris.Covariances)
                {
                    message.Block("covarianceMatrix", () => WriteCovariance(message, ephemeris.Epoch, covariance));
                }

                message.Line("COVARIANCE_STOP");
            }
        });
    });

    private static void WriteCovariance(MessageWriter message, Epoch epoch, StateCovariance covariance)
    {
        message.Key("EPOCH", epoch.AddSeconds(covariance.TimeS).Format(TimeScale.Utc));
        message.Key("COV_REF_FRAME", covariance.IsRtn ? "RTN" : "EME2000");
        for (int row = 0; row < Axes.Length; row++)
        {
            double[] terms = [.. covariance.LowerTriangle.Skip(row * (row + 1) / 2).Take(row + 1)];
            message.Line(string.Join(' ', terms.Select(MessageWriter.Format)));
            for (int column = 0; column <= row && message.IsXml; column++)
            {
                message.Key($"C{Axes[row]}_{Axes[column]}", terms[column], CovarianceUnits[row / 3 + column / 3]);
            }
        }
    }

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
