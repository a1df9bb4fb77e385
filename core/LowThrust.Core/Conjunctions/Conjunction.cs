namespace LowThrust.Core.Conjunctions;

/// <summary>The covariance of a position in km², on the object's own radial, transverse and normal axes.</summary>
internal readonly struct PositionCovariance(double rr, double tr, double tt, double nr, double nt, double nn)
{
    public readonly double Rr = rr, Tr = tr, Tt = tt, Nr = nr, Nt = nt, Nn = nn;

    /// <summary>Every pivot of the Cholesky factorisation is positive.</summary>
    public bool IsPositiveDefinite
    {
        get
        {
            double secondPivot = Tt - Tr * Tr / Rr;
            return Rr > 0 && secondPivot > 0 && Nn - Nr * Nr / Rr - Square(Nt - Nr * Tr / Rr) / secondPivot > 0;
        }
    }

    /// <summary>Finite, with no standard deviation over a million kilometres.</summary>
    public bool IsValid => Math.Abs(Rr) + Math.Abs(Tt) + Math.Abs(Nn) + Math.Abs(Tr) + Math.Abs(Nr) + Math.Abs(Nt) <= 1e12;

    /// <summary>The matrix times a vector, both in EME2000, for an object with these axes.</summary>
    public Vec3 Times(in Triad axes, in Vec3 vector)
    {
        Vec3 rtn = axes.Resolve(vector);
        return axes.Compose(new Vec3(new Vec3(Rr, Tr, Nr).Dot(rtn), new Vec3(Tr, Tt, Nt).Dot(rtn), new Vec3(Nr, Nt, Nn).Dot(rtn)));
    }
}

/// <summary>Two objects at one instant near their closest approach. The primary is the one that can burn.</summary>
internal struct Conjunction
{
    public CartesianState Primary, Secondary;
    public PositionCovariance PrimaryCovariance, SecondaryCovariance;

    /// <summary>The sum of the radii of the two objects.</summary>
    public double RadiusKm;

    /// <summary>The primary from the secondary.</summary>
    public readonly Vec3 SeparationKm => Primary.PositionKm - Secondary.PositionKm;

    public readonly Vec3 RelativeVelocityKmS => Primary.VelocityKmS - Secondary.VelocityKmS;

    /// <summary>Until the closest approach, if both moved in straight lines.</summary>
    public readonly double TimeToClosestS => -SeparationKm.Dot(RelativeVelocityKmS) / RelativeVelocityKmS.Dot(RelativeVelocityKmS);

    /// <summary>The covariance of the separation times a vector, in EME2000. The two errors are taken as independent.</summary>
    public readonly Vec3 CovarianceTimes(in Vec3 vector) =>
        PrimaryCovariance.Times(Triad.Rtn(Primary), vector) + SecondaryCovariance.Times(Triad.Rtn(Secondary), vector);
}
