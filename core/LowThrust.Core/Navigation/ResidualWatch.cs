namespace LowThrust.Core.Navigation;

/// <summary>
/// Follows the residuals of the position, or of the velocity, in standard deviations on the orbit's own axes. Noise changes from one fix to
/// the next, and an orbit that is going wrong does not. So their differences measure the receiver, and their sum tests the orbit.
/// </summary>
internal struct ResidualWatch
{
    /// <summary>The sum is worth nine fixes, and the scatter's mean nineteen.</summary>
    private const double SumKept = 0.8, ScatterKept = 0.9;

    /// <summary>Three squares of honest noise pass this once in thirty million.</summary>
    private const double DriftSquares = 38;

    /// <summary>A receiver's errors may linger for ten minutes, which makes fixes within twice that of each other count as one.</summary>
    private const double LingeringS = 1200;

    private Vec3 _last, _sum;

    /// <summary>The recent fixes' scatter over what they state, less one.</summary>
    private double _excessScatter;

    /// <summary>Half the squared change at the last fix. It is 3 on average if the fixes state their noise truly.</summary>
    public double Scatter { get; private set; }

    /// <summary>How many times their stated variance the recent fixes have had, and at least one.</summary>
    public readonly double Roughness => 1 + Max(0, _excessScatter);

    /// <summary>The residuals have kept to one side.</summary>
    public readonly bool IsDrifting => _sum.Dot(_sum) * (1 - SumKept * SumKept) > DriftSquares * Roughness;

    /// <summary>How many fixes this far apart count as one. Errors that linger change less between fixes than their size implies.</summary>
    public readonly double Redundancy(double intervalS) => Max(1, Min(2 / Max(1 + _excessScatter, 1e-9) - 1, LingeringS / intervalS));

    public void Add(in Vec3 sigmas, double intervalS)
    {
        Vec3 change = sigmas - _last;
        Scatter = 0.5 * change.Dot(change);
        _excessScatter += (1 - ScatterKept) * (Scatter / 3 - 1 - _excessScatter);
        _sum += (sigmas - _sum * (1 - SumKept)) / Redundancy(intervalS);
        _last = sigmas;
    }

    public void ForgetDrift() => _sum = default;
}
