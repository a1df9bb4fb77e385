namespace LowThrust.Core.Conjunctions;

/// <summary>
/// Moves the miss a given distance along one direction of the encounter plane with the least time of thrust. The gain is linear in the
/// thrust, so the optimum burns wherever a second gains most (the primer vector's rule). This grows burns there, piece by piece,
/// within the thruster's limits. Each keeps one direction.
/// </summary>
internal struct BurnPacker
{
    /// <summary>A further burn must save this share of the whole: nobody wants fifteen ignitions to save a thousandth.</summary>
    private const double IgnitionShare = 0.004;

    private const int PeakSamples = 8, PiecesPerPlan = 24, MaxPiecesPerSlot = 128;

    /// <summary>Lengths stay this far inside the thruster's limits, so that rounding never drops or splits a burn.</summary>
    private const double SlackS = 1e-5;

    private const double ShortestBurnS = 0.01;

    public readonly double MinBurnS, GapS;

    /// <summary>The direction in the plane, the distance asked for, and what is left of it.</summary>
    public PlaneVector Direction;

    public double DistanceKm, RemainingKm, ThrustingS;

    private readonly double _maxBurnS, _enduranceS, _accelerationKmS2;
    private readonly int _maxBurns;
    private double _bestRateKmS;
    private int _tasks, _burnCount;

    public BurnPacker(in Thruster thruster, double massKg, int maxBurns)
    {
        _accelerationKmS2 = thruster.AccelerationKmS2(massKg);
        _enduranceS = thruster.EnduranceS(massKg);
        MinBurnS = Max(thruster.MinBurnS + SlackS, ShortestBurnS);
        double dutyS = thruster.HasDutyLimit ? thruster.MaxDuty * thruster.DutyWindowS - thruster.WarmUpS : double.PositiveInfinity;
        _maxBurnS = Max(Min(thruster.MaxBurnS > 0 ? thruster.MaxBurnS : dutyS, dutyS) - SlackS, MinBurnS);

        // Burns that touch count as one against the longest burn, so that limit needs a rest between them.
        double restS = Max(Readiness.AfterBurnS(thruster, 0, wasSplit: IsFinite(_maxBurnS)), Readiness.TurnS(thruster, Pi));
        GapS = restS > 0 ? restS + SlackS : 0;
        _maxBurns = maxBurns;
    }

    public readonly bool Reached => RemainingKm <= 1e-5 * DistanceKm;

    public void Begin(in PlaneVector direction, double distanceKm, Span<BurnSlot> slots)
    {
        Direction = direction;
        DistanceKm = RemainingKm = distanceKm;
        ThrustingS = _bestRateKmS = 0;
        _tasks = _burnCount = 0;
        foreach (ref BurnSlot slot in slots)
        {
            slot.StartS = slot.EndS = 0;
        }
    }

    /// <summary>Rates one slot or adds one piece. True once the distance is reached or nothing more can be gained.</summary>
    public bool Step(in SmallThrustModel model, Span<BurnSlot> slots)
    {
        bool isRating = _tasks < slots.Length;
        int index = isRating ? _tasks : MostPromising(slots);
        if (index < 0 || Reached || _tasks++ > MaxPiecesPerSlot * slots.Length)
        {
            return true;
        }

        ref BurnSlot slot = ref slots[index];
        ApsidalElements gradientKm = slot.MissAlongKm(Direction) * (_accelerationKmS2 / model.Frame.GravityKmS2);
        FindRoom(slots, index, out double earliestS, out double latestS);
        double boundKmS = slot.RateKmS;
        slot.RateKmS = slot.Burns
            ? EdgeRateKmS(model, slot, gradientKm, earliestS, latestS, out double atS)
            : PeakRateKmS(model, slot, gradientKm, earliestS, latestS, out atS);
        _bestRateKmS = Max(slot.RateKmS, _bestRateKmS);

        // Rates only fall as burns grow, so a slot that keeps its old one is still the best.
        if (!isRating && slot.RateKmS >= 0.9999 * boundKmS)
        {
            Grow(model, ref slot, gradientKm, atS, earliestS, latestS);
        }

        return false;
    }

    /// <summary>How far the burns move the miss.</summary>
    public readonly PlaneVector ShiftKm(in SmallThrustModel model, ReadOnlySpan<BurnSlot> slots)
    {
        PlaneVector shiftKm = default;
        foreach (ref readonly BurnSlot slot in slots)
        {
            shiftKm += slot.Burns ? slot.ShiftKm(model, slot.LeverageKm.Unit * _accelerationKmS2, slot.StartS, slot.EndS) : default;
        }

        return shiftKm;
    }

    private static Vec3 RateAtKmS(in SmallThrustModel model, in BurnSlot slot, in ApsidalElements gradientKm, double timeS) =>
        slot.LeverageRate(model, gradientKm, model.Frame.EccentricAnomalyRad(slot.MeanAnomalyRad(model, timeS)))
        * model.Frame.MeanMotionRadS;

    private readonly int MostPromising(ReadOnlySpan<BurnSlot> slots)
    {
        double ignitionS = IgnitionShare * DistanceKm / _bestRateKmS, bestS = double.PositiveInfinity;
        int best = -1;
        for (int index = 0; index < slots.Length; index++)
        {
            ref readonly BurnSlot slot = ref slots[index];
            if (slot.RateKmS > 0 && (slot.Burns || _burnCount < _maxBurns))
            {
                double neededS = slot.Burns ? RemainingKm / slot.RateKmS : Max(RemainingKm / slot.RateKmS, MinBurnS) + ignitionS;
                best = neededS < bestS ? index : best;
                bestS = Min(neededS, bestS);
            }
        }

        return best;
    }

