namespace LowThrust.Core;

// The options in the order in which they are tried. Each is judged by a trial flight.
internal partial struct AvoidanceSearch<TLanes>
{
    /// <summary>A skip is this much wider than its burn, so that no sliver is left when a new fix moves the burn a little.</summary>
    private const double SkipPadS = 30;

    private readonly double PeriodS => request.Start.Orbit.PeriodS(request.MuKm3S2);

    /// <summary>Keeps the first planned burns as candidates to skip, each cut to a revolution.</summary>
    private void NotePlanned(in ScheduleEvent happening, Span<Burn> burns)
    {
        if (happening.Kind == ScheduleEventKind.BurnStart)
        {
            plannedStartS = Max(happening.TimeS, request.EarliestS);
        }
        else if (happening.Kind == ScheduleEventKind.BurnEnd && happening.TimeS > plannedStartS && plannedCount < burns.Length)
        {
            burns[plannedCount++] = new Burn(plannedStartS, Min(happening.TimeS, plannedStartS + PeriodS), happening.Thrust);
        }
    }

    /// <summary>A skip costs no propellant, so any that works beats every burn. Among them the shortest delays the transfer least.</summary>
    private void TryNextSkip(int slotCount, ReadOnlySpan<Burn> planned)
    {
        while (nextSkip < plannedCount)
        {
            Burn burn = planned[nextSkip++];
            if (burn.EndS - burn.StartS < 0.9 * skippedS)
            {
                StartFlight(Stage.Skip, AvoidanceKind.SkipBurn, Max(burn.StartS - SkipPadS, request.EarliestS), burn.EndS + SkipPadS);
                return;
            }
        }

        status = MeetsLimit ? Status.Done : status;
        cutter = SlotCutter.For(request, slotCount);
        StartFlight(Stage.Hold, AvoidanceKind.Hold, request.EarliestS, request.Notice.TcaS);
    }

    private void JudgeSkip(int slotCount, ReadOnlySpan<Burn> planned)
    {
        if (trial.LogAfter <= LogLimit)
        {
            skippedS = planned[nextSkip - 1].EndS - planned[nextSkip - 1].StartS;
            Result = trial;
        }

        KeepIfBetter();
        TryNextSkip(slotCount, planned);
    }

    private void JudgeHold(in EncounterPlane flownPlane, Span<BurnSlot> slots, int maxBurns)
    {
        if (plannedCount > 0)
        {
            KeepIfBetter();
        }

        cutter.NotBefore(flight.ReadyS);
        cutter.Close(request.Notice.TcaS, slots);
        status = MeetsLimit || cutter.Count == 0 ? Status.Done : status;

        plane = flownPlane;
        model.Fit(flight.AtTca.Orbit, request.MuKm3S2, SmallThrustModel.SearchTolerance);
        survey = new SlotSurvey<TLanes>(request, flight.AtTca, plane.Axes, cutter.Count);
        packer = new BurnPacker(Detour.Weakened(request.Thruster, request.ThrustReserve), flight.AtTca.MassKg, maxBurns);
        exits = new ExitSearch(plane, LogLimit - DistanceTrim.AimBelow);
        job = Job.Survey;
    }

    private void Explore(Span<BurnSlot> slots)
    {
        if (exits.Step(plane, model, ref packer, slots))
        {
            trim = new DistanceTrim(LogLimit, exits.Best.SteepnessPerKm);
            packer.Begin(exits.Best.Direction, exits.Best.DistanceKm, slots);
            job = Job.Pack;
        }
    }

    private void Pack(Span<BurnSlot> slots, Span<Burn> burns)
    {
        if (!packer.Step(model, slots))
        {
            return;
        }

        StartFlight(Stage.Burns, AvoidanceKind.Hold, request.EarliestS, request.Notice.TcaS);
        trial.ThrustingS = packer.ThrustingS;
        foreach (ref readonly BurnSlot slot in slots)
        {
            if (slot.Burns)
            {
                burns[trial.BurnCount++] = new Burn(slot.StartS, slot.EndS, new Thrust(ThrustFrame.Tnh, slot.LeverageKm.Unit));
            }
        }

        status = trial.BurnCount == 0 ? Status.Done : status;
    }

    private void JudgeBurns(Span<BurnSlot> slots)
    {
        if (trim.TryNext(packer, trial.LogAfter, out double distanceKm))
        {
            packer.Begin(packer.Direction, distanceKm, slots);
            job = Job.Pack;
            return;
        }

        KeepIfBetter();
        status = Status.Done;
    }

    /// <summary>Until the limit is met, the result is the lowest probability seen.</summary>
    private void KeepIfBetter() => Result = !MeetsLimit && trial.LogAfter < Result.LogAfter ? trial : Result;
}
