using System.Runtime.CompilerServices;

namespace LowThrust.Core.Guidance;

/// <summary>
/// Picks the next burn at given prices, by one backward pass of dynamic programming over the slices. Only burns that keep to the daylight
/// and to the thruster's limits are ever considered, and each is charged for the better ones that its rest would rule out.
/// </summary>
internal struct BurnPicker
{
    /// <summary>
    /// Of two equal burns the earlier wins, by this share of its profit for each revolution. Where the end waits for the burns it wins by
    /// far more, or a slightly better burn in the next revolution would put off the last one for ever.
    /// </summary>
    private const double Impatience = 1e-3, UrgentImpatience = 0.1;

    /// <summary>Lighting a burn costs this share of a useful one, so that a burn is never split for nothing.</summary>
    private const double Ignition = 1e-3;

    /// <summary>Slices are on offer down to this share under the threshold: half of the solver's band.</summary>
    private const double Offered = 0.025;

    /// <summary>And by this more for each useful burn in arrears, since the limits are then keeping it from the best slices.</summary>
    private const double ArrearsShare = 0.1;

    /// <summary>
    /// Time beyond the table is charged a little under the best steady profit, so that the burn which earns that still pays.
    /// </summary>
    private const double SurveyTrust = 0.95;

    public SliceTable Table;

    private Values _values;
    private FiringLimits _limits;
    private double _threshold, _ignitionS, _profitRate, _periodS, _usefulS, _bestValue, _impatience;
    private int _index;
    private Task _task;

    private enum Task
    {
        Slicing,
        Surveying,
        Valuing,
    }

    /// <summary>The burn picked. It has no length if none pays.</summary>
    public double StartS { readonly get; private set; }

    /// <inheritdoc cref="StartS"/>
    public double EndS { readonly get; private set; }

    public void Begin(in TransferProblem problem, in Outlook outlook, in FiringLimits limits, double usefulS, double arrears)
    {
        Table.Begin(problem, outlook);
        _limits = limits;
        _usefulS = usefulS;
        _threshold = 1 / (1 + ArrearsShare * arrears);
        _impatience = outlook.IsUrgent ? UrgentImpatience : Impatience;
        _periodS = outlook.PeriodS;
        _task = Task.Slicing;
        StartS = EndS = outlook.TimeS;
    }

    /// <summary>Works on one slice. False once the burn is picked.</summary>
    public bool Step(in TransferProblem problem, in Outlook outlook)
    {
        if (_task == Task.Slicing)
        {
            if (!Table.Extend(problem, outlook))
            {
                BeginSurvey(problem, outlook);
            }

            return true;
        }

        if (--_index >= 0)
        {
            Weigh(problem, _index);
            return true;
        }

        if (_task == Task.Valuing)
        {
            WeighContinuing(problem);
            return false;
        }

        _task = Task.Valuing;
        _index = Table.Count;
        return true;
    }

    /// <summary>The worth of a burn. One that cannot follow the primer keeps the best fixed direction.</summary>
    public static double WorthS(in SliceTable.Edge start, in SliceTable.Edge end) =>
        CanTurn(start, end) ? end.WorthS - start.WorthS : (end.PrimerS - start.PrimerS).Length;

    public static bool CanTurn(in SliceTable.Edge start, in SliceTable.Edge end) => end.SharpTurns == start.SharpTurns;

    /// <summary>The start of the best burn of a given length between two times.</summary>
    public readonly double BestStartS(double fromS, double untilS, double lengthS)
    {
        double bestS = fromS, worthS = 0;
        for (int index = Table.IndexAt(fromS); index <= Table.Count; index++)
        {
            double startS = Clamp(Table.TimeS(index), fromS, Max(fromS, untilS - lengthS));
            int from = index > 0 ? index - 1 : 0;
            double worth = WorthS(Table.At(startS, from), Table.At(startS + lengthS, from));
            if (worth > worthS * (1 + 1e-9))
            {
                bestS = startS;
                worthS = worth;
            }

            if (startS + lengthS >= untilS)
            {
                break;
            }
        }

        return bestS;
    }

    /// <summary>
    /// The threshold lies a little under the solver's, so that every burn that it wants is on offer. It is lower still if the best slices
    /// are too few to make a burn worth lighting.
    /// </summary>
    private void BeginSurvey(in TransferProblem problem, in Outlook outlook)
    {
        double bestWorth = 0, readyS = problem.ReadyS;
        for (int index = Table.IndexAt(readyS); index < Table.Count; index++)
        {
            double startS = Max(Table.TimeS(index), readyS), lengthS = Min(_usefulS, Table.DuskS(index) - startS);
            if (lengthS > 0 && lengthS >= _limits.ShortestS)
            {
                bestWorth = Max(bestWorth, WorthS(Table.At(startS, index), Table.At(startS + lengthS, index)) / lengthS);
            }
        }

        _threshold = Min(_threshold, bestWorth) * (1 - Offered);
        _ignitionS = Ignition * _threshold * Min(_usefulS, Table.EndS - outlook.TimeS);
        _profitRate = 0;
        _bestValue = double.NegativeInfinity;
        _values[Table.Count] = 0;
        _index = Table.Count;

        // Time beyond the table matters only if a rest can reach far into it.
        _task = _limits.RestS(_limits.FullBurnS) > 0.25 * _periodS && Table.EndS < outlook.UntilS ? Task.Surveying : Task.Valuing;
    }

