namespace LowThrust.Core.Conjunctions;

/// <summary>Measures what the encounter plane assumes: a brief encounter, a known relative velocity, and straight paths.</summary>
internal readonly struct PlanarValidity
{
    /// <summary>In a fiftieth of a revolution the relative velocity and the uncertainty turn by 7°.</summary>
    private const double LongShareOfPeriod = 0.02;

    /// <summary>The plane's own direction is then uncertain by about as much.</summary>
    private const double SlowShareOfSpeed = 0.125;

    /// <summary>Against the narrow standard deviation, or the radius if that is larger.</summary>
    private const double SagsPerThickness = 10;

    /// <summary>ln 1.5.</summary>
    private const double CurvedLogFactor = 0.4054651081081644;

    /// <summary>ln 1e-10: a probability that stays under this either way decides nothing.</summary>
    private const double LogNegligible = -23.025850929940457;

    /// <summary>Five standard deviations each way of the time of contact, stretched to include the message's own time.</summary>
    public readonly double DurationS;

    /// <summary>The duration over the period of a circular orbit at that height.</summary>
    public readonly double ShareOfPeriod;

    /// <summary>
    /// An object that is further along its orbit moves in another direction. This is that uncertainty in the relative velocity.
    /// </summary>
    public readonly double SpeedSigmaKmS;

    /// <summary>The logarithms of the probability on straight and on curved paths. The second is a rough estimate.</summary>
    public readonly double LogStraight, LogCurved;

    /// <summary>How far the more displaced object is from its straight path where the two would meet.</summary>
    public readonly double SagKm;

    private readonly double _speedKmS, _thicknessKm;

    public PlanarValidity(in Conjunction conjunction, in EncounterPlane plane, double muKm3S2)
    {
        double radiusKm = conjunction.Primary.PositionKm.Length, rateRadS = Math.Sqrt(muKm3S2 / radiusKm) / radiusKm;
        DiscProbability straight = plane.ProbabilityAt(plane.MissKm);
        _speedKmS = conjunction.RelativeVelocityKmS.Length;

        Vec3 closingSKm = plane.Axes.Z / _speedKmS;
        var contact = new LinearTime(conjunction, plane, straight, -closingSKm, closingSKm);
        double halfSpanS = 5 * Math.Sqrt(contact.VarianceS2) + plane.RadiusKm / _speedKmS;
        DurationS = halfSpanS + Max(halfSpanS, Math.Abs(contact.MeanS));
        ShareOfPeriod = DurationS * rateRadS / TwoPi;
        SpeedSigmaKmS = rateRadS * Math.Sqrt(Math.Abs(conjunction.PrimaryCovariance.Tt) + Math.Abs(conjunction.SecondaryCovariance.Tt));
        LogStraight = straight.Logarithm;

        // An error along the track is really one in time. An object that meets the other t after passing its stated position
        // has by then fallen g t²/2 below the straight line, and the difference of the two falls moves the miss.
        var first = new LinearTime(conjunction, plane, straight, Slowness(conjunction.Primary) - closingSKm, closingSKm);
        var second = new LinearTime(conjunction, plane, straight, -closingSKm, Slowness(conjunction.Secondary) + closingSKm);
        PlaneVector fallKmS2 = plane.Project(conjunction.Primary.PositionKm) * (-0.5 * rateRadS * rateRadS);
        LogCurved = plane.ProbabilityAt(plane.MissKm + fallKmS2 * (first.MeanSquareS2 - second.MeanSquareS2)).Logarithm;
        SagKm = fallKmS2.Length * Max(first.MeanSquareS2, second.MeanSquareS2);
        _thicknessKm = Max(plane.SigmaKm.X, plane.RadiusKm);
    }

    public bool IsLong => ShareOfPeriod > LongShareOfPeriod;

    public bool IsSlow => SpeedSigmaKmS > SlowShareOfSpeed * _speedKmS;

    public bool IsCurved => Math.Abs(LogCurved - LogStraight) > CurvedLogFactor && Max(LogCurved, LogStraight) > LogNegligible;

    /// <summary>Head-on, the two sags nearly cancel, and what is left of them is beyond the estimate on curved paths.</summary>
    public bool IsSagging => SagKm > SagsPerThickness * _thicknessKm && LogStraight > LogNegligible;

    private static Vec3 Slowness(in CartesianState state) => state.VelocityKmS / state.VelocityKmS.Dot(state.VelocityKmS);

    /// <summary>
    /// The time of contact, or another that is linear in the errors of the two positions, given that the objects collide.
    /// </summary>
    private readonly struct LinearTime
    {
        public readonly double MeanS, VarianceS2;

        public LinearTime(
            in Conjunction conjunction, in EncounterPlane plane, in DiscProbability probability, in Vec3 firstSKm, in Vec3 secondSKm)
        {
            Vec3 firstImage = conjunction.PrimaryCovariance.Times(Triad.Rtn(conjunction.Primary), firstSKm);
            Vec3 secondImage = conjunction.SecondaryCovariance.Times(Triad.Rtn(conjunction.Secondary), secondSKm);

            // The mean of an error, given a collision, is its covariance with the miss times the gradient of the log probability.
            PlaneVector withMiss = plane.Project(firstImage - secondImage);
            MeanS = conjunction.TimeToClosestS + withMiss.Dot(probability.GradientPerKm);
            double explainedS2 = Square(withMiss.X / plane.SigmaKm.X) + Square(withMiss.Y / plane.SigmaKm.Y);
            VarianceS2 = Max(0, firstImage.Dot(firstSKm) + secondImage.Dot(secondSKm) - explainedS2);
        }

        public double MeanSquareS2 => MeanS * MeanS + VarianceS2;
    }
}
