namespace LowThrust.Core.Conjunctions;

/// <summary>A vector in the encounter plane, on the narrow (X) and the wide (Y) axis of the uncertainty.</summary>
internal readonly struct PlaneVector(double x, double y)
{
    public readonly double X = x, Y = y;

    public double Length => Math.Sqrt(Dot(this));

    public static PlaneVector operator +(in PlaneVector a, in PlaneVector b) => new(a.X + b.X, a.Y + b.Y);

    public static PlaneVector operator -(in PlaneVector a, in PlaneVector b) => new(a.X - b.X, a.Y - b.Y);

    public static PlaneVector operator *(in PlaneVector a, double scale) => new(a.X * scale, a.Y * scale);

    public double Dot(in PlaneVector other) => X * other.X + Y * other.Y;
}

/// <summary>
/// The plane normal to the relative velocity, on the principal axes of the combined uncertainty (Bocci, section 3.1).
/// In a brief encounter the objects collide if the true miss falls within a disc about its origin.
/// </summary>
internal readonly struct EncounterPlane
{
    /// <summary>A standard deviation under this share of the radius, or an imaginary one, is raised to it.</summary>
    private const double LeastSigmaShare = 1e-4;

    /// <summary>Narrow, wide, and along the relative velocity.</summary>
    public readonly Triad Axes;

    /// <summary>The primary from the secondary.</summary>
    public readonly PlaneVector MissKm;

    public readonly PlaneVector SigmaKm;
    public readonly double RadiusKm;

    /// <summary>The miss may be nearer by this much on each axis, and the probability is the worst that this allows.</summary>
    public readonly PlaneVector ClearanceKm;

    /// <param name="conjunction">Its relative velocity must not be zero.</param>
    /// <param name="pathErrorRtnKm">A bound on the error of the primary's predicted position, on its own axes.</param>
    /// <param name="berthSigmas">A further clearance, in units of the uncertainty.</param>
    public EncounterPlane(in Conjunction conjunction, in Vec3 pathErrorRtnKm = default, double berthSigmas = 0)
    {
        Vec3 along = conjunction.RelativeVelocityKmS.Unit;
        Vec3 first = along.Cross(Math.Abs(along.X) < 0.6 ? new Vec3(1, 0, 0) : new Vec3(0, 1, 0)).Unit, second = along.Cross(first);
        Vec3 firstImage = conjunction.CovarianceTimes(first);
        double excess = first.Dot(firstImage) - second.Dot(conjunction.CovarianceTimes(second));
        SinCos(0.5 * Atan2(2 * second.Dot(firstImage), excess), out double sin, out double cos);
        Vec3 wide = first * cos + second * sin, narrow = wide.Cross(along);
        double leastKm2 = Square(LeastSigmaShare * conjunction.RadiusKm);

        Axes = new Triad(narrow, wide, along);
        RadiusKm = conjunction.RadiusKm;
        MissKm = new PlaneVector(narrow.Dot(conjunction.SeparationKm), wide.Dot(conjunction.SeparationKm));
        SigmaKm = new PlaneVector(
            Math.Sqrt(Max(narrow.Dot(conjunction.CovarianceTimes(narrow)), leastKm2)),
            Math.Sqrt(Max(wide.Dot(conjunction.CovarianceTimes(wide)), leastKm2)));
        Triad own = Triad.Rtn(conjunction.Primary);
        ClearanceKm = new PlaneVector(
            ErrorAlongKm(own.Resolve(narrow), pathErrorRtnKm) + berthSigmas * (SigmaKm.X + RadiusKm),
            ErrorAlongKm(own.Resolve(wide), pathErrorRtnKm) + berthSigmas * (SigmaKm.Y + RadiusKm));
    }

    public PlaneVector Project(in Vec3 vector) => new(Axes.X.Dot(vector), Axes.Y.Dot(vector));

    /// <summary>The probability of collision with another miss and the same uncertainty.</summary>
    public DiscProbability ProbabilityAt(in PlaneVector missKm, int maxIntervals = DiscProbability.OnBoardIntervals)
    {
        var doubtKm = new PlaneVector(Clamp(missKm.X, -ClearanceKm.X, ClearanceKm.X), Clamp(missKm.Y, -ClearanceKm.Y, ClearanceKm.Y));
        return new DiscProbability(missKm - doubtKm, SigmaKm, RadiusKm, maxIntervals);
    }

    private static double ErrorAlongKm(in Vec3 axis, in Vec3 errorKm) =>
        new Vec3(axis.X * errorKm.X, axis.Y * errorKm.Y, axis.Z * errorKm.Z).Length;
}
