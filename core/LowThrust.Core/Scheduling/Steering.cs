namespace LowThrust.Core;

/// <summary>When the plan wants thrust. The numbers appear in packets and never change.</summary>
public enum SteeringLaw
{
    /// <summary>Never.</summary>
    Coast = 0,

    /// <summary>Always, in one direction.</summary>
    Constant = 1,

    /// <summary>On a perigee arc and an apogee arc of each revolution.</summary>
    Pattern = 2,
}

/// <summary>A steering plan. It borrows the caller's nodes or burns.</summary>
public readonly ref struct Steering
{
    /// <summary>The law of <see cref="Burns"/>. No plan image holds it.</summary>
    internal const SteeringLaw ListLaw = (SteeringLaw)3;

    internal Steering(SteeringLaw law, Thrust thrust, ReadOnlySpan<PatternNode> nodes, bool hasCenter, ReadOnlySpan<Burn> list = default)
    {
        Law = law;
        Thrust = thrust;
        Nodes = nodes;
        HasCenter = hasCenter;
        List = list;
    }

    /// <summary>No thrust.</summary>
    public static Steering Coast => default;

    internal SteeringLaw Law { get; }

    /// <summary>The constant law's thrust; for a pattern, only its frame.</summary>
    internal Thrust Thrust { get; }

    internal ReadOnlySpan<PatternNode> Nodes { get; }

    internal bool HasCenter { get; }

    /// <summary>Empty for any other law.</summary>
    internal ReadOnlySpan<Burn> List { get; }

    internal bool IsValid => !Invalid.Exists;

    internal InvalidValue Invalid
    {
        get
        {
            bool isPattern = Law == SteeringLaw.Pattern;
            ThrustFrame lastFrame = isPattern ? ThrustFrame.Tnh : ThrustFrame.Inertial;
            InvalidValue invalid = InvalidValue.None
                .Require((uint)Law <= (uint)ListLaw, Quantity.SteeringLaw, (int)Law)
                .Require((uint)Thrust.Frame <= (uint)lastFrame, Quantity.Frame, (int)Thrust.Frame)
                .Require(Thrust.IsValid && (Law != SteeringLaw.Constant || Thrust.IsOn), Quantity.DirectionLength, Thrust.Direction.Length);
            return invalid.Exists ? invalid : isPattern ? PatternNode.InvalidIn(Nodes) : BurnPieces.InvalidIn(List);
        }
    }

    /// <summary>Thrust whenever the shadow and the thruster's limits allow.</summary>
    public static Steering Constant(Thrust thrust) => new(SteeringLaw.Constant, thrust, default, hasCenter: false);

    /// <summary>Two arcs a revolution, linear in time between the nodes and held beyond them (Zuiani and Vasile, section 4).</summary>
    /// <param name="frame">The frame of the arcs' angles: not the inertial one, which has no along-track axis.</param>
    /// <param name="nodes">At least one, in order of time.</param>
    /// <param name="hasCenter">Centre the arcs on <see cref="PatternNode.CenterLongitudeRad"/> in place of the perigee.</param>
    public static Steering Pattern(ThrustFrame frame, ReadOnlySpan<PatternNode> nodes, bool hasCenter = false) =>
        new(SteeringLaw.Pattern, new Thrust(frame, default), nodes, hasCenter);

    /// <summary>
    /// Thrust by the clock, as far as the shadow and the thruster's limits allow. Entries that touch are pieces of one burn.
    /// </summary>
    /// <param name="list">In order, and not overlapping.</param>
    internal static Steering Burns(ReadOnlySpan<Burn> list) => new(ListLaw, default, default, hasCenter: false, list);
}
