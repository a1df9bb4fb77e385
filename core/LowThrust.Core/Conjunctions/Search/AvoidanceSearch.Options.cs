namespace LowThrust.Core.Conjunctions;

// The options in the order in which they are tried. Each is judged by a trial flight.
internal partial struct AvoidanceSearch<TLanes>
{
    /// <summary>A skip is this much wider than its burn, so that no sliver is left when a new fix moves the burn a little.</summary>
    private const double SkipPadS = 30;

    /// <summary>
    /// The usual check of a burn adds its displacement to the message's miss, which leaves out the orbit's curvature.
    /// The burns pass that check too, where it costs no more than this in the logarithm of the probability.
    /// </summary>
    private const double RecheckAllowance = 0.15;

    /// <summary>
    /// Burns that change the relative velocity by over this share turn the encounter plane, which can hide a near miss from the planar
    /// method. They then pass the usual check whatever it costs.
    /// </summary>
    private const double PlaneTurningShare = 0.02;

    /// <summary>Keeps the first planned burns as candidates to skip, each cut to a revolution.</summary>
    private void NotePlanned(in ScheduleEvent happening, Span<Burn> burns)
    {
        if (happening.Kind == ScheduleEventKind.BurnStart)
        {
            _plannedStartS = Max(happening.TimeS, _request.EarliestS);
        }
        else if (happening.Kind == ScheduleEventKind.BurnEnd && happening.TimeS > _plannedStartS && _plannedCount < burns.Length)
        {
            burns[_plannedCount++] = new Burn(_plannedStartS, Min(happening.TimeS, _plannedStartS + _request.PeriodS), happening.Thrust);
        }
    }

    /// <summary>A skip costs no propellant, so any that works beats every burn. The earliest leaves the most time to act again.</summary>
    private void TryNextSkip(int slotCount, ReadOnlySpan<Burn> planned)
    {
        if (MeetsLimit)
        {
            _status = Status.Done;
        }
        else if (_nextSkip < _plannedCount)
        {
            Burn burn = planned[_nextSkip++];
            StartFlight(Stage.Skip, AvoidanceKind.SkipBurn, Max(burn.StartS - SkipPadS, _request.EarliestS), burn.EndS + SkipPadS);
        }
        else
        {
            _cutter = SlotCutter.For(_request, slotCount);
            StartFlight(Stage.Hold, AvoidanceKind.Hold, _request.EarliestS, _request.Notice.TcaS);
        }
    }

    private void JudgeHold(in EncounterPlane flownPlane, Span<BurnSlot> slots, int maxBurns)
    {
        if (_plannedCount > 0)
        {
            KeepIfBetter();
        }

        _cutter.NotBefore(_flight.ReadyS);
        _cutter.Close(_request.Notice.TcaS, slots);
        _status = MeetsLimit || _cutter.Count == 0 ? Status.Done : _status;

        _plane = flownPlane;
        _heldKm = _flight.AtTca.Orbit.ToCartesian(_request.MuKm3S2).PositionKm;
        _model.Fit(_flight.AtTca.Orbit, _request.MuKm3S2, SmallThrustModel.SearchTolerance);
        _survey = new SlotSurvey<TLanes>(_request, _flight.AtTca, _plane.Axes, _cutter.Count);
        _packer = new BurnPacker(_request.PlainThruster.Scaled(1 - _request.ThrustReserve), _flight.AtTca.MassKg, maxBurns);
        _exits = new ExitSearch(_plane, LogLimit - DistanceTrim.AimBelow);
        _job = Job.Survey;
    }

    private void Explore(Span<BurnSlot> slots)
    {
        if (_exits.Step(_plane, _model, ref _packer, slots))
        {
            _trim = new DistanceTrim(LogLimit, _exits.Best.SteepnessPerKm);
            _packer.Begin(_exits.Best.Direction, _exits.Best.DistanceKm, slots);
            _job = Job.Pack;
        }
    }

    private void Pack(Span<BurnSlot> slots, Span<Burn> burns)
    {
        if (!_packer.Step(_model, slots))
        {
            return;
        }

        StartFlight(Stage.Burns, AvoidanceKind.Hold, _request.EarliestS, _request.Notice.TcaS);
        _trial.ThrustingS = _packer.ThrustingS;
        foreach (ref readonly BurnSlot slot in slots)
        {
            if (slot.Burns)
            {
                burns[_trial.BurnCount++] = new Burn(slot.StartS, slot.EndS, new Thrust(ThrustFrame.Tnh, slot.LeverageKm.Unit));
            }
        }

        _status = _trial.BurnCount == 0 ? Status.Done : _status;
    }

    private void JudgeBurns(Span<BurnSlot> slots)
    {
        Vec3 shiftKm = _flight.AtTca.Orbit.ToCartesian(_request.MuKm3S2).PositionKm - _heldKm;
        double closingKmS = _flight.Conjunction(_request).RelativeVelocityKmS.Length;
        bool turnsPlane = shiftKm.Length * _model.Frame.MeanMotionRadS > PlaneTurningShare * closingKmS;
        double logRechecked = _plane.ProbabilityAt(_plane.MissKm + _plane.Project(shiftKm)).Logarithm;
        _trial.LogAfter = Max(_trial.LogAfter, turnsPlane ? logRechecked : Min(logRechecked, _trial.LogAfter + RecheckAllowance));
        if (_trim.TryNext(_packer, _trial.LogAfter, out double distanceKm))
        {
            _packer.Begin(_packer.Direction, distanceKm, slots);
            _job = Job.Pack;
            return;
        }

        KeepIfBetter();
        _status = Status.Done;
    }

    /// <summary>Until the limit is met, the result is the lowest probability seen.</summary>
    private void KeepIfBetter() => Result = !MeetsLimit && _trial.LogAfter < Result.LogAfter ? _trial : Result;
}
