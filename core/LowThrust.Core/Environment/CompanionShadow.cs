namespace LowThrust.Core;

/// <summary>
/// The penumbra of the Moon about the Earth, or of the Earth about the Moon, from one state. The distance to it is convex in position, so
/// it can bend toward the shadow no faster than the spacecraft accelerates. That gives a time within which no edge can come: a step of
/// that length cannot jump an eclipse, however short, and such steps close on an edge as fast as Newton's method.
/// </summary>
internal readonly struct CompanionShadow
{
    /// <summary>An edge is found to this.</summary>
    public const double ResolutionS = 1e-3;

    /// <summary>Widens the shadow. From 2000 to 2040 the reference's Sun and Moon put it up to 160 km elsewhere.</summary>
    public const double EphemerisErrorKm = 200;

    /// <summary>Bounds on the shadow's motion past the central body, its swing included.</summary>
    private const double ShadowSpeedKmS = 1.25, ShadowAccelerationKmS2 = 1e-5;

    /// <summary>Covers what the small forces add to a conic's size, speed and acceleration within a revolution.</summary>
    private const double Allowance = 1.1;

    private const double ProbeS = 0.01;

    /// <summary>The distance outside the shadow, and its rate in the sense of travel.</summary>
    private readonly double _clearKm, _rateKmS;

    private readonly double _radiusKm, _speedKmS, _accelerationKmS2;

    public CompanionShadow(in Dynamics dynamics, in OrbitState state, double sense)
    {
        var cone = new Cone(dynamics, state.TimeS);
        CartesianState now = state.Orbit.ToCartesian(dynamics.MuKm3S2);
        double probeS = sense * ProbeS, lowestKm = Max(state.Orbit.PeriapsisKm, dynamics.Model.Body.RadiusKm);
        _clearKm = cone.ClearanceKm(now.PositionKm, 0, out _radiusKm);
        _rateKmS = (cone.ClearanceKm(now.PositionKm + now.VelocityKmS * probeS, probeS, out _)
            - cone.ClearanceKm(now.PositionKm - now.VelocityKmS * probeS, -probeS, out _)) / (2 * ProbeS);
        _speedKmS = ClosingSpeedKmS(dynamics, state.Orbit);
        _accelerationKmS2 = Allowance * dynamics.MuKm3S2 / Square(lowestKm) + ShadowAccelerationKmS2
            + dynamics.Thruster.AccelerationKmS2(state.MassKg) + 1e-3 * dynamics.Model.InertialMS2.Length;
    }

    /// <summary>On an edge, this is the side that the spacecraft is moving into.</summary>
    public bool IsDark => _clearKm + _rateKmS * ResolutionS < 0;

    /// <summary>No edge comes sooner than this.</summary>
    public double SteadyForS
    {
        get
        {
            // Inside, the square of the distance from the axis is the smooth function, and the spacecraft's speed bends it too.
            double awayKm = Max(0, IsDark ? -_clearKm * (1 + 0.5 * _clearKm / _radiusKm) : _clearKm);
            double awayKmS = IsDark ? -_rateKmS * (1 + _clearKm / _radiusKm) : _rateKmS;
            double bendKmS2 = _accelerationKmS2 + (IsDark ? Square(_speedKmS) / _radiusKm : 0);
            return Max((awayKmS + Math.Sqrt(Square(awayKmS) + 2 * bendKmS2 * awayKm)) / bendKmS2, 0.5 * ResolutionS);
        }
    }

    /// <summary>For how long the shadow stays clear of the whole orbit. Negative if it may touch it now.</summary>
    public static double ClearOfOrbitS(in Dynamics dynamics, in OrbitState state)
    {
        double apoapsisKm = state.Orbit.ApoapsisKm;
        return (new Cone(dynamics, state.TimeS).ClearanceKm(default, 0, out _) - Allowance * apoapsisKm) / ShadowSpeedKmS;
    }

    /// <summary>No point of the orbit moves faster than this against either shadow.</summary>
    public static double ClosingSpeedKmS(in Dynamics dynamics, in Orbit orbit) =>
        Allowance * Math.Sqrt(dynamics.MuKm3S2 / orbit.SemiLatusKm) * (1 + orbit.Eccentricity) + ShadowSpeedKmS;

    /// <summary>A bound on the time that a coast on the osculating orbit spends in the shadow, out of a duration.</summary>
    public static double DarkS(in Dynamics dynamics, OrbitState state, double durationS)
    {
        const int maxSteps = 48;
        double endS = state.TimeS + durationS, darkS = 0, leastS = durationS / (2 * maxSteps);
        if (ClearOfOrbitS(dynamics, state) >= durationS)
        {
            return 0;
        }

        for (int step = 0; step < maxSteps && state.TimeS < endS; step++)
        {
            var shadow = new CompanionShadow(dynamics, state, sense: 1);
            double steadyS = shadow.SteadyForS, stepS = Max(steadyS, leastS);
            darkS += shadow.IsDark || steadyS < leastS ? stepS : 0;
            state.Orbit.LongitudeRad = Kepler.LongitudeAfterRad(state.Orbit, dynamics.MuKm3S2, stepS);
            state.TimeS += stepS;
        }

        return darkS + Max(0, endS - state.TimeS);
    }

    /// <summary>The Sun and the companion at a time, moving on in straight lines.</summary>
    private readonly struct Cone
    {
        private const double DayS = ErrorBudget.DayS, RateS = 10;

        private readonly Vec3 _sunKm, _bodyKm, _sunKmS, _bodyKmS;
        private readonly double _bodyRadiusKm, _padKm;

        public Cone(in Dynamics dynamics, double timeS)
        {
            ref readonly ForceModel model = ref dynamics.Model;
            ref readonly Sky sky = ref dynamics.Sky;
            double days = sky.Days(timeS);
            bool isCovered = sky.IsSet && Math.Abs(days) <= 1;
            _sunKm = isCovered ? sky.SunKm.At(days) : model.PreciseSunKm(timeS);
            _bodyKm = isCovered ? sky.CompanionKm.At(days) : model.CompanionKm(timeS);
            _sunKmS = isCovered ? sky.SunKm.PerDayAt(days) / DayS : (model.PreciseSunKm(timeS + RateS) - _sunKm) / RateS;
            _bodyKmS = isCovered ? sky.CompanionKm.PerDayAt(days) / DayS : (model.CompanionKm(timeS + RateS) - _bodyKm) / RateS;
            _bodyRadiusKm = model.Companion.RadiusKm;
            _padKm = model.ShadowPadKm + EphemerisErrorKm;
        }

        /// <summary>Negative inside. Also gives the shadow's radius there.</summary>
        public double ClearanceKm(in Vec3 positionKm, double laterS, out double radiusKm)
        {
            Vec3 bodyKm = _bodyKm + _bodyKmS * laterS;
            return ShadowGeometry.ClearanceKm(
                positionKm - bodyKm, _sunKm + _sunKmS * laterS - bodyKm, _bodyRadiusKm, _padKm, isCone: true, out radiusKm);
        }
    }
}
