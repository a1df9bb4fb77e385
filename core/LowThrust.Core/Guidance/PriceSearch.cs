using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Finds the prices at which a course, linearised, meets the target. They minimise the dual function, which is convex: the profit of all
/// the stages, plus the priced residual without thrust. Its gradient is the residual with thrust, so Newton's method ends on target.
/// </summary>
/// <remarks>
/// Time enters the same way. Once thrust is worth more than <see cref="Goal.Haste"/> times its propellant, the course is stretched
/// in proportion instead. With no deadline to fill, that gives the least time; with one that is too near, the earliest arrival after it.
/// </remarks>
internal struct PriceSearch
{
    /// <summary>If thrust is worth this much and the target is still not met, no price will meet it.</summary>
    private const double Hopeless = 1e4;

    private const int MaxSweeps = 60;

    /// <summary>The search ends within this share of the tolerance, or of the whole residual if that is more.</summary>
    private const double ToleranceShare = 0.01, ResidualShare = 1e-4;

    /// <summary>A search that runs out of sweeps within this many times that has still met the target.</summary>
    private const double NearEnough = 30;

    /// <summary>Prices at which no thrust is worth more than this are as good as zero.</summary>
    private const double KinkWorth = 0.1;

    public PerCondition Prices;

    /// <summary>The prices of the elements at the course's start.</summary>
    public SlowElements StartPrices;

    private Sweep _sweep;
    private PerCondition _best, _step;
    private double _bestValue, _bestSlope, _stepShare, _band, _aim, _sizeSlack, _haste, _leastStretch;
    private int _stage, _sweeps;

    /// <summary>The time needed, over the course's.</summary>
    public double Stretch { readonly get; private set; }

    /// <summary>Whether the last search met the target.</summary>
    public bool HasMet { readonly get; private set; }

    /// <summary>What a km/s of the thrust that is used is worth on average, and one at least.</summary>
    public readonly double Worth => _sweep.DeltaVKmS > 0 ? Max(1, _sweep.WorthKmS / _sweep.DeltaVKmS) : 1;

    public readonly double FiringS => Stretch * _sweep.FiringS;

    public readonly double DeltaVKmS => Stretch * _sweep.DeltaVKmS;

    public readonly bool IsStretched => Stretch > _leastStretch;

    public void Begin(in Course course, in Arrival arrival, in Goal goal, double band, double leastStretch)
    {
        _band = band;
        _aim = goal.Aim;
        _sizeSlack = goal.SlackKmS * Math.Abs(arrival[Arrival.Size].Gradient[Speed]);
        _haste = goal.Haste;
        _leastStretch = leastStretch;
        _sweeps = 0;
        _bestValue = double.PositiveInfinity;
        BeginSweep(course, arrival);
    }

    /// <summary>Prices one stage. False once the search has ended, and the stages hold their response to its prices.</summary>
    public bool Step(ref Course course, in Arrival arrival)
    {
        AddStage(ref course, arrival, --_stage);
        if (_stage > 0)
        {
            return true;
        }

        StartPrices = PricesOfElements();
        if (!ChoosePrices(arrival))
        {
            return false;
        }

        BeginSweep(course, arrival);
        return true;
    }

    /// <summary>How far a change of the elements now would go to cancel the residual that a coast leaves: 1 if it is just enough.</summary>
    public readonly double ShareNeeded(in SlowElements change, in Arrival arrival)
    {
        double along = 0, squared = 0;
        for (int row = 0; row < Arrival.Length; row++)
        {
            double effect = arrival[row].IsFirm ? _sweep.Rows[row].Dot(change) : 0;
            along -= effect * Coasted(row);
            squared += effect * effect;
        }

        return squared > 0 ? along / squared : 0;
    }

    /// <summary>The greatest share of a change now that carries no residual of a coast beyond a bound, or on by over half of it.</summary>
    public readonly double ShareAllowed(in SlowElements change, in Arrival arrival, double bound)
    {
        // The height drifts fastest, and paying for all of that at once would take it out of the other side now.
        double rise = arrival[Arrival.Size].IsFirm ? _sweep.Rows[Arrival.Size].Dot(change) : 0, height = _sweep.Fixed[Arrival.Size];
        double share = rise != 0 ? Clamp((2 * bound - (rise > 0 ? height : -height)) / Math.Abs(rise), 0, 1) : 1;
        for (int row = 0; row < Arrival.Length; row++)
        {
            double effect = arrival[row].IsFirm ? _sweep.Rows[row].Dot(change) : 0, ahead = effect > 0 ? Coasted(row) : -Coasted(row);
            share = effect != 0 ? Min(share, Max(bound - ahead, 0.5 * bound) / Math.Abs(effect)) : share;
        }

        return share;
    }

