namespace LowThrust.Core.Conjunctions;

/// <summary>
/// Bocci's full model (section 2.3): the rates feel the changes in the other elements, so the coefficients depend on the thrust and
/// each is a polynomial in the angle travelled. In place of his Jacobians, the exact rates are sampled on the last solution, with the
/// phase and the slow angle as separate variables, and integrated term by term (2.1.3 to 2.1.6). Each pass gains an order in the thrust.
/// </summary>
internal readonly ref struct FullThrustArc : IFourierArc
{
    /// <summary>The rates are cubic in the angle travelled, and so the secular part of the solution is quartic.</summary>
    private const int SlowNodes = 4, Powers = SlowNodes + 1;

    /// <summary>
    /// The first gives the small-thrust elements, the second their coupling and the time law, the third its second order.
    /// </summary>
    private const int Passes = 3;

    private readonly ApsidalFrame _frame;
    private readonly Vec3 _thrust;
    private readonly double _startRad, _spanRad;
    private readonly int _harmonics;

    /// <summary>By harmonic, then power, then cosine and sine. The mean longitude's place holds the delay against the reference.</summary>
    private readonly Span<ApsidalElements> _solution;

    /// <summary>Fits a burn from the reference orbit's own place, valid for the given time. It borrows the workspace.</summary>
    public FullThrustArc(in SmallThrustModel model, in Vec3 accelerationKmS2, double durationS, Span<ApsidalElements> workspace)
    {
        _frame = model.Frame;
        _harmonics = model.Harmonics + 2;
        _thrust = accelerationKmS2 / _frame.GravityKmS2;
        _startRad = _frame.EccentricAnomalyRad(_frame.MeanAnomalyRad);
        _spanRad = Max(durationS * _frame.MeanMotionRadS, TwoPi);
        _solution = workspace.Slice(0, Index(_harmonics + 1, 0));
        Span<ApsidalElements> rates = workspace.Slice(_solution.Length, _solution.Length);
        _solution.Clear();
        for (int pass = 0; pass < Passes; pass++)
        {
            rates.Clear();
            int phases = 2 * _harmonics + 2;
            for (int node = 0; node < phases; node++)
            {
                AddRates(TwoPi * node / phases, 1.0 / phases, rates);
            }

            Integrate(rates);
        }
    }

    public static int WorkspaceLength(in SmallThrustModel model) => 2 * Index(model.Harmonics + 3, 0);

    public ApsidalElements At(double meanLongitudeRad, out double elapsedS)
    {
        double anomalyRad = _frame.EccentricAnomalyRad(meanLongitudeRad);
        Span<ApsidalElements> polynomial = stackalloc ApsidalElements[Powers];
        SumHarmonics(anomalyRad, polynomial);
        ApsidalElements change = Horner(polynomial, anomalyRad - _startRad);
        elapsedS = (meanLongitudeRad - _frame.MeanAnomalyRad + change.MeanLongitude) / _frame.MeanMotionRadS;
        return (ApsidalElements.Reference(_frame.Eccentricity) + change).At(meanLongitudeRad);
    }

    private static int Index(int harmonic, int power) => 2 * (harmonic * Powers + power);

    private static ApsidalElements Horner(ReadOnlySpan<ApsidalElements> polynomial, double x)
    {
        ApsidalElements sum = default;
        for (int power = polynomial.Length - 1; power >= 0; power--)
        {
            sum = sum * x + polynomial[power];
        }

        return sum;
    }

    /// <summary>Chebyshev's nodes over the burn.</summary>
    private double SlowRad(int node)
    {
        ReadOnlySpan<double> shares = [0.03806023374435663, 0.30865828381745514, 0.6913417161825449, 0.9619397662556434];
        return _spanRad * shares[node];
    }

    private void SumHarmonics(double phaseRad, Span<ApsidalElements> polynomial)
    {
        polynomial.Clear();
        for (int k = 0; k <= _harmonics; k++)
        {
            SinCos(k * phaseRad, out double sin, out double cos);
            for (int power = 0; power < Powers; power++)
            {
                polynomial[power] += _solution[Index(k, power)] * cos + _solution[Index(k, power) + 1] * sin;
            }
        }
    }

    private void AddRates(double phaseRad, double weight, Span<ApsidalElements> rates)
    {
        Span<ApsidalElements> polynomial = stackalloc ApsidalElements[Powers];
        Span<ApsidalElements> samples = stackalloc ApsidalElements[SlowNodes];
        SumHarmonics(phaseRad, polynomial);
        for (int node = 0; node < SlowNodes; node++)
        {
            samples[node] = RatesAt(ApsidalElements.Reference(_frame.Eccentricity) + Horner(polynomial, SlowRad(node)), phaseRad);
        }

        Interpolate(samples);
        for (int k = 0; k <= _harmonics; k++)
        {
            SinCos(k * phaseRad, out double sin, out double cos);
            double scale = k == 0 ? weight : 2 * weight;
            for (int power = 0; power < SlowNodes; power++)
            {
                rates[Index(k, power)] += samples[power] * (scale * cos);
                rates[Index(k, power) + 1] += samples[power] * (scale * sin);
            }
        }
    }

    /// <summary>By the reference's eccentric anomaly, which stands for the mean longitude through Kepler's equation.</summary>
    private ApsidalElements RatesAt(in ApsidalElements x, double phaseRad)
    {
        SinCos(phaseRad, out double sin, out double cos);
        double eccentricRad = Kepler.SolveEccentricLongitudeRad(x.P1, x.P2, phaseRad - _frame.Eccentricity * sin);
        ApsidalElements byTime = ThrustResponse.Rates(x, eccentricRad).Along(_thrust);
        double longitudeStep = 1 - _frame.Eccentricity * cos, timeStep = longitudeStep / (x.MeanMotion + byTime.MeanLongitude);
        return (byTime * timeStep).At(timeStep - longitudeStep);
    }

    /// <summary>From values at the slow nodes to coefficients of powers, by Newton's divided differences.</summary>
    private void Interpolate(Span<ApsidalElements> values)
    {
        for (int order = 1; order < SlowNodes; order++)
        {
            for (int node = SlowNodes - 1; node >= order; node--)
            {
                values[node] = (values[node] - values[node - 1]) * (1 / (SlowRad(node) - SlowRad(node - order)));
            }
        }

        for (int order = SlowNodes - 2; order >= 0; order--)
        {
            for (int power = order; power < SlowNodes - 1; power++)
            {
                values[power] -= values[power + 1] * SlowRad(order);
            }
        }
    }

    private void Integrate(ReadOnlySpan<ApsidalElements> rates)
    {
        ApsidalElements atStart = default;
        for (int power = SlowNodes - 1; power >= 0; power--)
        {
            _solution[Index(0, power + 1)] = rates[Index(0, power)] * (1.0 / (power + 1));
        }

        for (int k = 1; k <= _harmonics; k++)
        {
            // By parts, from the highest power down.
            for (int power = SlowNodes - 1; power >= 0; power--)
            {
                int at = Index(k, power), above = Index(k, power + 1);
                _solution[at] = (_solution[above + 1] * (power + 1) - rates[at + 1]) * (1.0 / k);
                _solution[at + 1] = (rates[at] - _solution[above] * (power + 1)) * (1.0 / k);
            }

            SinCos(k * _startRad, out double sin, out double cos);
            atStart += _solution[Index(k, 0)] * cos + _solution[Index(k, 0) + 1] * sin;
        }

        _solution[0] = atStart * -1;
    }
}