    private void Weigh(in TransferProblem problem, int index)
    {
        SliceTable.Edge start = Table[index];
        double value = BestBurn(start, index, start.TimeS, double.PositiveInfinity, out double endS);
        _values[index] = Max(_values[index + 1], value);
        if (_task == Task.Surveying || endS == start.TimeS)
        {
            return;
        }

        // The first burn must also wait for the thruster and the battery as they really are, and for the turn to its direction.
        double readyS = Max(start.TimeS, problem.ReadyForS(DirectionFrom(start, index, endS)));
        readyS = readyS > start.TimeS && readyS < Table.TimeS(index + 1)
            ? Max(readyS, problem.ReadyForS(DirectionFrom(Table.At(readyS, index), index, endS + readyS - start.TimeS)))
            : readyS;
        readyS = readyS < Table.TimeS(index + 1) ? problem.AffordedS(readyS, endS - start.TimeS) : readyS;
        if (readyS >= Table.TimeS(index + 1))
        {
            return;
        }

        // A burn that is cut takes all that it can get. Later ones are not cut, so a sliver before the next would always seem better.
        double latestS = problem.LatestEndS(readyS, Table.EndS), soonestS = latestS < endS ? latestS : 0;
        if (readyS > start.TimeS || latestS < endS)
        {
            value = BestBurn(Table.At(readyS, index), index, readyS, latestS, out endS, soonestS);
        }

        if (value >= _bestValue && endS > readyS)
        {
            _bestValue = value;
            StartS = readyS;
            EndS = endS;
        }
    }

    /// <summary>Of the first piece of a burn.</summary>
    private readonly Vec3 DirectionFrom(in SliceTable.Edge start, int index, double endS)
    {
        double pieceEndS = CanTurn(start, Table.At(endS, index)) ? start.TimeS : endS;
        return Table.At(Max(pieceEndS, Table.TimeS(index + 1)), index).PrimerS - start.PrimerS;
    }

    private void WeighContinuing(in TransferProblem problem)
    {
        double sinceS = problem.FiringSinceS;
        if (problem.IsFiring && Table.Count > 0
            && BestBurn(Table[0], 0, sinceS, problem.LatestEndS(sinceS, Table.EndS), out double endS) + _ignitionS >= _bestValue
            && endS > Table.TimeS(0))
        {
            StartS = Table.TimeS(0);
            EndS = endS;
        }
    }

    /// <summary>The best end for a burn, and the profit of it and of all after it. A survey notes the best steady rate of profit.</summary>
    private double BestBurn(in SliceTable.Edge start, int index, double litS, double latestS, out double bestEndS, double soonestS = 0)
    {
        double firstS = Max(Max(litS + _limits.ShortestS, start.TimeS), soonestS);
        double lastS = Min(Min(Table.DuskS(index), latestS), litS + _limits.LongestS);
        double best = double.NegativeInfinity, discount = 1 - _impatience * (start.TimeS - Table.TimeS(0)) / _periodS;
        bestEndS = start.TimeS;
        for (int edge = Table.IndexAt(firstS, index), next = index; firstS <= lastS && edge <= Table.Count; edge++)
        {
            double endS = Clamp(Table.TimeS(edge), firstS, lastS), readyS = endS + _limits.RestS(endS - litS);
            double profitS = WorthS(start, Table.At(endS, edge > 0 ? edge - 1 : 0)) - _threshold * (endS - start.TimeS) - _ignitionS;
            next = Table.IndexAt(readyS, next);
            if (profitS > 0 && _task == Task.Surveying)
            {
                _profitRate = Max(_profitRate, SurveyTrust * profitS / (_periodS * Ceiling((readyS - litS) / _periodS)));
            }
            else if (profitS > 0 && ValueWith(discount * profitS, start.TimeS, readyS, index, next) is var value && value > best)
            {
                best = value;
                bestEndS = endS;
            }

            if (endS >= lastS)
            {
                break;
            }
        }

        return best;
    }

    private readonly double ValueWith(double profitS, double startS, double readyS, int index, int next)
    {
        if (next == Table.Count)
        {
            return profitS - _profitRate * (readyS - Table.EndS);
        }

        // Burns shorter than a slice repeat within it.
        double lengthS = Table.TimeS(next + 1) - Table.TimeS(next), share = (readyS - Table.TimeS(next)) / lengthS;
        return next == index
            ? _values[next + 1] + profitS * (Table.TimeS(next + 1) - startS) / (readyS - startS)
            : profitS + _values[next] + share * (_values[next + 1] - _values[next]);
    }

    [InlineArray(SliceTable.Capacity + 1)]
    private struct Values
    {
        private double _first;
    }
}
