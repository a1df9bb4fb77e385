namespace LowThrust.Core.Conjunctions;

/// <summary>
/// The normal distribution of the miss, integrated over the hard-body disc. Each chord along the wide axis is done in closed form.
/// With x = R sin φ across them the integrand is periodic and smooth, so the trapezoid rule converges geometrically. It also has
/// one peak, which lets the range close in on it when the uncertainty is small or the miss is far in the tail.
/// </summary>
internal readonly struct DiscProbability
{
    /// <summary>Fits in a control tick, and converges unless both standard deviations are under a thirtieth of the radius.</summary>
    public const int OnBoardIntervals = 128;

    /// <summary>Converges for every uncertainty that <see cref="EncounterPlane"/> gives.</summary>
    public const int GroundIntervals = 16384;

    /// <summary>
    /// Halving the step at least squares the error, so a change of this share between two sums leaves 1e-12 in the second.
    /// </summary>
    public const double ExactShare = 1e-6;

    private const int FirstIntervals = 8, MaxZooms = 12;

    /// <summary>Chords below the peak by this exponent add nothing.</summary>
    private const double NegligibleExponent = 26;

    /// <summary>The natural logarithm of the probability, which holds where the probability itself underflows.</summary>
    public readonly double Logarithm;

    /// <summary>Of the logarithm, by the miss. The logarithm is concave, so its tangent plane lies above it everywhere.</summary>
    public readonly PlaneVector GradientPerKm;

    public DiscProbability(
        in PlaneVector missKm, in PlaneVector sigmaKm, double radiusKm, int maxIntervals, double settledShare = ExactShare)
    {
        var disc = new Disc(missKm, sigmaKm, radiusKm);
        Span<Chord> chords = stackalloc Chord[FirstIntervals + 1];
        double peakExponent = FindPeak(disc, chords, out double lowRad, out double widthRad);

        Chord sum = default;
        double coarseMass = 0;
        for (int node = 1; node < FirstIntervals; node++)
        {
            double addedMass = sum.Add(chords[node], peakExponent);
            coarseMass += (node & 1) == 0 ? addedMass : 0;
        }

        int intervals = FirstIntervals;
        for (; intervals < maxIntervals && Math.Abs(sum.Mass - 2 * coarseMass) > settledShare * sum.Mass; intervals *= 2)
        {
            coarseMass = sum.Mass;
            for (int node = 0; node < intervals; node++)
            {
                sum.Add(disc.ChordAt(lowRad + widthRad * (node + 0.5) / intervals), peakExponent);
            }
        }

        Logarithm = Min(0, peakExponent + Log(sum.Mass * widthRad / intervals * Gaussian.InverseRootTwoPi * disc.RadiusX));
        GradientPerKm = new PlaneVector(
            sum.SlopeX / (sum.Mass * sigmaKm.X), (missKm.Y < 0 ? -sum.SlopeY : sum.SlopeY) / (sum.Mass * sigmaKm.Y));
    }

    public double Value => Exp(Logarithm);

    /// <summary>
    /// Narrows the range until the peak fills it. Leaves the chords of its inner nodes, and returns their largest exponent.
    /// </summary>
    private static double FindPeak(in Disc disc, Span<Chord> chords, out double lowRad, out double widthRad)
    {
        lowRad = -HalfPi;
        widthRad = Pi;
        for (int zoom = 0; ; zoom++)
        {
            double peakExponent = double.NegativeInfinity;
            for (int node = 1; node < FirstIntervals; node++)
            {
                chords[node] = disc.ChordAt(lowRad + widthRad * node / FirstIntervals);
                peakExponent = Max(chords[node].Exponent, peakExponent);
            }

            int first = 0, last = FirstIntervals;
            while (first < last - 2 && chords[first + 1].Exponent < peakExponent - NegligibleExponent)
            {
                first++;
            }

            while (last > first + 2 && chords[last - 1].Exponent < peakExponent - NegligibleExponent)
            {
                last--;
            }

            if (last - first > FirstIntervals / 2 || zoom == MaxZooms)
            {
                return peakExponent;
            }

            lowRad += widthRad * first / FirstIntervals;
            widthRad *= (double)(last - first) / FirstIntervals;
        }
    }

    /// <summary>The integrand and its derivatives by the miss, each to be multiplied by exp(Exponent).</summary>
    private struct Chord
    {
        public double Exponent, Mass, SlopeX, SlopeY;

        public double Add(in Chord chord, double baseExponent)
        {
            double weight = Exp(chord.Exponent - baseExponent);
            Mass += weight * chord.Mass;
            SlopeX += weight * chord.SlopeX;
            SlopeY += weight * chord.SlopeY;
            return weight * chord.Mass;
        }
    }

    /// <summary>Every length in standard deviations of its own axis.</summary>
    private readonly struct Disc(in PlaneVector missKm, in PlaneVector sigmaKm, double radiusKm)
    {
        public readonly double RadiusX = radiusKm / sigmaKm.X;
        private readonly double _radiusY = radiusKm / sigmaKm.Y, _missX = missKm.X / sigmaKm.X, _missY = Math.Abs(missKm.Y) / sigmaKm.Y;

        public Chord ChordAt(double angleRad)
        {
            SinCos(angleRad, out double sin, out double cos);
            double offset = RadiusX * sin - _missX;
            double mass = cos * Gaussian.Interval(_missY, _radiusY * cos, out double exponent, out double slope);
            return new Chord { Exponent = exponent - 0.5 * offset * offset, Mass = mass, SlopeX = mass * offset, SlopeY = cos * slope };
        }
    }
}
