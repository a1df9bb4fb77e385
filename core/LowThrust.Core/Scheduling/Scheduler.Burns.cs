namespace LowThrust.Core;

// The trial of one burn, from its start to the decision on its end.
public partial struct Scheduler<TLanes>
{
    /// <summary>Shorter slivers, left by rounding between two cuts, are no burn.</summary>
    private const double LeastBurnS = 1e-3;

    /// <summary>The battery's limit on a burn is judged again on the way, until it is this near.</summary>
    private const double BatteryIsFinalS = 10;

    private const double NegligibleMoveKm = 5e-4;
    private const int MaxLooks = 4;

    private readonly double DryS => _burn.Start.State.TimeS + _path.Path.Dynamics.Thruster.EnduranceS(_burn.Start.State.MassKg);

    private void StartBurn(in Steering steering, double sinceS)
    {
        ref readonly Thruster thruster = ref _path.Path.Dynamics.Thruster;
        double nowS = _path.TimeS, poweredS = _continues ? nowS : nowS - thruster.WarmUpS;

        // A burn that is already under way cannot be dropped.
        double leastS = sinceS < nowS ? 0 : thruster.MinBurnS - (steering.Law == Steering.ListLaw ? Readiness.RoundingS : 0);
        _burn = new Trial
        {
            Start = _path.Mark(),
            SinceS = sinceS,
            ShortestEndS = nowS + Max(leastS, LeastBurnS),
            LongestEndS = _readiness.Usage.Duty.LatestEndS(thruster, poweredS),
            SettledS = nowS,
            Battery = _readiness.Usage.Battery,
            FirstPiece = _window.Index,
            OpenPiece = _window.Index,
        };
        _burn.LongestEndS = Max(nowS, Min(_burn.LongestEndS, thruster.MaxBurnS > 0 ? sinceS + thruster.MaxBurnS : _burn.LongestEndS));
        _burn.Battery.Run(thruster.Power, nowS, poweredFromS: poweredS);
        if (DryS < _burn.ShortestEndS)
        {
            NoteDry();
            return;
        }

        _path.Path.Dynamics.Thrust = _window.Thrust;
        _phase = Phase.Burning;
    }

    private Status Fire(in Steering steering)
    {
        if (TryReportTurn(steering, SafeUntilS(steering)))
        {
            return Settle(steering);
        }

        bool wasDark = _path.InShadow;
        Status status = _path.FlyLeg(Min(Min(_endS, _window.CloseS), Min(NextLimitS(), DryS)), _window.CloseRad);
        if (status is not (Status.Done or Status.InProgress))
        {
            return status;
        }

        if (FiresInShadow && _path.InShadow != wasDark)
        {
            BurnThroughEdge(steering);
        }

        if (IsBlocked || (status == Status.Done && !TryGoOn(steering)))
        {
            return Decide(steering);
        }

        return _burn.IsReported || SafeUntilS(steering) < _burn.ShortestEndS ? Settle(steering) : Keep(steering);
    }

    /// <summary>Where the greatest length, the duty limit or the battery ends the burn, or the battery is to be judged again.</summary>
    private double NextLimitS()
    {
        ref readonly PowerBudget power = ref _path.Path.Dynamics.Thruster.Power;
        double batteryS = double.PositiveInfinity;
        if (power.HasBattery)
        {
            BatteryState battery = _burn.Battery;
            battery.Run(power, _path.TimeS, poweredFromS: battery.TimeS);
            batteryS = Max(_path.TimeS, battery.LatestEndS(power, new NextNight(_path.Path.Dynamics, State)));
            _burn.LongestEndS = batteryS < _path.TimeS + BatteryIsFinalS ? Min(_burn.LongestEndS, batteryS) : _burn.LongestEndS;
        }

        _burn.LongestEndS = RoundedUpTo(RoundedUpTo(_burn.LongestEndS, _burn.ShortestEndS), _window.CloseS);
        return batteryS < _path.TimeS + BatteryIsFinalS ? _burn.LongestEndS : Min(_burn.LongestEndS, batteryS);
    }

    private static double RoundedUpTo(double timeS, double nearS) =>
        timeS < nearS && timeS >= nearS - 2 * Readiness.RoundingS ? nearS : timeS;

    /// <summary>At the end of a leg: whether nothing has ended the burn. Turns into the next piece if one is due.</summary>
    private bool TryGoOn(in Steering steering)
    {
        double nowS = _path.TimeS;
        if (nowS >= Min(_endS, Min(_burn.LongestEndS, DryS)) || State.Orbit.LongitudeRad >= _window.CloseRad)
        {
            return false;
        }

        if (nowS >= _window.CloseS && BurnPieces.Joins(steering.List, _window.Index + 1, _path.Path.Dynamics.Thruster))
        {
            _window.MoveTo(steering, _window.Index + 1);
            _path.Path.Dynamics.Thrust = _window.Thrust;
        }

        return nowS < _window.CloseS;
    }

