using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Averaging;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Decides the next burn toward a target, and when to decide again. The board and the ground fly the same pilot. Each decision solves the
/// rest of the transfer for prices, picks the best legal burn at those prices, and fits its length to what is needed.
/// The default is ready for a new target.
/// </summary>
internal struct Pilot
{
    /// <summary>A step costs one unit or this many. A unit is under 60,000 instructions of a Cortex-M7.</summary>
    public const int HeavyStep = 8;

    /// <summary>
    /// A burn is useful from this share of a revolution, or twice its warm-up. In a hold, where starts count, from the second.
    /// </summary>
    private const double UsefulRevolutions = 1.0 / 20, HoldRevolutions = 1.0 / 12;

    /// <summary>A burn of a hold may go this share of the box beyond its middle, which is short of the other edge of the aim.</summary>
    private const double HoldOvershoot = 0.3;

    /// <summary>
    /// A decision reaches a revolution ahead, or this share of the time left, but no less than the second share of a revolution.
    /// </summary>
    private const double DecidedShare = 0.25, LeastDecidedRevolutions = 1.0 / 100;

    /// <summary>A burn that goes on beyond a decision's reach by less than this share of it is decided whole.</summary>
    private const double RemnantShare = 0.2;

    /// <summary>The least time is only an estimate, so a burn may run beyond it by this share.</summary>
    private const double OverrunShare = 0.1;

    /// <summary>Above the ceiling, height keeps this share of its price, which is too little to fire for alone.</summary>
    private const double CeilingShare = 0.5;

    /// <summary>A coast that ends within this share of the tolerance is not worth a canted or a tiny burn.</summary>
    private const double GoodMiss = 0.35;

    /// <summary>
    /// A disposal comes when the tank is low, and the air finishes it. So the board leaves out its least useful thrust, unless that takes
    /// over this share of the time left.
    /// </summary>
    private const double DisposalHaste = 0.05, DisposalTimeShare = 0.7;

    public TransferProblem Problem;
    public TransferSolver Solver;

    private BurnPicker _picker;
    private Outlook _outlook;
    private FiringLimits _limits, _pace;
    private Dosage _dosage;
    private Demand _demand;
    private PhaseLock _lock;
    private StallWatch _stall;
    private Pieces _pieces;
    private SlowElements _present;
    private Task _task;
    private double _litS, _litUntilS, _firstS, _repaidS, _nextRepaidS, _dragKmS2;
    private bool _hasBegun, _hasLit, _skipsSolve, _hurries, _wantsAll, _isLate;

    private enum Task
    {
        Surveying,
        Posing,
        Solving,
        Picking,
    }

    /// <summary>The worst error now, as a multiple of what the target allows.</summary>
    public double Miss { readonly get; private set; }

    public Floor Floor { readonly get; private set; }

    /// <summary>Whether the last decision rests on a solve, and not on the feedback law.</summary>
    public bool IsSolved { readonly get; private set; }

    /// <summary>When to decide again. If the burn is to go on, that is the style's latency before its pieces run out.</summary>
    public double NextLookS { readonly get; private set; }

    /// <summary>The pieces of the burn decided on. There may be none.</summary>
    [UnscopedRef]
    public readonly ReadOnlySpan<Burn> Burns => _pieces.Burns;

    public readonly FiringLimits FiringLimits => _limits;

    public readonly double PeriodS => _present.PeriodS(Problem.MuKm3S2);

    /// <summary>What the next step will cost.</summary>
    public readonly int StepCost => _task == Task.Picking || (_task == Task.Solving && Solver.IsPricing) ? 1 : HeavyStep;

    private readonly bool IsKeeping => Problem.Target.Holds && !_hurries;

    /// <summary>Finds the mean orbit and its miss, which is a heavy step. The caller may stop there.</summary>
    /// <param name="problem">As far as its deadline.</param>
    /// <param name="skipsSolve">Fly the feedback law, which takes no time to work out.</param>
    public void Begin(in TransferProblem problem, bool skipsSolve = false)
    {
        double nowS = problem.Start.TimeS, mu = problem.MuKm3S2;
        Orbit mean = MeanElements.OnEquator(problem.Forces, problem.Start);
        bool retrograde = _hasBegun
            ? Problem.Retrograde
            : mean.InclinationRad + problem.Target.ValueOr(TargetElement.InclinationRad, mean.InclinationRad) > Pi;
        Problem = problem;
        Problem.Mean = mean.Retrograde == retrograde ? mean : Orbit.From(mean.ToCartesian(mu), mu, retrograde);
        Problem.Axes = problem.Forces.EquatorAxes(nowS);
        Miss = problem.Target.Miss(mean, problem.Forces, nowS);
        _present = Of(Problem.Mean, mu, 0, 0);
        if (!_hasBegun)
        {
            Solver.StartFrom(_present);
            _firstS = _repaidS = nowS;
        }

        _hasBegun = true;
        _skipsSolve = skipsSolve;
        _task = Task.Surveying;
    }

