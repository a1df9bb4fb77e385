namespace LowThrust.Design;

/// <summary>About which orbit an element's expansion is taken (Palmas, 3.7.1).</summary>
internal enum Expansion
{
    Centred,
    Forward,
}

/// <summary>The state at a true longitude, in units where μ = 1. Firing is the time spent at full thrust, or its equivalent.</summary>
internal readonly record struct NodeState(Dual Axis, Dual P1, Dual P2, Dual Q1, Dual Q2, Dual Time, Dual Firing)
{
    public const int Size = 7, TimeIndex = 5, FiringIndex = 6;

    public Dual this[int index] => index switch { 0 => Axis, 1 => P1, 2 => P2, 3 => Q1, 4 => Q2, TimeIndex => Time, _ => Firing };

    public static NodeState Inputs(ReadOnlySpan<double> x) => new(
        Dual.Input(0, x[0]), Dual.Input(1, x[1]), Dual.Input(2, x[2]), Dual.Input(3, x[3]), Dual.Input(4, x[4]), Dual.Input(5, x[5]),
        Dual.Input(6, x[6]));
}

/// <summary>A share of full thrust in the rtn frame. Its length is an input of its own, having no derivative at zero.</summary>
internal readonly record struct ElementControl(Dual Radial, Dual Transverse, Dual Normal, Dual Throttle);

/// <summary>
/// One finite element: the first-order closed form for a thrust fixed in the rtn frame, between two true longitudes.
/// The core's closed forms turn to the periapsis, which has no derivative on a circle. These stay in eccentric longitude.
/// </summary>
/// <param name="StartAcceleration">Of full thrust at departure.</param>
/// <param name="MassRate">The share of the departure mass that full thrust uses in unit time.</param>
/// <param name="Expansion">Forward errs as the length of an element, centred as its square.</param>
internal readonly record struct PerturbativeElement(double StartAcceleration, double MassRate, Expansion Expansion)
{
    public NodeState Cross(in NodeState start, in ElementControl control, double fromRad, double toRad)
    {
        if (Expansion == Expansion.Forward)
        {
            return Expand(start, start, control, fromRad, toRad, 0, out _);
        }

        NodeState middle = Expand(start, start, control, fromRad, 0.5 * (fromRad + toRad), 0, out Dual halfTwistRad);
        return Expand(start, middle, control, fromRad, toRad, halfTwistRad, out _);
    }

    /// <summary>
    /// Gauss's equations integrated along <paramref name="about"/>. Twist is the longitude gained by tilting, not by moving.
    /// </summary>
    private NodeState Expand(
        in NodeState start, in NodeState about, in ElementControl control, double fromRad, double toRad, in Dual halfTwistRad,
        out Dual twistRad)
    {
        var arc = new ArcMoments(about.P1, about.P2, fromRad + halfTwistRad, toRad - halfTwistRad);
        Dual perGravity = StartAcceleration * about.Axis * about.Axis / (1 - MassRate * about.Firing), b = arc.AxisRatio;
        Dual radial = perGravity * control.Radial, transverse = perGravity * control.Transverse, normal = perGravity * control.Normal;

        Dual work = radial * arc.RadiusChange + transverse * b * arc.EccentricRad;
        Dual p2 = b * (transverse * arc.DirectionF + radial * arc.DirectionG) + transverse * (about.P2 * arc.Radius + arc.PositionF) / b;
        Dual p1 = b * (transverse * arc.DirectionG - radial * arc.DirectionF) + transverse * (about.P1 * arc.Radius + arc.PositionG) / b;
        Dual tiltF = normal * arc.PositionF / b, tiltG = normal * arc.PositionG / b;
        Dual tiltScale = 0.5 * (1 + about.Q1 * about.Q1 + about.Q2 * about.Q2);
        twistRad = about.Q2 * tiltG - about.Q1 * tiltF;
        NodeState end = start with
        {
            Axis = start.Axis + 2 * about.Axis * work,
            P1 = start.P1 + p1 + about.P2 * twistRad,
            P2 = start.P2 + p2 - about.P1 * twistRad,
            Q1 = start.Q1 + tiltScale * tiltG,
            Q2 = start.Q2 + tiltScale * tiltF,
        };

        // The time is the mean longitude gained by moving, over the average mean motion.
        Dual epochRad = (about.P2 * p1 - about.P1 * p2) / (1 + b) - 2 * radial * arc.Radius + twistRad;
        Dual gainRad = EccentricPoint.At(end.P1, end.P2, toRad).MeanRad - EccentricPoint.At(start.P1, start.P2, fromRad).MeanRad - epochRad;
        Dual workBulge = radial * arc.RadialBulge + transverse * arc.TransverseBulge;
        Dual duration = gainRad / (0.5 * (MeanMotion(start) + MeanMotion(end)) - 3 * MeanMotion(about) * workBulge / arc.MeanRad);
        return end with { Time = start.Time + duration, Firing = start.Firing + control.Throttle * duration };
    }

    private static Dual MeanMotion(in NodeState state) => 1 / (state.Axis * Dual.Sqrt(state.Axis));
}
