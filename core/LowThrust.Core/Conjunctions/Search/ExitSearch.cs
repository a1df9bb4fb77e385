namespace LowThrust.Core.Conjunctions;

/// <summary>A straight edge in the encounter plane beyond which every miss is safe, and the cost of crossing it.</summary>
internal struct Exit
{
    /// <summary>The unit normal, and how far along it the miss must move.</summary>
    public PlaneVector Direction;

    public double DistanceKm;

    /// <summary>How fast the logarithm of the probability falls across the edge.</summary>
    public double SteepnessPerKm;

    /// <summary>The time of thrust; or, for an edge out of reach, the logarithm of the probability left.</summary>
    public double Cost;

    public bool IsReached;

    public readonly bool Beats(in Exit other) => IsReached == other.IsReached ? Cost < other.Cost : IsReached;
}

/// <summary>
/// Finds the cheapest way out of the region of the encounter plane where the probability is over the limit. The region is convex,
/// so each tangent is a safe edge. The burns that cross one tangent leave the region at a point whose own tangent is no dearer:
/// repeating that descends to a local optimum. Starts all round the region find the best of these.
/// </summary>
internal struct ExitSearch(in EncounterPlane plane, double logTarget)
{
    private const int Starts = 8, MaxRounds = 10, MaxNewtonSteps = 12;

    public Exit Best = new() { Cost = double.PositiveInfinity };

    /// <summary>Whether the next step belongs to the packer; otherwise it is one probability.</summary>
    public bool IsPacking;

    private readonly PlaneVector _reachKm =
        new PlaneVector(plane.RadiusKm + 3 * plane.SigmaKm.X, plane.RadiusKm + 3 * plane.SigmaKm.Y) + plane.ClearanceKm;
    private PlaneVector _originKm, _rayKm;
    private double _along;
    private Exit _current, _previous;
    private int _start, _round, _newtonSteps;

    /// <summary>True when <see cref="Best"/> is final.</summary>
    public bool Step(in EncounterPlane plane, in SmallThrustModel model, ref BurnPacker packer, Span<BurnSlot> slots)
    {
        if (IsPacking)
        {
            if (packer.Step(model, slots))
            {
                IsPacking = false;
                Aim(plane.MissKm, packer.ShiftKm(model, slots));
            }

            return false;
        }

        if (_round == 0 && _newtonSteps == 0)
        {
            SinCos(_start * (TwoPi / Starts), out double sin, out double cos);
            Aim(default, new PlaneVector(_reachKm.X * cos, _reachKm.Y * sin));
        }

        PlaneVector pointKm = _originKm + _rayKm * _along;
        DiscProbability probability = plane.ProbabilityAt(pointKm);
        if (_round > 0 && _newtonSteps == 0 && !Score(packer, probability.Logarithm))
        {
            return NextStart();
        }

        // Newton's method along the ray, which on a concave function closes in from the safe side.
        double excess = probability.Logarithm - logTarget, slope = probability.GradientPerKm.Dot(_rayKm);
        if (excess < -0.01 && slope < 0 && _newtonSteps++ < MaxNewtonSteps)
        {
            _along -= excess / slope;
            return false;
        }

        _current.SteepnessPerKm = probability.GradientPerKm.Length;
        _current.Direction = probability.GradientPerKm * (-1 / _current.SteepnessPerKm);
        _current.DistanceKm = _current.Direction.Dot(pointKm - plane.MissKm) + excess / _current.SteepnessPerKm;
        if (!(_current.DistanceKm > 0 && IsFinite(_current.DistanceKm)))
        {
            return NextStart();
        }

        packer.Begin(_current.Direction, _current.DistanceKm, slots);
        IsPacking = true;
        _round++;
        return false;
    }

    private void Aim(in PlaneVector fromKm, in PlaneVector towardKm)
    {
        _originKm = fromKm;
        _rayKm = towardKm;
        _along = 1;
        _newtonSteps = 0;
    }

    /// <summary>Records the burns just packed, and says whether another round is worth its work.</summary>
    private bool Score(in BurnPacker packer, double logProbability)
    {
        _current.IsReached = packer.Reached;
        _current.Cost = packer.Reached ? packer.ThrustingS : logProbability;
        Best = _current.Beats(Best) ? _current : Best;

        Exit bar = _previous;
        bar.Cost -= _previous.IsReached ? 2e-4 * _previous.Cost : 1e-3;
        _previous = _current;
        return _round < MaxRounds && (_round == 1 || _current.Beats(bar));
    }

    private bool NextStart()
    {
        _round = _newtonSteps = 0;
        return ++_start == Starts;
    }
}
