using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>How near the orbit is to heights from which it might not come back. The floor does not rest on any solve.</summary>
internal readonly struct Floor
{
    /// <summary>
    /// A storm can triple the air's density, and thrust must still win. So beyond the first drag the orbit may sink no further, and beyond
    /// the second, climbing comes before all else.
    /// </summary>
    private const double KeepShare = 0.25, ClimbShare = 0.5;

    /// <summary>Less drag than this is lost in the other errors of a plan.</summary>
    private const double FeltShare = 0.003;

    /// <summary>From this drag on, no thrust may lower the perigee.</summary>
    private const double BarrierShare = 0.15;

    /// <summary>Nor may it under this share of the body's radius above the surface: 255 km for the Earth.</summary>
    public const double SafeHeight = 0.04;

    /// <summary>A transfer that starts or ends lower may go this share of the radius under its own ends.</summary>
    public const double Leeway = 0.002;

    /// <summary>On the way down, drag may take the orbit this many tolerances past the target before it is fought.</summary>
    private const double DescentTolerances = 10;

    /// <summary>The drag, over the most that the thruster can give in the long run.</summary>
    public readonly double DragShare;

    /// <summary>The speed by which to climb at once, whatever the solver says. Zero above the floor.</summary>
    public readonly double ClimbKmS;

    /// <summary>Whether the target's perigee is under the safe height and under the start's: the spacecraft is being disposed of.</summary>
    public readonly bool IsDisposal;

    /// <summary>See <see cref="Outlook.Barrier"/>.</summary>
    public readonly SlowElements Barrier;

    /// <summary>Whether the orbit must be raised or held, and the thruster cannot match the drag.</summary>
    public readonly bool IsBeyondRecovery;

    public Floor(in TransferProblem problem, in SlowElements origin, in SlowElements present, double dragKmS2, double firingShare)
    {
        ref readonly Target target = ref problem.Target;
        double mu = problem.MuKm3S2, radiusKm = problem.Forces.Body.RadiusKm, safeKm = (1 + SafeHeight) * radiusKm;
        double leewayKm = Leeway * radiusKm, originKm = origin.PerigeeKm(mu), finalKm = problem.Nearest(origin).PerigeeKm(mu);
        bool descends = finalKm < originKm - leewayKm, hasHeight = target.HasAxis || target.Constrains(TargetElement.PerigeeKm);
        DragShare = dragKmS2 > 0 ? dragKmS2 / (problem.AccelerationKmS2 * firingShare) : 0;
        IsDisposal = Disposal.EntersAir(originKm, finalKm, problem.Forces.Body);

        double toleranceKm = new Constraint(TargetElement.AxisKm, present.AxisKm(mu)).Tolerance(problem.Forces.Body);
        double shortKm = hasHeight ? problem.Nearest(present).AxisKm(mu) - present.AxisKm(mu) : 2 * toleranceKm;
        bool isLow = shortKm > (descends && hasHeight ? DescentTolerances : 1) * toleranceKm;
        IsBeyondRecovery = DragShare >= 1 && (isLow || !descends);
        bool hasSunk = present.AxisKm(mu) < origin.AxisKm(mu) - toleranceKm;
        ClimbKmS = DragShare > (hasSunk ? KeepShare : ClimbShare) && isLow ? 0.5 * present[Speed] * shortKm / present.AxisKm(mu) : 0;

        double lowestKm = Min(originKm, finalKm) - leewayKm;
        if (present.PerigeeKm(mu) < (IsNear ? lowestKm : Min(safeKm, lowestKm)))
        {
            Barrier = present;
            Barrier.Resize(P1, 1);
            Barrier = Barrier.Times(-1);
            Barrier[Speed] = -2 * (1 - present.Eccentricity) / present[Speed];
            Barrier[Q1] = Barrier[Q2] = Barrier[Phase] = 0;
        }
    }

    /// <summary>Whether drag matters to where thrust is best spent.</summary>
    public bool IsFelt => DragShare > FeltShare;

    /// <summary>Whether drag is strong enough to bar any lowering.</summary>
    public bool IsNear => DragShare > BarrierShare;
}
