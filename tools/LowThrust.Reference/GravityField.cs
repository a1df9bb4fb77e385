using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace LowThrust.Reference;

/// <summary>
/// The pull of EGM2008 beyond J2, on Earth-fixed axes, by Pines's formulation ("Uniform representation of the gravitational potential
/// and its derivatives"), which has no singularity at the poles. With (s, t, u) the direction and ρ = R / r, the potential is
/// μ/r Σ ρⁿ Aₙₘ(u) (Cₙₘ Re + Sₙₘ Im)(s + i t)ᵐ, where Aₙₘ is the normalised m-th derivative of Legendre's polynomial.
/// Each vector lane holds one point, so the bits do not depend on the processor's width.
/// </summary>
internal static class GravityField
{
    /// <summary>By Kaula's rule a degree pulls with at most this share of gravity, at the surface.</summary>
    private const double DegreeShare = 1e-5;

    /// <summary>A degree that pulls with less than this share of gravity moves no orbit by a millimetre in a day.</summary>
    private const double NegligibleShare = 1e-13;

    private static readonly Term[][] Columns = [.. Enumerable.Range(0, Egm2008.MaxDegree + 1).Select(Column)];

    /// <summary>The highest degree that is felt at a radius, up to a limit.</summary>
    public static int DegreeAt(double radiusKm, int limit)
    {
        double ratio = Egm2008.RadiusKm / radiusKm, share = DegreeShare * ratio * ratio;
        int degree = 2;
        while (degree < limit && (share *= ratio) > NegligibleShare)
        {
            degree++;
        }

        return degree;
    }

    /// <summary>Replaces the <see cref="GaussRule.Count"/> positions by the accelerations there.</summary>
    public static void Accelerate(int degree, Span<Xyz> points)
    {
        Span<double> x = stackalloc double[GaussRule.Count], y = stackalloc double[GaussRule.Count], z = stackalloc double[GaussRule.Count];
        for (int index = 0; index < GaussRule.Count; index++)
        {
            (x[index], y[index], z[index]) = points[index];
        }

        for (int first = 0; first < GaussRule.Count; first += Lanes.Count)
        {
            Accelerate(degree, x[first..], y[first..], z[first..]);
        }

        for (int index = 0; index < GaussRule.Count; index++)
        {
            points[index] = new Xyz(x[index], y[index], z[index]);
        }
    }

    private static void Accelerate(int degree, Span<double> x, Span<double> y, Span<double> z)
    {
        Lanes s = new(x), t = new(y), u = new(z), inverseKm = Lanes.One / Vector.SquareRoot(s * s + t * t + u * u);
        (s, t, u) = (s * inverseKm, t * inverseKm, u * inverseKm);
        Lanes ratio = inverseKm * Egm2008.RadiusKm, uRatio = u * ratio, ratio2 = ratio * ratio, diagonal = Lanes.One;
        Lanes real = Lanes.One, imaginary = default, realBelow = default, imaginaryBelow = default;
        Lanes alongS = default, alongT = default, alongU = default, outward = default;
        for (int order = 0; order <= degree; order++)
        {
            Lanes c = default, sn = default, radialC = default, radialS = default, slopeC = default, slopeS = default;
            Lanes legendre = diagonal, before = default;
            foreach (ref readonly Term term in Columns[order].AsSpan(0, degree - order + 1))
            {
                (c, sn) = (c + legendre * term.C, sn + legendre * term.S);
                (radialC, radialS) = (radialC + legendre * term.RadialC, radialS + legendre * term.RadialS);
                (slopeC, slopeS) = (slopeC + legendre * term.SlopeC, slopeS + legendre * term.SlopeS);
                (legendre, before) = (uRatio * term.Up * legendre - ratio2 * term.Back * before, legendre);
            }

            alongS += (c * realBelow + sn * imaginaryBelow) * order;
            alongT += (sn * realBelow - c * imaginaryBelow) * order;
            alongU += slopeC * realBelow + slopeS * imaginaryBelow;
            outward -= radialC * real + radialS * imaginary;
            (realBelow, imaginaryBelow, real, imaginary) = (real, imaginary, s * real - t * imaginary, s * imaginary + t * real);
            diagonal *= ratio * Math.Sqrt(order == 0 ? 3 : (2.0 * order + 3) / (2 * order + 2));
        }

        outward -= s * alongS + t * alongT + u * alongU;
        Lanes gravity = inverseKm * inverseKm * Egm2008.MuKm3S2;
        (gravity * (alongS + s * outward)).CopyTo(x);
        (gravity * (alongT + t * outward)).CopyTo(y);
        (gravity * (alongU + u * outward)).CopyTo(z);
    }

    private static Term[] Column(int m) => [.. Enumerable.Range(m, Egm2008.MaxDegree - m + 1).Select(n =>
    {
        (double c, double s) = BeyondJ2(n, m);
        (double cBelow, double sBelow) = BeyondJ2(n, m - 1);
        double slope = Math.Sqrt((n - m + 1.0) * (n + m) / (m == 1 ? 2 : 1)), next = n + 1, squares = next * next - m * m;
        double up = Math.Sqrt((4 * next * next - 1) / squares);
        double back = n == m ? 0 : Math.Sqrt((2 * next + 1) * (n * n - m * m) / ((2 * next - 3) * squares));
        return new Term(c, s, next * c, next * s, slope * cBelow, slope * sBelow, up, back);
    })];

    private static (double C, double S) BeyondJ2(int n, int m) =>
        n < 2 || m < 0 || (n, m) == (2, 0) ? default : (Egm2008.C(n, m), Egm2008.S(n, m));

    /// <summary>
    /// What multiplies ρⁿ Aₙₘ: in the potential, in its radial derivative, and in the derivative by u of the order below. Up and Back
    /// give the next degree from this one and the last.
    /// </summary>
    private readonly record struct Term(
        double C, double S, double RadialC, double RadialS, double SlopeC, double SlopeS, double Up, double Back);
}
