using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Solves a transfer by turns: find the prices that meet the target on the course as linearised, then move the course toward the path
/// that they would fly. Every turn ends with usable prices, and an error in them costs only in the second order, so a solve that runs
/// out of turns is no failure. The next one starts where it stopped.
/// </summary>
internal struct TransferSolver
{
    /// <summary>
    /// The band of worth over which the throttle opens, as a share of the typical worth. It halves each turn, down to the last.
    /// </summary>
    public const double FirstBand = 0.5, LastBand = 0.05;

    /// <summary>The most turns of a first solve, of one whose stages are real revolutions, of any other, and in a row that miss.</summary>
    private const int ColdTurns = 40, FinalTurns = 8, WarmTurns = 2, MostUnmetTurns = 4;

    /// <summary>
    /// A first solve leaves the place along the orbit free for this many turns, and so finds the best count of revolutions.
    /// </summary>
    private const int UnplacedTurns = 10;

    /// <summary>The course is laid again once this share of a stage has passed. Until then only the prices are found again.</summary>
    private const double StaleShare = 0.5;

    /// <summary>With only this share of it left, a course says nothing useful.</summary>
    private const double SpentShare = 0.02;

    /// <summary>It starts from nothing again after this change of the belief in J3, and if late, after both of the other two.</summary>
    private const double NewZonalShare = 0.3, RetryShare = 0.05, RetryRevolutions = 8;

    /// <summary>A course has settled within these shares of the orbit's size, which is 3 km of air, and of its own time.</summary>
    private const double SettledShare = 5e-4, SettledStretch = 2e-3;

    /// <summary>
    /// The share of the way that the course moves in a turn: at most, at least, and the factors after a worse and a better turn.
    /// </summary>
    private const double MostDamping = 0.7, LeastDamping = 0.1, Worse = 0.6, Better = 1.15;

    /// <summary>One turn changes the course's time by no more than this factor, and by the second if the target was not met.</summary>
    private const double MostStretch = 4, UnmetStretch = 1.5;

    /// <summary>
    /// Legal burns do less than the same time in the best slices, so a deadline counts on this share of a rationed thruster.
    /// </summary>
    private const double TrustedShare = 0.9;

    /// <summary>Stages for each real revolution. A transfer of under a revolution still gets this many.</summary>
    private const int StagesPerRevolution = 6;

    public Course Course;
    public PriceSearch Search;
    public Arrival Arrival;

    private Air _air;
    private SlowElements _present;
    private Task _task;
    private int _stage, _turnsLeft, _unmetTurns;
    private double _bandShare, _damping, _timeDamping, _lastDistance, _lastStretch, _massKg, _earliestEndS, _laidS;
    private double _coldS, _coldZonalShare;
    private bool _hasCourse, _hasMissed, _wasBelow, _preparesAll, _isRationed;

    private enum Task
    {
        Linearising,
        Preparing,
        Pricing,
        Aiming,
    }

    /// <summary>Where the transfer began.</summary>
    public SlowElements Origin { readonly get; private set; }

    public double Band { readonly get; private set; }

    /// <summary>When the transfer ends.</summary>
    public readonly double EndS => Course.StartS + Search.Stretch * Course.SpanS;

    public readonly bool IsUsable => _hasCourse && IsFinite(Search.StartPrices.Dot(Search.StartPrices) + EndS + Search.FiringS);

    /// <summary>Whether the next step only prices a stage, which takes a fraction of the time of any other.</summary>
    public readonly bool IsPricing => _task == Task.Pricing;

    private readonly bool IsUnplaced => _turnsLeft > ColdTurns - UnplacedTurns;

    /// <summary>When the transfer could end if it kept nothing in hand.</summary>
    public readonly double EarliestS(in TransferProblem problem)
    {
        double usedShare = (1 - problem.Goal.SpareShare) * (_isRationed && problem.Goal.ReserveS > 0 ? TrustedShare : 1);
        return Course.StartS + usedShare * (EndS - problem.Goal.ReserveS - Course.StartS);
    }

