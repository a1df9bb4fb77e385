using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LowThrust.Core.Conjunctions;

/// <summary>
/// One detour for several conjunctions. The cheapest way round the first that is unsafe may lead into another, or leave no time to deal
/// with the next. So each detour is flown to all of them, and while one stays unsafe the search is repeated for it with a wider berth.
/// A conjunction that comes well after the first is left to a detour of its own.
/// </summary>
internal struct JointSearch<TLanes>
    where TLanes : struct, ILanes
{
    public const int MaxBurns = 16;

    /// <summary>Twelve revolutions, or twelve sunlit stretches, from the earliest change on.</summary>
    private const int SlotCount = 24;

    /// <summary>After the first encounter, this many revolutions are enough to plan and fly another detour.</summary>
    private const double SeparateRevolutions = 4;

    /// <summary>
    /// The cheapest burn may come half a revolution before the encounter, too late to repeat if it is lost. Ending the burns this early
    /// still allows the one at a revolution and a half, which does as much.
    /// </summary>
    private const double SpareRevolutions = 1.2;

    /// <summary>If not all can be cleared, those that follow the first by this much matter less: they may yet get a detour.</summary>
    private const double SecondChanceRevolutions = 0.75;

    /// <summary>The berth about doubles with each, so the last reaches well beyond any neighbour's uncertainty.</summary>
    private const int MaxAttempts = 10;

    /// <summary>After <see cref="Begin"/> the caller may step this in place of the search, to check a detour of its own.</summary>
    public PathCheck<TLanes> Check;

    private AvoidanceRequest _request;
    private AvoidanceSearch<TLanes> _search;
    private SlotArray _slots;
    private BurnArray _trialBurns, _burns;
    private Berths _berthSigmas;
    private Stage _stage;
    private int _target, _urgentCount, _groupCount, _unsafeOnPlan, _attempts;
    private double _leastExcess, _leastUrgentExcess;

    /// <summary>The burns end by then, whichever conjunction they are sized for.</summary>
    private double _lastS;

    private enum Stage
    {
        CheckingPlan,
        Searching,
        CheckingDetour,
    }

    /// <summary>The best detour. Its probability is that of the conjunction left nearest to, or furthest over, its limit.</summary>
    public AvoidanceResult Result { readonly get; private set; }

    public readonly bool MeetsLimits => _leastExcess <= 0;

    [UnscopedRef]
    public readonly ReadOnlySpan<Burn> Burns => ((ReadOnlySpan<Burn>)_burns).Slice(0, Result.BurnCount);

    /// <summary>The request's own notice is not used.</summary>
    public void Begin(in AvoidanceRequest request)
    {
        _request = request;
        _stage = Stage.CheckingPlan;
        _berthSigmas = default;
        _attempts = _unsafeOnPlan = 0;
        _leastExcess = _leastUrgentExcess = double.PositiveInfinity;
        Check.Begin(request);
    }

    /// <summary>One tick's work. The plan and the notices, which are in order of time, must be the same in every call.</summary>
    public Status Step(in Steering plan, Span<ConjunctionNotice> notices)
    {
        Status status = _stage switch
        {
            Stage.CheckingPlan => Check.Step(plan, default, notices),
            Stage.Searching => _search.Step(plan, _slots, _trialBurns),
            _ => Check.Step(plan, _search.Result.Detour(_trialBurns, _request.ThrustReserve), notices.Slice(0, _groupCount)),
        };
        if (status != Status.Done)
        {
            return status;
        }

        if (_stage == Stage.Searching)
        {
            _stage = Stage.CheckingDetour;
            Check.Begin(_request);
            return Status.InProgress;
        }

        return _stage == Stage.CheckingPlan ? JudgePlan(notices) : JudgeDetour(notices.Slice(0, _groupCount));
    }

    private Status JudgePlan(ReadOnlySpan<ConjunctionNotice> notices)
    {
        _target = Check.FirstUnsafe(notices);
        double firstS = _target < 0 ? double.PositiveInfinity : notices[_target].TcaS;
        double untilS = firstS + SeparateRevolutions * _request.PeriodS;
        double urgentUntilS = firstS + SecondChanceRevolutions * _request.PeriodS;
        for (_groupCount = 0; _groupCount < notices.Length && notices[_groupCount].TcaS <= untilS; _groupCount++)
        {
            _unsafeOnPlan |= Check.Excess(_groupCount, notices) > 0 ? 1 << _groupCount : 0;
            _urgentCount = notices[_groupCount].TcaS <= urgentUntilS ? _groupCount + 1 : _urgentCount;
        }

        _lastS = firstS - SpareRevolutions * _request.PeriodS;
        _lastS = _lastS - _request.EarliestS >= _request.PeriodS ? _lastS : double.PositiveInfinity;
        KeepIfBetter(default, notices.Slice(0, _groupCount));
        return _target < 0 ? Status.Done : Search(notices);
    }

    private Status JudgeDetour(ReadOnlySpan<ConjunctionNotice> notices)
    {
        int worst = KeepIfBetter(_search.Result, notices);

        if (!MeetsLimits && !_search.MeetsLimit && IsFinite(_lastS))
        {
            _lastS = double.PositiveInfinity;
            return Search(notices);
        }

        // No wider berth can be had where even this one could not, unless another conjunction can be tried.
        bool isTargeted = (_unsafeOnPlan >> worst & 1) != 0;
        if (MeetsLimits || ++_attempts == MaxAttempts || (!_search.MeetsLimit && (worst == _target || !isTargeted)))
        {
            return Status.Done;
        }

        _berthSigmas[_target] = 2 * _berthSigmas[_target] + 1;
        _target = isTargeted ? worst : _target;
        return Search(notices);
    }

    private Status Search(ReadOnlySpan<ConjunctionNotice> notices)
    {
        if (notices[_target].TcaS <= _request.EarliestS)
        {
            return Status.Done;
        }

        double spareS = Max(0, notices[_target].TcaS - _lastS);
        _search.Begin(_request with { Notice = notices[_target], BerthSigmas = _berthSigmas[_target], SpareS = spareS });
        _stage = Stage.Searching;
        return Status.InProgress;
    }

    /// <summary>Judges a detour that has just been checked by its worst urgent conjunction, then by its worst, which it returns.</summary>
    private int KeepIfBetter(in AvoidanceResult detour, ReadOnlySpan<ConjunctionNotice> notices)
    {
        int worst = Check.Worst(notices);
        double urgentExcess = Max(0, Check.Excess(Check.Worst(notices.Slice(0, _urgentCount)), notices));
        if (urgentExcess == _leastUrgentExcess ? Check.Excess(worst, notices) < _leastExcess : !(urgentExcess > _leastUrgentExcess))
        {
            _leastUrgentExcess = urgentExcess;
            _leastExcess = Check.Excess(worst, notices);
            Result = detour with { LogAfter = Check.LogProbability(worst) };
            _burns = _trialBurns;
        }

        return worst;
    }

    [InlineArray(SlotCount)]
    private struct SlotArray
    {
        private BurnSlot _first;
    }

    [InlineArray(MaxBurns)]
    private struct BurnArray
    {
        private Burn _first;
    }

    [InlineArray(PathCheck<ScalarLanes>.MaxConjunctions)]
    private struct Berths
    {
        private double _first;
    }
}
