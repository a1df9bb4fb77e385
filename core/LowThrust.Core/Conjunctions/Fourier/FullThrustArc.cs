namespace LowThrust.Core;

/// <summary>
/// Bocci's full model (section 2.3): the rates feel the changes in the other elements, so the coefficients depend on the thrust and
/// each is a polynomial in the angle travelled. In place of his Jacobians, the exact rates are sampled on the last solution, with the
/// phase and the slow angle as separate variables, and integrated term by term (2.1.3 to 2.1.6). Each pass gains an order in the thrust.
/// </summary>
internal readonly ref struct FullThrustArc : IFourierArc
{
    /// <summary>The rates are cubic in the angle travelled, and so the secular part of the solution is quartic.</summary>
    private const int SlowNodes = 4, Powers = SlowNodes + 1;

    /// <summary>The first gives the small-thrust elements, the second their coupling and the time law, the third its second order.</summary>
    private const int Passes = 3;

    private readonly ApsidalFrame frame;
    private readonly Vec3 thrust;
    private readonly double startRad, spanRad;
    private readonly int harmonics;

    /// <summary>By harmonic, then power, then cosine and sine. The mean longitude's place holds the delay against the reference.</summary>
    private readonly Span<ApsidalElements> solution;

    /// <summary>Fits a burn from the reference orbit's own place, valid for the given time. It borrows the workspace.</summary>
    public FullThrustArc(in SmallThrustModel model, in Vec3 accelerationKmS2, double durationS, Span<ApsidalElements> workspace)
    {
        frame = model.Frame;
        harmonics = model.Harmonics + 2;
        thrust = accelerationKmS2 / frame.GravityKmS2;
        startRad = frame.EccentricAnomalyRad(frame.MeanAnomalyRad);
        spanRad = Max(durationS * frame.MeanMotionRadS, TwoPi);
        solution = workspace.Slice(0, Index(harmonics + 1, 0));
        Span<ApsidalElements> rates = workspace.Slice(solution.Length, solution.Length);
        solution.Clear();
        for (int pass = 0; pass < Passes; pass++)
        {
            rates.Clear();
            int phases = 2 * harmonics + 2;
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
        double anomalyRad = frame.EccentricAnomalyRad(meanLongitudeRad);
        Span<ApsidalElements> polynomial = stackalloc ApsidalElements[Powers];
        SumHarmonics(anomalyRad, polynomial);
        ApsidalElements change = Horner(polynomial, anomalyRad - startRad);
        elapsedS = (meanLongitudeRad - frame.MeanAnomalyRad + change.MeanLongitude) / frame.MeanMotionRadS;
        return (ApsidalElements.Reference(frame.Eccentricity) + change).At(meanLongitudeRad);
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
        return spanRad * shares[node];
    }

    private void SumHarmonics(double phaseRad, Span<ApsidalElements> polynomial)
    {
        polynomial.Clear();
        for (int k = 0; k <= harmonics; k++)
        {
            SinCos(k * phaseRad, out double sin, out double cos);
            for (int power = 0; power < Powers; power++)
            {
                polynomial[power] += solution[Index(k, power)] * cos + solution[Index(k, power) + 1] * sin;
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
            samples[node] = RatesAt(ApsidalElements.Reference(frame.Eccentricity) + Horner(polynomial, SlowRad(node)), phaseRad);
        }

        Interpolate(samples);
        for (int k = 0; k <= harmonics; k++)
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
        double eccentricRad = Kepler.SolveEccentricLongitudeRad(x.P1, x.P2, phaseRad - frame.Eccentricity * sin);
        ApsidalElements byTime = ThrustResponse.Rates(x, eccentricRad).Along(thrust);
        double longitudeStep = 1 - frame.Eccentricity * cos, timeStep = longitudeStep / (x.MeanMotion + byTime.MeanLongitude);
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
            solution[Index(0, power + 1)] = rates[Index(0, power)] * (1.0 / (power + 1));
        }

        for (int k = 1; k <= harmonics; k++)
        {
            // By parts, from the highest power down.
            for (int power = SlowNodes - 1; power >= 0; power--)
            {
                int at = Index(k, power), above = Index(k, power + 1);
                solution[at] = (solution[above + 1] * (power + 1) - rates[at + 1]) * (1.0 / k);
                solution[at + 1] = (rates[at] - solution[above] * (power + 1)) * (1.0 / k);
            }

            SinCos(k * startRad, out double sin, out double cos);
            atStart += solution[Index(k, 0)] * cos + solution[Index(k, 0) + 1] * sin;
        }

        solution[0] = atStart * -1;
    }
}