    /// <summary>The worst residual that a change now and then a coast would leave, in units of its tolerance.</summary>
    public readonly double CoastMiss(in Arrival arrival, in SlowElements change = default)
    {
        double worst = 0;
        for (int row = 0; row < Arrival.Length; row++)
        {
            worst = arrival[row].IsFirm ? Max(worst, Math.Abs(Coasted(row) + _sweep.Rows[row].Dot(change))) : worst;
        }

        return worst;
    }

    /// <summary>Brings prices that have run away back to a size from which the next search can start.</summary>
    public void Calm()
    {
        double scale = HasMet ? 1 : Min(1, Goal.FullHaste / Worth);
        PackedMatrix.AddScaled(Prices, Prices, scale - 1);
        _sweep.WorthKmS *= scale;
    }

    private readonly double Coasted(int row) => _sweep.Fixed[row] + Stretch * _sweep.Drifted[row];

    private void BeginSweep(in Course course, in Arrival arrival)
    {
        _sweep = default;
        _stage = course.Count;
        for (int row = 0; row < Arrival.Length; row++)
        {
            _sweep.Rows[row] = arrival[row].Gradient;
            _sweep.Drifted[row] = arrival[row].RatePerS * course.SpanS;
            _sweep.Fixed[row] = arrival[row].Residual - _sweep.Drifted[row];
        }
    }

    private readonly SlowElements PricesOfElements()
    {
        SlowElements prices = default;
        for (int row = 0; row < Arrival.Length; row++)
        {
            prices.Add(_sweep.Rows[row], Prices[row]);
        }

        return prices;
    }

    private void AddStage(ref Course course, in Arrival arrival, int index)
    {
        ref Stage stage = ref course[index];
        CarryBack(stage, arrival);
        stage.Prices = PricesOfElements();
        stage.Respond(_band, out Response response);
        _sweep.ProfitKmS += response.ProfitKmS;
        _sweep.PeakWorth = Max(_sweep.PeakWorth, response.PeakWorth);
        _sweep.WorthKmS += stage.Prices.Dot(stage.Thrusted);
        _sweep.FiringS += stage.FiringS;
        _sweep.DeltaVKmS += stage.FiringS * stage.AccelerationKmS2;
        _sweep.CapacityKmS += stage.AllowedS * stage.AccelerationKmS2;

        SlowElements assumed = course.EndOf(index).Plus(stage.Start, -1);
        for (int row = 0; row < Arrival.Length; row++)
        {
            if (!arrival[row].IsActive)
            {
                continue;
            }

            ref readonly SlowElements gradient = ref _sweep.Rows[row];
            _sweep.Fixed[row] -= gradient.Dot(assumed);
            _sweep.Drifted[row] += gradient.Dot(stage.Drift) * stage.DurationS;
            _sweep.Thrusted[row] += gradient.Dot(stage.Thrusted);
            _sweep.Reach[row] = Max(_sweep.Reach[row], ReachOf(gradient, stage.Start[Speed]));
            SlowElements curved = stage.FiringS > 0 ? response.CurvatureTimes(gradient) : default;
            for (int column = 0; column <= row; column++)
            {
                _sweep.Hessian[PackedMatrix.Index(row, column)] += curved.Dot(_sweep.Rows[column]);
            }
        }

        CarryBack(stage, arrival);
    }

    /// <summary>About the most that a km/s does to a condition.</summary>
    private static double ReachOf(in SlowElements gradient, double speedKmS) => Math.Sqrt(
        Square(gradient[Speed])
        + (Square(2 * gradient.Eccentricity) + Square(gradient.SizeOf(Q1)) + Square(2 * gradient[Phase])) / Square(speedKmS));

    private void CarryBack(in Stage stage, in Arrival arrival)
    {
        for (int row = 0; row < Arrival.Length; row++)
        {
            if (arrival[row].IsActive)
            {
                _sweep.Rows[row] = stage.Jacobian.Back(_sweep.Rows[row], 0.5 * stage.DurationS);
            }
        }
    }

    /// <summary>
    /// One iteration of Newton's method, which backs off while the dual function has not fallen. False if it is the last.
    /// </summary>
    private bool ChoosePrices(in Arrival arrival)
    {
        double value = Dual(arrival, out PerCondition gradient, out double needKmS, out double error);
        HasMet = error <= NearEnough;
        if (error <= 1 || ++_sweeps > MaxSweeps || (_sweep.PeakWorth > Hopeless && value < _bestValue))
        {
            return false;
        }

        if (value < _bestValue)
        {
            _best = Prices;
            _bestValue = value;
            _step = NewtonStep(gradient, needKmS);
            _bestSlope = PackedMatrix.Dot(gradient, _step);
            _stepShare = 1;
        }
        else
        {
            _stepShare *= Clamp(_bestSlope / (_bestSlope - PackedMatrix.Dot(gradient, _step)), 0.1, 0.5);
        }

        Prices = _best;
        PackedMatrix.AddScaled(Prices, _step, _sweeps == MaxSweeps ? 0 : _stepShare);
        return true;
    }