    /// <summary>The next solve starts from nothing.</summary>
    public void StartFrom(in SlowElements origin)
    {
        Origin = origin;
        _hasCourse = false;
    }

    public void Begin(in TransferProblem problem)
    {
        double nowS = problem.Start.TimeS;
        bool isWarm = IsUsable && Course.EndS - nowS > SpentShare * Course.SpanS && !MayBeTrapped(problem);
        SlowElements expected = IsUsable ? Course.At(nowS) : default;
        _present = Of(problem.Mean, problem.MuKm3S2, expected[Apse], expected[Node]);
        _present[Phase] = isWarm ? expected[Phase] + WrapPi(_present[Phase] - expected[Phase]) : _present[Phase];
        _air = new Air(problem, Origin, _present);
        _damping = _timeDamping = MostDamping;
        _lastDistance = double.PositiveInfinity;
        _lastStretch = 1;
        _unmetTurns = 0;
        _hasMissed = false;
        double share = LookAtLimits(problem);
        bool isBelow = Air.IsBelowTarget(problem, _present);
        bool isFinal = Course.EndS - nowS < Course.MaxStages * _present.PeriodS(problem.MuKm3S2);
        if (!isWarm)
        {
            BeginCold(problem, share);
        }
        else if (isFinal || isBelow != _wasBelow || nowS - _laidS > StaleShare * Course[Course.Count - 1].DurationS)
        {
            _turnsLeft = isFinal ? FinalTurns : WarmTurns;
            Start(Task.Linearising);
        }
        else
        {
            _turnsLeft = 0;
            Course[0].DurationS -= nowS - Course[0].StartS;
            Course[0].StartS = nowS;
            Course[0].Start = _present;
            _preparesAll = false;
            Start(Task.Preparing);
        }

        _wasBelow = isBelow;
    }

    /// <summary>Works on one stage. False once the solve has ended.</summary>
    public bool Step(in TransferProblem problem)
    {
        switch (_task)
        {
            case Task.Pricing:
                return Search.Step(ref Course, Arrival) || BeginNextTurn(problem);
            case Task.Linearising when _stage < Course.Count:
                Linearise(problem, _stage++);
                break;
            case Task.Linearising:
                MoveCourse(problem);
                break;
            case Task.Preparing:
                Prepare(problem, _stage++);
                _task = _stage < Course.Count && _preparesAll ? Task.Preparing : Task.Aiming;
                break;
            default:
                Band = _bandShare * Search.Worth;
                Arrival.Linearise(problem, Origin, ref Course, Search.Worth, ref Search.Prices);
                Arrival[Arrival.Place] = IsUnplaced ? default : Arrival[Arrival.Place];
                Search.Begin(Course, Arrival, problem.Goal, Band, (_earliestEndS - Course.StartS) / Course.SpanS);
                Start(Task.Pricing);
                break;
        }

        return true;
    }

    private void Start(Task task)
    {
        _task = task;
        _stage = 0;
    }

    /// <summary>
    /// A solve keeps to the local minimum that it has. J3 decides on which side of its circle an eccentricity is best reached, and a late
    /// end may be waiting for a season that it no longer needs.
    /// </summary>
    private readonly bool MayBeTrapped(in TransferProblem problem)
    {
        double sinceS = problem.Start.TimeS - _coldS, periodS = _present.PeriodS(problem.MuKm3S2);
        bool isLate = problem.Goal.ReserveS > 0 && Search.IsStretched && !problem.Target.HasPhase;
        return (problem.Target.HasEccentricity && Math.Abs(problem.ThirdZonalShare - _coldZonalShare) > NewZonalShare)
            || (isLate && sinceS > Max(RetryShare * (problem.Goal.EndS - _coldS), RetryRevolutions * periodS));
    }