    /// <summary>The sunlit time about a slot that other burns and their coasts leave free.</summary>
    private readonly void FindRoom(ReadOnlySpan<BurnSlot> slots, int index, out double earliestS, out double latestS)
    {
        int before = index - 1, after = index + 1;
        earliestS = before >= 0 && slots[before].UntilS == slots[index].FromS ? slots[before].FromS : slots[index].FromS;
        latestS = after < slots.Length && slots[after].FromS == slots[index].UntilS ? slots[after].UntilS : slots[index].UntilS;
        while (before >= 0 && !slots[before].Burns)
        {
            before--;
        }

        while (after < slots.Length && !slots[after].Burns)
        {
            after++;
        }

        earliestS = before >= 0 ? Max(earliestS, slots[before].EndS + GapS) : earliestS;
        latestS = after < slots.Length ? Min(latestS, slots[after].StartS - GapS) : latestS;
    }

    /// <summary>
    /// The best instant of a slot with no burn: even samples in eccentric anomaly, then a parabola through the best three.
    /// </summary>
    private readonly double PeakRateKmS(
        in SmallThrustModel model, in BurnSlot slot, in ApsidalElements gradientKm, double earliestS, double latestS, out double atS)
    {
        double fromS = Max(slot.FromS, earliestS), untilS = Min(slot.UntilS, latestS);
        atS = fromS;
        if (untilS <= fromS || Min(latestS - earliestS, _enduranceS - ThrustingS) < MinBurnS)
        {
            return 0;
        }

        double firstRad = model.Frame.EccentricAnomalyRad(slot.MeanAnomalyRad(model, fromS));
        double stepRad = (model.Frame.EccentricAnomalyRad(slot.MeanAnomalyRad(model, untilS)) - firstRad) / (PeakSamples - 1);
        Span<double> rates = stackalloc double[PeakSamples];
        int best = 0;
        for (int sample = 0; sample < PeakSamples; sample++)
        {
            rates[sample] = slot.LeverageRate(model, gradientKm, firstRad + sample * stepRad).Length;
            best = rates[sample] > rates[best] ? sample : best;
        }

        int middle = Math.Clamp(best, 1, PeakSamples - 2);
        double bend = 2 * rates[middle] - rates[middle - 1] - rates[middle + 1];
        double place = bend > 0 ? Clamp(middle + 0.5 * (rates[middle + 1] - rates[middle - 1]) / bend, 0, PeakSamples - 1) : best;
        double peakRad = firstRad + place * stepRad;
        atS = slot.AnchorS + (model.Frame.MeanAnomalyAtRad(peakRad) - slot.AnchorRad) / model.Frame.MeanMotionRadS;
        return slot.LeverageRate(model, gradientKm, peakRad).Length * model.Frame.MeanMotionRadS;
    }

    /// <summary>The better end of a burn that can still grow.</summary>
    private readonly double EdgeRateKmS(
        in SmallThrustModel model, in BurnSlot slot, in ApsidalElements gradientKm, double earliestS, double latestS, out double atS)
    {
        Vec3 direction = slot.LeverageKm.Unit;
        bool canGrow = Min(_maxBurnS - (slot.EndS - slot.StartS), _enduranceS - ThrustingS) > SlackS;
        double earlierKmS = canGrow && slot.StartS > earliestS ? RateAtKmS(model, slot, gradientKm, slot.StartS).Dot(direction) : 0;
        double laterKmS = canGrow && slot.EndS < latestS ? RateAtKmS(model, slot, gradientKm, slot.EndS).Dot(direction) : 0;
        atS = earlierKmS > laterKmS ? slot.StartS : slot.EndS;
        return Max(earlierKmS, laterKmS);
    }

    private void Grow(
        in SmallThrustModel model, ref BurnSlot slot, in ApsidalElements gradientKm, double atS, double earliestS, double latestS)
    {
        double oldS = slot.EndS - slot.StartS, oldKm = slot.Burns ? slot.LeverageKm.Length : 0;
        double pieceS = Min(DistanceKm / (PiecesPerPlan * _bestRateKmS), Pi / (16 * model.Frame.MeanMotionRadS));
        pieceS = Min(Min(pieceS, RemainingKm / slot.RateKmS), Min(_maxBurnS - oldS, _enduranceS - ThrustingS));
        if (!slot.Burns)
        {
            pieceS = Min(Max(pieceS, MinBurnS), latestS - earliestS);
            slot.StartS = Clamp(atS - 0.5 * pieceS, earliestS, latestS - pieceS);
            slot.EndS = Min(slot.StartS + pieceS, latestS);
            _burnCount++;
        }
        else if (atS == slot.StartS)
        {
            slot.StartS = Max(slot.StartS - pieceS, earliestS);
        }
        else
        {
            slot.EndS = Min(slot.EndS + pieceS, latestS);
        }

        slot.LeverageKm = slot.Leverage(model, gradientKm, slot.StartS, slot.EndS);
        RemainingKm -= slot.LeverageKm.Length - oldKm;
        ThrustingS += slot.EndS - slot.StartS - oldS;
    }
}
