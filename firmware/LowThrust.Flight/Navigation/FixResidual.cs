namespace LowThrust.Flight;

/// <summary>One orbit less another, in elements that the thrust changes slowly and in the mean longitude. None has a unit.</summary>
internal struct ElementOffsets
{
    public double Axis, P1, P2, Q1, Q2, LongitudeRad;

    public static ElementOffsets Between(in Orbit from, in Orbit to) => new()
    {
        Axis = to.SemiMajorAxisKm / from.SemiMajorAxisKm - 1,
        P1 = to.P1 - from.P1,
        P2 = to.P2 - from.P2,
        Q1 = to.Q1 - from.Q1,
        Q2 = to.Q2 - from.Q2,
        LongitudeRad =
            WrapPi(Kepler.MeanLongitudeRad(to.P1, to.P2, to.LongitudeRad) - Kepler.MeanLongitudeRad(from.P1, from.P2, from.LongitudeRad)),
    };
}

/// <summary>
/// How far a fix lies from a track, against how far it may. Elements are compared, not positions: after half a day an honest
/// prediction can be tens of kilometres out along the track, yet still knows the orbit's size, shape and plane to a few hundred metres.
/// </summary>
internal readonly struct FixResidual
{
    /// <summary>The thrust's direction is trusted to about a degree.</summary>
    private const double MisalignmentRad = 0.02;

    /// <summary>The higher zonal harmonics as a share of J2. For the Earth, (|J3| + |J4|) / J2 is 0.0038.</summary>
    private const double HigherZonals = 4e-3;

    /// <summary>The tides of the Moon and the Sun at the Earth: 2 μ / d³, summed.</summary>
    private const double EarthTidePerS2 = 2.5e-13;

    /// <summary>
    /// A fix is judged as if at most this much noisier than the track's, or as a poor receiver if that is more. Otherwise any fix could
    /// displace a good track by stating a vast error.
    /// </summary>
    private const double MostWorsening = 10, PoorPositionKm = 0.1, PoorVelocityKmS = 1e-4;

    private readonly ElementOffsets _offsets;

    /// <summary>Standard deviations from everything but the thrust's size.</summary>
    private readonly double _axisSigma, _shapeSigma, _longitudeSigmaRad;

    /// <summary>What the whole of the rated thrust since the fix could have done to an element, and the angle flown meanwhile.</summary>
    private readonly double _thrustEffect, _sweptRad;

    private readonly double _lever;

    public FixResidual(in Track track, in Orbit measured, in NavigationFix fix, in FlightPlan plan, double unmodelledMS2)
    {
        ref readonly Orbit orbit = ref track.State.Orbit;
        ref readonly Body body = ref plan.Forces.Body;
        _offsets = ElementOffsets.Between(orbit, measured);
        double elapsedS = track.State.TimeS - track.FixTimeS, motionRadS = orbit.MeanMotionRadS(body.MuKm3S2);
        double speedKmS = Math.Sqrt(body.MuKm3S2 / orbit.SemiLatusKm);
        _lever = 1 / (1 - orbit.Eccentricity);
        _sweptRad = motionRadS * elapsedS;

        // From Gauss's equations, a change of speed δv moves an element by up to about 2 δv / v, and the axis by 1 / (1 - e) more.
        double perKmS = 2 / speedKmS, firingS = track.ThrustIsUnknown ? elapsedS : track.FiringS;
        _thrustEffect = perKmS * plan.Thruster.AccelerationKmS2(track.State.MassKg) * firingS;
        double noise = Norm(
            perKmS * JointSigma(track.VelocitySigmaKmS, fix.VelocitySigmaKmS, PoorVelocityKmS),
            2 * JointSigma(track.PositionSigmaKm, fix.PositionSigmaKm, PoorPositionKm) / orbit.PeriapsisKm);
        double numerical = 1e-3 * plan.Accuracy.ToleranceM * Square(Max(1, elapsedS / 86400)) / orbit.SemiMajorAxisKm;
        double unmodelled = Norm(numerical / (1 + 0.1 * motionRadS * Max(elapsedS, 86400)), 1e-3 * unmodelledMS2 * elapsedS * perKmS);

        // Conservative forces turn the orbit steadily, but only make its size swing.
        double tide = body.Name == BodyName.Earth ? EarthTidePerS2 / (motionRadS * motionRadS) : 0;
        double zonal = HigherZonals * Math.Abs(body.J2) * Square(body.RadiusKm / orbit.SemiLatusKm);
        double swing = 2 * (tide + zonal * _lever) * Min(1, _sweptRad), sideways = MisalignmentRad * _thrustEffect;
        _axisSigma = Norm(Norm(noise * _lever, unmodelled), Norm(swing, 0.25 * sideways));
        _shapeSigma = Norm(Norm(noise, unmodelled), Norm((tide + zonal) * _sweptRad, sideways));
        _longitudeSigmaRad = _shapeSigma + 1.5 * _sweptRad * _axisSigma + numerical;
    }

    /// <summary>The largest offset in standard deviations, with the thrust uncertain by a share of its rating.</summary>
    public double Sigmas(double thrustSigma)
    {
        double thrust = thrustSigma * _thrustEffect, shape = Max(Norm(_offsets.P1, _offsets.P2), 2 * Norm(_offsets.Q1, _offsets.Q2));
        return Max(
            Max(Math.Abs(_offsets.Axis) / Norm(_axisSigma, thrust * _lever), shape / Norm(_shapeSigma, thrust)),
            Math.Abs(_offsets.LongitudeRad) / Norm(_longitudeSigmaRad, thrust * _lever * (1 + _sweptRad)));
    }

    /// <summary>
    /// One step of a Kalman filter whose only state is the thrust's scale. The longitude is left out: it mostly repeats the
    /// previous fix's error in the axis.
    /// </summary>
    /// <param name="response">What a change of scale does to the prediction.</param>
    /// <param name="scaleChange">The size of that change.</param>
    /// <param name="sigma">The scale's standard deviation, before and after.</param>
    /// <returns>What to add to the scale.</returns>
    public double ScaleCorrection(in ElementOffsets response, double scaleChange, ref double sigma)
    {
        double information = Weigh(response, response) / Square(scaleChange), pull = Weigh(response, _offsets) / scaleChange;
        if (!(information > 0))
        {
            return 0;
        }

        // What no scale can explain, over its four degrees of freedom, shows a fix that is worse than it claims.
        double distrust = Max(1, (Weigh(_offsets, _offsets) - pull * pull / information) / 4);
        double variance = 1 / (1 / (sigma * sigma) + information / distrust);
        sigma = Math.Sqrt(variance);
        return variance * pull / distrust;
    }

    private static double Norm(double a, double b) => Math.Sqrt(a * a + b * b);

    private static double JointSigma(double track, double fix, double poor) => Norm(track, Min(fix, Max(MostWorsening * track, poor)));

    private double Weigh(in ElementOffsets a, in ElementOffsets b) =>
        a.Axis * b.Axis / Square(_axisSigma) + (a.P1 * b.P1 + a.P2 * b.P2 + 4 * (a.Q1 * b.Q1 + a.Q2 * b.Q2)) / Square(_shapeSigma);
}
