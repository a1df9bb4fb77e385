namespace LowThrust.Core;

// The trial of one burn, from its start to the decision on its end.
public partial struct Scheduler<TLanes>
{
    /// <summary>Shorter slivers, left by rounding between two cuts, are no burn.</summary>
    private const double LeastBurnS = 1e-3;

    private const double NegligibleMoveKm = 5e-4;
    private const int MaxLooks = 4;

    /// <summary>The earliest end at which the burn is worth keeping. One that is already under way cannot be dropped.</summary>
    private readonly double ShortestEndS =>
        _burnStart.State.TimeS + Max(_firingSinceS < _burnStart.State.TimeS ? 0 : _path.Path.Dynamics.Thruster.MinBurnS, LeastBurnS);

    private readonly double BurnSettledS => _startReported ? _path.TimeS - MarginS : _burnStart.State.TimeS;

    private readonly double DryS => _burnStart.State.TimeS + _path.Path.Dynamics.Thruster.EnduranceS(_burnStart.State.MassKg);

    private void StartBurn(double sinceS)
    {
        _burnStart = _path.Mark();
        _firingSinceS = sinceS;
        _startReported = false;
        if (DryS < ShortestEndS)
        {
            NoteDry();
            return;
        }

        _path.Path.Dynamics.Thrust = _window.Thrust;
        _phase = Phase.Burning;
    }

    private Status Fire()
    {
        Thruster thruster = _path.Path.Dynamics.Thruster;
        double longestEndS = thruster.MaxBurnS > 0
            ? Max(_firingSinceS + thruster.MaxBurnS, _burnStart.State.TimeS)
            : double.PositiveInfinity;
        Status status = _path.FlyLeg(Min(_endS, Min(longestEndS, DryS)), _window.CloseRad);
        if (status is not (Status.Done or Status.InProgress))
        {
            return status;
        }

        if (status == Status.InProgress && !_path.InShadow)
        {
            ReportStart(whenEndsAfterS: _path.TimeS - MarginS);
            return Status.InProgress;
        }

        // The window or a limit may end the burn within the margin of a shadow that lies just beyond.
        double entryS = _path.TimeS;
        bool cutByShadow = _path.InShadow || (MarginS > 0 && TryFindShadow(entryS, MarginS, out entryS));
        double endS = cutByShadow ? EndBefore(entryS) : _path.TimeS;
        bool wasSplit = endS >= longestEndS;
        if (endS < ShortestEndS && !_startReported)
        {
            // Nothing that starts later before the same cut could be longer, so coast past the cut.
            _readiness.NotBefore(cutByShadow ? entryS + Readiness.LeastCoastS
                : wasSplit ? Readiness.AfterBurnS(thruster, endS, wasSplit)
                : endS + LeastBurnS);
            _path.Return(_burnStart);
            StopFiring();
            return Status.InProgress;
        }

        _readiness.BurnEnded(thruster, endS, wasSplit);
        _readiness.NotBefore(cutByShadow ? entryS + Readiness.LeastCoastS : endS);
        return EndBurn(endS);
    }

    /// <summary>
    /// The margin before an entry. The thrust that is taken back moves the entry, by much if the eclipse is a grazing one.
    /// </summary>
    private readonly double EndBefore(double entryS)
    {
        double endS = Min(entryS - MarginS, _path.TimeS);
        double movedKm = 0.5 * _path.Path.Dynamics.Thruster.AccelerationKmS2(State.MassKg) * MarginS * MarginS;
        for (int look = 0; look < MaxLooks && movedKm > NegligibleMoveKm && endS >= ShortestEndS; look++)
        {
            if (!TryFindShadow(endS, MarginS - LeastBurnS, out entryS))
            {
                break;
            }

            endS = entryS - MarginS;
        }

        return endS;
    }

    private Status EndBurn(double endS)
    {
        Status status = endS < _path.TimeS ? _path.TakeBack(endS) : Status.Done;
        if (status != Status.Done)
        {
            return status;
        }

        Report(endS);
        StopFiring();
        if (endS >= DryS)
        {
            _path.Path.State.MassKg = _path.Path.Dynamics.Thruster.DryMassKg;
            NoteDry();
        }

        if (_path.InShadow)
        {
            NoteEdge();
        }

        return Status.InProgress;
    }

    private void StopFiring()
    {
        _path.Path.Dynamics.Thrust = Thrust.Coast;
        _phase = Phase.Coasting;
    }

    private void ReportStart(double whenEndsAfterS)
    {
        if (!_startReported && whenEndsAfterS >= ShortestEndS)
        {
            _startReported = true;
            _queue.Add(ScheduleEventKind.BurnStart, _burnStart.State.TimeS, _window.Thrust);
        }
    }

    private void Report(double endS)
    {
        ReportStart(whenEndsAfterS: endS > _burnStart.State.TimeS ? double.PositiveInfinity : endS);
        if (_startReported)
        {
            _queue.Add(ScheduleEventKind.BurnEnd, endS, _window.Thrust);
            DeltaVKmS += _path.Path.Dynamics.Thruster.DeltaVKmS(_burnStart.State.MassKg, endS - _burnStart.State.TimeS);
        }
    }

    private void NoteDry()
    {
        RanDry = true;
        _queue.Add(ScheduleEventKind.RanDry, _path.TimeS);
    }
}
