using System.Runtime.CompilerServices;
using static LowThrust.Core.Navigation.ErrorState;

namespace LowThrust.Core.Navigation;

/// <summary>
/// An extended Kalman filter for the orbit and the scales of thrust, drag and sunlight. The estimate flies through the propagator, and its
/// covariance through closed forms in the coordinates of an <see cref="ElementChart"/>. This part predicts.
/// </summary>
internal partial struct OrbitFilter
{
    /// <summary>In the lower triangle of the covariance of a position and a velocity.</summary>
    public const int CartesianTerms = 21;

    public const double LeastThrustScale = 0.25, MostThrustScale = 2, MostDragScale = 1000, MostSunlightScale = 100;

    /// <summary>The variance that the thrust's scale gains for each second of firing: 0.15% in a day.</summary>
    public const double ThrustWanderPerS = 0.0015 * 0.0015 / ErrorBudget.DayS;

    /// <summary>Shares by which thrust, in size and direction, and drag vary within a revolution.</summary>
    public const double LeastThrustRoughness = 0.0015, DragRoughness = 0.1;

    /// <summary>In a day, drag wanders by 20% of itself, its bulge by 3%, and sunlight by 1%.</summary>
    private const double DragWanderPerS = 0.2 * 0.2 / ErrorBudget.DayS, BulgeWanderPerS = 0.03 * 0.03 / ErrorBudget.DayS;
    private const double SunlightWanderPerS = 0.01 * 0.01 / ErrorBudget.DayS;

    /// <summary>In a storm, drag wanders by another 60% in a day.</summary>
    private const double StormWanderPerS = 0.6 * 0.6 / ErrorBudget.DayS;

    /// <summary>Drag that seems to be absent may still come back.</summary>
    private const double LeastWanderingDragScale = 0.1;

    /// <summary>A step's linear model holds while thrust changes the speed by under this share.</summary>
    private const double MostSpeedChange = 0.02;

    /// <summary>False when only the scales and their uncertainty are known.</summary>
    public bool HasOrbit;

    /// <summary>Thrust since the last fix may differ from what the filter is told, as after a reset.</summary>
    public bool ThrustIsUnknown;

    public OrbitState State;
    public double ThrustScale, DragScale, SunlightScale;

    /// <inheritdoc cref="ForceModel.ExtraBulge"/>
    public double ExtraBulge;

    /// <summary>The estimate of <see cref="Zonal"/>.</summary>
    public double ZonalScale;

    public FactoredCovariance Covariance;

    /// <summary>The time of the last fix that told the filter something.</summary>
    public double FixTimeS;

    /// <summary>
    /// A force along the track that recent fixes have shown and no scale has yet explained. It counts as noise, and fades.
    /// </summary>
    public double ExcessKmS2;

    /// <summary>The time fired since the last fix.</summary>
    private double _firingS;

    /// <summary>The estimate of <see cref="Ripple"/>, which <see cref="State"/> leaves out so that it predicts well.</summary>
    private double _ripple;

    /// <summary>Of the recent corrections to the axis: their fading sum, and the variance that it should have.</summary>
    private double _trend, _trendVariance;

    /// <summary>The fading sum of the recent corrections to the drag's scale, and how much it looks like a storm, from 0 to 1.</summary>
    private double _dragTrend, _storminess;

    /// <summary>The largest variance that the axis has had lately, fading likewise.</summary>
    private double _axisVariance;
    private ResidualWatch _positions, _velocities;
    private double _extraRoughness;

    /// <summary>The share by which thrust varies in size and direction, as the fixes have shown it.</summary>
    public readonly double ThrustRoughness => LeastThrustRoughness + _extraRoughness;

    /// <summary>The scale of thrust, drag or sunlight, by its <see cref="ErrorState"/>.</summary>
    public readonly double Scale(int state) => state == Drag ? DragScale : state == Sunlight ? SunlightScale : ThrustScale;

    /// <summary>Replaces what is known of a scale. A standard deviation of zero holds it.</summary>
    public void SetScale(int state, double scale, double sigma)
    {
        (state == Drag ? ref DragScale : ref state == Sunlight ? ref SunlightScale : ref ThrustScale) = scale;
        Covariance.Reset(state, sigma);
        if (state == Drag)
        {
            ExtraBulge = 0;
            Covariance.Reset(Bulge, sigma > 0 ? NavigationModel.BulgePriorSigma : 0);
        }
    }

