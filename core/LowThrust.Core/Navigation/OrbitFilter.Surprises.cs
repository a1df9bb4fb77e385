using System.Runtime.CompilerServices;
using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

// Noticing that the forces have changed, and widening the covariance until they are learnt again.
internal partial struct OrbitFilter
{
    /// <summary>The uncertainty of the thrust's scale when the orbit has had to be found again.</summary>
    private const double NewThrustSigma = 0.1;

    /// <summary>A storm or a failing thruster changes each force by this share, as one standard deviation.</summary>
    private const double SurprisingDrag = 0.7, SurprisingThrust = 0.02;

    /// <summary>
    /// A drag sail may explain a lasting loss of height that needs up to this scale. Beyond it, the air is not the cause.
    /// </summary>
    private const double MostSurprisingDragScale = 200;

    /// <summary>Recent corrections to the axis that add up to this many standard deviations show a force that is missing.</summary>
    private const double TrendSigmas = 4.5;

    /// <summary>Recent means a revolution, or this time if it is less. An excess force that is no longer seen halves in as long.</summary>
    private const double LongestTrendS = 3 * 3600;

    /// <summary>Recent corrections that add up to this share of the drag are as likely a storm as not.</summary>
    private const double StormOnsetShare = 0.1;

    /// <summary>A drift is blamed on a push that came this angle of mean anomaly ago.</summary>
    private const double DriftRad = 0.15;

    /// <summary>
    /// Thrust may stray by up to 3°. Six squares of honest errors pass the first in one fix of 50, and average the second.
    /// </summary>
    private const double MostExtraRoughness = 0.05, RareSquares = 15, TypicalSquares = 6, RoughnessRise = 1.4, RoughnessFall = 0.03;

    /// <summary>Over less than this angle of mean anomaly, an error of the forces hardly changes a residual.</summary>
    private const double CloseRad = 0.3;

    /// <summary>
    /// A receiver may prove this many times worse than it states, and less where the forces could be to blame instead.
    /// </summary>
    private const double MostNoiseFactor = 1000, MostStrayNoiseFactor = 100, MostDoubtfulNoiseFactor = 10;

    /// <summary>
    /// How far a residual at the filter's time may raise the receiver's noise. Weaker fixes let wrong forces make larger residuals still,
    /// so where those could be the cause there must be a bound.
    /// </summary>
    public readonly double NoiseFactorLimit(in Body body, bool agreesWithNothing) =>
        (State.TimeS - FixTimeS) * State.Orbit.MeanMotionRadS(body.MuKm3S2) <= CloseRad ? MostNoiseFactor
        : agreesWithNothing ? MostStrayNoiseFactor
        : _firingS == 0 ? MostDoubtfulNoiseFactor
        : 1;

    /// <summary>Whatever lost the orbit may have been a change in the forces, or may have spoilt their estimates.</summary>
    public void DoubtScales()
    {
        WidenUnlessHeld(ErrorState.Thrust, NewThrustSigma);
        WidenUnlessHeld(Drag, Max(DragScale, 1) * NavigationModel.DragPriorSigma);
    }

    /// <summary>Adds what a storm, a failing thruster or an unmodelled force could have done since the last fix.</summary>
    private void AllowSurprise(in NavigationModel model, double unmodelledKmS2)
    {
        double muKm3S2 = model.Planned.Body.MuKm3S2, ageS = State.TimeS - FixTimeS, sweptRad = State.Orbit.MeanMotionRadS(muKm3S2) * ageS;
        double dragShare = SurprisingDrag * DragScale * sweptRad / TwoPi;
        ForceResponse revolution = ForceResponse.OfRevolution(model, State, ExtraBulge);
        double thrustKmS = SurprisingThrust * model.Thruster.AccelerationKmS2(State.MassKg) * _firingS;
        double varianceKm2S2 = Square(unmodelledKmS2 * ageS) + Square(thrustKmS) + Square(dragShare * revolution.DragKmS);
        ElementNoise noise = ElementNoise.OfSteadyPush(State.Orbit, muKm3S2, varianceKm2S2);

        // Over less than a revolution, nothing cancels.
        noise.Add(Push(muKm3S2, varianceKm2S2), 1 / (1 + Square(0.5 * sweptRad)));
        noise.Axis += Square(dragShare * revolution.Drag[Axis] * State.Orbit.Eccentricity);
        noise.AddTo(ref Covariance, State.Orbit, sweptRad);
    }

    private readonly ElementNoise Push(double muKm3S2, double varianceKm2S2) =>
        ElementNoise.OfPush(State.Orbit, muKm3S2, State.Orbit.ToCartesian(muKm3S2).VelocityKmS.Length, varianceKm2S2);

