using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// The Earth's J3 pushes a low orbit's eccentricity along the line of nodes, by up to 0.002 over weeks. A plan with J2 alone does not say
/// whether it is flown about the real Earth or a model of it, so the board learns that from how the eccentricity moves between decisions.
/// </summary>
internal struct ThirdZonal
{
    private const double J3 = -2.5327e-6;

    /// <summary>The push is believed by half once it should have come to this, which is a few times the error of the estimate.</summary>
    private const double DoubtEccentricity = 2e-5;

    /// <summary>The formula holds near a circle, and the prediction over a few revolutions.</summary>
    private const double MostEccentricity = 0.1, MostRevolutions = 2.5;

    private const int BurnSamples = 12;

    /// <summary>On the axes of the last decision.</summary>
    private SlowElements _start, _rates, _thrusted;

    private double _startS, _startKg, _firingS, _seen, _expected;

    /// <summary>How much of the push is really there, from 0 to 1.</summary>
    public readonly double Share => Clamp(_seen / (_expected + DoubtEccentricity), 0, 1);

    public static bool IsUnknown(in TransferProblem problem) =>
        !problem.Style.FliesByTheClock && problem.Forces.Body is { Name: BodyName.Earth, J2: > 0 } && problem.Forces.GravityDegree < 3
        && problem.Mean.Eccentricity < MostEccentricity;

    /// <summary>The whole push. It balances J2's turning of the perigee at the frozen eccentricity, -J3 R sin i / 2 J2 a.</summary>
    public static SlowElements Rates(in TransferProblem problem, in SlowElements elements)
    {
        double axisKm = elements.AxisKm(problem.MuKm3S2), size = problem.Forces.Body.RadiusKm / axisKm;
        double tiltSquared = Square(elements.SizeOf(Q1)), cosTilt = (1 - tiltSquared) / (1 + tiltSquared);
        double rate = -0.75 * (problem.Retrograde ? -J3 : J3) * elements[Speed] / axisKm * size * size * size
            * (5 * cosTilt * cosTilt - 1) / (1 + tiltSquared);
        SlowElements rates = default;
        new Phasor(elements[Node] - elements[Apse]).Turn(rate * elements[Q2], rate * elements[Q1], out rates[P2], out rates[P1]);
        return rates;
    }

    /// <summary>Compares the orbit with what the last decision expected of it, and starts the next comparison.</summary>
    /// <param name="problem">Of this decision.</param>
    /// <param name="present">With no drift of its axes.</param>
    /// <param name="dragged">The rates of drag.</param>
    public void Observe(in TransferProblem problem, in SlowElements present, in SlowElements dragged)
    {
        double elapsedS = problem.Start.TimeS - _startS, flowKgS = problem.Thruster.MassFlowKgS;
        if (_startKg > 0 && elapsedS > 0 && elapsedS < MostRevolutions * present.PeriodS(problem.MuKm3S2))
        {
            double flownShare = flowKgS * _firingS > 0 ? (_startKg - problem.Start.MassKg) / (flowKgS * _firingS) : 1;
            SlowElements expected = _start.Plus(_rates, elapsedS).Plus(_thrusted, Clamp(flownShare, 0, 1));
            SlowElements error = Of(problem.Mean, problem.MuKm3S2, expected[Apse], expected[Node]).Plus(expected, -1);
            SlowElements push = Rates(problem, _start).Times(elapsedS);
            _seen += push.Eccentricity > 0 ? push.Dot(error) / push.Eccentricity : 0;
            _expected += push.Eccentricity;
        }

        _start = present;
        _rates = Drift.Secular(problem.Forces.Body, present).Plus(dragged, 1);
        _thrusted = default;
        _startS = problem.Start.TimeS;
        _startKg = problem.Start.MassKg;
        _firingS = 0;
    }

    /// <summary>Notes the burn decided on.</summary>
    public void Expect(in TransferProblem problem, in Outlook outlook, ReadOnlySpan<Burn> pieces)
    {
        _firingS = pieces[pieces.Length - 1].EndS - pieces[0].StartS;
        SlowElements change = default;
        for (int sample = 0, piece = 0; sample < BurnSamples; sample++)
        {
            double timeS = pieces[0].StartS + _firingS * (sample + 0.5) / BurnSamples;
            while (piece + 1 < pieces.Length && pieces[piece].EndS < timeS)
            {
                piece++;
            }

            outlook.SliceAt(timeS, out Slice slice);
            slice.AddEffect(ref change, Slice.DirectionOf(pieces[piece].Thrust) * (problem.AccelerationKmS2 * _firingS / BurnSamples));
        }

        // The outlook's axes have drifted since the transfer began.
        new Phasor(outlook.Elements[Apse]).Turn(change[P2], change[P1], out _thrusted[P2], out _thrusted[P1]);
    }
}
