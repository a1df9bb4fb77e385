namespace LowThrust.Core;

/// <summary>
/// Adds and removes J2's short-period terms, to first order. A mean element is the osculating one averaged over a revolution
/// in time, and a mean orbit's longitude is the true longitude that goes with its mean longitude.
/// </summary>
internal static class MeanElements
{
    /// <summary>Each pass gains a factor of about J2, so the last leaves under a millimetre in low orbit.</summary>
    private const int Passes = 4;

    public static Orbit ToOsculating(in Orbit mean, in Body body)
    {
        if (body.J2 == 0)
        {
            return mean;
        }

        Orbit osculating = Shift(mean, ShortPeriodTerms(mean, body, out double meanPotentialKm2S2));
        MatchEnergy(ref osculating, body, meanPotentialKm2S2 - 0.5 * body.MuKm3S2 / mean.SemiMajorAxisKm);
        return osculating;
    }

    /// <summary>The inverse of <see cref="ToOsculating"/>.</summary>
    public static Orbit FromOsculating(in Orbit osculating, in Body body)
    {
        if (body.J2 == 0)
        {
            return osculating;
        }

        double energyKm2S2 = PotentialKm2S2(osculating, body) - 0.5 * body.MuKm3S2 / osculating.SemiMajorAxisKm;
        Orbit mean = osculating;
        for (int pass = 0; pass < Passes; pass++)
        {
            mean = Shift(osculating, ShortPeriodTerms(mean, body, out double meanPotentialKm2S2) * -1);
            SetKeplerEnergy(ref mean, body, energyKm2S2 - meanPotentialKm2S2);
        }

        return mean;
    }

    /// <summary>The orbit with its elements changed and its mean longitude moved by the change's epoch term.</summary>
    public static Orbit Shift(in Orbit orbit, in ElementChange change)
    {
        Orbit shifted = change.AddedTo(orbit);
        double meanRad = Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad) + change.EpochRad;
        shifted.LongitudeRad = Kepler.TrueLongitudeRad(shifted.P1, shifted.P2, Kepler.SolveEccentricLongitudeRad(shifted.P1, shifted.P2, meanRad));
        return shifted;
    }

    /// <summary>Osculating less mean, but for a: the total energy gives that exactly, where an error would grow along the track.</summary>
    private static ElementChange ShortPeriodTerms(in Orbit mean, in Body body, out double meanPotentialKm2S2)
    {
        var reference = new ReferenceOrbit(mean, body.MuKm3S2);
        OblatenessForms forms = reference.Oblateness(body.J2 * Square(body.RadiusKm));
        ArcIntegrals sum = default;
        double potentialTime = forms.AddMoments(ref sum, TrigMoments.PeriodicAt(reference.Ellipse, reference.Ellipse.At(mean.LongitudeRad)));
        ElementChange terms = reference.ToChange(sum, 0);

        // The mean motion falls by three times the Keplerian energy gained, and that is the potential energy lost.
        terms.EpochRad += 3 * potentialTime;
        meanPotentialKm2S2 = forms.MeanPotential * body.MuKm3S2 / reference.AxisKm;
        return terms;
    }

    private static void MatchEnergy(ref Orbit orbit, in Body body, double energyKm2S2)
    {
        for (int pass = 0; pass < 2 * Passes; pass++)
        {
            SetKeplerEnergy(ref orbit, body, energyKm2S2 - PotentialKm2S2(orbit, body));
        }
    }

    private static double PotentialKm2S2(in Orbit orbit, in Body body)
    {
        var reference = new ReferenceOrbit(orbit, body.MuKm3S2);
        return reference.Oblateness(body.J2 * Square(body.RadiusKm)).PotentialAt(reference.Ellipse.At(orbit.LongitudeRad)) * body.MuKm3S2 / reference.AxisKm;
    }

    private static void SetKeplerEnergy(ref Orbit orbit, in Body body, double energyKm2S2) =>
        orbit.SemiLatusKm = -0.5 * body.MuKm3S2 / energyKm2S2 * (1 - orbit.EccentricitySquared);
}