    /// <summary>The forces as estimated.</summary>
    public readonly ForceModel Forces(in NavigationModel model) => model.Scaled(State.Orbit, DragScale, SunlightScale, ExtraBulge);

    /// <summary>
    /// Where the spacecraft is: <see cref="State"/> with the ripple that the latest fixes showed. The covariance is of this.
    /// </summary>
    public readonly OrbitState Whereabouts(in Body body)
    {
        ErrorVector offset = default;
        offset[Axis] = _ripple;
        return State with { Orbit = Moved(body, offset) };
    }

    /// <summary>Forgets what was learnt of drag.</summary>
    public void ResetDrag(in NavigationModel model) =>
        SetScale(Drag, model.DragPrior, model.DragAreaM2 > 0 ? NavigationModel.DragPriorSigma : 0);

    /// <summary>Forgets what was learnt of sunlight.</summary>
    public void ResetSunlight(in NavigationModel model) =>
        SetScale(Sunlight, 1, model.Planned.RadiationAreaM2 > 0 ? NavigationModel.SunlightPriorSigma : 0);

    /// <summary>Moves toward a later time by one step, which fits a control tick. Any status but Done loses the orbit.</summary>
    public Status Advance<TLanes>(in NavigationModel model, in Thrust thrust, double toS)
        where TLanes : struct, ILanes
    {
        OrbitState start = State;
        ForceModel forces = Forces(model);
        Thruster thruster = model.Thruster.Scaled(ThrustScale);
        double speedKmS = Math.Sqrt(forces.Body.MuKm3S2 / start.Orbit.SemiMajorAxisKm);
        double stepS = thrust.IsOn ? Max(1, MostSpeedChange * speedKmS / thruster.AccelerationKmS2(start.MassKg)) : double.MaxValue;
        Status status = FlownPath.Step<TLanes>(ref State, forces, thruster, Accuracy.Refined, thrust, Min(toS, start.TimeS + stepS));
        HasOrbit = status == Status.Done;
        if (HasOrbit && State.Orbit.Retrograde != start.Orbit.Retrograde)
        {
            ChangeAxes();
        }
        else if (HasOrbit)
        {
            Spread(model, start, thrust);
        }

        return status;
    }

    /// <summary>Allows for thrust over the last step that is known only by its mean effect on δa / a, and its noise.</summary>
    public void Nudge(in Body body, double axisChange, in ElementNoise noise, double durationS)
    {
        double sweptRad = State.Orbit.MeanMotionRadS(body.MuKm3S2) * durationS;
        ErrorVector offset = default;
        offset[Axis] = axisChange;
        offset[Longitude] = -0.75 * sweptRad * axisChange;
        State.Orbit = Moved(body, offset);
        noise.AddTo(ref Covariance, State.Orbit, sweptRad);
    }

    /// <summary>The covariance of the position and the velocity in EME2000, in km and km/s: its lower triangle, row by row.</summary>
    public readonly void GetCartesianCovariance(in Body body, Span<double> lowerTriangle)
    {
        CartesianRows roots = new ElementChart(State.Orbit, body).Jacobian();
        for (int row = 0, entry = 0; row < CartesianRows.Count; row++)
        {
            roots[row] = Covariance.Root(roots[row]);
            for (int column = 0; column <= row; column++)
            {
                lowerTriangle[entry++] = Dot(roots[row], roots[column]);
            }
        }
    }

    /// <summary>The standard deviations of the position: radial, transverse and normal.</summary>
    public readonly Vec3 PositionSigmaRtnKm(in Body body)
    {
        CartesianRows rows = new ElementChart(State.Orbit, body).Jacobian();
        rows.Resolve(Triad.Rtn(State.Orbit.ToCartesian(body.MuKm3S2)));
        return new Vec3(Sigma(rows[0]), Sigma(rows[1]), Sigma(rows[2]));
    }

