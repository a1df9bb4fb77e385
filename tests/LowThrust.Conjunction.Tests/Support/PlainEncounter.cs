using MathNet.Numerics.Integration;

namespace LowThrust.Conjunction.Tests;

/// <summary>The planar probability with none of the core's code: other axes, the full 2 × 2 covariance, and polar quadrature.</summary>
internal sealed class PlainEncounter
{
    private readonly Xyz _first, _second;
    private readonly double _radiusM;

    public PlainEncounter(Cdm cdm, ReferenceState own, ReferenceState other)
    {
        Xyz along = own.VelocityKmS - other.VelocityKmS, side = along.Cross(own.PositionKm), up = side.Cross(along);
        (_first, _second, _radiusM) = (up / up.Length, side / side.Length, cdm.Radius.Metres);
        double Covariance(Xyz a, Xyz b) => Form(cdm.Primary, own, a, b) + Form(cdm.Secondary, other, a, b);
        CovarianceM2 = (Covariance(_first, _first), Covariance(_first, _second), Covariance(_second, _second));
        MissM = Project(own.PositionKm - other.PositionKm);
    }

    public (double X, double Y) MissM { get; }

    public (double Xx, double Xy, double Yy) CovarianceM2 { get; }

    public double Pc => PcAt(MissM.X, MissM.Y);

    public static ReferenceState StateOf(CdmObject body, double timeS) =>
        new(timeS, body.State.PositionKm.ToReference(), body.State.VelocityKmS.ToReference(), 1);

    /// <summary>Flies the other object and a path that has reached the message's time on to their closest approach.</summary>
    public static PlainEncounter AtClosest(Cdm cdm, ReferencePropagator own)
    {
        var other = new ReferencePropagator(own.Model, default, StateOf(cdm.Secondary, own.State.TimeS));
        for (int iteration = 0; iteration < 5; iteration++)
        {
            Xyz closing = own.State.VelocityKmS - other.State.VelocityKmS;
            double timeS = own.State.TimeS - (own.State.PositionKm - other.State.PositionKm).Dot(closing) / closing.Dot(closing);
            own.CoastTo(timeS);
            other.CoastTo(timeS);
        }

        return new PlainEncounter(cdm, own.State, other.State);
    }

    /// <summary>The logarithm, with the largest exponent taken out so that it holds in the far tail.</summary>
    public static double LogOverDisc(double x, double y, (double Xx, double Xy, double Yy) covariance, double radius, int rings)
    {
        var rule = new GaussLegendreRule(0, radius, rings);
        double determinant = covariance.Xx * covariance.Yy - covariance.Xy * covariance.Xy, peak = double.MinValue, sum = 0;
        int spokes = 4 * rings;
        for (int spoke = 0; spoke < spokes; spoke++)
        {
            (double sin, double cos) = Math.SinCos(2 * Math.PI * spoke / spokes);
            for (int ring = 0; ring < rings; ring++)
            {
                double r = rule.GetAbscissa(ring), dx = r * cos - x, dy = r * sin - y;
                double exponent = -0.5 * (covariance.Yy * dx * dx - 2 * covariance.Xy * dx * dy + covariance.Xx * dy * dy) / determinant;
                (sum, peak) = exponent > peak ? (sum * Math.Exp(peak - exponent), exponent) : (sum, peak);
                sum += rule.GetWeight(ring) * r * Math.Exp(exponent - peak);
            }
        }

        return peak + Math.Log(sum / (spokes * Math.Sqrt(determinant)));
    }

    public double PcAt(double xM, double yM)
    {
        (double xx, double xy, double yy) = CovarianceM2;
        int rings = _radiusM * _radiusM * (xx + yy) < xx * yy - xy * xy ? 6 : 24;
        return Math.Exp(LogOverDisc(xM, yM, CovarianceM2, _radiusM, rings));
    }

    public (double X, double Y) Project(Xyz km) => (1e3 * km.Dot(_first), 1e3 * km.Dot(_second));

    private static double Form(CdmObject body, ReferenceState state, Xyz a, Xyz b)
    {
        Xyz[] axes = [.. new Xyz[] { new(1, 0, 0), new(0, 1, 0), new(0, 0, 1) }.Select(axis => state.ToInertial(ReferenceFrame.Rtn, axis))];
        int[] lower = [0, 1, 3, 1, 2, 4, 3, 4, 5];
        return Enumerable.Range(0, 9).Sum(index => body.CovarianceM2[lower[index]] * axes[index / 3].Dot(a) * axes[index % 3].Dot(b));
    }
}