    /// <summary>False once the decision is made.</summary>
    public bool Step()
    {
        switch (_task)
        {
            case Task.Surveying:
                Survey();
                return true;
            case Task.Posing:
                Pose();
                return _task == Task.Solving || BeginPicking();
            case Task.Solving:
                return Solver.Step(Problem) || BeginPicking();
            default:
                return _picker.Step(Problem, _outlook) || Decide();
        }
    }

    private void Survey()
    {
        double nowS = Problem.Start.TimeS;
        _pieces.Clear(nowS);
        var night = new Night(Problem, _present, nowS);
        _limits = new FiringLimits(Problem.Thruster, PeriodS, night);

        // Duty is paced to keep it for the best places. While all the thrust is wanted and no place is better, it is spent as it comes.
        _pace = _wantsAll ? new FiringLimits(Problem.Thruster with { MaxDuty = 0 }, PeriodS, night) : _limits;
        _dragKmS2 = Drift.Dragged(Problem, _present, nowS, Problem.Start.MassKg)[Speed];
        Floor = new Floor(Problem, Solver.Origin, _present, _dragKmS2, _limits.FiringShare());

        // The rest is earned by what was really flown, which the scheduler may have cut. Later thrust was a detour.
        double flownS = _hasLit && _limits.AllowsABurn ? Min(Problem.History.LastThrustS(nowS), _litUntilS) - _litS : 0;

        // A battery that holds two full burns is owed nothing.
        Problem.Charge = new ChargeOutlook(Problem);
        double ampleS = nowS + 2 * (Problem.Thruster.WarmUpS + _pace.FullBurnS);
        bool isFlush = _pace.IsShortOfEnergy && Problem.Charge.LatestEndS(Problem.Thruster.Power, nowS, ampleS) == ampleS;
        _nextRepaidS = isFlush ? nowS : _repaidS;
        Problem.RestedS = flownS > 0 && !isFlush ? _pace.ReadyS(ref _nextRepaidS, _litS, flownS) : nowS;
        _task = Task.Posing;
    }

    private void Pose()
    {
        double nowS = Problem.Start.TimeS, leftS = Max(0, Problem.DeadlineS - nowS);
        if (Problem.Target.Constrains(TargetElement.PerigeeKm) && Problem.Nearest(_present).Eccentricity < Constraint.EccentricityTolerance)
        {
            // A perigee at or above the apogee asks for a circle.
            double radiusKm = Problem.Target[TargetElement.PerigeeKm].Value;
            Problem.Target = Problem.Target.WithoutPerigee().With(new Constraint(TargetElement.AxisKm, radiusKm))
                .With(new Constraint(TargetElement.Eccentricity, 0, 0, Constraint.EccentricityTolerance / 2));
        }

        Problem.Goal = new Goal { EndS = nowS, Haste = Goal.FullHaste, Aim = Problem.Style.Aim };
        if (Problem.Target.Holds)
        {
            double slowingKmS2 = _dragKmS2 + Drift.Perturbed(Problem, _present, nowS, Problem.Start.MassKg)[Speed];
            _hurries = Hold.Hurries(Problem.Target, Miss, _hurries);
            Hold.Pose(ref Problem, _present, slowingKmS2, _limits, _hurries);
        }
        else if (Problem.Target.Minimize == Objective.Propellant)
        {
            // Near the end, a wider aim that has made it punctual must not be taken back.
            _isLate = (IsSolved && Solver.Search.IsStretched) || (_isLate && leftS < Course.MaxStages * PeriodS);
            Problem.Goal = Goal.AtDeadline(Problem, _present, _limits, Floor, _dragKmS2, _isLate);
        }
        else if (Problem.Target.Disposes)
        {
            Problem.Goal.EndS = _firstS + DisposalTimeShare * (Problem.DeadlineS - _firstS);
        }
        else if (Floor.IsDisposal && !Problem.Style.FliesByTheClock)
        {
            _hurries |= Solver.IsUsable && Solver.EndS > nowS + DisposalTimeShare * leftS;
            Problem.Goal.Haste = _hurries ? Goal.FullHaste : DisposalHaste;
        }

        if (!_skipsSolve && _limits.AllowsABurn)
        {
            Solver.Begin(Problem);
            _task = Task.Solving;
        }
    }

