using MathNet.Numerics.LinearAlgebra;

namespace LowThrust.Design;

/// <summary>
/// Minimises the firing time of an element chain that must end on an aim, by the proximal method of multipliers with the chain
/// linearised at each step. A step costs time in proportion to the number of elements, and coasts come out as exact zeros.
/// </summary>
internal sealed class ControlOptimizer
{
    private const int MaxSteps = 1500, MaxSettlingSteps = 30;
    private const double Penalty = 100, LeastStiffness = 1e-4, MostStiffness = 1e8, MostSettlingStiffness = 1e5;
    private const double StationaryGain = 1e-8, NearlyOnAim = 1e-5, LeastUsualThrottle = 1e-6;

    /// <summary>The multipliers are about 1 when the target is within reach. Beyond reach they grow without bound.</summary>
    private const double HopelessMultiplier = 3e3;

    /// <summary>In the chain's units: 1.5 m at 1 au.</summary>
    private const double AimTolerance = 1e-11;

    private readonly ElementChain _chain;
    private readonly double[] _scales;
    private readonly double _usualThrottle;
    private Vector<double> _multipliers;
    private double _settlingStiffness = 1;

    /// <param name="chain">The dynamics.</param>
    /// <param name="start">The first guess, flown.</param>
    /// <param name="aim">The five elements, and the time if it is imposed.</param>
    public ControlOptimizer(ElementChain chain, ChainOutcome start, double[] aim)
    {
        (_chain, Present, Aim) = (chain, start, aim);

        // The first guess's mean throttle sets the scale, so that a strong engine makes no harder problem than a weak one.
        double duration = start.Times[^1], firing = start.End[NodeState.FiringIndex], meanAxis = Math.Sqrt(aim[0]);
        _usualThrottle = firing > 0 ? Math.Max(LeastUsualThrottle, firing / duration) : 1;
        double usualFiring = _usualThrottle * duration, reach = chain.ThrustToGravity * usualFiring * Math.Sqrt(meanAxis);
        _scales = [0.5 / (reach * meanAxis), 1 / reach, 1 / reach, 2 / reach, 2 / reach, 1 / (reach * duration), 1 / usualFiring];
        _multipliers = Vector<double>.Build.Dense(aim.Length);
    }

    public ChainOutcome Present { get; private set; }

    public double[] Aim { get; set; }

    public int Steps { get; private set; }

    /// <summary>Whether <see cref="Minimize"/> stopped because no step gained anything, and not at its limit.</summary>
    public bool IsStationary { get; private set; }

    public void Minimize()
    {
        double stiffness = 1;
        (IsStationary, _settlingStiffness) = (false, 1);
        while (Steps < MaxSteps && !IsStationary && stiffness < MostStiffness && _multipliers.L2Norm() < HopelessMultiplier)
        {
            PrimerStep.Answer answer = Step(Penalty, stiffness);
            double merit = Merit(Present), promised = merit - (Cost(Present) + answer.Value);
            IsStationary = promised * Math.Max(1, stiffness) < StationaryGain * Cost(Present) + 1e-15
                && Miss(Present).L2Norm() < NearlyOnAim;
            ChainOutcome? trial = _chain.Fly(answer.Control);
            double gained = trial == null ? double.NegativeInfinity : merit - Merit(trial);
            if (gained >= 0.1 * promised - 1e-14)
            {
                (Present, _multipliers) = (trial!, answer.Multipliers);
                stiffness = Math.Max(LeastStiffness, gained > 0.7 * promised ? 0.6 * stiffness : stiffness);
            }
            else
            {
                stiffness *= 3;
            }
        }
    }

    /// <summary>Lands on the aim with ever stiffer springs, so that the control barely moves. False if it cannot.</summary>
    public bool Settle()
    {
        for (int step = 0; step < MaxSettlingSteps && !IsOnAim(); step++)
        {
            ChainOutcome? trial = _chain.Fly(Step(1e8 * _settlingStiffness, _settlingStiffness).Control);
            if (trial != null && Miss(trial).L2Norm() < Math.Max(NearlyOnAim, Miss(Present).L2Norm()))
            {
                Present = trial;
            }

            _settlingStiffness = Math.Min(MostSettlingStiffness, 2 * _settlingStiffness);
        }

        return IsOnAim();
    }

    private bool IsOnAim() =>
        Enumerable.Range(0, Aim.Length).All(row => Math.Abs(Present.End[row] - Aim[row]) <= AimTolerance * Math.Max(1, Aim[row]));

    private PrimerStep.Answer Step(double penalty, double stiffness)
    {
        Steps++;
        double perThrottleSquared = stiffness / (_usualThrottle * _usualThrottle);
        return new PrimerStep(Present, Miss(Present), _scales, _multipliers, penalty, perThrottleSquared).Solve();
    }

    private double Cost(ChainOutcome outcome) => _scales[^1] * outcome.End[^1];

    private Vector<double> Miss(ChainOutcome outcome) =>
        Vector<double>.Build.Dense(Aim.Length, row => _scales[row] * (outcome.End[row] - Aim[row]));

    private double Merit(ChainOutcome outcome)
    {
        Vector<double> miss = Miss(outcome);
        return Cost(outcome) + _multipliers * miss + 0.5 * Penalty * (miss * miss);
    }
}