    /// <summary>The dual function and its gradient. It also completes the Hessian.</summary>
    private double Dual(in Arrival arrival, out PerCondition gradient, out double needKmS, out double error)
    {
        double profitKmS = _sweep.ProfitKmS + PackedMatrix.Dot(Prices, _sweep.Drifted);
        double hasteKmS = _haste * Max(_sweep.CapacityKmS, 1e-30);
        Stretch = Max(_leastStretch, profitKmS / hasteKmS);
        double value = IsStretched ? 0.5 * (Stretch * profitKmS + Square(_leastStretch) * hasteKmS) : Stretch * profitKmS;
        PerCondition moved = _sweep.Drifted;
        PackedMatrix.AddScaled(moved, _sweep.Thrusted, 1);
        gradient = default;
        needKmS = error = 0;
        for (int row = 0; row < Arrival.Length; row++)
        {
            double softness = arrival[row].Softness;
            value += Prices[row] * (_sweep.Fixed[row] + 0.5 * softness * Prices[row]);
            gradient[row] = _sweep.Fixed[row] + Stretch * moved[row] + softness * Prices[row];
            needKmS = arrival[row].IsActive ? Max(needKmS, Math.Abs(Coasted(row)) / _sweep.Reach[row]) : needKmS;
            for (int column = 0; column <= row; column++)
            {
                ref double entry = ref _sweep.Hessian[PackedMatrix.Index(row, column)];
                entry = Stretch * entry + (IsStretched ? moved[row] * moved[column] / hasteKmS : 0) + (column == row ? softness : 0);
            }
        }

        for (int row = 0; row < Arrival.Length; row++)
        {
            bool isPair = Arrival.BeginsPair(row) && arrival[row].IsFirm && arrival[row + 1].IsFirm;
            value += arrival[row].IsFirm ? AddAim(row, isPair ? row + 1 : row, ref gradient) : 0;
            row += isPair ? 1 : 0;
        }

        for (int row = 0; row < Arrival.Length; row++)
        {
            error = Max(error, Math.Abs(gradient[row]) / Max(ToleranceShare, ResidualShare * needKmS * _sweep.Reach[row]));
        }

        return value;
    }

    /// <summary>
    /// Any residual within the aim will do, for one condition or a pair together. That adds the aim times the length of their prices to
    /// the dual function. Its kink at zero is rounded off.
    /// </summary>
    private double AddAim(int first, int last, ref PerCondition gradient)
    {
        double kink = KinkWorth / _sweep.Reach[first], aim = _aim + (first == Arrival.Size ? _sizeSlack : 0);
        double length = Math.Sqrt(Square(Prices[first]) + (last > first ? Square(Prices[last]) : 0) + Square(kink));
        for (int row = first; row <= last; row++)
        {
            gradient[row] += aim * Prices[row] / length;
            for (int column = first; column <= row; column++)
            {
                double along = Prices[row] * Prices[column] / Square(length);
                _sweep.Hessian[PackedMatrix.Index(row, column)] += aim / length * ((column == row ? 1 : 0) - along);
            }
        }

        return aim * length;
    }

    /// <summary>
    /// Where little fires the Hessian is nearly singular. So it is stiffened by a small part of what turning the thrust would give it,
    /// and a step may change the worth of a slice only by so much.
    /// </summary>
    private PerCondition NewtonStep(in PerCondition gradient, double needKmS)
    {
        const double Stiffening = 1e-3;
        PerCondition step = default;
        PackedMatrix.AddScaled(step, gradient, -1);
        for (int row = 0; row < Arrival.Length; row++)
        {
            _sweep.Hessian[PackedMatrix.Index(row, row)] += Stiffening * needKmS * Square(_sweep.Reach[row]) / Worth;
        }

        PackedMatrix.Solve(_sweep.Hessian, step);
        double change = 0, limit = _sweep.FiringS > 0 ? _sweep.PeakWorth : Max(0, 1 - _sweep.PeakWorth) + 0.5 * _band;
        for (int row = 0; row < Arrival.Length; row++)
        {
            change += Square(step[row] * _sweep.Reach[row]);
        }

        PerCondition limited = default;
        PackedMatrix.AddScaled(limited, step, Min(1, limit / Max(Math.Sqrt(change), 1e-300)));
        return limited;
    }

    /// <summary>What is summed from the last stage back to the first.</summary>
    private struct Sweep
    {
        /// <summary>The conditions' gradients in the elements at the time reached.</summary>
        public Rows Rows;

        /// <summary>The residuals are the first of these, plus the stretch times the other two.</summary>
        public PerCondition Fixed, Drifted, Thrusted;

        public PerCondition Reach;
        public Triangle Hessian;
        public double ProfitKmS, WorthKmS, DeltaVKmS, CapacityKmS, FiringS, PeakWorth;
    }

    [InlineArray(Arrival.Length)]
    private struct Rows
    {
        private SlowElements _first;
    }
}
