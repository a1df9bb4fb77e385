using LowThrust.Core.Averaging;

namespace LowThrust.Core;

/// <summary>
/// The stretch of longitude or of time over which the plan next wants thrust, before shadow and the thruster's limits cut it.
/// It steps through a pattern's perigee and apogee arcs in turn, or through the entries of a list.
/// </summary>
internal struct ThrustWindow
{
    public double OpenRad, CloseRad;
    public double OpenS, CloseS;

    /// <summary>In a list.</summary>
    public int Index;

    /// <summary>Off for an arc of no width.</summary>
    public Thrust Thrust;

    private const int MaxReadings = 5;
    private const double SettledRad = 1e-5;

    private double _centerRad;
    private bool _isPerigee;

    /// <summary>Finds the window that holds the state, or else the next one.</summary>
    public void Begin(in Steering steering, in OrbitState state, in Body body)
    {
        OpenS = double.NegativeInfinity;
        CloseS = double.PositiveInfinity;
        if (steering.Law == Steering.ListLaw)
        {
            Advance(steering, state, body);
            return;
        }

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

    /// <summary>Moves on to a pattern's next arc, or to the first entry of a list that has not ended.</summary>
    public void Advance(in Steering steering, in OrbitState state, in Body body)
    {
        if (steering.Law == Steering.ListLaw)
        {
            while (Index < steering.List.Length && steering.List[Index].EndS <= state.TimeS)
            {
                Index++;
            }

            MoveTo(steering, Index);
            return;
        }

        _isPerigee = !_isPerigee;
        _centerRad += Pi;
        Place(steering, state, body, new ApseLine(steering, state, body), followsAnArc: true);
    }

    /// <summary>Moves to an entry of a list, or past its end. The window of any other law stays.</summary>
    public void MoveTo(in Steering steering, int index)
    {
        if (steering.Law != Steering.ListLaw)
        {
            return;
        }

        Index = index;
        const double Never = double.PositiveInfinity;
        Burn burn = index < steering.List.Length ? steering.List[index] : new Burn(Never, Never, Thrust.Coast);
        OpenS = burn.StartS;
        CloseS = burn.EndS;
        Thrust = burn.Thrust;
        OpenRad = double.NegativeInfinity;
        CloseRad = double.PositiveInfinity;
    }

    /// <summary>How long the plan would have a burn last that began as the window opens.</summary>
    public readonly double WantedS(in Steering steering, in Orbit orbit, in Dynamics dynamics) => steering.Law switch
    {
        Steering.ListLaw => BurnPieces.RunS(steering.List, Index, dynamics.Thruster),
        SteeringLaw.Pattern => Kepler.TimeToS(orbit, dynamics.MuKm3S2, CloseRad) - Kepler.TimeToS(orbit, dynamics.MuKm3S2, OpenRad),
        _ => double.PositiveInfinity,
    };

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
            _driftRadS = DriftRadS(mean, body);
        }

        public double PerigeeRad(in PatternNode node, double aheadS) =>
            _nowRad + (_isGiven ? node.CenterLongitudeRad : _driftRadS * aheadS);

        /// <summary>The first-order secular rate of Ω + ω under J2.</summary>
        private static double DriftRadS(in Orbit mean, in Body body)
        {
            double tiltSquared = mean.Q1 * mean.Q1 + mean.Q2 * mean.Q2, cosTilt = (1 - tiltSquared) / (1 + tiltSquared);
            double scaleRadS = 0.75 * body.J2 * Square(body.RadiusKm / mean.SemiLatusKm) * mean.MeanMotionRadS(body.MuKm3S2);
            return -2 * scaleRadS * cosTilt + scaleRadS * (5 * cosTilt * cosTilt - 1);
        }
    }
}
