using LowThrust.Core;
using LowThrust.Core.Averaging;
using static LowThrust.Core.PortableMath;

namespace LowThrust.Ground;

/// <summary>
/// A trajectory as slow elements and an unwrapped mean longitude, interpolated between samples. It places any moment on its revolution
/// well enough to draw, at a cost that does not grow with the number of revolutions.
/// </summary>
internal sealed class OrbitTrack
{
    private const int Intervals = 1500;

    /// <summary>Of the body's radius. About the Earth, an orbit is low under 2,000 km.</summary>
    private const double LowHeightShare = 0.314;

    private readonly double[] timesS, meanLongitudesRad;
    private readonly ForceModel forces;

    public OrbitTrack(Trajectory trajectory)
    {
        forces = trajectory.Scenario.Forces;
        double startS = trajectory.Initial.TimeS, endS = trajectory.Final.TimeS, mu = trajectory.Scenario.MuKm3S2;
        timesS = [.. Enumerable.Range(0, Intervals).Select(index => startS + (endS - startS) * index / Intervals), endS];
        States = trajectory.StatesAt(timesS);
        meanLongitudesRad = new double[timesS.Length];
        meanLongitudesRad[0] = WrapTwoPi(MeanLongitudeRad(States[0].Orbit));
        for (int index = 1; index < timesS.Length; index++)
        {
            // The mean motion says how many whole turns lie between two samples, and their longitudes say the rest.
            Orbit before = States[index - 1].Orbit, after = States[index].Orbit;
            double expectedRad = 0.5 * (before.MeanMotionRadS(mu) + after.MeanMotionRadS(mu)) * (timesS[index] - timesS[index - 1]);
            double advanceRad = expectedRad + WrapPi(MeanLongitudeRad(after) - meanLongitudesRad[index - 1] - expectedRad);
            meanLongitudesRad[index] = meanLongitudesRad[index - 1] + (advanceRad > 0 ? advanceRad : expectedRad);
        }

        (StartTurns, EndTurns) = (TurnsAt(startS), TurnsAt(endS));
    }

    /// <summary>Evenly spaced in time.</summary>
    public IReadOnlyList<OrbitState> States { get; }

    /// <summary>The same with mean elements, on the equator to which a target refers.</summary>
    public IReadOnlyList<OrbitState> Means =>
        field ??= [.. States.Select(state => state with { Orbit = MeanElements.OnEquator(forces, state) })];

    public bool IsLow => States.All(state => IsLowOrbit(state.Orbit, forces.Body));

    public double StartTurns { get; }

    public double EndTurns { get; }

    public static bool IsLowOrbit(in Orbit orbit, in Body body) =>
        orbit.SemiMajorAxisKm * (1 + orbit.Eccentricity) < (1 + LowHeightShare) * body.RadiusKm;

    /// <summary>The unwrapped true longitude, in turns.</summary>
    public double TurnsAt(double timeS)
    {
        double place = Place(timesS, timeS), p1 = Slow(place, orbit => orbit.P1), p2 = Slow(place, orbit => orbit.P2);
        double meanRad = Between(place, index => meanLongitudesRad[index]);
        return Kepler.TrueLongitudeRad(p1, p2, Kepler.SolveEccentricLongitudeRad(p1, p2, meanRad)) / TwoPi;
    }

    /// <summary>The position in the orbit's own plane, with x at longitude zero.</summary>
    public (double X, double Y) PositionKm(double turns)
    {
        double place = Place(meanLongitudesRad, turns * TwoPi);
        for (int pass = 0; pass < 3; pass++)
        {
            place = Place(
                meanLongitudesRad, Kepler.MeanLongitudeRad(Slow(place, orbit => orbit.P1), Slow(place, orbit => orbit.P2), turns * TwoPi));
        }

        SinCos(turns * TwoPi, out double sin, out double cos);
        double radiusKm = Slow(place, orbit => orbit.SemiLatusKm) / (1 + Slow(place, orbit => orbit.P1 * sin + orbit.P2 * cos));
        return (radiusKm * cos, radiusKm * sin);
    }

    private static double MeanLongitudeRad(in Orbit orbit) => Kepler.MeanLongitudeRad(orbit.P1, orbit.P2, orbit.LongitudeRad);

    /// <summary>Where a value lies in a rising table, as an index with a fraction.</summary>
    private static double Place(double[] table, double value)
    {
        int found = Array.BinarySearch(table, value), index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, table.Length - 2);
        double width = table[index + 1] - table[index];
        return index + (width > 0 ? Math.Clamp((value - table[index]) / width, 0, 1) : 0);
    }

    private static double Between(double place, Func<int, double> valueAt)
    {
        int index = Math.Min((int)place, Intervals - 1);
        return double.Lerp(valueAt(index), valueAt(index + 1), place - index);
    }

    private double Slow(double place, Func<Orbit, double> element) => Between(place, index => element(States[index].Orbit));
}
