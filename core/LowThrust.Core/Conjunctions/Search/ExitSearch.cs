namespace LowThrust.Core;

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

    private readonly PlaneVector reachKm = new(plane.RadiusKm + 3 * plane.SigmaKm.X, plane.RadiusKm + 3 * plane.SigmaKm.Y);
    private PlaneVector originKm, rayKm;
    private double along;
    private Exit current, previous;
    private int start, round, newtonSteps;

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

        if (round == 0 && newtonSteps == 0)
        {
            SinCos(start * (TwoPi / Starts), out double sin, out double cos);
            Aim(default, new PlaneVector(reachKm.X * cos, reachKm.Y * sin));
        }

        PlaneVector pointKm = originKm + rayKm * along;
        DiscProbability probability = plane.ProbabilityAt(pointKm);
        if (round > 0 && newtonSteps == 0 && !Score(packer, probability.Logarithm))
        {
            return NextStart();
        }

        // Newton's method along the ray, which on a concave function closes in from the safe side.
        double excess = probability.Logarithm - logTarget, slope = probability.GradientPerKm.Dot(rayKm);
        if (excess < -0.01 && slope < 0 && newtonSteps++ < MaxNewtonSteps)
        {
            along -= excess / slope;
            return false;
        }

        current.SteepnessPerKm = probability.GradientPerKm.Length;
        current.Direction = probability.GradientPerKm * (-1 / current.SteepnessPerKm);
        current.DistanceKm = current.Direction.Dot(pointKm - plane.MissKm) + excess / current.SteepnessPerKm;
        if (!(current.DistanceKm > 0 && IsFinite(current.DistanceKm)))
        {
            return NextStart();
        }

        packer.Begin(current.Direction, current.DistanceKm, slots);
        IsPacking = true;
        round++;
        return false;
    }

    private void Aim(in PlaneVector fromKm, in PlaneVector towardKm)
    {
        originKm = fromKm;
        rayKm = towardKm;
        along = 1;
        newtonSteps = 0;
    }

    /// <summary>Records the burns just packed, and says whether another round is worth its work.</summary>
    private bool Score(in BurnPacker packer, double logProbability)
    {
        current.IsReached = packer.Reached;
        current.Cost = packer.Reached ? packer.ThrustingS : logProbability;
        Best = current.Beats(Best) ? current : Best;

        Exit bar = previous;
        bar.Cost -= previous.IsReached ? 2e-4 * previous.Cost : 1e-3;
        previous = current;
        return round < MaxRounds && (round == 1 || current.Beats(bar));
    }

    private bool NextStart()
    {
        round = newtonSteps = 0;
        return ++start == Starts;
    }
}
