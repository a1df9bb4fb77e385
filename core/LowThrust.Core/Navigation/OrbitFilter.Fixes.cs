using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>How far a fix lay from a prediction, and what taking it changed.</summary>
internal struct Innovation
{
    /// <summary>Radial, transverse and normal, each in standard deviations once those before it are taken.</summary>
    public Vec3 PositionSigmas, VelocitySigmas;

    /// <summary>For a fix that was taken: see <see cref="ResidualWatch.Scatter"/>.</summary>
    public double PositionScatter, VelocityScatter;

    /// <summary>More propellant has been used than was thought.</summary>
    public double PropellantKg;

    /// <summary>The fix was good enough to test the prediction.</summary>
    public bool IsTelling;

    /// <summary>The forces have changed faster than the filter's noise allows, so it has widened their uncertainty.</summary>
    public bool IsSurprise;

    public readonly double Sigmas => Math.Sqrt(PositionSigmas.Dot(PositionSigmas) + VelocitySigmas.Dot(VelocitySigmas));
}

// Taking in fixes.
internal partial struct OrbitFilter
{
    /// <summary>Of each element, before the first fix.</summary>
    private const double UnknownElementSigma = 0.3;

    /// <summary>A fix tells nothing if it states that it is worse than this, and also several times worse than the prediction.</summary>
    private const double TellingKm = 1, TellingRatio = 3;

    /// <summary>Whatever a fix states, its velocity must be good to this share of the speed for its position to count.</summary>
    private const double WorstVelocityShare = 0.01;

    /// <summary>A large correction to a scale is good to this share, since the response to it is only nearly linear.</summary>
    private const double ThrustCorrectionShare = 0.02, DragCorrectionShare = 0.1;

    /// <summary>Starts the orbit from one fix, and keeps what is known of thrust, drag and sunlight.</summary>
    public void Start(in NavigationModel model, in Fix fix, double massKg)
    {
        State = new OrbitState(fix.TimeS, Orbit.From(fix.State, model.Planned.Body.MuKm3S2), massKg);
        Covariance.ResetOrbit(UnknownElementSigma);
        Covariance.Reset(Zonal, NavigationModel.ZonalPriorSigma);
        Covariance.Reset(Ripple, new OmittedForces(model.Planned, State, 0).Ripple);
        _firingS = _ripple = _trend = _trendVariance = ZonalScale = 0;
        _positions = _velocities = default;
        ErrorVector none = default;
        Observe(model.Planned.Body, fix, State.Orbit, default, ref none);
        _axisVariance = Covariance.Between(Axis, Axis);
        HasOrbit = true;
        ThrustIsUnknown = false;
        FixTimeS = fix.TimeS;
    }

    /// <summary>
    /// Takes a fix at the filter's own time if it is inside the gate, or would be had the forces changed. Otherwise nothing changes.
    /// </summary>
    /// <param name="model">The forces.</param>
    /// <param name="fix">The fix.</param>
    /// <param name="gateSigmas">The greatest Mahalanobis distance.</param>
    /// <param name="unmodelledKmS2">A force along the track that may have appeared since the last fix, besides a storm.</param>
    /// <param name="innovation">Against the prediction as it stood.</param>
    public bool TryTake(in NavigationModel model, in Fix fix, double gateSigmas, double unmodelledKmS2, out Innovation innovation)
    {
        OrbitFilter trial = this;
        innovation = trial.Take(model, fix, isSurprise: false);
        if (!(innovation.Sigmas <= gateSigmas))
        {
            trial = this;
            trial.AllowSurprise(model, unmodelledKmS2);
            Innovation second = trial.Take(model, fix, isSurprise: true);
            if (!(second.Sigmas <= gateSigmas))
            {
                return false;
            }

            innovation = second with { PositionSigmas = innovation.PositionSigmas, VelocitySigmas = innovation.VelocitySigmas };
        }

        bool isSound = trial.State.Orbit.IsFinite && trial.State.Orbit.SemiLatusKm > 0 && trial.State.Orbit.EccentricitySquared < 1;
        this = isSound ? trial : this;
        return isSound;
    }

