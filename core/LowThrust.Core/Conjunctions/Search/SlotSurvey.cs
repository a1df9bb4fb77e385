namespace LowThrust.Core.Conjunctions;

/// <summary>
/// Finds how the miss depends on the elements in each slot, under J2, which the Fourier model leaves out. Over a day J2 turns the
/// orbit by degrees and turns a change of axis into a drift of the node, and in a head-on encounter that decides the best burn.
/// Coasting conserves the symplectic product δv·δr' - δr·δv' of any two small departures from a path. So two neighbours that leave
/// the encounter backward, pushed along the axes of its plane, give the effect of every earlier change on the miss.
/// </summary>
internal struct SlotSurvey<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>The neighbours drift this far: enough to stand above the numerical error, and still linear.</summary>
    private const double DriftRad = 1e-3;

    private readonly double _pushKmS, _hopS;
    private OrbitState _nominal, _pushedX, _pushedY;
    private int _remaining;

    public SlotSurvey(in AvoidanceRequest request, in OrbitState atTca, in Triad planeAxes, int slotCount)
    {
        double mu = request.MuKm3S2, rateRadS = atTca.Orbit.MeanMotionRadS(mu), axisKm = atTca.Orbit.SemiMajorAxisKm;
        CartesianState state = atTca.Orbit.ToCartesian(mu);
        _pushKmS =
            DriftRad * Square(axisKm * rateRadS) / (state.VelocityKmS.Length * (10 + 3 * rateRadS * (atTca.TimeS - request.EarliestS)));
        _hopS = 1.01 * Pi / rateRadS;
        _nominal = _pushedX = _pushedY = atTca;
        _pushedX.Orbit = Orbit.From(
            new CartesianState(state.PositionKm, state.VelocityKmS + planeAxes.X * _pushKmS), mu, atTca.Orbit.Retrograde);
        _pushedY.Orbit = Orbit.From(
            new CartesianState(state.PositionKm, state.VelocityKmS + planeAxes.Y * _pushKmS), mu, atTca.Orbit.Retrograde);
        _remaining = slotCount;
    }

    /// <summary>Moves one of the three paths back by at most half a revolution.</summary>
    public Status Step(in ForceModel forces, Span<BurnSlot> slots)
    {
        if (_remaining == 0)
        {
            return Status.Done;
        }

        ref BurnSlot slot = ref slots[_remaining - 1];
        if (_nominal.TimeS > slot.AnchorS || _pushedY.TimeS > _nominal.TimeS)
        {
            Status status = _pushedX.TimeS > _nominal.TimeS ? Coast.To<TLanes>(forces, ref _pushedX, _nominal.TimeS)
                : _pushedY.TimeS > _nominal.TimeS ? Coast.To<TLanes>(forces, ref _pushedY, _nominal.TimeS)
                : Coast.To<TLanes>(forces, ref _nominal, Max(slot.AnchorS, _nominal.TimeS - _hopS));
            return status == Status.Done ? Status.InProgress : status;
        }

        var frame = new ApsidalFrame(_nominal.Orbit, forces.Body.MuKm3S2);
        slot.AnchorRad = frame.MeanAnomalyRad;
        slot.MissXKm = GradientKm(frame, _pushedX.Orbit.ToCartesian(forces.Body.MuKm3S2));
        slot.MissYKm = GradientKm(frame, _pushedY.Orbit.ToCartesian(forces.Body.MuKm3S2));
        _remaining--;
        return Status.InProgress;
    }

    /// <summary>The symplectic product with a neighbour, written in the elements: Lagrange's brackets on apsidal axes.</summary>
    private readonly ApsidalElements GradientKm(in ApsidalFrame frame, in CartesianState neighbour)
    {
        ApsidalElements w = frame.OffsetOf(neighbour) * (frame.AxisKm * frame.SpeedKmS / _pushKmS);
        double axisRatio = Complement(frame.Eccentricity), coupling = frame.Eccentricity / (1 + axisRatio);
        return new ApsidalElements(
            0.5 * (coupling * w.P1 - w.MeanLongitude),
            -0.5 * coupling * w.A - w.P2 / axisRatio,
            w.P1 / axisRatio,
            -4 * axisRatio * w.Q2,
            4 * axisRatio * w.Q1,
            0.5 * w.A);
    }
}
