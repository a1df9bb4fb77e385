using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>Two orbits in the same equinoctial axes, so that their elements can be compared and blended.</summary>
internal readonly record struct OrbitPair(Orbit From, Orbit To)
{
    /// <summary>Takes the axes in which the pair is prograde on average.</summary>
    public static OrbitPair Of(in CartesianState from, in CartesianState to, double muKm3S2)
    {
        bool turned = from.PositionKm.Cross(from.VelocityKmS).Unit.Z + to.PositionKm.Cross(to.VelocityKmS).Unit.Z < 0;
        return new OrbitPair(Orbit.From(from, muKm3S2, turned), Orbit.From(to, muKm3S2, turned));
    }

    /// <summary>An orbit that a propagation may have moved to the other axes, in this pair's, within half a turn of a longitude.</summary>
    public Orbit InOwnAxes(in Orbit orbit, double muKm3S2, double nearRad)
    {
        Orbit own = orbit.Retrograde == From.Retrograde ? orbit : Orbit.From(orbit.ToCartesian(muKm3S2), muKm3S2, From.Retrograde);
        own.LongitudeRad -= Math.Tau * Math.Round((own.LongitudeRad - nearRad) / Math.Tau);
        return own;
    }

    /// <summary>The true longitude from one place to the other that lies within half a turn of the given angle.</summary>
    public double SpanNearRad(double angleRad) => angleRad + PortableMath.WrapPi(To.LongitudeRad - From.LongitudeRad - angleRad);

    /// <summary>The orbit this share of the way across (Prinetto, 4.4), at a longitude.</summary>
    public Orbit Between(double share, double longitudeRad) => new()
    {
        SemiLatusKm = double.Lerp(From.SemiLatusKm, To.SemiLatusKm, share),
        P1 = double.Lerp(From.P1, To.P1, share),
        P2 = double.Lerp(From.P2, To.P2, share),
        Q1 = double.Lerp(From.Q1, To.Q1, share),
        Q2 = double.Lerp(From.Q2, To.Q2, share),
        LongitudeRad = longitudeRad,
        Retrograde = From.Retrograde,
    };
}
