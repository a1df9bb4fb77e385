using System.Runtime.CompilerServices;

namespace LowThrust.Core.Conjunctions;

/// <summary>
/// Bocci's small-thrust model (section 2.4): the response of an orbit to constant thrust, to first order, as a secular term and a
/// Fourier series. The series are in the eccentric anomaly, where they converge far sooner than in the true one, and on apsidal
/// axes each is a pure sine or cosine series. The coefficients come from the midpoint rule, which is exact to rounding for them.
/// </summary>
internal struct SmallThrustModel
{
    /// <summary>Enough for 1e-8 at e = 0.8, and 1e-4 at e = 0.95.</summary>
    public const int MaxHarmonics = 24;

    /// <summary>Far below the error of leaving J2 out over half a revolution.</summary>
    public const double SearchTolerance = 1e-7;

    private const int Nodes = 32;

    /// <summary>The number of harmonics kept: the last is above the tolerance.</summary>
    public int Harmonics;

    public ApsidalFrame Frame;

    /// <summary>The integrated series. Entry 0 holds the secular rates, by mean anomaly.</summary>
    private Series _series;

    /// <summary>Computes the coefficients, in place because the struct is large.</summary>
    public void Fit(in Orbit orbit, double muKm3S2, double tolerance)
    {
        Frame = new ApsidalFrame(orbit, muKm3S2);
        _series = default;
        for (int node = 0; node < Nodes; node++)
        {
            AddRates((node + 0.5) * (Pi / Nodes));
        }

        Integrate();
        Harmonics = MaxHarmonics;
        while (Harmonics > 2 && _series[Harmonics].Size < tolerance)
        {
            Harmonics--;
        }
    }

    /// <summary>
    /// The antiderivative of the response by mean anomaly: a burn's effect is its value at the end less that at the start.
    /// The change in mean longitude is the one seen at the anchor, as if the changed orbit had coasted there.
    /// </summary>
    public readonly ThrustResponse Integral(double meanAnomalyRad, double anchorRad)
    {
        SinCos(Frame.EccentricAnomalyRad(meanAnomalyRad), out double sin, out double cos);
        Terms sum = default;
        double sinK = sin, cosK = cos;
        for (int k = 1; k <= Harmonics; k++)
        {
            sum.Add(_series[k], sinK, cosK);
            Rotate(ref sinK, ref cosK, sin, cos);
        }

        // The time law's growing terms (Bocci, 2.3.8): a changed axis changes the mean motion by -3/2 of itself.
        double past = meanAnomalyRad - anchorRad, drift = 1.5 * past * (0.5 * _series[0].AxisT * past + sum.AxisT);
        sum.Add(_series[0], past, 0);
        return new ThrustResponse(
            new ApsidalElements(sum.AxisT, sum.P1T, sum.P2T, 0, 0, sum.LongitudeT + drift),
            new ApsidalElements(0, sum.P1N, sum.P2N, 0, 0, sum.LongitudeN),
            new ApsidalElements(0, 0, 0, sum.Q1H, sum.Q2H, 0));
    }

    private static void Rotate(ref double sinK, ref double cosK, double sin, double cos)
    {
        double nextSin = sinK * cos + cosK * sin;
        cosK = cosK * cos - sinK * sin;
        sinK = nextSin;
    }

    private void AddRates(double anomalyRad)
    {
        SinCos(anomalyRad, out double sin, out double cos);
        ThrustResponse rates = ThrustResponse.Rates(ApsidalElements.Reference(Frame.Eccentricity), anomalyRad);
        var terms = new Terms
        {
            AxisT = rates.Tangential.A,
            P1T = rates.Tangential.P1,
            P2T = rates.Tangential.P2,
            LongitudeT = rates.Tangential.MeanLongitude,
            P1N = rates.Normal.P1,
            P2N = rates.Normal.P2,
            LongitudeN = rates.Normal.MeanLongitude,
            Q1H = rates.OutOfPlane.Q1,
            Q2H = rates.OutOfPlane.Q2,
        };
        double weight = (1 - Frame.Eccentricity * cos) / Nodes, sinK = sin, cosK = cos;
        _series[0].Add(terms, weight, 0);
        for (int k = 1; k <= MaxHarmonics; k++)
        {
            // Integrated term by term (Bocci, 2.1.3).
            _series[k].Add(terms, 2 * weight * cosK / k, -2 * weight * sinK / k);
            Rotate(ref sinK, ref cosK, sin, cos);
        }
    }

    /// <summary>Moves the secular terms from eccentric to mean anomaly, then adds the periodic part of the axis's drift.</summary>
    private void Integrate()
    {
        double e = Frame.Eccentricity;
        _series[1].Add(_series[0], e, 0);
        for (int k = 1; k <= MaxHarmonics; k++)
        {
            double sides = (k > 1 ? _series[k - 1].AxisT : 0) + (k < MaxHarmonics ? _series[k + 1].AxisT : 0);
            _series[k].LongitudeT += 1.5 * (_series[k].AxisT - 0.5 * e * sides) / k;
        }
    }

    /// <summary>One number for each element and axis of thrust (T, N, H) that moves it.</summary>
    private struct Terms
    {
        /// <summary>These have even rates, so a secular term and a sine series.</summary>
        public double AxisT, P2T, P1N, LongitudeN, Q2H;

        /// <summary>These have odd rates, so a cosine series.</summary>
        public double P1T, LongitudeT, P2N, Q1H;

        public readonly double Size => Math.Sqrt(
            AxisT * AxisT + P2T * P2T + P1N * P1N + LongitudeN * LongitudeN + Q2H * Q2H
            + P1T * P1T + LongitudeT * LongitudeT + P2N * P2N + Q1H * Q1H);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in Terms terms, double evenWeight, double oddWeight)
        {
            AxisT += terms.AxisT * evenWeight;
            P2T += terms.P2T * evenWeight;
            P1N += terms.P1N * evenWeight;
            LongitudeN += terms.LongitudeN * evenWeight;
            Q2H += terms.Q2H * evenWeight;
            P1T += terms.P1T * oddWeight;
            LongitudeT += terms.LongitudeT * oddWeight;
            P2N += terms.P2N * oddWeight;
            Q1H += terms.Q1H * oddWeight;
        }
    }

    [InlineArray(MaxHarmonics + 1)]
    private struct Series
    {
        private Terms _first;
    }
}
