using CsCheck;
using LowThrust.Core;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Analytic.Tests;

/// <summary>Orbits, forces and measures that the tests share.</summary>
internal static class Flights
{
    public const double DayS = 86400, Deg = Math.PI / 180;

    public static double Mu => Body.Earth.MuKm3S2;

    public static Thrust AlongVelocity => new(ThrustFrame.Tnh, new Vec3(1, 0, 0));

    public static OrbitState Start(double aKm, double e, double iDeg, double raanDeg = 0, double argpDeg = 0, double anomalyDeg = 0) =>
        new(0, Orbit.From(new KeplerianElements(aKm, e, iDeg * Deg, raanDeg * Deg, argpDeg * Deg, anomalyDeg * Deg)), 1000);

    public static Gen<double> Among(params double[] values) => Gen.Int[0, values.Length - 1].Select(index => values[index]);

    public static double PromiseM(double toleranceM, double durationS) => toleranceM * Math.Pow(Math.Max(1, Math.Abs(durationS) / DayS), 2);

    public static double DistanceKm(in Orbit a, in Orbit b) => (a.ToCartesian(Mu).PositionKm - b.ToCartesian(Mu).PositionKm).Length;

    /// <summary>The reference's orbit, with its longitude in the same turn as another.</summary>
    public static Orbit OrbitNear(this ReferencePropagator reference, double longitudeRad)
    {
        Orbit orbit = reference.ToOrbitState().Orbit;
        return orbit with { LongitudeRad = longitudeRad + Math.IEEERemainder(orbit.LongitudeRad - longitudeRad, 2 * Math.PI) };
    }

    /// <summary>Shows a figure that the docs quote, when the tests run with -showLiveOutput.</summary>
    public static void Show(string figure) => TestContext.Current.TestOutputHelper?.WriteLine(figure);
}
