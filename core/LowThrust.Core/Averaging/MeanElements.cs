using LowThrust.Core.Analytic;
using LowThrust.Core.Forces;

namespace LowThrust.Core.Averaging;

/// <summary>
/// Adds and removes short-period terms, to first order. A mean element is the osculating one averaged over a revolution
/// in time, and a mean orbit's longitude is the true longitude that goes with its mean longitude.
/// </summary>
internal static class MeanElements
{
    /// <summary>Each pass gains a factor of about J2, so the last leaves under a millimetre in low orbit.</summary>
    private const int Passes = 4;

    /// <summary>Adds J2's terms, about a pole in EME2000 or by default the z axis.</summary>
    public static Orbit ToOsculating(in Orbit mean, in Body body, in Vec3 pole = default)
    {
        if (body.J2 == 0)
        {
            return mean;
        }

        Orbit osculating = Shift(mean, ShortPeriodTerms(mean, body, pole, out double meanPotentialKm2S2));
        double energyKm2S2 = meanPotentialKm2S2 - 0.5 * body.MuKm3S2 / mean.SemiMajorAxisKm;
        SinCos(osculating.LongitudeRad, out double sin, out double cos);
        for (int pass = 0; pass < 2 * Passes; pass++)
        {
            double shortfallKm2S2 = energyKm2S2 - Energy.TotalKm2S2(osculating, sin, cos, pole, body);
            SetKeplerEnergy(ref osculating, body, shortfallKm2S2 - 0.5 * body.MuKm3S2 / osculating.SemiMajorAxisKm);
        }

        return osculating;
    }

    /// <summary>Removes J2's terms: the exact inverse of adding them.</summary>
    public static Orbit FromOsculating(in Orbit osculating, in Body body, in Vec3 pole = default)
    {
        if (body.J2 == 0)
        {
            return osculating;
        }

        SinCos(osculating.LongitudeRad, out double sin, out double cos);
        double energyKm2S2 = Energy.TotalKm2S2(osculating, sin, cos, pole, body);
        Orbit mean = osculating;
        for (int pass = 0; pass < Passes; pass++)
        {
            mean = Shift(osculating, ShortPeriodTerms(mean, body, pole, out double meanPotentialKm2S2) * -1);
            SetKeplerEnergy(ref mean, body, energyKm2S2 - meanPotentialKm2S2);
        }

        return mean;
    }

    /// <summary>Adds the terms of J2 about the model's pole, and of the field, the third bodies and drag. All is in EME2000.</summary>
    public static Orbit ToOsculating(in ForceModel model, in OrbitState mean) => ToOsculating(
        SampledForces.AreIn(model) ? Shift(mean.Orbit, SampledAverage.ShortPeriodTerms(model, mean)) : mean.Orbit,
        model.Body,
        model.Pole(mean.TimeS));

    /// <summary>Removes the same terms: the inverse of adding them, but for the square of the small ones.</summary>
    public static Orbit FromOsculating(in ForceModel model, in OrbitState osculating)
    {
        OrbitState mean = osculating;
        mean.Orbit = FromOsculating(osculating.Orbit, model.Body, model.Pole(osculating.TimeS));
        return SampledForces.AreIn(model) ? Shift(mean.Orbit, SampledAverage.ShortPeriodTerms(model, mean) * -1) : mean.Orbit;
    }

    /// <summary>The mean elements that a target names: on the true equator of date, if the model has one.</summary>
    public static Orbit OnEquator(in ForceModel model, in OrbitState osculating) =>
        model.ToEquator(FromOsculating(model, osculating), osculating.TimeS);

    /// <summary>Also adds the short-period terms of the thrust, of sunlight and of the inertial force.</summary>
    public static OrbitState ToOsculating(in ForceModel model, in Thruster thruster, in OrbitState mean, in Steering steering)
    {
        Orbit orbit = Shift(mean.Orbit, Revolution.ShortPeriodTerms(model, thruster, mean, steering));
        return new OrbitState(mean.TimeS, ToOsculating(model, new OrbitState(mean.TimeS, orbit, mean.MassKg)), mean.MassKg);
    }

    /// <summary>Also removes the short-period terms of the thrust, of sunlight and of the inertial force.</summary>
    public static OrbitState FromOsculating(in ForceModel model, in Thruster thruster, in OrbitState osculating, in Steering steering)
    {
        var mean = new OrbitState(osculating.TimeS, FromOsculating(model, osculating), osculating.MassKg);
        Orbit coasting = mean.Orbit;
        for (int pass = 0; pass < Passes; pass++)
        {
            mean.Orbit = Shift(coasting, Revolution.ShortPeriodTerms(model, thruster, mean, steering) * -1);
        }

        return mean;
    }

    public static double TrueFromMeanRad(double p1, double p2, double meanLongitudeRad) =>
        Kepler.TrueLongitudeRad(p1, p2, Kepler.SolveEccentricLongitudeRad(p1, p2, meanLongitudeRad));

    /// <summary>The orbit with its elements changed and its mean longitude moved by the change's epoch term.</summary>
    private static Orbit Shift(in Orbit orbit, in ElementChange change)
    {
        Orbit shifted = change.AddedTo(orbit);
        double meanRad = Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad) + change.EpochRad;
        shifted.LongitudeRad = TrueFromMeanRad(shifted.P1, shifted.P2, meanRad);
        return shifted;
    }

    /// <summary>Osculating less mean, but for a: the total energy gives that exactly, where an error would grow along the track.</summary>
    private static ElementChange ShortPeriodTerms(in Orbit mean, in Body body, in Vec3 pole, out double meanPotentialKm2S2)
    {
        var reference = new ReferenceOrbit(mean, body.MuKm3S2);
        OblatenessForms forms = reference.Oblateness(body.J2 * Square(body.RadiusKm), pole);
        ArcIntegrals sum = default;
        double potentialTime = forms.AddMoments(ref sum, TrigMoments.PeriodicAt(reference.Ellipse, mean));
        ElementChange terms = reference.ToChange(sum, 0);

        // The mean motion falls by three times the Keplerian energy gained, and that is the potential energy lost.
        terms.EpochRad += 3 * potentialTime;
        meanPotentialKm2S2 = forms.MeanPotential * body.MuKm3S2 / reference.AxisKm;
        return terms;
    }

    private static void SetKeplerEnergy(ref Orbit orbit, in Body body, double energyKm2S2) =>
        orbit.SemiLatusKm = -0.5 * body.MuKm3S2 / energyKm2S2 * (1 - orbit.EccentricitySquared);
}
