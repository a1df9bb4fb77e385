namespace LowThrust.Core;

/// <summary>The night of one revolution, in the orbit's own true longitude.</summary>
internal readonly struct ShadowWindow(bool exists, double entryRad, double deepestRad, double exitRad)
{
    public readonly bool Exists = exists;

    /// <summary>Without an eclipse all three are the place that comes nearest to one.</summary>
    public readonly double EntryRad = entryRad, DeepestRad = deepestRad, ExitRad = exitRad;
}

/// <summary>
/// Where a conic meets the shadow of a sphere. A point is dark when its angle θ from the shadow's axis is under asin(R / r) + α, where α is
/// the half-angle of the penumbra, or zero for a cylinder. On the night half of a conic, sin(θ - α) - R / r over the cosine of the angle
/// from midnight is convex in that angle's tangent near midnight and monotonic outside. So it has one minimum and at most two roots, at any
/// eccentricity, and bracketing them needs neither sampling nor the spurious roots of the usual quartic.
/// </summary>
internal static class ShadowGeometry
{
    /// <summary>cos(asin(R / r) + α) - cos θ: smooth everywhere above the surface, and negative in shadow.</summary>
    public static double Light(in ForceModel model, in Vec3 positionKm, in Vec3 sunKm)
    {
        double overRadius = 1 / positionKm.Length, overSunDistance = 1 / sunKm.Length;
        double sinBody = RadiusKm(model) * overRadius, sinCone = SinCone(model, overSunDistance);
        return Complement(sinBody) * Complement(sinCone) - sinBody * sinCone + positionKm.Dot(sunKm) * overRadius * overSunDistance;
    }

    /// <summary>No more than the distance to a sphere's shadow, and negative inside it. Vectors are from the sphere's centre.</summary>
    public static double ClearanceKm(in Vec3 positionKm, in Vec3 sunKm, double bodyKm, double padKm, bool isCone, out double radiusKm)
    {
        double overSunDistance = 1 / sunKm.Length, sunwardKm = positionKm.Dot(sunKm) * overSunDistance;
        double sinCone = isCone ? (Body.Sun.RadiusKm + bodyKm) * overSunDistance : 0;
        radiusKm = bodyKm + padKm - sunwardKm * sinCone;
        double besideKm = positionKm.Cross(sunKm).Length * overSunDistance * Complement(sinCone) - radiusKm;
        return Max(besideKm, sunwardKm - (bodyKm + padKm) * sinCone);
    }

    /// <summary>The night nearest to a longitude, on a fixed orbit under a fixed Sun.</summary>
    public static ShadowWindow Solve(in ForceModel model, in Orbit orbit, in Vec3 sunKm, double nearLongitudeRad)
    {
        orbit.GetAxes(out Vec3 f, out Vec3 g, out Vec3 normal);
        double overSunDistance = 1 / sunKm.Length, towardF = -sunKm.Dot(f) * overSunDistance, towardG = -sunKm.Dot(g) * overSunDistance;
        double cosBeta = Math.Sqrt(towardF * towardF + towardG * towardG);
        double midnightRad = nearLongitudeRad + WrapPi(Atan2(towardG, towardF) - nearLongitudeRad);
        if (cosBeta < 1e-9 || !model.CastsShadow)
        {
            return new ShadowWindow(exists: false, midnightRad, midnightRad, midnightRad);
        }

        double sinCone = SinCone(model, overSunDistance), size = RadiusKm(model) / orbit.SemiLatusKm;
        var night = new Night
        {
            SinBetaSquared = Square(sunKm.Dot(normal) * overSunDistance),
            CosBetaSquared = cosBeta * cosBeta,
            CosCone = Complement(sinCone),
            Size = size,
            CosTerm = size * (orbit.P2 * towardF + orbit.P1 * towardG) / cosBeta + cosBeta * sinCone,
            SinTerm = size * (orbit.P1 * towardF - orbit.P2 * towardG) / cosBeta,
        };
        double deepest = night.Deepest(), deepestRad = midnightRad + Asin(deepest);
        return night.Clearance(deepest, out _) < 0
            ? new ShadowWindow(
                exists: true, midnightRad + Asin(night.Edge(deepest, -1)), deepestRad, midnightRad + Asin(night.Edge(deepest, 1)))
            : new ShadowWindow(exists: false, deepestRad, deepestRad, deepestRad);
    }

    private static double RadiusKm(in ForceModel model) => model.Body.RadiusKm + model.ShadowPadKm;

    private static double SinCone(in ForceModel model, double overSunDistance) =>
        model.Shadow == ShadowModel.Cone ? (Body.Sun.RadiusKm + model.Body.RadiusKm) * overSunDistance : 0;

    /// <summary>The night half of the conic, as a function of s, the sine of the angle from midnight.</summary>
    private struct Night
    {
        /// <summary>Newton's method within a bracket; bisection alone would need 45.</summary>
        private const int MaxIterations = 60;

        /// <summary>R / r plus the cone's share of sin(θ - α) is Size + CosTerm √(1 - s²) + SinTerm s.</summary>
        public double Size, CosTerm, SinTerm;

        public double SinBetaSquared, CosBetaSquared, CosCone;

        /// <summary>sin(θ - α) - R / r.</summary>
        public readonly double Clearance(double s, out double slope)
        {
            double sinTheta = Math.Sqrt(SinBetaSquared + CosBetaSquared * s * s), cos = Complement(s);
            slope = CosCone * CosBetaSquared * s / sinTheta + CosTerm * s / cos - SinTerm;
            return CosCone * sinTheta - CosTerm * cos - SinTerm * s - Size;
        }

        /// <summary>Solves cos α · s / sin θ = Size s + SinTerm for k = s / sin θ, in which it stays smooth as β goes to zero.</summary>
        public readonly double Deepest()
        {
            double sinBeta = Math.Sqrt(SinBetaSquared), low = -1, high = 1, k = Clamp(SinTerm / CosCone, -0.999, 0.999), s = 0;
            for (int iteration = 0; iteration < MaxIterations; iteration++)
            {
                double rest = 1 - k * k * CosBetaSquared, scale = sinBeta / Math.Sqrt(rest);
                s = k * scale;
                if (Narrow(ref k, ref low, ref high, CosCone * k - Size * s - SinTerm, CosCone - Size * scale / rest))
                {
                    break;
                }
            }

            return Clamp(s, -1, 1);
        }

        /// <summary>
        /// The root between the deepest point and the terminator on one side, or that terminator if the conic is underground there.
        /// </summary>
        public readonly double Edge(double deepest, double side)
        {
            double low = side * deepest, high = 1;

            // The root for a circle is the first guess.
            double x = Math.Sqrt(Max(0, (Square(Size + CosTerm) - SinBetaSquared) / CosBetaSquared));
            x = x > low && x < high ? x : 0.5 * (low + high);
            for (int iteration = 0; iteration < MaxIterations; iteration++)
            {
                if (Narrow(ref x, ref low, ref high, Clearance(side * x, out double slope), side * slope))
                {
                    break;
                }
            }

            return side * x;
        }

        /// <summary>One step toward the root of a function that is negative at the low end. True once the step is rounding.</summary>
        private static bool Narrow(ref double x, ref double low, ref double high, double value, double slope)
        {
            if (value < 0)
            {
                low = x;
            }
            else
            {
                high = x;
            }

            double step = -value / slope;
            if (Math.Abs(step) < 1e-9 && slope > 0)
            {
                x += step;
                return true;
            }

            x = x + step > low && x + step < high ? x + step : 0.5 * (low + high);
            return high - low < 1e-13;
        }
    }
}
