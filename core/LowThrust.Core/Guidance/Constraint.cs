namespace LowThrust.Core.Guidance;

/// <summary>What a target can constrain. The numbers appear in plans and never change.</summary>
internal enum TargetElement
{
    AxisKm = 0,
    Eccentricity = 1,
    InclinationRad = 2,

    /// <summary>From the body's centre.</summary>
    PerigeeKm = 3,

    /// <summary>The argument of perigee.</summary>
    PerigeeAngleRad = 4,

    /// <summary>The right ascension of the ascending node.</summary>
    NodeRad = 5,

    /// <summary>The mean anomaly since the ascending node, so that whole turns fall at the true crossings of the equator.</summary>
    SlotRad = 6,

    /// <summary>The mean longitude east of Greenwich.</summary>
    LongitudeRad = 7,
}

/// <summary>One wanted value of the mean orbit: how its error is measured, and how much error an arrival or a hold allows.</summary>
internal readonly struct Constraint(TargetElement element, double value, double ratePerS = 0, double halfWidth = 0)
{
    public const int Elements = (int)TargetElement.LongitudeRad + 1;

    public const double EccentricityTolerance = 5e-4, InclinationToleranceRad = 0.025 * RadPerDeg;

    private const double NodeToleranceRad = 0.05 * RadPerDeg, LongitudeToleranceRad = 0.025 * RadPerDeg, SlotToleranceS = 0.5;

    /// <summary>Holds a frozen orbit's perigee to a tenth of its eccentricity.</summary>
    private const double PerigeeAngleToleranceRad = 5 * RadPerDeg;

    public readonly TargetElement Element = element;

    /// <summary>The value at the epoch, and the rate at which a node or a slot moves on from there.</summary>
    public readonly double Value = value, RatePerS = ratePerS;

    /// <summary>Of a hold's box. Zero stands for the default.</summary>
    public readonly double HalfWidth = halfWidth;

    public bool IsPhase => Element is TargetElement.SlotRad or TargetElement.LongitudeRad;

    public InvalidValue Invalid => (Element switch
    {
        TargetElement.AxisKm => InvalidValue.None.Positive(Quantity.TargetAxisKm, Value),
        TargetElement.Eccentricity => InvalidValue.None.Require(Value is >= 0 and < 1, Quantity.TargetEccentricity, Value),
        TargetElement.InclinationRad => InvalidValue.None.Require(Value is >= 0 and <= Pi, Quantity.TargetInclinationRad, Value),
        TargetElement.PerigeeKm => InvalidValue.None.Positive(Quantity.TargetPerigeeKm, Value),
        _ => InvalidValue.None.Require(Math.Abs(Value) <= 2 * TwoPi, Quantity.TargetAngleRad, Value),
    })
        .Require(Math.Abs(RatePerS) < 1 && (RatePerS > 0 || Element != TargetElement.SlotRad), Quantity.TargetRatePerS, RatePerS)
        .NotNegative(Quantity.BoxHalfWidth, HalfWidth);

    public Constraint Within(double halfWidth) => new(Element, Value, RatePerS, halfWidth);

    /// <summary>The orbit's value less the wanted one.</summary>
    /// <param name="mean">On the axes of <see cref="ForceModel.EquatorAxes"/>.</param>
    /// <param name="forces">They turn the Earth.</param>
    /// <param name="timeS">The orbit's time.</param>
    public double Residual(in Orbit mean, in ForceModel forces, double timeS) => Element switch
    {
        TargetElement.AxisKm => mean.SemiMajorAxisKm - Value,
        TargetElement.Eccentricity => mean.Eccentricity - Value,
        TargetElement.InclinationRad => mean.InclinationRad - Value,
        TargetElement.PerigeeKm => mean.PeriapsisKm - Value,
        _ => WrapPi(AngleRad(mean, forces, timeS) - Value - RatePerS * timeS),
    };

    /// <summary>
    /// What an arrival allows. For the axis, that is half a kilometre in a low Earth orbit and 17 km in a geostationary one.
    /// </summary>
    public double Tolerance(in Body body) => Element switch
    {
        TargetElement.AxisKm => AxisToleranceKm(body),
        TargetElement.Eccentricity => EccentricityTolerance,
        TargetElement.InclinationRad => InclinationToleranceRad,
        TargetElement.PerigeeKm => 2 * AxisToleranceKm(body),
        TargetElement.PerigeeAngleRad => PerigeeAngleToleranceRad,
        TargetElement.NodeRad => NodeToleranceRad,
        TargetElement.SlotRad => SlotToleranceS * RatePerS,
        _ => LongitudeToleranceRad,
    };

    /// <summary>What a hold allows. The height's default is the wider, since drag can take a tolerance in a revolution.</summary>
    public double Box(in Body body) => HalfWidth > 0 ? HalfWidth : (Element == TargetElement.AxisKm ? 4 : 2) * Tolerance(body);

    /// <summary>From the true equinox, or from the x axis of EME2000, which the Earth rotation angle very nearly counts from.</summary>
    private static double GreenwichRad(in ForceModel forces, double timeS) => forces.HasTrueEquator
        ? EarthOrientation.SiderealAngleRad(forces.EpochTtS + timeS, forces.Ut1LessUtcS)
        : EarthOrientation.RotationAngleRad(forces.EpochTtS + timeS, forces.Ut1LessUtcS);

    private double AxisToleranceKm(in Body body) => Min(20, 0.4 * Square(Value / body.RadiusKm));

    private double AngleRad(in Orbit mean, in ForceModel forces, double timeS)
    {
        // In retrograde axes the orbit's own ascending node is the true descending one.
        double ownNodeRad = Atan2(mean.Q1, mean.Q2), crossingRad = mean.Retrograde ? ownNodeRad + Pi : ownNodeRad;
        return Element switch
        {
            TargetElement.PerigeeAngleRad => mean.PeriapsisLongitudeRad - crossingRad,
            TargetElement.NodeRad => mean.Retrograde ? Pi - ownNodeRad : ownNodeRad,
            TargetElement.SlotRad =>
                Kepler.MeanLongitudeRad(mean.P1, mean.P2, mean.LongitudeRad) - Kepler.MeanLongitudeRad(mean.P1, mean.P2, crossingRad),
            _ => Kepler.MeanLongitudeRad(mean.P1, mean.P2, mean.LongitudeRad) - GreenwichRad(forces, timeS),
        };
    }
}

/// <summary>The constraints of a target, in the order of their elements.</summary>
internal struct ConstraintList(in Target target)
{
    private readonly Target _target = target;
    private int _next;

    public Constraint Current { get; private set; }

    public readonly ConstraintList GetEnumerator() => this;

    public bool MoveNext()
    {
        while (_next < Constraint.Elements)
        {
            var element = (TargetElement)_next++;
            if (_target.Constrains(element))
            {
                Current = _target[element];
                return true;
            }
        }

        return false;
    }
}