    /// <summary>No transfer ends before the thruster has had one chance to fire.</summary>
    /// <returns>The share of the time that it can fire.</returns>
    private double LookAtLimits(in TransferProblem problem)
    {
        const double ShortestRevolutions = 0.01;
        double periodS = _present.PeriodS(problem.MuKm3S2), radPerS = TwoPi / periodS, readyS = problem.ReadyS;
        double burnS = Max(problem.IsFiring ? 0 : problem.Thruster.MinBurnS, ShortestRevolutions * periodS);
        SlowElements ready = _present;
        ready[Phase] += radPerS * (readyS - problem.Start.TimeS);
        var night = new Night(problem, ready, readyS);
        bool waits = night.Exists && night.FromRad < ready[Phase] + radPerS * burnS;
        _earliestEndS = Max(problem.Goal.EndS, readyS + burnS + (waits ? (night.UntilRad - ready[Phase]) / radPerS : 0));
        double share = new FiringLimits(problem.Thruster, periodS, night).FiringShare();
        _isRationed = share < TrustedShare * night.OpenShare;
        return share;
    }

    /// <summary>The first course is a straight line.</summary>
    private void BeginCold(in TransferProblem problem, double firingShare)
    {
        const double LeastShare = 0.01;
        SlowElements end = problem.Nearest(_present);
        double nowS = problem.Start.TimeS, firingS = _present.DeltaVToKmS(end) / problem.AccelerationKmS2;
        double endS = Max(_earliestEndS, problem.ReadyS + Min(firingS / Max(firingShare, LeastShare), Limits.MaxDurationS));
        Course.Draw(nowS, _present, endS, end, Min(1, firingS / (endS - nowS)));
        _hasCourse = true;
        _coldS = nowS;
        _coldZonalShare = problem.ThirdZonalShare;
        _bandShare = FirstBand;
        _turnsLeft = ColdTurns;
        Search = default;
        Arrival = default;
        Lay(problem, endS);
        for (int index = 0; index < Course.Count; index++)
        {
            Course[index].Jacobian = Drift.SecularJacobian(problem.Forces.Body, Course.MiddleOf(index));
        }
    }

    private void Lay(in TransferProblem problem, double endS)
    {
        // A ration of firing time is given to each stage, so a stage must be long enough to spend it in the best place.
        double nowS = problem.Start.TimeS;
        double revolutions = (endS - nowS) / Min(_present.PeriodS(problem.MuKm3S2), Course.End.PeriodS(problem.MuKm3S2));
        double stages = _isRationed || problem.Target.Holds ? Ceiling(revolutions) : StagesPerRevolution * (revolutions + 1);
        Course.Regrid(nowS, endS, stages < problem.Style.Stages ? Math.Max(1, (int)stages) : problem.Style.Stages);
        Course[0].Start = _present;
        _laidS = nowS;
        _preparesAll = true;
        Start(Task.Preparing);
    }

    /// <summary>The phase and J2's angles follow from the other elements, so they are integrated afresh along the course.</summary>
    private void Prepare(in TransferProblem problem, int index)
    {
        // A transfer that the tank cannot feed is still solved, to say how much it needs.
        const double LeastMassShare = 0.05;
        ref Stage stage = ref Course[index];
        double usedKg = problem.Thruster.MassFlowKgS * stage.Duty * stage.DurationS, middleS = stage.StartS + 0.5 * stage.DurationS;
        _massKg = index == 0 ? problem.Start.MassKg : _massKg;
        double massKg = Max(_massKg - 0.5 * usedKg, LeastMassShare * problem.Start.MassKg);
        _massKg -= usedKg;

        SlowElements middle = Course.MiddleOf(index), secular = Drift.Secular(problem.Forces.Body, middle);
        for (int part = Phase; part < Length; part++)
        {
            middle[part] = stage.Start[part] + 0.5 * secular[part] * stage.DurationS;
            Course.EndOf(index)[part] = _preparesAll ? stage.Start[part] + secular[part] * stage.DurationS : Course.EndOf(index)[part];
        }

        stage.Drift = secular
            .Plus(Drift.Perturbed(problem, middle, middleS, massKg), 1)
            .Plus(Drift.Dragged(problem, _air.Bounded(middle), middleS, massKg), 1);
        double untilS = Max(Course.EndS - problem.Goal.ReserveS, problem.ReadyS + 1);
        stage.Prepare(problem, middle, new FiringWindow(problem.ReadyS, untilS, problem.Goal.ReserveS > 0 ? TrustedShare : 1), massKg);
    }

