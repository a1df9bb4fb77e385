namespace LowThrust.Core.Guidance;

/// <summary>What a target can constrain.</summary>
internal enum TargetElement
{
    AxisKm,
    Eccentricity,
    InclinationRad,
}

/// <summary>One wanted value of the mean orbit: how its error is measured, and how much error an arrival allows.</summary>
internal readonly struct Constraint(TargetElement element, double value)
{
    public const int Elements = (int)TargetElement.InclinationRad + 1;

    public const double EccentricityTolerance = 5e-4, InclinationToleranceRad = 0.025 * RadPerDeg;

    public readonly TargetElement Element = element;
    public readonly double Value = value;

    public InvalidValue Invalid => Element switch
    {
        TargetElement.AxisKm => InvalidValue.None.Positive(Quantity.TargetAxisKm, Value),
        TargetElement.Eccentricity => InvalidValue.None.Require(Value is >= 0 and < 1, Quantity.TargetEccentricity, Value),
        _ => InvalidValue.None.Require(Value is >= 0 and <= Pi, Quantity.TargetInclinationRad, Value),
    };

    /// <summary>The orbit's value less the wanted one.</summary>
    public double Residual(in Orbit mean) => Element switch
    {
        TargetElement.AxisKm => mean.SemiMajorAxisKm - Value,
        TargetElement.Eccentricity => mean.Eccentricity - Value,
        _ => mean.InclinationRad - Value,
    };

    /// <summary>For the axis, that is half a kilometre in a low Earth orbit and 17 km in a geostationary one.</summary>
    public double Tolerance(in Body body) => Element switch
    {
        TargetElement.AxisKm => Min(20, 0.4 * Square(Value / body.RadiusKm)),
        TargetElement.Eccentricity => EccentricityTolerance,
        _ => InclinationToleranceRad,
    };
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
