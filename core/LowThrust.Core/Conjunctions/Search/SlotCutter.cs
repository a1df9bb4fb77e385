namespace LowThrust.Core.Conjunctions;

/// <summary>
/// Cuts the sunlit stretches of a coast into slots as the shadows go by. Once the slots run out, later stretches go unused.
/// </summary>
internal struct SlotCutter(double readyS, Thruster thruster, double longestS, double lastS)
{
    /// <summary>
    /// Keeps a burn clear of a shadow's edge, which the burns before it and the error in the Sun's place both move a little.
    /// </summary>
    public const double GuardS = 2;

    public int Count;

    private double _litFromS = readyS;
    private bool _isDark;

    /// <summary>
    /// Slots of half a revolution; shorter, as far as their number allows, where that would leave room for several burns.
    /// </summary>
    public static SlotCutter For(in AvoidanceRequest request, int slotCount)
    {
        Thruster thruster = request.PlainThruster;
        double cycleS = Readiness.CycleS(thruster);
        double lastS = request.Notice.TcaS - request.SpareS;
        double longestS = Min(0.5 * request.PeriodS, Max(cycleS, (lastS - request.EarliestS) / slotCount));
        return new SlotCutter(Readiness.FromColdS(thruster, request.EarliestS), thruster, longestS, lastS);
    }

    public void Note(in ScheduleEvent happening, Span<BurnSlot> slots)
    {
        if (thruster.Power.FiresInShadow)
        {
            return;
        }

        if (happening.Kind == ScheduleEventKind.ShadowEntry)
        {
            Close(happening.TimeS - thruster.ShadowMarginS - GuardS, slots);
            _isDark = true;
        }
        else if (happening.Kind == ScheduleEventKind.ShadowExit)
        {
            NotBefore(Readiness.AfterShadowS(thruster, happening.TimeS) + GuardS);
            _isDark = false;
        }
    }

    public void NotBefore(double timeS) => _litFromS = Max(_litFromS, timeS);

    /// <summary>Ends the present stretch.</summary>
    public void Close(double untilS, Span<BurnSlot> slots)
    {
        untilS = Min(untilS, lastS);
        double lengthS = untilS - _litFromS, parts = Ceiling(lengthS / longestS), fromS = _litFromS;
        if (_isDark || lengthS < thruster.MinBurnS)
        {
            return;
        }

        for (int part = 1; part <= parts && Count < slots.Length; part++)
        {
            slots[Count] = new BurnSlot { FromS = fromS, UntilS = part == parts ? untilS : _litFromS + lengthS * part / parts };
            fromS = slots[Count++].UntilS;
        }
    }
}