    private bool BeginNextTurn(in TransferProblem problem)
    {
        double distance = Course.Move(Search.Stretch, share: 0), stretch = Search.Stretch;
        bool hasSettled = distance < SettledShare && Math.Abs(stretch - 1) < SettledStretch && _bandShare == LastBand && Search.HasMet;
        if (IsUnplaced && problem.Target.HasPhase && (hasSettled || _turnsLeft == ColdTurns - UnplacedTurns + 1))
        {
            hasSettled = false;
            _bandShare = FirstBand;
            _lastDistance = double.PositiveInfinity;
            _turnsLeft = ColdTurns - UnplacedTurns;
        }

        // A solve that misses gets the turns to mend it.
        _turnsLeft = Search.HasMet || _hasMissed ? _turnsLeft : Math.Max(_turnsLeft, FinalTurns);
        _hasMissed |= !Search.HasMet;

        // A long course that stays unmet will not be met by more time. Prices that meet nothing are not kept, even as a start.
        bool isLong = Course.SpanS > Course.MaxStages * _present.PeriodS(problem.MuKm3S2);
        _unmetTurns = Search.HasMet ? 0 : _unmetTurns + (isLong ? 1 : 0);
        if (hasSettled || --_turnsLeft <= 0 || !IsUsable || _unmetTurns >= MostUnmetTurns)
        {
            _hasCourse = Search.HasMet;
            return false;
        }

        // A move that overshot is followed by a shorter one.
        _damping = Clamp(_damping * (distance > _lastDistance && _bandShare == LastBand ? Worse : Better), LeastDamping, MostDamping);
        _timeDamping = Clamp(_timeDamping * ((stretch - 1) * (_lastStretch - 1) < 0 ? Worse : Better), LeastDamping, 1);
        _lastDistance = distance;
        _lastStretch = stretch;
        _air = new Air(problem, Origin, _present);
        Start(Task.Linearising);
        return true;
    }

    private void Linearise(in TransferProblem problem, int index)
    {
        ref Stage stage = ref Course[index];
        SlowElements middle = Course.MiddleOf(index);
        Jacobian jacobian = Drift.SecularJacobian(problem.Forces.Body, middle);
        jacobian.Add(stage.ThrustJacobian(middle, problem.Style.Frame, Band), 1);
        _air.AddSlope(problem, stage, index == 0 ? _present : stage.Start, Course.EndOf(index), ref jacobian);
        stage.Jacobian.MoveToward(jacobian, _damping);
    }

    private void MoveCourse(in TransferProblem problem)
    {
        Course.Move(Search.HasMet ? Search.Stretch : Min(Search.Stretch, MostStretch), _damping);
        Search.Calm();
        double stretch = Clamp(Search.Stretch, Search.HasMet ? 1 / MostStretch : UnmetStretch, MostStretch);
        double endS = Search.IsStretched || !Search.HasMet ? Course.StartS + Course.SpanS * Pow(stretch, _timeDamping) : _earliestEndS;
        _bandShare = Max(0.5 * _bandShare, LastBand);
        Lay(problem, Clamp(endS, _earliestEndS, Max(_earliestEndS, problem.Start.TimeS + Limits.MaxDurationS)));
    }
}
