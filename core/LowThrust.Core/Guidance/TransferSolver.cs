using LowThrust.Core.Optimisation;

namespace LowThrust.Core.Guidance;

/// <summary>How one solve of a transfer is run.</summary>
internal struct SolveSettings
{
    /// <summary>Use the real schedule in place of the averaged rates. Only for a few revolutions.</summary>
    public bool Trims;

    /// <summary>Leave the first node as it is, so that a trim joins the pattern before it.</summary>
    public bool HoldsFirstNode;

    /// <summary>Begin by widening the arcs that are shorter than the thruster's least burn.</summary>
    public bool WakesArcs;

    /// <summary>Iterations that seek the optimum before the solve settles for arriving.</summary>
    public int Iterations;

    /// <summary>The share of the arrival tolerance to aim within.</summary>
    public double Aim;

    /// <summary>The node that the trim's pattern follows.</summary>
    public PatternNode Before;

    /// <summary>If not zero: the mean orbit that the guess is known to reach. The model is corrected by the difference.</summary>
    public Orbit Reached;
}

/// <summary>Improves one profile until it arrives, in slices. The ground and the board both plan with this.</summary>
internal struct TransferSolver<TLanes>
    where TLanes : struct, ILanes
{
    private const int RestoringIterations = 12;
    private const double TrimNudge = 1e-5;

    public TransferProblem Problem;

    /// <summary>The guess, then the trial, then the answer.</summary>
    public ThrustProfile Profile;

    private SolveSettings _settings;
    private Optimiser _optimiser;
    private Arrival _arrival;
    private SpiralModel _spiral;
    private TrimModel<TLanes> _trim;
    private SpiralState _final, _bias;
    private int _column;
    private bool _isFlying, _isClosing;

    /// <summary>The optimiser's request, and at the end its verdict.</summary>
    public OptimiserStatus Outcome { readonly get; private set; }

    /// <summary>At the end: the model's error at arrival, as a multiple of the tolerance or more.</summary>
    public double Miss { readonly get; private set; }

    /// <summary>At the end: that error as a share of the transfer.</summary>
    public double Shortfall { readonly get; private set; }

    /// <summary>At the end: whether the profile arrives, or on averaged rates comes near enough for later solves to finish.</summary>
    public readonly bool Arrives => Miss <= 1 || (!_settings.Trims && Shortfall <= 2e-3);

    /// <summary>At the end: how long the thruster fires.</summary>
    public readonly double FiringS => _final[SpiralState.Firing] * _arrival.FirstSpanS;

    public readonly double Cost => Profile.MinimisesTime ? Profile.SpanS : FiringS;

    public readonly int Iterations => _optimiser.Iterations;

    private readonly ProblemSize Size => Arrival.SizeOf(Problem.Target, Profile.NodeCount);

    /// <summary>The doubles that a solve with this many nodes needs, for any target.</summary>
    public static int MemoryLength(int nodeCount)
    {
        var size = new ProblemSize(Arrival.FirstControl + nodeCount * ArcControls.Length, Arrival.MaxValues - 1);
        return size.WorkspaceLength + SpiralModel.SensitivityLength(size.Variables);
    }

    /// <summary>Begins on <see cref="Problem"/> and <see cref="Profile"/>, which must start at the same time.</summary>
    public void Start(in SolveSettings settings, Span<double> memory)
    {
        Orbit mean = Problem.MeanOrbit(Problem.Start.Orbit, Profile.Retrograde);
        if (settings.WakesArcs)
        {
            Profile.WakeArcs(Min(0.3, 3 * Problem.Thruster.MinBurnS / Problem.FinalPeriodS), settings.HoldsFirstNode ? 1 : 0);
        }

        _settings = settings;
        _arrival = new Arrival(Problem, Profile, mean.SemiMajorAxisKm);
        _spiral.Prepare(Problem, Profile, mean, _arrival);
        _isFlying = _isClosing = false;
        _column = 0;
        _bias = default;

        var work = new OptimiserWorkspace(Size, memory);
        Arrival.Read(Profile, work.Point);
        Outcome = _optimiser.Start(work, new OptimiserSettings
        {
            Feasibility = Max(settings.Aim * _arrival.Tolerance, settings.Trims ? 0 : 1e-5),
            Optimality = 1e-5,
            MaxStep = 0.5,
            InverseCurvature = Profile.NodeCount - 1,
            Iterations = settings.Iterations,
            RestoringIterations = RestoringIterations,
        });
    }

    /// <summary>Does one slice of work. False once the solve has ended.</summary>
    public bool Step(Span<double> memory)
    {
        var work = new OptimiserWorkspace(Size, memory);
        if (Outcome == OptimiserStatus.NeedDerivatives)
        {
            Span<double> sensitivities = memory.Slice(work.Size.WorkspaceLength, SpiralModel.SensitivityLength(work.Size.Variables));
            if (_column == work.Size.Variables)
            {
                Differentiate(work, sensitivities);
            }
            else if (_settings.Trims)
            {
                NudgeTrim(work, sensitivities);
            }
            else
            {
                ChainSpiral(work, sensitivities);
            }

            return true;
        }

        return !_isClosing && Evaluate(work);
    }

    /// <summary>
    /// The values at the optimiser's point. Its last point is flown again, since later trials may have overwritten the drift.
    /// </summary>
    private bool Evaluate(in OptimiserWorkspace work)
    {
        if (_column < 0)
        {
            _column = 0;
            Outcome = _optimiser.Step(work);
        }
        else if (Fly(work.Point, out _final))
        {
            if (_settings.Reached.SemiLatusKm > 0)
            {
                _bias =
                    SpiralState.Of(_settings.Reached, _arrival.StartAxisKm, Profile.Drifts[ThrustProfile.DriftIntervals]).Plus(_final, -1);
                _bias[SpiralState.Firing] = 0;
                _settings.Reached = default;
            }

            _arrival.Evaluate(Profile, _final.Plus(_bias, 1), work.Values);
            _column = -1;
            _isClosing = Outcome != OptimiserStatus.NeedValues;
            bool isFinite = IsFinite(PackedMatrix.LargestMagnitude(work.Values));
            Shortfall = isFinite ? work.Violation(work.Values) : double.PositiveInfinity;
            Miss = isFinite && _settings.Trims ? Problem.Target.Miss(_trim.Mean, Problem.Forces.Body) : Shortfall / _arrival.Tolerance;
        }

        return !_isClosing;
    }

    /// <summary>One slice of the flight of a point. True when it has ended.</summary>
    private bool Fly(ReadOnlySpan<double> point, out SpiralState final)
    {
        if (!_isFlying)
        {
            _arrival.Apply(point, ref Profile);
            _spiral.Begin();
            if (_settings.Trims)
            {
                _trim.Begin(Problem, Profile, _settings.Before);
            }
        }
        else if (_settings.Trims)
        {
            _trim.Step(Problem, Profile, _arrival);
        }

        if (!_settings.Trims)
        {
            _spiral.Fly(Problem, ref Profile);
        }

        final = _settings.Trims ? _trim.State : _spiral.State;
        _isFlying = !(_settings.Trims ? _trim.IsDone : _spiral.IsDone);
        return !_isFlying;
    }

    private void ChainSpiral(in OptimiserWorkspace work, Span<double> sensitivities)
    {
        if (!_isFlying)
        {
            sensitivities.Clear();
            _spiral.Begin();
        }

        _spiral.Fly(Problem, ref Profile, sensitivities);
        _isFlying = !_spiral.IsDone;
        _column = _isFlying ? 0 : work.Size.Variables;
    }

    /// <summary>Forward differences, one flight for each variable that moves the spacecraft.</summary>
    private void NudgeTrim(in OptimiserWorkspace work, Span<double> sensitivities)
    {
        Span<double> column = sensitivities.Slice(_column * SpiralState.Length, SpiralState.Length);
        column.Clear();
        int control = _column - Arrival.FirstControl;
        bool isHeld = control < 0 ? _column != Arrival.Span || !Profile.MinimisesTime
            : (_settings.HoldsFirstNode && control < ArcControls.Length) || Profile.Holds(control % ArcControls.Length);
        if (isHeld)
        {
            _column++;
            return;
        }

        double value = work.Point[_column];
        work.Point[_column] = value + TrimNudge;
        bool hasEnded = Fly(work.Point, out SpiralState nudged);
        work.Point[_column] = value;
        if (hasEnded)
        {
            // A burn that the thruster's limits drop or restore is a jump, and no slope.
            SpiralState change = nudged.Plus(_final, -1);
            bool jumped = !(Math.Abs(change[SpiralState.Firing]) < 30 * TrimNudge * Profile.Scale);
            if (!jumped)
            {
                PackedMatrix.AddScaled(column, change, 1 / TrimNudge);
            }

            _column++;
        }
    }

    private void Differentiate(in OptimiserWorkspace work, ReadOnlySpan<double> sensitivities)
    {
        _arrival.Apply(work.Point, ref Profile);
        for (int variable = 0; variable < work.Size.Variables; variable++)
        {
            _arrival.Weigh(Profile, SpiralModel.Column(sensitivities, variable), work.Derivatives, variable, work.Size.Variables);
        }

        _arrival.AddDirectTerms(Profile, work.Derivatives, work.Size.Variables);
        _column = 0;
        Outcome = _optimiser.Step(work);
    }
}
