using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Guidance;

namespace LowThrust.Flight;

/// <summary>
/// One re-plan, in slices. It warm-starts from the profile in hand; failing that it tries each first guess for the objective, and then falls back:
/// to full thrust when time has run short, or to ever longer given times when full thrust leaves nothing to steer with.
/// </summary>
internal struct Replanner<TLanes>
    where TLanes : struct, ILanes
{
    /// <summary>With no more revolutions than this to go, the real schedule is solved in place of the averaged rates.</summary>
    public const double TrimRevolutions = 6;

    public const int Nodes = 5;

    /// <summary><see cref="TransferSolver{TLanes}.MemoryLength"/> for that many nodes.</summary>
    public const int MemoryLength = 1606;

    private const int TrimNodes = 4, WarmStartIterations = 4, ScreeningIterations = 25;

    /// <summary>The share of the tolerance to aim within. Any nearer would chase the fixes' noise.</summary>
    private const double Aim = 0.25;

    /// <summary>The profile being flown; during a search, the best so far.</summary>
    public ThrustProfile Profile;
    public bool HasProfile;

    private TransferSolver<TLanes> _solver;
    private Memory _memory;
    private Stage _stage;
    private Pace _pace;
    private int _choice;
    private bool _hasWoken;
    private double _deadlineS, _spanS, _quickestS, _bestCost;

    private enum Stage
    {
        WarmStart,
        Choosing,
        Screening,
        Trimming,
    }

    /// <summary>The times that a search tries, in order. One for the least time leaves out the first.</summary>
    private enum Pace
    {
        Given,
        Quickest,
        NearlyQuickest,
        Gentle,
    }

    /// <summary>Whether the last profile was solved on the real schedule.</summary>
    public bool IsTrimmed { readonly get; private set; }

    /// <summary>How long the thruster fires in the last profile.</summary>
    public double FiringS { readonly get; private set; }

    /// <summary>After a failure: the least error of any try, as a multiple of the tolerance.</summary>
    public double LeastMiss { readonly get; private set; }

    /// <summary>
    /// After a failure: the earliest arrival that was too late, and the least firing that was too much. Infinite if none was.
    /// </summary>
    public double LateS { readonly get; private set; }

    /// <inheritdoc cref="LateS"/>
    public double ExcessFiringS { readonly get; private set; }

    [UnscopedRef]
    public readonly ref readonly TransferProblem Problem => ref _solver.Problem;

    /// <param name="problem">From the present state.</param>
    /// <param name="spanS">The time that a new transfer of least propellant is given.</param>
    /// <param name="deadlineS">No transfer may end later.</param>
    public void Begin(in TransferProblem problem, double spanS, double deadlineS)
    {
        _solver.Problem = problem;
        _spanS = spanS;
        _deadlineS = deadlineS;
        _pace = problem.Target.Minimize == Objective.Time ? Pace.Quickest : Pace.Given;
        _hasWoken = false;
        _quickestS = LeastMiss = LateS = ExcessFiringS = double.PositiveInfinity;
        if (HasProfile && Profile.EndS > problem.Start.TimeS)
        {
            Solve(Stage.WarmStart, problem.Revolutions(Profile.EndS - problem.Start.TimeS) <= TrimRevolutions);
        }
        else
        {
            BeginSearch();
        }
    }

    /// <summary>One slice. False once the re-plan has ended; it succeeded if there is a profile.</summary>
    public bool Step()
    {
        if (_stage == Stage.Choosing)
        {
            return NextChoice();
        }

        if (_solver.Step(_memory))
        {
            return true;
        }

        bool isUsable = Judge();
        if (isUsable && (_stage != Stage.Screening || !HasProfile || _solver.Cost < _bestCost))
        {
            Profile = _solver.Profile;
            HasProfile = true;
            FiringS = _solver.FiringS;
            _bestCost = _solver.Cost;
        }

        if (_stage == Stage.Screening)
        {
            _stage = Stage.Choosing;
            return true;
        }

        if (!isUsable && IsTrimmed && !_hasWoken && Problem.Thruster.MinBurnS > 0)
        {
            _hasWoken = true;
            Solve(_stage, trims: true);
            return true;
        }

        return !isUsable && (_stage == Stage.WarmStart ? BeginSearch() : FallBack());
    }

    /// <summary>Whether the solve arrives, in time and on the propellant that is left.</summary>
    private bool Judge()
    {
        LeastMiss = _solver.Miss < LeastMiss ? _solver.Miss : LeastMiss;
        bool isLate = _solver.Profile.EndS > _deadlineS;
        bool isExcessive = _solver.FiringS > Problem.Thruster.EnduranceS(Problem.Start.MassKg);
        _quickestS = _solver.Arrives && _solver.Profile.MinimisesTime ? Min(_quickestS, _solver.Profile.SpanS) : _quickestS;
        LateS = _solver.Arrives && isLate ? Min(LateS, _solver.Profile.EndS) : LateS;
        ExcessFiringS = _solver.Arrives && isExcessive ? Min(ExcessFiringS, _solver.FiringS) : ExcessFiringS;
        return _solver.Arrives && !isLate && !isExcessive;
    }

    private void Solve(Stage stage, bool trims)
    {
        _stage = stage;
        IsTrimmed = trims;
        _solver.Profile = Profile.From(Problem.Start.TimeS, trims ? TrimNodes : Nodes);
        int iterations = trims ? 0 : WarmStartIterations;
        var settings = new SolveSettings { Trims = trims, WakesArcs = _hasWoken, Iterations = iterations, Aim = Aim };
        _solver.Start(settings, _memory);
    }

    private bool BeginSearch()
    {
        _stage = Stage.Choosing;
        _choice = -1;
        HasProfile = IsTrimmed = _hasWoken = false;
        return true;
    }

    private bool NextChoice()
    {
        var guess = new FirstGuess(Problem);
        while (++_choice < FirstGuess.Choices)
        {
            if (guess.IsDistinct(Problem, _choice))
            {
                _stage = Stage.Screening;
                _solver.Profile = guess.Profile(Problem, SpanS(guess), Nodes, _choice);
                _solver.Start(new SolveSettings { Iterations = ScreeningIterations, Aim = Aim }, _memory);
                return true;
            }
        }

        if (HasProfile && Problem.Revolutions(Profile.SpanS) <= TrimRevolutions)
        {
            Solve(Stage.Trimming, trims: true);
            return true;
        }

        return !HasProfile && FallBack();
    }

    private readonly double SpanS(in FirstGuess guess) => _pace switch
    {
        Pace.Given => _spanS,
        Pace.Quickest => 0,
        Pace.NearlyQuickest => Min(_spanS, 1.02 * _quickestS + 0.5 * Problem.FinalPeriodS),
        _ => Min(_spanS, 2 * guess.FiringS(Problem) + 3 * Problem.FinalPeriodS),
    };

    private bool FallBack()
    {
        // Without a quickest transfer that fits, there is nothing to be near.
        _pace += _pace == Pace.Quickest && !(_quickestS < _spanS) ? 2 : 1;
        return BeginSearch() && _pace <= (Problem.Target.Minimize == Objective.Time ? Pace.Gentle : Pace.NearlyQuickest);
    }

    [InlineArray(MemoryLength)]
    private struct Memory
    {
        private double _first;
    }
}
