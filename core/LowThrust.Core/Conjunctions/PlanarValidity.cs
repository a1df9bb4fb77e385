namespace LowThrust.Core;

/// <summary>Measures the two things that the encounter plane assumes: that the encounter is brief, and that both paths are straight.</summary>
internal readonly struct PlanarValidity
{
    /// <summary>In a fiftieth of a revolution the relative velocity and the uncertainty turn by 7°.</summary>
    private const double LongShareOfPeriod = 0.02;

    /// <summary>ln 1.5.</summary>
    private const double CurvedLogFactor = 0.4054651081081644;

    /// <summary>ln 1e-10: a probability that stays under this either way decides nothing.</summary>
    private const double LogNegligible = -23.025850929940457;

    /// <summary>From the given instant, or the first likely contact if that is earlier, to the last: five standard deviations each way.</summary>
    public readonly double DurationS;

    /// <summary>The duration over the period of a circular orbit at that height.</summary>
    public readonly double ShareOfPeriod;

    /// <summary>How far the curvature of the two paths moves the miss, for the likeliest errors that lead to a collision.</summary>
    public readonly double BendKm;

    /// <summary>The logarithms of the probability without and with that bend. The second shows the size of the effect, and no more.</summary>
    public readonly double LogStraight, LogBent;

    public PlanarValidity(in Conjunction conjunction, in EncounterPlane plane, double muKm3S2)
    {
        DiscProbability straight = plane.ProbabilityAt(plane.MissKm);

        // The mean error of a position, given a collision, is its covariance times the gradient of the log probability.
        Vec3 gradientPerKm = plane.Axes.Compose(new Vec3(straight.GradientPerKm.X, straight.GradientPerKm.Y, 0));
        Vec3 primaryErrorKm = conjunction.PrimaryCovariance.Times(Triad.Rtn(conjunction.Primary), gradientPerKm);
        Vec3 secondaryErrorKm = -conjunction.SecondaryCovariance.Times(Triad.Rtn(conjunction.Secondary), gradientPerKm);
        double speedKmS = conjunction.RelativeVelocityKmS.Length;
        double contactS = -(conjunction.SeparationKm + primaryErrorKm - secondaryErrorKm).Dot(plane.Axes.Z) / speedKmS;

        // An error along the track is really one in time, during which the object falls below the straight line.
        double primaryS = contactS + TravelS(primaryErrorKm, conjunction.Primary);
        double secondaryS = contactS + TravelS(secondaryErrorKm, conjunction.Secondary);
        double radiusKm = conjunction.Primary.PositionKm.Length, rateSquared = muKm3S2 / (radiusKm * radiusKm * radiusKm);
        PlaneVector bendKm = plane.Project(conjunction.Primary.PositionKm) * (0.5 * rateSquared * (Square(secondaryS) - Square(primaryS)));

        double halfSpanS = (5 * SigmaAlongKm(conjunction, plane) + plane.RadiusKm) / speedKmS;
        DurationS = halfSpanS + Max(halfSpanS, Math.Abs(contactS));
        ShareOfPeriod = DurationS * Math.Sqrt(rateSquared) / TwoPi;
        BendKm = bendKm.Length;
        LogStraight = straight.Logarithm;
        LogBent = plane.ProbabilityAt(plane.MissKm + bendKm).Logarithm;
    }

    public bool IsLong => ShareOfPeriod > LongShareOfPeriod;

    public bool IsCurved => Math.Abs(LogBent - LogStraight) > CurvedLogFactor && Max(LogBent, LogStraight) > LogNegligible;

    private static double TravelS(in Vec3 errorKm, in CartesianState state) =>
        errorKm.Dot(state.VelocityKmS) / state.VelocityKmS.Dot(state.VelocityKmS);

    /// <summary>Along the relative velocity, given the position in the plane.</summary>
    private static double SigmaAlongKm(in Conjunction conjunction, in EncounterPlane plane)
    {
        Vec3 columnKm2 = plane.Axes.Resolve(conjunction.CovarianceTimes(plane.Axes.Z));
        return Math.Sqrt(Max(0, columnKm2.Z - Square(columnKm2.X / plane.SigmaKm.X) - Square(columnKm2.Y / plane.SigmaKm.Y)));
    }
}
