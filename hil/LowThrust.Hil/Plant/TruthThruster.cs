using LowThrust.Core;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>One time that the enable line was high.</summary>
/// <param name="RiseS">When it rose.</param>
/// <param name="FallS">When it fell, or the end of the flight.</param>
/// <param name="WasCutShort">Whether the plant knew of a reason for it to fall at once, such as a reset or an interlock.</param>
/// <param name="NeverLit">Whether the thruster was out from the rise.</param>
internal readonly record struct EnablePulse(double RiseS, double FallS, bool WasCutShort, bool NeverLit);

/// <summary>
/// The thruster behind the enable line and the switch in its supply. It draws power once both let it, and thrusts once it is warm and
/// the throttle is open. After a flame-out it does neither until its supply or the enable line rises again.
/// </summary>
internal sealed class TruthThruster
{
    /// <summary>Times on the link are whole microseconds.</summary>
    private const double RoundingS = 2e-6;

    private readonly List<EnablePulse> pulses = [];
    private readonly List<double> flameOutsS = [];
    private readonly double warmUpS, meanLifeS, sinTilt, cosTilt, sinRoll, cosRoll;
    private readonly Dice dice;
    private double riseS, onS, lifeLeftS;
    private bool isOn, throttleIsOpen;

    public TruthThruster(double warmUpS, PlantSettings settings, long seed)
    {
        (this.warmUpS, dice) = (warmUpS, new Dice(seed, Dice.Purpose.Thruster));
        PortableMath.SinCos(settings.MisalignmentDeg * PortableMath.RadPerDeg, out sinTilt, out cosTilt);
        PortableMath.SinCos(dice.Uniform(0, 2 * Math.PI), out sinRoll, out cosRoll);
        meanLifeS = 86400 / settings.FlameOutsPerDay;
        lifeLeftS = DrawLifeS();
    }

    public IReadOnlyList<EnablePulse> Pulses => pulses;

    public bool Enable { get; private set; }

    public bool IsOut { get; private set; }

    public bool DrawsPower => isOn && !IsOut;

    /// <summary>When the present thrust began, or null if there is none.</summary>
    public double? ThrustingSinceS { get; private set; }

    /// <summary>The most by which the throttle has opened before the warm-up was over.</summary>
    public double WorstColdStartS { get; private set; }

    public IReadOnlyList<double> FlameOutsS => flameOutsS;

    public void Drive(double nowS, bool enable, bool throttleOpen, bool hasReasonToStop, bool hasSupply = true, bool isStuckOn = false)
    {
        if (Enable && !enable)
        {
            pulses.Add(new EnablePulse(riseS, nowS, hasReasonToStop || IsOut, IsOut && flameOutsS[^1] == riseS));
        }

        bool switchedOn = hasSupply && (enable || isStuckOn);
        if (switchedOn && (!isOn || (IsOut && enable && !Enable)))
        {
            (onS, IsOut) = (nowS, false);
        }

        riseS = enable && !Enable ? nowS : riseS;
        (Enable, isOn, throttleIsOpen) = (enable, switchedOn, throttleOpen || isStuckOn);
        WorstColdStartS = Math.Max(WorstColdStartS, enable && throttleOpen ? riseS + warmUpS - nowS : 0);
        Settle(nowS);
    }

    public void FlameOut(double nowS)
    {
        if (DrawsPower)
        {
            (IsOut, ThrustingSinceS) = (true, null);
            flameOutsS.Add(nowS);
        }
    }

    /// <summary>When it will light or go out by itself.</summary>
    public double NextChangeS(double nowS) =>
        ThrustingSinceS is not null ? nowS + lifeLeftS : DrawsPower && throttleIsOpen ? onS + warmUpS : double.PositiveInfinity;

    public void Run(double fromS, double toS)
    {
        if (ThrustingSinceS is not null && (lifeLeftS -= toS - fromS) < RoundingS)
        {
            lifeLeftS = DrawLifeS();
            FlameOut(toS);
        }

        Settle(toS);
    }

    /// <summary>Where the thrust really goes. The roll about it is held by keeping a body axis toward the frame's third axis.</summary>
    public Xyz Misalign(Xyz direction)
    {
        if (sinTilt == 0 || direction == default)
        {
            return direction;
        }

        Xyz side = direction.Cross(Math.Abs(direction.Z) < 0.999 ? new Xyz(0, 0, 1) : new Xyz(1, 0, 0)).Unit;
        return direction * cosTilt + (side * cosRoll + direction.Cross(side) * sinRoll) * sinTilt;
    }

    private void Settle(double nowS) =>
        ThrustingSinceS = DrawsPower && throttleIsOpen && nowS >= onS + warmUpS - RoundingS ? ThrustingSinceS ?? nowS : null;

    private double DrawLifeS() => 1 - meanLifeS * PortableMath.Log(1 - dice.Uniform(1e-12, 1));
}