    private bool BeginPicking()
    {
        double nowS = Problem.Start.TimeS, periodS = PeriodS;
        IsSolved = _task == Task.Solving && Solver.IsUsable;
        _demand = default;
        _demand.UsefulS = Max(2 * Problem.Thruster.WarmUpS, UsefulRevolutions * periodS);
        if (IsSolved && Floor.ClimbKmS == 0)
        {
            FollowSolution();
        }
        else
        {
            FollowFeedback();
        }

        _outlook.Barrier = Floor.Barrier;
        _demand.UsefulS = Max(_limits.ShortestS, Min(_limits.FullBurnS, _demand.UsefulS));

        _wantsAll = _outlook.IsEven && (_outlook.IsUrgent || Floor.ClimbKmS > 0);

        // A long rest is waited out, since the slices reach only so far.
        bool isIdle = !_limits.AllowsABurn || _demand.NeededS == 0
            || (_demand.IsOptional && !IsKeeping && _demand.NeededS < 0.5 * _demand.UsefulS);
        if (isIdle || Problem.ReadyS - Problem.LeadS > nowS + 0.5 * periodS)
        {
            NextLookS = isIdle ? nowS + _outlook.ValidForS : Min(Problem.ReadyS - Problem.LeadS, nowS + 2 * periodS);
            _dosage.Owe(IsSolved ? Solver.Course[0].FiringS / Solver.Course[0].DurationS * (NextLookS - nowS) : 0);
            return false;
        }

        double wantedS = IsKeeping ? _demand.UsefulS : Clamp(_demand.NeededS, _limits.ShortestS, _demand.UsefulS);
        _picker.Begin(Problem, _outlook, _pace, wantedS, _dosage.Arrears(_demand));
        _task = Task.Picking;
        return true;
    }

    private void FollowSolution()
    {
        ref readonly PriceSearch search = ref Solver.Search;
        double spanS = Solver.EndS - Problem.Start.TimeS, periodS = PeriodS;
        double validForS = Clamp(DecidedShare * spanS, Max(LeastDecidedRevolutions * periodS, 4 * Problem.Style.LatencyS), periodS);
        _outlook = Outlook.Along(Problem, ref Solver.Course, search.StartPrices, validForS, Solver.Band);

        double reserveS = Problem.Goal.ReserveS > 0 ? Problem.Goal.ReserveS : -(Problem.Thruster.MinBurnS + OverrunShare * spanS);
        _outlook.UntilS = Max(Solver.EndS, Solver.Course.EndS) - reserveS;
        _outlook.IsUrgent = search.IsStretched;
        if (Problem.Target is { Minimize: Objective.Time, Holds: false } && !Floor.IsDisposal)
        {
            _outlook.Prices = _stall.Steadied(_outlook.Prices, Problem.Start.TimeS, Solver.EndS, periodS);
        }

        if (Floor.IsFelt && Air.IsAboveCeiling(Problem, Solver.Origin, _present) && _outlook.Prices[Speed] < 0)
        {
            _outlook.Prices[Speed] *= CeilingShare;
            _outlook.PriceRates[Speed] = 0;
        }

        if (Problem.Style.FliesByTheClock)
        {
            _lock.Advance(Problem, _present, Problem.Target.Holds ? Problem.DeadlineS : Solver.EndS);
            _outlook.LockPrice = _lock.Price(search.Worth, _present);
        }

        // A disposal that drag is bringing in early is left to it.
        _demand.NeededS = Problem.Target.Disposes && search.StartPrices[Speed] < 0 ? 0 : search.FiringS;
        _demand.IsOptional = search.CoastMiss(Solver.Arrival) < GoodMiss;
        if (IsKeeping)
        {
            _demand.UsefulS = Max(_demand.UsefulS, HoldRevolutions * periodS);
            _demand.IsOptional = true;
        }
    }

    private void FollowFeedback()
    {
        _outlook = FeedbackLaw.Of(Problem, _present, Floor.ClimbKmS, _dragKmS2, out double neededKmS);
        _demand.NeededS = neededKmS / Problem.AccelerationKmS2;
        _demand.IsOptional = Floor.ClimbKmS == 0 && Miss < GoodMiss;
    }

