using LowThrust.Core;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>A direction fixed in a frame. It is zero where none has been given.</summary>
internal readonly record struct Aim(ReferenceFrame Frame, Xyz Direction);

/// <summary>
/// The attitude system. It holds the thruster's axis fixed in a frame, and turns it the short way to each new aim at a constant rate.
/// It starts at its first aim.
/// </summary>
/// <param name="slewDegS">Infinite for one that turns at once.</param>
/// <param name="settleS">The wait after a turn.</param>
internal sealed class Attitude(double slewDegS, double settleS)
{
    /// <summary>The pointing requirement. A smaller turn needs no settling, and a larger one is flown in pieces of this size.</summary>
    public const double ToleranceDeg = 2;

    private Xyz from, sideways;
    private double turnStartS, turnEndS = double.NegativeInfinity;

    public Aim Wanted { get; private set; }

    /// <summary>The size of the latest turn.</summary>
    public double TurnDeg { get; private set; }

    /// <summary>When the latest turn of any consequence is over and has settled.</summary>
    public double SettledS { get; private set; } = double.NegativeInfinity;

    /// <summary>Whether the latest turn began before the one before it was over.</summary>
    public bool WasOvertaken { get; private set; }

    public static double AngleDeg(Xyz a, Xyz b) => PortableMath.Atan2(a.Cross(b).Length, a.Dot(b)) / PortableMath.RadPerDeg;

    public Aim At(double nowS)
    {
        if (nowS >= turnEndS)
        {
            return Wanted;
        }

        PortableMath.SinCos(slewDegS * (nowS - turnStartS) * PortableMath.RadPerDeg, out double sin, out double cos);
        return Wanted with { Direction = from * cos + sideways * sin };
    }

    /// <summary>How long thrust may be flown in the present direction.</summary>
    public double NextChangeS(double nowS) =>
        nowS < turnEndS ? Math.Min(turnEndS, nowS + ToleranceDeg / slewDegS) : double.PositiveInfinity;

    public void Turn(in ReferenceState state, Aim aim)
    {
        if (aim == Wanted)
        {
            return;
        }

        Aim present = At(state.TimeS);
        from = present.Direction == default ? aim.Direction : Express(state, present, aim.Frame);
        Xyz axis = from.Cross(aim.Direction);

        // A reversal has no short way, and goes by the frame's third axis or else its first.
        sideways = (axis.Length > 1e-9 ? axis : Math.Abs(from.Z) < 0.9 ? new Xyz(0, 0, 1) : new Xyz(1, 0, 0)).Cross(from).Unit;
        WasOvertaken = (turnEndS - state.TimeS) * slewDegS > ToleranceDeg;
        (Wanted, TurnDeg, turnStartS) = (aim, AngleDeg(from, aim.Direction), state.TimeS);
        turnEndS = turnStartS + TurnDeg / slewDegS;
        SettledS = TurnDeg > ToleranceDeg ? turnEndS + settleS : SettledS;
    }

    private static Xyz Express(ReferenceState state, Aim aim, ReferenceFrame frame)
    {
        Xyz inertial = state.ToInertial(aim.Frame, aim.Direction);
        double Along(Xyz axis) => state.ToInertial(frame, axis).Dot(inertial);
        return aim.Frame == frame ? aim.Direction : new Xyz(Along(new(1, 0, 0)), Along(new(0, 1, 0)), Along(new(0, 0, 1)));
    }
}
