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
        double pastPerigeeRad = WrapTwoPi(longitudeRad - PerigeeCenterRad(steering, state.Orbit, body, PatternNode.At(steering.Nodes, state.TimeS)));
        _isPerigee = pastPerigeeRad < Pi;
        _centerRad = longitudeRad - (_isPerigee ? pastPerigeeRad : pastPerigeeRad - Pi);
        Place(steering, state, body, followsAnArc: false);
    }

    /// <summary>Moves on to a pattern's next arc.</summary>
    public void Advance(in Steering steering, in OrbitState state, in Body body)
    {
        _isPerigee = !_isPerigee;
        _centerRad += Pi;
        Place(steering, state, body, followsAnArc: true);
    }

    public void Shift(double shiftRad)
    {
        OpenRad += shiftRad;
        CloseRad += shiftRad;
        _centerRad += shiftRad;
    }

    /// <summary>The mean perigee: at e = 0.01 J2 swings the osculating one by degrees, so it would depend on where it was read.</summary>
    private static double PerigeeCenterRad(in Steering steering, in Orbit orbit, in Body body, in PatternNode node) =>
        steering.HasCenter ? node.CenterLongitudeRad + orbit.LongitudeOffsetRad : MeanElements.FromOsculating(orbit, body).PeriapsisLongitudeRad;

    private void Place(in Steering steering, in OrbitState state, in Body body, bool followsAnArc)
    {
        PatternNode node = PatternNode.At(steering.Nodes, state.TimeS + Kepler.TimeToS(state.Orbit, body.MuKm3S2, _centerRad));

        // Near e = 0 the perigee wanders or follows the spacecraft. Each arc still lies at least a quarter turn beyond the last.
        double wantedRad = PerigeeCenterRad(steering, state.Orbit, body, node) + (_isPerigee ? 0 : Pi);
        _centerRad += Clamp(WrapPi(wantedRad - _centerRad), -HalfPi, HalfPi);
        PatternArc arc = _isPerigee ? node.Perigee : node.Apogee;

        // Arcs that fill the revolution must touch, although each is read at its own time.
        bool touches = followsAnArc && node.Perigee.WidthRad + node.Apogee.WidthRad >= TwoPi - PatternNode.FullCircleSlackRad;
        OpenRad = touches ? CloseRad : _centerRad - 0.5 * arc.WidthRad;
        CloseRad = _centerRad + 0.5 * arc.WidthRad;
        Thrust = arc.WidthRad > 0 ? Thrust.FromAngles(steering.Thrust.Frame, arc.AzimuthRad, arc.ElevationRad) : Thrust.Coast;
    }
}
