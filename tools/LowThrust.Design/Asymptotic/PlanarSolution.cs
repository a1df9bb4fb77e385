using LowThrust.Core;
using MathNet.Numerics.Integration;

namespace LowThrust.Design;

/// <summary>
/// An asymptotic solution for constant thrust in the orbit's plane. The papers give the orbit as a function of the angle swept, and no
/// formula for the time, so that comes from quadrature of dt/dθ = r² / h along the solution.
/// </summary>
internal abstract class PlanarSolution(Orbit start, double muKm3S2)
{
    private static readonly GaussLegendreRule Rule = new(0, 1, 6);

    protected Orbit Start { get; } = start;

    /// <summary>The osculating orbit after an angle. Past the solution's reach it is open or not finite.</summary>
    public abstract Orbit At(double sweptRad);

    /// <summary>The time taken to sweep an angle; NaN past the solution's reach.</summary>
    public double TimeS(double sweptRad)
    {
        double timeS = 0;
        for (double fromRad = 0, toRad; fromRad < sweptRad && double.IsFinite(timeS); fromRad = toRad)
        {
            toRad = Math.Min(sweptRad, fromRad + PanelRad(fromRad));
            timeS += PanelTimeS(fromRad, toRad);
        }

        return timeS;
    }

    /// <summary>The orbits at times from the start, in rising order. It ends early where the solution breaks down.</summary>
    public IEnumerable<Orbit> AtTimes(IEnumerable<double> timesS)
    {
        double fromRad = 0, fromS = 0, toRad = 0, toS = 0;
        foreach (double timeS in timesS)
        {
            while (toS <= timeS)
            {
                (fromRad, fromS) = (toRad, toS);
                toRad += PanelRad(fromRad);
                toS += PanelTimeS(fromRad, toRad);
            }

            if (!double.IsFinite(toS))
            {
                yield break;
            }

            // Newton's method. The rate changes little within a panel, so five steps reach rounding.
            double sweptRad = fromRad + (toRad - fromRad) * (timeS - fromS) / (toS - fromS);
            for (int step = 0; step < 5; step++)
            {
                sweptRad += (timeS - fromS - PanelTimeS(fromRad, sweptRad)) / SecondsPerRad(sweptRad);
            }

            yield return At(sweptRad);
        }
    }

    /// <summary>A quarter of the distance from the real axis to the poles of r², or less.</summary>
    private double PanelRad(double fromRad) => Math.Max(0.01, 0.25 * Math.Acosh(1 / Math.Clamp(At(fromRad).Eccentricity, 0.03, 1)));

    private double PanelTimeS(double fromRad, double toRad)
    {
        double sum = 0;
        for (int node = 0; node < Rule.Order; node++)
        {
            sum += Rule.GetWeight(node) * SecondsPerRad(fromRad + Rule.GetAbscissa(node) * (toRad - fromRad));
        }

        return sum * (toRad - fromRad);
    }

    private double SecondsPerRad(double sweptRad)
    {
        Orbit orbit = At(sweptRad);
        return orbit.EccentricitySquared < 1 ? PortableMath.Square(orbit.RadiusKm) / Math.Sqrt(muKm3S2 * orbit.SemiLatusKm) : double.NaN;
    }
}
