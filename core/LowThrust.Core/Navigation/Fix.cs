namespace LowThrust.Core.Navigation;

/// <summary>A measured position and velocity in EME2000, with the standard deviation of each component.</summary>
internal readonly struct Fix(double timeS, in CartesianState state, double positionSigmaKm, double velocitySigmaKmS)
{
    /// <summary>No receiver is better than the first pair, and a fix worse than the second says nothing.</summary>
    private const double LeastPositionKm = 1e-4, LeastVelocityKmS = 1e-7, MostPositionKm = 1e9, MostVelocityKmS = 1e3;

    /// <summary>A standard deviation of zero means that none was given, and stands for a good receiver's.</summary>
    private const double UnstatedPositionKm = 5e-3, UnstatedVelocityKmS = 5e-6;

    /// <summary>Polar motion, which the board does not know, moves Earth-fixed axes by about this angle.</summary>
    private const double PolarMotionRad = 1e-6;

    public readonly double TimeS = timeS;
    public readonly CartesianState State = state;
    public readonly double PositionSigmaKm =
        positionSigmaKm == 0 ? UnstatedPositionKm : Clamp(positionSigmaKm, LeastPositionKm, MostPositionKm);
    public readonly double VelocitySigmaKmS =
        velocitySigmaKmS == 0 ? UnstatedVelocityKmS : Clamp(velocitySigmaKmS, LeastVelocityKmS, MostVelocityKmS);

    /// <summary>The same numbers read as a receiver gives them: on the Earth's own axes, with the velocity over the ground.</summary>
    public Fix FromEarthFixed(in ForceModel forces)
    {
        Triad axes = EarthOrientation.EarthFixed(forces.EpochTtS + TimeS, forces.Ut1LessUtcS);
        Vec3 positionKm = State.PositionKm, velocityKmS = State.VelocityKmS + new Vec3(0, 0, EarthOrientation.SpinRadS).Cross(positionKm);
        return new Fix(
            TimeS,
            new CartesianState(axes.Compose(positionKm), axes.Compose(velocityKmS)),
            Max(PositionSigmaKm, PolarMotionRad * positionKm.Length),
            Max(VelocitySigmaKmS, PolarMotionRad * velocityKmS.Length));
    }

    /// <summary>Whether it lies on an ellipse that clears the surface.</summary>
    public bool IsOrbit(in Body body)
    {
        Orbit orbit = Orbit.From(State, body.MuKm3S2);
        return orbit.IsFinite && orbit.EccentricitySquared < 1 && orbit.PeriapsisKm > body.RadiusKm;
    }

    /// <summary>How many times its stated error <see cref="PositionSigmaKm"/> is.</summary>
    public double PositionFactor { get; private init; } = 1;

    public Fix Worsened(double positionFactor, double velocityFactor) =>
        new(TimeS, State, PositionSigmaKm * positionFactor, VelocitySigmaKmS * velocityFactor) { PositionFactor = positionFactor };
}