    /// <summary>Residuals that keep to one side show a burn too small for the gate to notice. True if they have.</summary>
    private bool FollowDrift(in Body body, in Fix fix, ref Innovation innovation)
    {
        _positions.Add(innovation.PositionSigmas, State.TimeS - FixTimeS);
        _velocities.Add(innovation.VelocitySigmas, State.TimeS - FixTimeS);
        innovation.PositionScatter = _positions.Scatter;
        innovation.VelocityScatter = _velocities.Scatter;
        if (!_positions.IsDrifting && !_velocities.IsDrifting)
        {
            return false;
        }

        double byPositionKmS = fix.PositionSigmaKm * innovation.PositionSigmas.Length * State.Orbit.MeanMotionRadS(body.MuKm3S2) / DriftRad;
        double pushKmS = _positions.IsDrifting ? byPositionKmS : fix.VelocitySigmaKmS * innovation.VelocitySigmas.Length;
        Push(body.MuKm3S2, pushKmS * pushKmS).AddTo(ref Covariance, State.Orbit, 0);
        _positions.ForgetDrift();
        _velocities.ForgetDrift();
        return true;
    }

    /// <summary>
    /// A sound filter's corrections to the axis are independent, each with the variance that it removed. True if they are not, or if
    /// something else has shown that the forces have changed.
    /// </summary>
    private bool FollowTrend(in NavigationModel model, double axisChange, double varianceBefore, double varianceAfter, bool isSurprise)
    {
        double ageS = State.TimeS - FixTimeS, periodS = State.Orbit.PeriodS(model.Planned.Body.MuKm3S2);
        double recentS = Min(periodS, LongestTrendS), kept = Max(0, 1 - ageS / recentS);
        _trend = kept * _trend + axisChange;
        _trendVariance = kept * kept * _trendVariance + Max(varianceBefore - varianceAfter, 0);

        // An excess force lasts for as long as the axis is seen to move.
        double axisPerS = _trend / Max(ageS, recentS), seenKmS2 = Pi * State.Orbit.SemiMajorAxisKm * Math.Abs(axisPerS) / periodS;
        double limit = Square(TrendSigmas) * _positions.Roughness * _positions.Redundancy(ageS);
        bool isSeen = Square(_trend) > limit * (varianceAfter + _axisVariance) && ExcessKmS2 > 0.25 * seenKmS2;
        ExcessKmS2 = Max(ExcessKmS2 * Max(0.5, 1 - 0.5 * ageS / recentS), isSeen ? seenKmS2 : 0);
        _axisVariance = Max(kept * kept * _axisVariance, Covariance.Between(Axis, Axis));
        if (isSeen)
        {
            double dragScale = axisPerS * periodS / ForceResponse.OfRevolution(model, State, ExtraBulge).Drag[Axis];
            WidenUnlessHeld(Drag, dragScale is > 0 and < MostSurprisingDragScale ? dragScale : 0);
        }

        if (!isSurprise && Square(_trend) <= limit * _trendVariance)
        {
            return false;
        }

        // The filter lags a new force, so it has seen only a part.
        ExcessKmS2 = Max(ExcessKmS2, (ageS < recentS ? 2 : 1) * seenKmS2);
        WidenUnlessHeld(Drag, SurprisingDrag * Max(DragScale, LeastWanderingDragScale));
        WidenUnlessHeld(ErrorState.Thrust, _firingS > 0 ? SurprisingThrust : 0);
        _trend = _trendVariance = 0;
        return true;
    }

    /// <summary>A storm too slow for a surprise matters only to the thrust's scale, so none is seen before thrust has been flown.</summary>
    private void FollowStorm(double dragChange)
    {
        double kept = Max(0, 1 - (State.TimeS - FixTimeS) / LongestTrendS);
        _dragTrend = kept * _dragTrend + dragChange;

        // Rare fixes cannot follow a storm, and a thruster that is off its rating moves the drag's scale too while it is learnt.
        bool couldBeStorm = kept > 0 && Math.Abs(ThrustScale - 1) < 1.5 * NavigationModel.ThrustPriorSigma;
        double moved = couldBeStorm && Covariance.Sigma(Propellant) > 0 ? Square(_dragTrend) : 0;
        _storminess = moved / (moved + Square(StormOnsetShare * Max(DragScale, LeastWanderingDragScale)));
    }

    /// <summary>A thruster that points a little wrong keeps missing the prediction, most of all in high orbits with rare fixes.</summary>
    private void LearnPointing(in Body body, in Innovation innovation)
    {
        double squares = Square(innovation.Sigmas), firedRad = _firingS * State.Orbit.MeanMotionRadS(body.MuKm3S2);
        bool hasMissed = innovation.IsSurprise || (squares > RareSquares && firedRad > CloseRad);
        double factor = firedRad == 0 || ThrustIsUnknown ? 1
            : hasMissed ? RoughnessRise
            : squares < TypicalSquares ? 1 - RoughnessFall * Min(1, firedRad) : 1;
        _extraRoughness = Clamp(ThrustRoughness * factor - LeastThrustRoughness, 0, MostExtraRoughness);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WidenUnlessHeld(int state, double sigma) => Covariance.Widen(state, Covariance.Sigma(state) > 0 ? sigma : 0);
}