    /// <summary>The variance that the drag's scale gains in a second. A scale that is held stays so.</summary>
    public readonly double DragWander() =>
        Covariance.Sigma(Drag) > 0 ? (DragWanderPerS + _storminess * StormWanderPerS) * Square(Max(DragScale, LeastWanderingDragScale)) : 0;

    private static double Dot(in ErrorVector first, in ErrorVector second)
    {
        double sum = 0;
        for (int state = 0; state < Count; state++)
        {
            sum += first[state] * second[state];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly Orbit Moved(in Body body, in ErrorVector offset) => new ElementChart(State.Orbit, body).OrbitAt(offset);

    private readonly double Sigma(in ErrorVector slope)
    {
        ErrorVector root = Covariance.Root(slope);
        return Math.Sqrt(Dot(root, root));
    }

    /// <summary>Carries the covariance over the step just flown, and adds its noise.</summary>
    private void Spread(in NavigationModel model, in OrbitState start, in Thrust thrust)
    {
        var omitted = new OmittedForces(model.Planned, State, ExcessKmS2);
        double muKm3S2 = model.Planned.Body.MuKm3S2, motionRadS = State.Orbit.MeanMotionRadS(muKm3S2);
        double durationS = State.TimeS - start.TimeS, rippleKept = Exp(-Min(motionRadS * durationS / omitted.RippleRad, 50));
        var transition = new StepTransition(model, start, this, thrust, rippleKept);
        Covariance.Transform(transition);

        // The propagator has neither of these, so their estimates act as their errors do.
        ErrorVector offset = default;
        offset[Ripple] = _ripple;
        offset[Zonal] = ZonalScale;
        transition.Apply(ref offset);
        _ripple = offset[Ripple];
        if (ZonalScale != 0)
        {
            State.Orbit = Moved(model.Planned.Body, offset);
        }

        Covariance.Add(Ripple, Square(omitted.Ripple) * (1 - rippleKept * rippleKept));

        // A steady force's variance grows with the square of the time since the last fix. Between close fixes, it lasts a radian.
        double steadyS2 = (start.TimeS + State.TimeS - 2 * FixTimeS + 1 / motionRadS) * durationS;
        ElementNoise noise = default;
        noise.Add(omitted.Wander, durationS);
        noise.Add(omitted.Steady, steadyS2);
        noise.Add(transition.Response.ThrustNoise, Square(ThrustRoughness));
        noise.Add(transition.Response.DragNoise, Square(DragRoughness * DragScale));
        if (ThrustIsUnknown)
        {
            double speedKmS = motionRadS * State.Orbit.SemiMajorAxisKm, halfKmS2 = 0.5 * model.Thruster.AccelerationKmS2(State.MassKg);
            noise.Add(ElementNoise.OfPush(State.Orbit, muKm3S2, speedKmS, Square(halfKmS2)), steadyS2);
        }

        noise.AddTo(ref Covariance, State.Orbit, motionRadS * durationS);
        _firingS += thrust.IsOn ? durationS : 0;
        Wander(ErrorState.Thrust, thrust.IsOn ? ThrustWanderPerS * durationS : 0, ThrustScale * NewThrustSigma);
        Wander(Drag, DragWander() * durationS, Max(DragScale, 1) * NavigationModel.DragPriorSigma);
        Wander(Bulge, BulgeWanderPerS * durationS, NavigationModel.BulgePriorSigma);
        Wander(Sunlight, SunlightWanderPerS * Square(SunlightScale) * durationS, NavigationModel.SunlightPriorSigma);
    }

    /// <summary>
    /// A scale that no fix can see becomes no more uncertain than one that was never measured. One that is held stays so.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Wander(int state, double variance, double mostSigma)
    {
        double sigma = Covariance.Sigma(state);
        Covariance.Add(state, sigma > 0 && sigma < mostSigma ? variance : 0);
    }

    /// <summary>The orbit has tilted into the other set of axes, where only the sizes of the angles' errors still hold.</summary>
    private void ChangeAxes()
    {
        double variance = 0;
        for (int state = P1; state <= Longitude; state++)
        {
            variance += Covariance.Between(state, state);
        }

        for (int state = P1; state <= Longitude; state++)
        {
            Covariance.Reset(state, Math.Sqrt(variance));
        }
    }
}
