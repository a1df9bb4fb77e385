namespace LowThrust.Core.Guidance;

/// <summary>
/// Keeps burns that will be flown by the clock in step with the orbit. A spacecraft that is early meets each burn further round, and so
/// gains more or less energy from it. If it gains less it becomes earlier still, and the error grows exponentially: by e¹⁹ in one
/// optimal transfer from an inclined ellipse. The lead φ obeys φ'' = -(3 n a / 2π μ) K φ, where K adds up, over a revolution's burns,
/// the thrust's specific power at the end less that at the start. K is kept from falling too low by a price on it, which rises with the
/// shortfall so far.
/// </summary>
internal struct PhaseLock
{
    /// <summary>An error in phase may grow by e this many times in the whole transfer.</summary>
    private const double Growths = 4;

    /// <summary>The price of a shortfall of one revolution's worst burn, as a share of the typical worth.</summary>
    private const double Stiffness = 0.02;

    /// <summary>In units of the acceleration times the speed times the eccentricity.</summary>
    private double _shortfall;

    private double _firstS, _lastS;
    private bool _hasBegun;

    /// <summary>What the change of the velocity over a radian adds to the primer, in units of the circular speed.</summary>
    public readonly double Price(double worth, in SlowElements elements) => Stiffness * worth * _shortfall / Scale(elements);

    /// <summary>Forgives as much shortfall as the time since the last call allows.</summary>
    public void Advance(in TransferProblem problem, in SlowElements elements, double endS)
    {
        double nowS = problem.Start.TimeS, mu = problem.MuKm3S2;
        _firstS = _hasBegun ? _firstS : nowS;
        double gainPerS2 = 3 * problem.Thruster.AccelerationKmS2(problem.Start.MassKg) * Scale(elements) / (TwoPi * elements.AxisKm(mu));
        double allowed = Square(Growths / (endS - _firstS)) / gainPerS2, revolutions = (nowS - _lastS) / elements.PeriodS(mu);
        _shortfall = Max(0, _shortfall - allowed * revolutions);
        _lastS = nowS;
        _hasBegun = true;
    }

    public void Add(in Outlook outlook, in Burn piece) =>
        _shortfall -= Slice.DirectionOf(piece.Thrust).Dot(outlook.VelocityChange(piece.StartS, piece.EndS)) / Scale(outlook.Elements);

    /// <summary>Below this eccentricity, J2 varies the speed as much.</summary>
    private static double Scale(in SlowElements elements) => Max(elements.Eccentricity, 1e-3);
}