    /// <summary>Events come in order of time, so an edge waits for the start of its burn, and a turn before it cannot wait.</summary>
    private void BurnThroughEdge(in Steering steering)
    {
        _burn.Battery.Run(_path.Path.Dynamics.Thruster.Power, _path.TimeS, poweredFromS: _burn.Battery.TimeS);
        _burn.Battery.IsDark = _path.InShadow;
        _burn.HidesEdges |= !_burn.IsReported;
        if (_burn.IsReported)
        {
            TryReportTurn(steering, _path.TimeS);
            _queue.Add(_path.InShadow ? ScheduleEventKind.ShadowEntry : ScheduleEventKind.ShadowExit, _path.TimeS);
        }
    }

    /// <summary>The burn has proved long enough. If it crossed an edge of shadow on trial, it is flown again to report that.</summary>
    private Status Keep(in Steering steering)
    {
        if (_burn.HidesEdges)
        {
            Rewind(steering);
            StartBurn(steering, _burn.SinceS);
        }

        _burn.IsReported = true;
        HoldsBeforeBurn = Holds;
        Holds = Holds.None;
        _queue.Add(ScheduleEventKind.BurnStart, _burn.Start.State.TimeS, ThrustOf(steering, _burn.OpenPiece));
        return Settle(steering);
    }

    private Status Settle(in Steering steering)
    {
        double nextTurnS = _burn.OpenPiece < _window.Index ? steering.List[_burn.OpenPiece].EndS : double.PositiveInfinity;
        _burn.SettledS = _burn.IsReported ? Min(_phase == Phase.Ending ? _path.TimeS : SafeUntilS(steering), nextTurnS) : _burn.SettledS;
        return Status.InProgress;
    }

    /// <summary>No shadow that is still to be found can end the burn before this.</summary>
    private readonly double SafeUntilS(in Steering steering) => WithoutUnfinishedTurnS(steering, _path.TimeS - MarginS);

    /// <summary>Something has ended the burn. Takes it back by the margin, or altogether.</summary>
    private Status Decide(in Steering steering)
    {
        // The window or a limit may end the burn within the margin of a shadow that lies just beyond.
        double entryS = _path.TimeS;
        bool cutByShadow = IsBlocked || (MarginS > 0 && TryFindShadow(steering, entryS, MarginS, out entryS));
        double cutS = cutByShadow ? EndBefore(steering, entryS) : _path.TimeS;
        double endS = cutS >= _endS ? cutS : WithoutUnfinishedTurnS(steering, cutS);
        _burn.WasSplit = cutS >= _burn.LongestEndS;
        _retryS = cutByShadow ? entryS + Readiness.LeastCoastS : cutS;
        if (endS < _burn.ShortestEndS && !_burn.IsReported)
        {
            // Nothing that starts later before the same cut could be longer, so coast past the cut.
            _retryS = Max(_retryS, cutS + (_burn.WasSplit ? Readiness.LeastCoastS : LeastBurnS));
            Holds |= cutByShadow ? Holds.Shadow : cutS >= _endS ? Holds.ScheduleEnds : Holds.TooShort;
            Rewind(steering);
            StopFiring();
            EndEarlierBurn(_burn.WasSplit);
            return Status.InProgress;
        }

        bool fliesAgain = _burn.HidesEdges;
        Status status = _burn.IsReported ? Status.InProgress : Keep(steering);
        if (fliesAgain)
        {
            return status;
        }

        endS = _burn.OpenPiece > _burn.FirstPiece ? Max(endS, steering.List[_burn.OpenPiece].StartS) : endS;
        status = TakeBack(ref _path, steering, endS);
        _phase = status == Status.Done ? Phase.Ending : _phase;
        return status == Status.Done ? EndBurn(steering) : status;
    }

    /// <summary>
    /// The margin before an entry. The thrust that is taken back moves the entry, by much if the eclipse is a grazing one.
    /// </summary>
    private readonly double EndBefore(in Steering steering, double entryS)
    {
        double endS = Min(entryS - MarginS, _path.TimeS);
        double movedKm = 0.5 * _path.Path.Dynamics.Thruster.AccelerationKmS2(State.MassKg) * MarginS * MarginS;
        for (int look = 0; look < MaxLooks && movedKm > NegligibleMoveKm && endS >= _burn.ShortestEndS; look++)
        {
            if (!TryFindShadow(steering, endS, MarginS - LeastBurnS, out entryS))
            {
                break;
            }

            endS = entryS - MarginS;
        }

        return endS;
    }

    /// <summary>Flies a path back over the burn, each piece with its own thrust.</summary>
    private readonly Status TakeBack(ref ShadowedPath<TLanes> path, in Steering steering, double timeS)
    {
        Status status = Status.Done;
        for (int piece = _window.Index; status == Status.Done && path.TimeS > timeS; piece--)
        {
            path.Path.Dynamics.Thrust = ThrustOf(steering, piece);
            double stopS = piece > _burn.FirstPiece ? Max(timeS, steering.List[piece].StartS) : timeS;
            status = path.TakeBack(stopS, wasDark: FiresInShadow && path.InShadow);
        }

        return status;
    }

