using System.Runtime.CompilerServices;
using LowThrust.Core.Averaging;

namespace LowThrust.Core.Guidance;

/// <summary>
/// The mean elements that guidance steers, or their change, or their prices. P and Q are held in axes that turn with J2, so that a
/// stage may span weeks. The circular speed stands for the axis, since thrust changes it at a steady rate.
/// </summary>
[InlineArray(Length)]
internal struct SlowElements
{
    public const int Length = 8;

    /// <summary>The circular speed in km/s, and the equinoctial pairs of <see cref="Orbit"/> less their drift.</summary>
    public const int Speed = 0, P1 = 1, P2 = 2, Q1 = 3, Q2 = 4;

    /// <summary>The mean longitude, and the angles by which J2 has turned the apse line and the line of nodes. None is wrapped.</summary>
    public const int Phase = 5, Apse = 6, Node = 7;

    /// <summary>The first so many give the orbit's size, shape and plane; thrust acts on those and on the phase.</summary>
    public const int Shape = 5, Steered = 6;

    /// <summary>The relative step of the finite differences.</summary>
    public const double Nudge = 1e-6;

    private double _first;

    public readonly double Eccentricity => SizeOf(P1);

    /// <summary>A mean orbit, once J2 has turned the axes by these angles.</summary>
    public static SlowElements Of(in Orbit mean, double muKm3S2, double apseRad, double nodeRad)
    {
        SlowElements elements = default;
        elements[Speed] = Math.Sqrt(muKm3S2 / mean.SemiMajorAxisKm);
        new Phasor(apseRad).TurnBack(mean.P2, mean.P1, out elements[P2], out elements[P1]);
        new Phasor(nodeRad).TurnBack(mean.Q2, mean.Q1, out elements[Q2], out elements[Q1]);
        elements[Phase] = Kepler.MeanLongitudeRad(mean.P1, mean.P2, mean.LongitudeRad);
        elements[Apse] = apseRad;
        elements[Node] = nodeRad;
        return elements;
    }

    public readonly Orbit ToOrbit(double muKm3S2, bool retrograde)
    {
        var orbit = new Orbit { Retrograde = retrograde };
        new Phasor(this[Apse]).Turn(this[P2], this[P1], out orbit.P2, out orbit.P1);
        new Phasor(this[Node]).Turn(this[Q2], this[Q1], out orbit.Q2, out orbit.Q1);
        orbit.SemiLatusKm = AxisKm(muKm3S2) * (1 - orbit.EccentricitySquared);
        orbit.LongitudeRad = MeanElements.TrueFromMeanRad(orbit.P1, orbit.P2, this[Phase]);
        return orbit;
    }

    public readonly double AxisKm(double muKm3S2) => muKm3S2 / Square(this[Speed]);

    public readonly double PerigeeKm(double muKm3S2) => AxisKm(muKm3S2) * (1 - Eccentricity);

    public readonly double PeriodS(double muKm3S2) => TwoPi * AxisKm(muKm3S2) / this[Speed];

    /// <summary>The length of the pair that begins with <see cref="P1"/> or <see cref="Q1"/>.</summary>
    public readonly double SizeOf(int pair) => Math.Sqrt(Square(this[pair]) + Square(this[pair + 1]));

    public void Resize(int pair, double size)
    {
        double before = SizeOf(pair);
        this[pair] = before > 1e-12 ? this[pair] * size / before : 0;
        this[pair + 1] = before > 1e-12 ? this[pair + 1] * size / before : size;
    }

    /// <summary>
    /// Roughly the speed that full-time thrust needs for the change to another orbit. Edelbaum, "Propulsion Requirements for
    /// Controllable Satellites", gives π/2 of the speed for each radian of tilt, and 0.65 of it for each unit of eccentricity.
    /// </summary>
    public readonly double DeltaVToKmS(in SlowElements other)
    {
        SlowElements change = other.Plus(this, -1), middle = Toward(other, 0.5);
        double tiltRad = 2 * change.SizeOf(Q1) / (1 + Square(middle.SizeOf(Q1)));
        return Math.Sqrt(Square(change[Speed]) + Square(middle[Speed]) * (Square(0.65 * change.Eccentricity) + Square(HalfPi * tiltRad)));
    }

    public readonly double NudgeOf(int part) => part == Speed ? Nudge * this[Speed] : Nudge;

    public readonly SlowElements Nudged(int part)
    {
        SlowElements nudged = this;
        nudged[part] += NudgeOf(part);
        return nudged;
    }

    public readonly double Dot(in SlowElements other)
    {
        double sum = 0;
        for (int part = 0; part < Length; part++)
        {
            sum += this[part] * other[part];
        }

        return sum;
    }

    public void Add(in SlowElements other, double scale)
    {
        for (int part = 0; part < Length; part++)
        {
            this[part] += scale * other[part];
        }
    }

    public readonly SlowElements Plus(in SlowElements other, double scale)
    {
        SlowElements sum = this;
        sum.Add(other, scale);
        return sum;
    }

    public readonly SlowElements Times(double scale) => default(SlowElements).Plus(this, scale);

    public readonly SlowElements Toward(in SlowElements other, double share) => Plus(other.Plus(this, -1), share);
}
