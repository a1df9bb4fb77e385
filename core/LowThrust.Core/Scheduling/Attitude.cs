namespace LowThrust.Core;

/// <summary>
/// Where the thruster points, and from when. A turn is measured within the frame that the two directions share, so the slew rate comes on
/// top of following that frame. The default points nowhere yet, and needs no turn.
/// </summary>
internal struct Attitude
{
    /// <summary>A larger step between two pieces of a burn would push the wrong way for too long, so the burn stops for it.</summary>
    public const double LargestStepRad = 30 * RadPerDeg;

    /// <summary>Each new schedule on board moves a direction by a hair. That must not begin the turn and the settling again.</summary>
    private const double TrimRad = 1 * RadPerDeg;

    public Thrust Thrust;

    /// <summary>When it came to point that way, or will. Settling follows.</summary>
    public double TurnedS;

    /// <summary>No other turn can be asked for before this.</summary>
    public double FreeS;

    /// <summary>It may point anywhere.</summary>
    public bool IsLost;

    /// <summary>A change of frame counts as the largest turn, and a coast as none.</summary>
    public static double AngleRad(in Thrust from, in Thrust to) => !from.IsOn || !to.IsOn ? 0
        : from.Frame != to.Frame ? Pi
        : Atan2(from.Direction.Cross(to.Direction).Length, from.Direction.Dot(to.Direction));

    public static double SlewS(in Thruster thruster, double angleRad) => thruster.SlewRadS > 0 ? angleRad / thruster.SlewRadS : 0;

    /// <summary>How long a turn under thrust takes. Infinite if the burn must stop for it.</summary>
    public static double StepS(in Thruster thruster, in Thrust from, in Thrust to)
    {
        double angleRad = thruster.HasAttitudeLimit ? AngleRad(from, to) : 0;
        return angleRad <= LargestStepRad * (1 + 1e-9) ? SlewS(thruster, angleRad) : double.PositiveInfinity;
    }

    /// <summary>When a burn in this direction could begin.</summary>
    public readonly double SettledS(in Thruster thruster, in Thrust next) =>
        thruster.HasAttitudeLimit && (IsLost || Thrust.IsOn) ? ReachedS(thruster, next) + thruster.SettleS : double.NegativeInfinity;

    /// <summary>Begins a turn, at <see cref="FreeS"/>.</summary>
    public void TurnTo(in Thruster thruster, in Thrust next) => this = At(next, ReachedS(thruster, next));

    public static Attitude At(in Thrust thrust, double timeS) => new() { Thrust = thrust, TurnedS = timeS, FreeS = timeS };

    private readonly double ReachedS(in Thruster thruster, in Thrust next)
    {
        double angleRad = IsLost ? Pi : AngleRad(Thrust, next);
        return (angleRad <= TrimRad ? TurnedS : Max(TurnedS, FreeS)) + SlewS(thruster, angleRad);
    }
}
