namespace LowThrust.Core.Conjunctions;

/// <summary>
/// Equinoctial elements on the axes of an <see cref="ApsidalFrame"/>, or changes or rates of them. The unit of length is the
/// reference orbit's semi-major axis, and the unit of time is one over its mean motion. Nothing is singular at e = 0 or i = 0.
/// </summary>
internal readonly struct ApsidalElements(double a, double p1, double p2, double q1, double q2, double meanLongitude)
{
    public readonly double A = a, P1 = p1, P2 = p2, Q1 = q1, Q2 = q2, MeanLongitude = meanLongitude;

    public static ApsidalElements operator +(in ApsidalElements x, in ApsidalElements y) =>
        new(x.A + y.A, x.P1 + y.P1, x.P2 + y.P2, x.Q1 + y.Q1, x.Q2 + y.Q2, x.MeanLongitude + y.MeanLongitude);

    public static ApsidalElements operator -(in ApsidalElements x, in ApsidalElements y) =>
        new(x.A - y.A, x.P1 - y.P1, x.P2 - y.P2, x.Q1 - y.Q1, x.Q2 - y.Q2, x.MeanLongitude - y.MeanLongitude);

    public static ApsidalElements operator *(in ApsidalElements x, double scale) =>
        new(x.A * scale, x.P1 * scale, x.P2 * scale, x.Q1 * scale, x.Q2 * scale, x.MeanLongitude * scale);

    /// <summary>The reference orbit itself, at its periapsis.</summary>
    public static ApsidalElements Reference(double eccentricity) => new(1, 0, eccentricity, 0, 0, 0);

    public double MeanMotion => 1 / (A * Math.Sqrt(A));

    public double Dot(in ApsidalElements other) =>
        A * other.A + P1 * other.P1 + P2 * other.P2 + Q1 * other.Q1 + Q2 * other.Q2 + MeanLongitude * other.MeanLongitude;

    public ApsidalElements At(double meanLongitudeRad) => new(A, P1, P2, Q1, Q2, meanLongitudeRad);
}

/// <summary>What a unit of thrust along each of the axes (velocity, h × velocity, h) does to the elements.</summary>
internal readonly struct ThrustResponse(ApsidalElements tangential, ApsidalElements normal, ApsidalElements outOfPlane)
{
    public readonly ApsidalElements Tangential = tangential, Normal = normal, OutOfPlane = outOfPlane;

    /// <summary>Gauss's equations at an eccentric longitude. The mean longitude's rate leaves out the mean motion.</summary>
    public static ThrustResponse Rates(in ApsidalElements x, double eccentricLongitudeRad)
    {
        SinCos(eccentricLongitudeRad, out double sin, out double cos);
        double axisRatio = Math.Sqrt(1 - x.P1 * x.P1 - x.P2 * x.P2), beta = 1 / (1 + axisRatio), rootA = Math.Sqrt(x.A);
        double eSin = x.P2 * sin - x.P1 * cos, eCos = x.P1 * sin + x.P2 * cos, speedScale = 1 / (rootA * (1 - eCos));

        // Position and velocity on the axes of longitude 0 and 90°.
        double f = x.A * (cos - x.P2 + x.P1 * beta * eSin), g = x.A * (sin - x.P1 - x.P2 * beta * eSin);
        double fRate = speedScale * (x.P1 * beta * eCos - sin), gRate = speedScale * (cos - x.P2 * beta * eCos);
        double speed = Math.Sqrt(fRate * fRate + gRate * gRate), momentum = rootA * axisRatio;
        double alongF = fRate / speed, alongG = gRate / speed, radialShare = f * alongF + g * alongG;

        // The eccentricity vector changes by u × h + v × (r × u) for a thrust u.
        double p1T = -2 * momentum * alongF, p2T = 2 * momentum * alongG;
        double p1N = momentum * alongG - fRate * radialShare, p2N = momentum * alongF + gRate * radialShare;
        double nodeTurn = (x.Q2 * g - x.Q1 * f) / momentum, tilt = 0.5 * (1 + x.Q1 * x.Q1 + x.Q2 * x.Q2) / momentum;
        return new ThrustResponse(
            new ApsidalElements(2 * x.A * x.A * speed, p1T, p2T, 0, 0, beta * (x.P2 * p1T - x.P1 * p2T) - 2 * radialShare / rootA),
            new ApsidalElements(0, p1N, p2N, 0, 0, beta * (x.P2 * p1N - x.P1 * p2N) + 2 * axisRatio / speed),
            new ApsidalElements(0, x.P2 * nodeTurn, -x.P1 * nodeTurn, tilt * g, tilt * f, nodeTurn));
    }

    public ApsidalElements Along(in Vec3 thrust) => Tangential * thrust.X + Normal * thrust.Y + OutOfPlane * thrust.Z;

    /// <summary>What each axis of thrust does to a quantity with this gradient by the elements.</summary>
    public Vec3 Weigh(in ApsidalElements gradient) => new(Tangential.Dot(gradient), Normal.Dot(gradient), OutOfPlane.Dot(gradient));
}
