using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Gathers the points of the paths that a board publishes, and writes the latest as an OEM with covariance.</summary>
internal sealed class PublishedPath
{
    private List<PathPoint> latest = [], lastWhole = [];

    /// <summary>The latest path has had its last point, or the board has said that it was cut short.</summary>
    public bool HasEnded { get; private set; }

    public void Hear(Packet packet)
    {
        if (packet.Data is PathPoint point)
        {
            // A path's first point may have been lost.
            latest = HasEnded || (latest is [.., var last] && point.Index <= last.Index) ? [] : latest;
            latest.Add(point);
            HasEnded = point.Index + 1 == point.Count;
            lastWhole = latest.Count == point.Count ? latest : lastWhole;
        }
        else if (packet.Data is FlightEvent { Id: EventId.PathCutShort })
        {
            HasEnded = true;
        }
    }

    /// <summary>Writes the latest whole path, or failing that what there is of the latest.</summary>
    /// <param name="path">XML if it ends in .xml, and otherwise KVN.</param>
    /// <param name="source">Where the packets came from, for messages.</param>
    /// <returns>Warnings.</returns>
    public IReadOnlyList<string> WriteOem(string path, string source)
    {
        List<PathPoint> points = lastWhole.Count > 0 ? lastWhole : latest;
        if (points.Count == 0)
        {
            throw new NoAnswerException(
                "no_path", $"{source}: the board published no path. Send ReportPath, or give path_period_s under [board].");
        }

        List<string> warnings = [.. ToEphemeris(points).WriteOem(path)];
        if (latest.Count < latest[0].Count)
        {
            warnings.Add($"the latest path has {latest.Count:N0} of its {latest[0].Count:N0} points"
                + (points == latest ? "." : ", so the last whole one is written."));
        }

        return warnings;
    }

    private static Ephemeris ToEphemeris(List<PathPoint> points)
    {
        double TimeS(PathPoint point) => (point.TimeUs - points[0].TimeUs) / 1e6;
        Body body = points[0].Body switch
        {
            BodyName.Moon => Body.Moon,
            BodyName.Mars => Body.Mars,
            BodyName.Sun => Body.Sun,
            _ => Body.Earth,
        };
        long wholeS = Math.DivRem(points[0].TimeUs, 1_000_000, out long restUs);
        Sample[] samples = [.. points.Select(point => new Sample(TimeS(point), new(point.PositionKm, point.VelocityKmS), double.NaN))];
        return new Ephemeris(Epoch.FromTtS(wholeS).AddSeconds(restUs / 1e6), body, new Spacecraft(), samples)
        {
            Covariances = [.. points.Select(point => new StateCovariance(TimeS(point), LowerTriangle(point)))],
        };
    }

    private static double[] LowerTriangle(in PathPoint point)
    {
        Vec3 r = point.PositionVarianceKm2, rr = point.PositionCovarianceKm2;
        Vec3 v = point.VelocityVarianceKm2S2, vv = point.VelocityCovarianceKm2S2;
        Vec3 x = point.VxWithPositionKm2S, y = point.VyWithPositionKm2S, z = point.VzWithPositionKm2S;
        return [r.X, rr.X, r.Y, rr.Y, rr.Z, r.Z, x.X, x.Y, x.Z, v.X, y.X, y.Y, y.Z, vv.X, v.Y, z.X, z.Y, z.Z, vv.Y, vv.Z, v.Z];
    }
}
