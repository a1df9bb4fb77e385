namespace LowThrust.Core;

/// <summary>A sunlit stretch of at most half a revolution: what thrust there does to the miss, and the one burn that may begin in it.</summary>
internal struct BurnSlot
{
    public double FromS, UntilS;

    /// <summary>The mean anomaly at the middle of the slot, on the osculating orbit there.</summary>
    public double AnchorRad;

    /// <summary>The gradients of the miss on the two axes of the encounter plane by the elements at the middle, under J2.</summary>
    public ApsidalElements MissXKm, MissYKm;

    /// <summary>The burn, which may spread into the slots on either side. Empty when there is none.</summary>
    public double StartS, EndS;

    /// <summary>What the burn gains with thrust along each axis. The best direction is this vector's own.</summary>
    public Vec3 LeverageKm;

    /// <summary>A bound on what one more second of thrust gains here.</summary>
    public double RateKmS;

    public readonly double AnchorS => 0.5 * (FromS + UntilS);

    public readonly bool Burns => EndS > StartS;

    public readonly double MeanAnomalyRad(in SmallThrustModel model, double timeS) =>
        AnchorRad + model.Frame.MeanMotionRadS * (timeS - AnchorS);

    /// <summary>The gradient of the miss along a direction of the plane.</summary>
    public readonly ApsidalElements MissAlongKm(in PlaneVector direction) => MissXKm * direction.X + MissYKm * direction.Y;

    /// <summary>What unit thrust between two times does to a quantity with this gradient: two evaluations of the series.</summary>
    public readonly Vec3 Leverage(in SmallThrustModel model, in ApsidalElements gradient, double startS, double endS) =>
        model.Integral(MeanAnomalyRad(model, endS), AnchorRad).Weigh(gradient)
        - model.Integral(MeanAnomalyRad(model, startS), AnchorRad).Weigh(gradient);

    /// <summary>The derivative of <see cref="Leverage"/> by mean anomaly, at an eccentric anomaly.</summary>
    public readonly Vec3 LeverageRate(in SmallThrustModel model, in ApsidalElements gradient, double anomalyRad)
    {
        ThrustResponse rates = ThrustResponse.Rates(ApsidalElements.Reference(model.Frame.Eccentricity), anomalyRad);
        double drift = 1.5 * (model.Frame.MeanAnomalyAtRad(anomalyRad) - AnchorRad) * rates.Tangential.A;
        return rates.Weigh(gradient) + new Vec3(drift * gradient.MeanLongitude, 0, 0);
    }

    /// <summary>How far a burn moves the miss, for an acceleration on (velocity, h × velocity, h).</summary>
    public readonly PlaneVector ShiftKm(in SmallThrustModel model, in Vec3 accelerationKmS2, double startS, double endS)
    {
        Vec3 thrust = accelerationKmS2 / model.Frame.GravityKmS2;
        ApsidalElements change = model.Integral(MeanAnomalyRad(model, endS), AnchorRad).Along(thrust)
            - model.Integral(MeanAnomalyRad(model, startS), AnchorRad).Along(thrust);
        return new PlaneVector(MissXKm.Dot(change), MissYKm.Dot(change));
    }
}

/// <summary>Cuts the sunlit stretches of a coast into slots as the shadows go by. Once the slots run out, later stretches go unused.</summary>
internal struct SlotCutter(double readyS, double marginS, double warmUpS, double shortestS, double longestS)
{
    /// <summary>Keeps a burn clear of a shadow's edge, which the burns before it and the error in the Sun's place both move a little.</summary>
    public const double GuardS = 2;

    public int Count;

    private double _litFromS = readyS;
    private bool _isDark;

    /// <summary>Slots of half a revolution; shorter, as far as their number allows, where that would leave room for several burns.</summary>
    public static SlotCutter For(in AvoidanceRequest request, int slotCount)
    {
        ref readonly Thruster thruster = ref request.Thruster;
        double cycleS = thruster.MaxBurnS > 0 ? thruster.MaxBurnS + thruster.MinCoastS + thruster.WarmUpS : double.PositiveInfinity;
        double longestS = Min(0.5 * request.Start.Orbit.PeriodS(request.MuKm3S2), Max(cycleS, (request.Notice.TcaS - request.EarliestS) / slotCount));
        return new SlotCutter(request.EarliestS + thruster.WarmUpS, thruster.ShadowMarginS, thruster.WarmUpS, thruster.MinBurnS, longestS);
    }

    public void Note(in ScheduleEvent happening, Span<BurnSlot> slots)
    {
        if (happening.Kind == ScheduleEventKind.ShadowEntry)
        {
            Close(happening.TimeS - marginS - GuardS, slots);
            _isDark = true;
        }
        else if (happening.Kind == ScheduleEventKind.ShadowExit)
        {
            NotBefore(happening.TimeS + marginS + warmUpS + GuardS);
            _isDark = false;
        }
    }

    public void NotBefore(double timeS) => _litFromS = Max(_litFromS, timeS);

    /// <summary>Ends the present stretch.</summary>
    public void Close(double untilS, Span<BurnSlot> slots)
    {
        double lengthS = untilS - _litFromS, parts = Ceiling(lengthS / longestS), fromS = _litFromS;
        if (_isDark || lengthS < shortestS)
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