    /// <summary>The path is at the burn's end. Reports one turn that is still owed, or else the end.</summary>
    private Status EndBurn(in Steering steering)
    {
        ref readonly Thruster thruster = ref _path.Path.Dynamics.Thruster;
        double endS = _path.TimeS;
        if (TryReportTurn(steering, endS))
        {
            return Settle(steering);
        }

        ReportEnd(endS, ThrustOf(steering, _burn.OpenPiece));
        _burn.Battery.Run(thruster.Power, endS, poweredFromS: _burn.Battery.TimeS);
        _readiness.BurnEnded(thruster, _burn.SinceS, endS, ThrustOf(steering, _burn.OpenPiece), _burn.Battery, _burn.WasSplit);
        _continues = true;
        if (endS < _endS)
        {
            EndEarlierBurn();
        }

        StopFiring();
        if (endS >= DryS)
        {
            _path.Path.State.MassKg = thruster.DryMassKg;
            NoteDry();
        }

        if (IsBlocked)
        {
            NoteEdge();
        }

        return Status.InProgress;
    }

    /// <summary>The burn that could have gone on from here does not.</summary>
    private void EndEarlierBurn(bool wasSplit = false)
    {
        ref readonly Thruster thruster = ref _path.Path.Dynamics.Thruster;
        if (_continues && wasSplit)
        {
            _readiness.BurnEnded(thruster, _burn.SinceS, _path.TimeS, _readiness.Usage.Attitude.Thrust, _readiness.Usage.Battery, wasSplit);
        }

        if (_continues)
        {
            _readiness.AllowForHoldingOn(thruster, _burn.SinceS, _path.TimeS);
        }

        _continues = false;
    }

    private void Rewind(in Steering steering)
    {
        _path.Return(_burn.Start);
        _window.MoveTo(steering, _burn.FirstPiece);
    }

    private void StopFiring()
    {
        _path.Path.Dynamics.Thrust = Thrust.Coast;
        _phase = Phase.Coasting;
    }

    private readonly double WithoutUnfinishedTurnS(in Steering steering, double cutS) =>
        BurnPieces.WithoutUnfinishedTurnS(steering.List, _burn.OpenPiece, _window.Index, cutS, _path.Path.Dynamics.Thruster);

    private readonly Thrust ThrustOf(in Steering steering, int piece) =>
        piece == _window.Index ? _window.Thrust : steering.List[piece].Thrust;

    /// <summary>Reports the step into the next piece, if the burn is sure to last beyond it.</summary>
    private bool TryReportTurn(in Steering steering, double sureUntilS)
    {
        if (!_burn.IsReported || _burn.OpenPiece >= _window.Index || steering.List[_burn.OpenPiece].EndS >= sureUntilS)
        {
            return false;
        }

        ref readonly Burn before = ref steering.List[_burn.OpenPiece++];
        _queue.Add(ScheduleEventKind.BurnEnd, before.EndS, before.Thrust);
        _queue.Add(ScheduleEventKind.BurnStart, before.EndS, steering.List[_burn.OpenPiece].Thrust);
        return true;
    }

    /// <summary>The path has failed in mid-burn.</summary>
    private void BreakOff(in Steering steering)
    {
        double endS = _burn.OpenPiece < _window.Index ? steering.List[_burn.OpenPiece].EndS : _path.TimeS;
        if (!_burn.IsReported && endS > _burn.Start.State.TimeS)
        {
            _burn.IsReported = true;
            _queue.Add(ScheduleEventKind.BurnStart, _burn.Start.State.TimeS, ThrustOf(steering, _burn.OpenPiece));
        }

        if (_burn.IsReported)
        {
            ReportEnd(endS, ThrustOf(steering, _burn.OpenPiece));
        }
    }

    private void ReportEnd(double endS, in Thrust thrust)
    {
        _queue.Add(ScheduleEventKind.BurnEnd, endS, thrust);
        DeltaVKmS += _path.Path.Dynamics.Thruster.DeltaVKmS(_burn.Start.State.MassKg, endS - _burn.Start.State.TimeS);
    }

    private void NoteDry()
    {
        RanDry = true;
        _queue.Add(ScheduleEventKind.RanDry, _path.TimeS);
    }

    /// <summary>The burn being flown, or the last one.</summary>
    private struct Trial
    {
        public ShadowedPath<TLanes>.Bookmark Start;

        /// <summary>Earlier than the start when the burn continues one from before the schedule.</summary>
        public double SinceS;

        /// <summary>The earliest end at which it is worth keeping, and the latest that the limits allow.</summary>
        public double ShortestEndS, LongestEndS;

        public double SettledS;
        public BatteryState Battery;

        /// <summary>In a list of burns: where it began, and the piece whose start was reported last.</summary>
        public int FirstPiece, OpenPiece;

        public bool IsReported, HidesEdges, WasSplit;
    }
}
