using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>How far a fix lay from a prediction, as sums of three squared standard deviations, and what taking it changed.</summary>
internal struct Innovation
{
    public double PositionSquares, VelocitySquares;

    /// <summary>More propellant has been used than was thought.</summary>
    public double PropellantKg;

    /// <summary>The fix was good enough to test the prediction.</summary>
    public bool IsTelling;

    /// <summary>The forces have changed faster than the filter's noise allows, so it has widened their uncertainty.</summary>
    public bool IsSurprise;

    public readonly double Sigmas => Math.Sqrt(PositionSquares + VelocitySquares);
}

// Taking in fixes, and noticing when the forces have changed.
internal partial struct OrbitFilter
{
    /// <summary>The uncertainty of the thrust's scale when the orbit has had to be found again.</summary>
    private const double NewThrustSigma = 0.1;

    /// <summary>Of each element, before the first fix.</summary>
    private const double UnknownElementSigma = 0.3;

    /// <summary>A storm or a failing thruster changes each force by this share, as one standard deviation.</summary>
    private const double SurprisingDrag = 0.7, SurprisingThrust = 0.02;

    /// <summary>A drag sail may explain a loss of height that needs up to this scale. Beyond it, the air is not the cause.</summary>
    private const double MostSurprisingDragScale = 200;

    /// <summary>
    /// Corrections to the axis that add up to this many standard deviations in a revolution show a force that is missing.
    /// </summary>
    private const double TrendSigmas = 4.5;

    /// <summary>The excess force halves in this time, or at each fix if they are further apart.</summary>
    private const double ExcessHalfLifeS = 6 * 3600;

    /// <summary>A fix tells nothing if it is worse than this, and also several times worse than the prediction.</summary>
    private const double TellingKm = 1, TellingRatio = 3;

    /// <summary>Whatever a fix states, its velocity must be good to this share of the speed for its position to count.</summary>
    private const double WorstVelocityShare = 0.01;

    /// <summary>A large correction to a scale is good to this share, since the response to it is only nearly linear.</summary>
    private const double ThrustCorrectionShare = 0.02, DragCorrectionShare = 0.1;

    /// <summary>Starts the orbit from one fix, and keeps what is known of the scales.</summary>
    public void Start(in NavigationModel model, in Fix fix, double massKg)
    {
        State = new OrbitState(fix.TimeS, Orbit.From(fix.State, model.Planned.Body.MuKm3S2), massKg);
        Covariance.ResetOrbit(UnknownElementSigma);
        Covariance.Reset(Ripple, new OmittedForces(model.Planned, State, 0).Ripple);
        _firingS = _ripple = _trend = _trendVariance = 0;
        ErrorVector none = default;
        Observe(model.Planned.Body, fix, State.Orbit, default, ref none);
        HasOrbit = true;
        ThrustIsUnknown = false;
        FixTimeS = fix.TimeS;
    }

