using LowThrust.Core.Averaging;
using LowThrust.Core.Guidance;

namespace LowThrust.Core;

/// <summary>
/// The stretch of longitude over which the plan next wants thrust, before shadow and the thruster's limits cut it.
/// For a pattern this steps through the perigee and apogee arcs in turn.
/// </summary>
internal struct ThrustWindow
{
    public double OpenRad, CloseRad;

    /// <summary>Off for an arc of no width.</summary>
    public Thrust Thrust;

    private const int MaxReadings = 5;
    private const double SettledRad = 1e-5;

    private double _centerRad;
    private bool _isPerigee;

    /// <summary>Finds the window that holds the state, or else the next one.</summary>
    public void Begin(in Steering steering, in OrbitState state, in Body body)
    {
        if (steering.Law != SteeringLaw.Pattern)
        {
            Thrust = steering.Thrust;
            OpenRad = Thrust.IsOn ? double.NegativeInfinity : double.PositiveInfinity;
            CloseRad = double.PositiveInfinity;
            return;
        }

        // Start from the last centre behind the spacecraft, whose arc may still be open.
        double longitudeRad = state.Orbit.LongitudeRad;
        var line = new ApseLine(steering, state, body);
        double pastPerigeeRad = WrapTwoPi(longitudeRad - line.PerigeeRad(PatternNode.At(steering.Nodes, state.TimeS), 0));
        _isPerigee = pastPerigeeRad < Pi;
        _centerRad = longitudeRad - (_isPerigee ? pastPerigeeRad : pastPerigeeRad - Pi);
        Place(steering, state, body, line, followsAnArc: false);
    }

    /// <summary>Moves on to a pattern's next arc.</summary>
    public void Advance(in Steering steering, in OrbitState state, in Body body)
    {
        _isPerigee = !_isPerigee;
        _centerRad += Pi;
        Place(steering, state, body, new ApseLine(steering, state, body), followsAnArc: true);
    }

    public void Shift(double shiftRad)
    {
        OpenRad += shiftRad;
        CloseRad += shiftRad;
        _centerRad += shiftRad;
    }

    private void Place(in Steering steering, in OrbitState state, in Body body, in ApseLine line, bool followsAnArc)
    {
        // The centre is read at the time of the centre, so that a schedule restarted on the way finds the same arc.
        double guessRad = _centerRad, movedRad = Pi;
        PatternNode node = default;
        for (int reading = 0; reading < MaxReadings && Math.Abs(movedRad) > SettledRad; reading++)
        {
            double aheadS = Kepler.TimeToS(state.Orbit, body.MuKm3S2, _centerRad);
            node = PatternNode.At(steering.Nodes, state.TimeS + aheadS);

            // Near e = 0 the perigee wanders or follows the spacecraft. Each arc still lies at least a quarter turn beyond the last.
            double wantedRad = line.PerigeeRad(node, aheadS) + (_isPerigee ? 0 : Pi);
            movedRad = guessRad + Clamp(WrapPi(wantedRad - guessRad), -HalfPi, HalfPi) - _centerRad;
            _centerRad += movedRad;
        }

        PatternArc arc = _isPerigee ? node.Perigee : node.Apogee;

        // Arcs that fill the revolution must touch, although each is read at its own time.
        bool touches = followsAnArc && node.Perigee.WidthRad + node.Apogee.WidthRad >= TwoPi - PatternNode.FullCircleSlackRad;
        OpenRad = touches ? CloseRad : _centerRad - 0.5 * arc.WidthRad;
        CloseRad = _centerRad + 0.5 * arc.WidthRad;
        Thrust = arc.WidthRad > 0 ? Thrust.FromAngles(steering.Thrust.Frame, arc.AzimuthRad, arc.ElevationRad) : Thrust.Coast;
    }

    /// <summary>Where the perigee arc is centred, in the orbit's own longitude.</summary>
    private readonly struct ApseLine
    {
        private readonly double _nowRad, _driftRadS;
        private readonly bool _isGiven;

        public ApseLine(in Steering steering, in OrbitState state, in Body body)
        {
            _isGiven = steering.HasCenter;
            if (_isGiven)
            {
                _nowRad = state.Orbit.LongitudeOffsetRad;
                return;
            }

            // The mean perigee: at e = 0.01 J2 swings the osculating one by degrees, so it would depend on where it was read.
            Orbit mean = MeanElements.FromOsculating(state.Orbit, body);
            _nowRad = mean.PeriapsisLongitudeRad;
            SpiralRates.J2Drift(mean, body, out _, out _driftRadS);
        }

        public double PerigeeRad(in PatternNode node, double aheadS) =>
            _nowRad + (_isGiven ? node.CenterLongitudeRad : _driftRadS * aheadS);
    }
}