    /// <returns>False, since the decision is made.</returns>
    private bool Decide()
    {
        double nowS = _outlook.TimeS, startS = _picker.StartS, latencyS = Problem.Style.LatencyS;
        bool continues = Problem.IsFiring && startS == nowS;
        double shortestS = Max(0, _limits.ShortestS - (continues ? nowS - Problem.FiringSinceS : 0));
        double endS = Min(_picker.EndS, startS + Max(_outlook.ValidForS, shortestS + latencyS));
        endS = _picker.EndS - endS < Max(_limits.ShortestS, RemnantShare * _outlook.ValidForS) ? _picker.EndS : endS;
        if (endS <= startS || startS - Problem.LeadS > nowS + _outlook.ValidForS)
        {
            NextLookS = endS <= startS ? nowS + _outlook.ValidForS : Min(startS - Problem.LeadS, nowS + _outlook.PeriodS);
            _dosage.Owe(_picker.Table.At(NextLookS).WantedS);
            return false;
        }

        var burn = new Burn(startS, endS, default);
        NextLookS = endS;
        if (IsKeeping && !continues && IsSolved && Floor.ClimbKmS == 0)
        {
            PayAhead(burn);
        }

        if (_dosage.TryFit(_picker, _outlook, _demand, shortestS, continues, ref burn, out double throttle) && !Spoils(burn, throttle))
        {
            Light(burn, throttle < 1 ? Clamp(Max(throttle, ShareNeeded(burn)), 0, 1) : 1, continues);
            bool goesOn = burn.EndS == endS && (endS < _picker.EndS || endS == _picker.Table.EndS) && endS - latencyS > burn.StartS;
            double lastS = _pieces.Count > 0 ? _pieces.Burns[_pieces.Count - 1].EndS : burn.EndS;

            // A burn that should complete the transfer may yet have to go on. Any other is over by the next look.
            bool completes = burn.EndS - burn.StartS >= _demand.NeededS;
            NextLookS = goesOn ? lastS - latencyS : completes ? lastS : Max(endS, lastS + Readiness.LeastCoastS);
        }

        return false;
    }

    /// <summary>
    /// Starts wear a thruster. So a hold that must fire at all goes a little beyond the middle of its box, from where drift takes longest
    /// to bring it back.
    /// </summary>
    private void PayAhead(in Burn offered)
    {
        double lengthS = Min(offered.EndS - offered.StartS, _demand.UsefulS);
        double startS = _picker.BestStartS(offered.StartS, offered.EndS, lengthS);
        double aheadS = lengthS * Solver.Search.ShareAllowed(ChangeBy(startS, startS + lengthS), Solver.Arrival, HoldOvershoot);
        _demand.UsefulS = Clamp(aheadS, Max(_limits.ShortestS, 1), Max(lengthS, 1));
        if (aheadS >= _demand.UsefulS && aheadS >= Min(lengthS, _demand.NeededS))
        {
            _demand.NeededS = Max(_demand.NeededS, aheadS);
            _dosage.OweAtLeast(aheadS);
        }
    }

    /// <summary>
    /// A solution may begin by making the miss worse. If the miss is already allowed, and the solution is late or no burn could follow this
    /// one, that would lose the arrival for the sake of a better one that never comes.
    /// </summary>
    private readonly bool Spoils(in Burn burn, double throttle)
    {
        double mendedS = Max(Solver.EndS, burn.EndS + _limits.RestS(burn.EndS - burn.StartS) + _limits.ShortestS);
        if (!IsSolved || Floor.ClimbKmS > 0 || Problem.Target.Holds || mendedS <= Problem.DeadlineS || Problem.Goal.ReserveS == 0)
        {
            return false;
        }

        double miss = Solver.Search.CoastMiss(Solver.Arrival);
        return miss < 1 && Solver.Search.CoastMiss(Solver.Arrival, ChangeBy(burn.StartS, burn.EndS).Times(throttle)) > miss;
    }

    private void Light(in Burn burn, double throttle, bool continues)
    {
        _pieces.Cut(Problem, _picker.Table, burn, throttle, continues);
        _dosage.Pay(throttle * (burn.EndS - burn.StartS));
        _repaidS = continues ? _repaidS : _nextRepaidS;
        _litS = continues ? Problem.FiringSinceS : burn.StartS;
        _litUntilS = burn.EndS;
        _hasLit = true;
        for (int index = 0; index < _pieces.Count && Problem.Style.FliesByTheClock; index++)
        {
            _lock.Add(_outlook, _pieces.Burns[index]);
        }
    }

    /// <summary>
    /// The share of the shortest burn's thrust that leaves the least miss. A hold has room for more, and drift will use it.
    /// </summary>
    private readonly double ShareNeeded(in Burn burn) => Floor.ClimbKmS > 0 ? 1
        : !IsSolved ? 0
        : (IsKeeping ? 2 : 1) * Solver.Search.ShareNeeded(ChangeBy(burn.StartS, burn.EndS), Solver.Arrival);

    private readonly SlowElements ChangeBy(double startS, double endS)
    {
        const int MostParts = 8;
        ref readonly SliceTable table = ref _picker.Table;
        int parts = BurnPicker.CanTurn(table.At(startS), table.At(endS)) ? MostParts : 1;
        double stepS = (endS - startS) / parts;
        SlowElements change = default;
        for (int part = 0; part < parts; part++)
        {
            double fromS = startS + part * stepS;
            _outlook.SliceAt(fromS + 0.5 * stepS, out Slice slice);
            Vec3 direction = (table.At(fromS + stepS).PrimerS - table.At(fromS).PrimerS).Unit;
            slice.AddEffect(ref change, direction * (stepS * Problem.AccelerationKmS2));
        }

        return change;
    }
}