    /// <summary>Whatever lost the orbit may have been a change in the forces, or may have spoilt their estimates.</summary>
    public void DoubtScales()
    {
        WidenUnlessHeld(ErrorState.Thrust, NewThrustSigma);
        WidenUnlessHeld(Drag, Max(DragScale, 1) * NavigationModel.DragPriorSigma);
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

            innovation = second with { PositionSquares = innovation.PositionSquares, VelocitySquares = innovation.VelocitySquares };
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

        double axisVariance = Covariance.Between(Axis, Axis);
        Innovation innovation = Observe(body, fix, measured, offset, ref correction);
        innovation.IsTelling = fix.PositionSigmaKm <= Max(TellingKm, TellingRatio * longitudeSigma * State.Orbit.SemiMajorAxisKm);
        Correct(ErrorState.Thrust, LeastThrustScale, MostThrustScale, ref correction);
        Correct(Drag, 0, MostDragScale, ref correction);
        Correct(Sunlight, 0, MostSunlightScale, ref correction);
        Correct(Bulge, -1, 1, ref correction);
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
        if (innovation.IsTelling)
        {
            innovation.IsSurprise = FollowTrend(model, correction[Axis], axisVariance - Covariance.Between(Axis, Axis), isSurprise);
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
        offset[Axis] -= _ripple;
        Innovation innovation = default;
        for (int row = 0; row < CartesianRows.Count; row++)
        {
            double variance = row < 3 ? Square(fix.PositionSigmaKm) + Square(bendKm) : Square(fix.VelocitySigmaKmS);
            (row < 3 ? ref innovation.PositionSquares : ref innovation.VelocitySquares) +=
                Covariance.Observe(rows[row], Dot(rows[row], offset), variance, ref correction);
        }

        return innovation;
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
    private void Correct(int state, double least, double most, ref ErrorVector correction)
    {
        double scale = Scale(state) + correction[state], excess = scale - Clamp(scale, least, most);
        double variance = excess == 0 ? 0 : Covariance.Between(state, state);
        for (int other = 0; other < Count && variance > 0; other++)
        {
            correction[other] -= Covariance.Between(other, state) / variance * excess;
        }
    }

    private void AllowSurprise(in NavigationModel model, double unmodelledKmS2)
    {
        double muKm3S2 = model.Planned.Body.MuKm3S2, ageS = State.TimeS - FixTimeS, sweptRad = State.Orbit.MeanMotionRadS(muKm3S2) * ageS;
        double dragShare = SurprisingDrag * DragScale * sweptRad / TwoPi;
        ForceResponse revolution = ForceResponse.OfRevolution(model, State, ExtraBulge);
        double thrustKmS = SurprisingThrust * model.Thruster.AccelerationKmS2(State.MassKg) * _firingS;
        double varianceKm2S2 = Square(unmodelledKmS2 * ageS) + Square(thrustKmS) + Square(dragShare * revolution.DragKmS);
        ElementNoise noise = ElementNoise.OfSteadyPush(State.Orbit, muKm3S2, varianceKm2S2);

        // Over less than a revolution, nothing cancels.
        double speedKmS = State.Orbit.ToCartesian(muKm3S2).VelocityKmS.Length;
        noise.Add(ElementNoise.OfPush(State.Orbit, muKm3S2, speedKmS, varianceKm2S2), 1 / (1 + Square(0.5 * sweptRad)));
        noise.Axis += Square(dragShare * revolution.Drag[Axis] * State.Orbit.Eccentricity);
        noise.AddTo(ref Covariance, State.Orbit, sweptRad);
    }

    /// <summary>A sound filter's corrections are independent, each with the variance that it removed. True if they are not.</summary>
    private bool FollowTrend(in NavigationModel model, double axisChange, double variance, bool isSurprise)
    {
        double ageS = State.TimeS - FixTimeS, periodS = State.Orbit.PeriodS(model.Planned.Body.MuKm3S2);
        double kept = Max(0, 1 - ageS / periodS);
        _trend = kept * _trend + axisChange;
        _trendVariance = kept * kept * _trendVariance + Max(variance, 0);
        ExcessKmS2 *= Max(0.5, 1 - 0.5 * ageS / ExcessHalfLifeS);
        if (!isSurprise && Square(_trend) <= Square(TrendSigmas) * _trendVariance)
        {
            return false;
        }

        double axisPerRevolution = _trend * periodS / Max(ageS, 0.5 * periodS);
        double dragScale = axisPerRevolution / ForceResponse.OfRevolution(model, State, ExtraBulge).Drag[Axis];
        ExcessKmS2 = Math.Sqrt(Square(ExcessKmS2) + Square(Pi * State.Orbit.SemiMajorAxisKm * axisPerRevolution / Square(periodS)));
        WidenUnlessHeld(Drag, SurprisingDrag * Max(DragScale, LeastWanderingDragScale));
        WidenUnlessHeld(Drag, dragScale is > 0 and < MostSurprisingDragScale ? dragScale : 0);
        WidenUnlessHeld(ErrorState.Thrust, _firingS > 0 ? SurprisingThrust : 0);
        _trend = _trendVariance = 0;
        return true;
    }

    private void WidenUnlessHeld(int state, double sigma) => Covariance.Widen(state, Covariance.Sigma(state) > 0 ? sigma : 0);
}