    private Innovation Take(in NavigationModel model, in Fix fix, bool isSurprise)
    {
        ref readonly Body body = ref model.Planned.Body;
        var chart = new ElementChart(State.Orbit, body);
        Orbit measured = Orbit.From(fix.State, body.MuKm3S2, State.Orbit.Retrograde);
        ErrorVector offset = chart.Locate(measured), correction = default;
        double longitudeSigma = Covariance.Sigma(Longitude);
        AllowCurvature(body, WrapPi(measured.LongitudeRad - State.Orbit.LongitudeRad), 4 * longitudeSigma / Math.Abs(offset[Longitude]));

        double axisVariance = Covariance.Between(Axis, Axis), thrustVariance = Covariance.Between(ErrorState.Thrust, ErrorState.Thrust);
        Innovation innovation = Observe(body, fix, measured, offset, ref correction);
        double statedKm = fix.PositionSigmaKm / fix.PositionFactor;
        innovation.IsTelling = statedKm <= Max(TellingKm, TellingRatio * longitudeSigma * State.Orbit.SemiMajorAxisKm);
        DiscountThrust(thrustVariance, ref correction);

        // Unbounded, J3 would stand in for the higher odd degrees, and its swing within the revolution would be too large.
        Correct(Zonal, ZonalScale, 0, 1, ref correction);
        Correct(ErrorState.Thrust, ThrustScale, LeastThrustScale, MostThrustScale, ref correction);
        Correct(Drag, DragScale, 0, MostDragScale, ref correction);
        Correct(Sunlight, SunlightScale, 0, MostSunlightScale, ref correction);
        Correct(Bulge, ExtraBulge, -1, 1, ref correction);
        ExtraBulge = Clamp(ExtraBulge + correction[Bulge], -1, 1);
        ThrustScale = Clamp(ThrustScale + correction[ErrorState.Thrust], LeastThrustScale, MostThrustScale);
        DragScale = Clamp(DragScale + correction[Drag], 0, MostDragScale);
        SunlightScale = Clamp(SunlightScale + correction[Sunlight], 0, MostSunlightScale);
        Covariance.Add(ErrorState.Thrust, Square(ThrustCorrectionShare * correction[ErrorState.Thrust]));
        Covariance.Add(Drag, Square(DragCorrectionShare * correction[Drag]));
        State.Orbit = chart.OrbitAt(correction);
        State.MassKg -= Min(correction[Propellant], 0.5 * State.MassKg);
        innovation.PropellantKg = correction[Propellant];
        _ripple += correction[Ripple];
        ZonalScale += correction[Zonal];
        if (innovation.IsTelling)
        {
            double varianceAfter = Covariance.Between(Axis, Axis);
            isSurprise |= FollowDrift(body, fix, ref innovation);
            innovation.IsSurprise = FollowTrend(model, correction[Axis], axisVariance, varianceAfter, isSurprise);
            FollowStorm(correction[Drag]);
            LearnPointing(body, innovation);
            FixTimeS = fix.TimeS;
            ThrustIsUnknown = false;
            _firingS = 0;
        }

        return innovation;
    }

    /// <summary>The six components one after another, linearised about the fix, which unlike the prediction is never far out.</summary>
    private Innovation Observe(in Body body, in Fix fix, in Orbit measured, ErrorVector offset, ref ErrorVector correction)
    {
        // An error in the fix's velocity bends the elements, which shows in the position at second order.
        double bend = Square(offset[Axis]) + Square(offset[P1]) + Square(offset[P2]) + 4 * (Square(offset[Q1]) + Square(offset[Q2]));
        double believable = Min(6 * fix.VelocitySigmaKmS / fix.State.VelocityKmS.Length, WorstVelocityShare);
        double bendKm = fix.State.PositionKm.Length * Min(bend, believable * believable);
        CartesianRows rows = new ElementChart(measured, body).Jacobian();
        rows.Resolve(Triad.Rtn(fix.State));
        offset[Axis] -= _ripple;
        Span<double> sigmas = stackalloc double[CartesianRows.Count];
        for (int row = 0; row < CartesianRows.Count; row++)
        {
            double variance = row < 3 ? Square(fix.PositionSigmaKm) + Square(bendKm) : Square(fix.VelocitySigmaKmS);
            sigmas[row] = Covariance.Observe(rows[row], Dot(rows[row], offset), variance, ref correction);
        }

        return new Innovation
        {
            PositionSigmas = new Vec3(sigmas[0], sigmas[1], sigmas[2]),
            VelocitySigmas = new Vec3(sigmas[3], sigmas[4], sigmas[5]),
        };
    }

    /// <summary>
    /// Far along the track, the chart misses J2's wobble at second order and the rest of the field's at first. Only as much of the
    /// distance counts as the covariance makes believable, so that a wild fix cannot widen its own gate.
    /// </summary>
    private void AllowCurvature(in Body body, double aheadRad, double believableShare)
    {
        const double fieldOverJ2 = 0.01;
        double believedRad = Math.Abs(aheadRad) * (believableShare < 1 ? believableShare : 1);
        double oblateness = Math.Abs(body.J2) * Square(body.RadiusKm / State.Orbit.RadiusKm);
        double variance = Square(oblateness * believedRad * (2 * believedRad + fieldOverJ2));
        double axis = Square(oblateness * believedRad * fieldOverJ2 / (1 - State.Orbit.Eccentricity));
        new ElementNoise { Axis = axis, Shape = variance, Plane = variance, Longitude = variance }.AddTo(ref Covariance, State.Orbit, 0);
    }

    /// <summary>Moves a correction to the nearest one, as the covariance measures, that keeps a scale within its bounds.</summary>
    private void Correct(int state, double estimate, double least, double most, ref ErrorVector correction)
    {
        double scale = estimate + correction[state], excess = scale - Clamp(scale, least, most);
        Withdraw(state, excess, 0, ref correction);
    }

    /// <summary>
    /// Drag's scale lags a storm and leaves the rest to the thrust's, which forgets nothing. So what a fix says of thrust then counts only
    /// in part. What it says of the other states, for any given thrust, is kept whole.
    /// </summary>
    private void DiscountThrust(double varianceBefore, ref ErrorVector correction)
    {
        double variance = Covariance.Between(ErrorState.Thrust, ErrorState.Thrust), removed = varianceBefore - variance;
        if (removed > 0)
        {
            double share = _storminess * variance / (varianceBefore - _storminess * removed);
            Withdraw(ErrorState.Thrust, share * correction[ErrorState.Thrust], share * removed, ref correction);
        }
    }

    /// <summary>Takes back a part of one state's correction and adds to its variance. The others follow as the covariance has it.</summary>
    private void Withdraw(int state, double part, double addedVariance, ref ErrorVector correction)
    {
        double variance = part == 0 ? 0 : Covariance.Between(state, state);
        ErrorVector following = default;
        for (int other = 0; other < Count && variance > 0; other++)
        {
            following[other] = Covariance.Between(other, state) / variance;
            correction[other] -= following[other] * part;
        }

        Covariance.Add(following, addedVariance);
    }
}
