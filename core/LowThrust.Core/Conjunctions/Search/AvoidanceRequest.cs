namespace LowThrust.Core.Conjunctions;

/// <summary>
/// A conjunction as seen from the spacecraft's planned path. A model's prediction for tomorrow can be kilometres off, while its
/// prediction of what a manoeuvre changes is good to a fraction of a percent; so the other object is placed relative to that path.
/// </summary>
internal struct ConjunctionNotice
{
    public double TcaS;

    /// <summary>
    /// The other object less the spacecraft, on the spacecraft's radial, transverse and normal axes. The velocity is inertial.
    /// </summary>
    public Vec3 PositionRtnKm, VelocityRtnKmS;

    /// <summary>The other object is at <see cref="Other"/>, wherever the planned path goes.</summary>
    public bool IsLocated;
    public CartesianState Other;

    public PositionCovariance OwnCovariance, OtherCovariance;
    public double RadiusKm, MaxProbability;

    public readonly bool IsValid =>
        (IsLocated ? Other.PositionKm.IsFinite && Other.VelocityKmS.IsFinite
            : PositionRtnKm.Length < 1e4 && VelocityRtnKmS.Length is > 1e-9 and < 100)
        && IsFinite(TcaS) && OwnCovariance.IsValid
        && OtherCovariance.IsValid && RadiusKm is >= 1e-6 and <= 10 && MaxProbability is >= 1e-30 and < 1;

    public static ConjunctionNotice Of(in Conjunction conjunction, double tcaS, double maxProbability)
    {
        Triad axes = Triad.Rtn(conjunction.Primary);
        return new ConjunctionNotice
        {
            TcaS = tcaS,
            PositionRtnKm = -axes.Resolve(conjunction.SeparationKm),
            VelocityRtnKmS = -axes.Resolve(conjunction.RelativeVelocityKmS),
            OwnCovariance = conjunction.PrimaryCovariance,
            OtherCovariance = conjunction.SecondaryCovariance,
            RadiusKm = conjunction.RadiusKm,
            MaxProbability = maxProbability,
        };
    }

    /// <summary>The other object, given where the plan puts the spacecraft.</summary>
    public readonly CartesianState OtherNear(in CartesianState planned)
    {
        Triad axes = Triad.Rtn(planned);
        return IsLocated
            ? Other
            : new CartesianState(planned.PositionKm + axes.Compose(PositionRtnKm), planned.VelocityKmS + axes.Compose(VelocityRtnKmS));
    }

    public readonly ConjunctionNotice LocatedNear(in CartesianState planned) => this with { Other = OtherNear(planned), IsLocated = true };

    public readonly Conjunction Between(in CartesianState own, in CartesianState other) => new()
    {
        Primary = own,
        Secondary = other,
        PrimaryCovariance = OwnCovariance,
        SecondaryCovariance = OtherCovariance,
        RadiusKm = RadiusKm,
    };
}

/// <summary>All that the search needs but the steering plan.</summary>
internal struct AvoidanceRequest
{
    public ForceModel Forces;
    public Thruster Thruster;
    public OrbitState Start;
    public ThrusterHistory History;
    public ConjunctionNotice Notice;

    /// <summary>The steering plan asks for no thrust after this.</summary>
    public double PlanEndS;

    /// <summary>Nothing changes before this time, which leaves room for the search itself.</summary>
    public double EarliestS;

    /// <summary>The burns end at least this long before the encounter.</summary>
    public double SpareS;

    /// <summary>The avoidance burns still suffice if the thruster is weaker by this share.</summary>
    public double ThrustReserve;

    /// <summary>A bound on the error of the predicted path, where the other object is located without regard to that path.</summary>
    public Vec3 PathErrorRtnKm;

    /// <summary>A clearance beyond what the limit asks, in units of the conjunction's uncertainty.</summary>
    public double BerthSigmas;

    public readonly double MuKm3S2 => Forces.Body.MuKm3S2;

    public readonly double PeriodS => Start.Orbit.PeriodS(MuKm3S2);

    /// <inheritdoc cref="PlainLimits"/>
    public readonly Thruster PlainThruster => PlainLimits.Of(Forces, Thruster, Start);

    public readonly bool IsValid =>
        Forces.IsValid && Thruster.IsValid && Notice.IsValid && EarliestS >= Start.TimeS && Notice.TcaS > EarliestS
        && ThrustReserve is >= 0 and < 1;

    /// <summary>
    /// A miss is decided by metres, and the differences between paths must be good to a small part of that. The errors that the
    /// sampled forces add are nearly the same on neighbouring paths, so they need no such care.
    /// </summary>
    public static Accuracy AccuracyFor(in ForceModel forces) => new(ArcKind.Refined, forces.NeedsSky ? 1 : 0.01);

    /// <inheritdoc cref="ConjunctionNotice.OtherNear"/>
    public readonly OrbitState OtherNear(in CartesianState planned) => new(Notice.TcaS, Orbit.From(Notice.OtherNear(planned), MuKm3S2), 1);
}
