using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>An engine that throttles freely.</summary>
/// <param name="MaxThrustN">Infinite when there is no limit.</param>
/// <param name="ExhaustKmS">Infinite when the mass is constant.</param>
internal readonly record struct Engine(double MaxThrustN, double ExhaustKmS)
{
    public double IspS => 1e3 * ExhaustKmS / Thruster.StandardGravityMS2;

    public static Engine WithIsp(double maxThrustN, double ispS) => new(maxThrustN, 1e-3 * ispS * Thruster.StandardGravityMS2);

    public double MassAfterKg(double massKg, double deltaVKmS) => massKg * Math.Exp(-deltaVKmS / ExhaustKmS);

    public double MassFlowKgS(double thrustN) => 1e-3 * thrustN / ExhaustKmS;
}

/// <summary>The mass at one end of a transfer. The other end's follows from it.</summary>
internal readonly record struct KnownMass(double Kg, bool AtArrival)
{
    public double AtDepartureKg(in Engine engine, double deltaVKmS) => AtArrival ? engine.MassAfterKg(Kg, -deltaVKmS) : Kg;
}
