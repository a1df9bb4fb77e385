using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The size, shape and tilt of the orbit, and the mass, over time.</summary>
internal static class ElementCharts
{
    /// <summary>An inclination that moves less than this is drawn as steady, on an axis ten times as wide.</summary>
    private const double SteadyDeg = 0.01;

    public static IEnumerable<Chart> Of(OrbitTrack track, in ForceModel forces, bool showsMean)
    {
        IReadOnlyList<OrbitState> states = showsMean ? track.Means : track.States;
        IEnumerable<(double, double)> OverTime(Func<Orbit, double> value) =>
            states.Select(state => (state.TimeS / Scenario.DayS, value(state.Orbit)));

        string caption = !showsMean ? ""
            : $"These elements are mean, with the short-period terms left out{(forces.HasTrueEquator ? ", on the equator of date" : "")}.";
        double floorKm = track.IsLow ? forces.Body.RadiusKm : 0;
        Chart size = track.IsLow
            ? new Chart("Height", "days", "km over the equatorial radius") { Caption = caption }
            : new Chart("Size of the orbit", "days", "km from the centre") { Caption = caption };
        double lowDeg = states.Min(state => Degrees(state.Orbit)), highDeg = states.Max(state => Degrees(state.Orbit));
        (double, double)? steady = highDeg - lowDeg < SteadyDeg ? (Math.Max(lowDeg - 5 * SteadyDeg, 0), highDeg + 5 * SteadyDeg) : null;
        return
        [
            size.Line("apoapsis", OverTime(orbit => orbit.SemiMajorAxisKm * (1 + orbit.Eccentricity) - floorKm), Ink.Sky)
                .Line("periapsis", OverTime(orbit => orbit.PeriapsisKm - floorKm), Ink.Green)
                .Line(track.IsLow ? "average" : "semi-major axis", OverTime(orbit => orbit.SemiMajorAxisKm - floorKm), Ink.Blue),
            new Chart("Eccentricity", "days", "e").Line("", OverTime(orbit => orbit.Eccentricity)),
            new Chart("Inclination", "days", "degrees") { YRange = steady }.Line("", OverTime(orbit => Degrees(orbit))),
            new Chart("Mass", "days", "kg").Line("", states.Select(state => (state.TimeS / Scenario.DayS, state.MassKg))),
        ];
    }

    public static double Degrees(in Orbit orbit) => double.RadiansToDegrees(orbit.InclinationRad);
}
