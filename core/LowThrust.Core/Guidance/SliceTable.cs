using System.Runtime.CompilerServices;
using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>Sums over the slices of the next two revolutions, from which the worth of any burn is a difference.</summary>
internal struct SliceTable
{
    private const int SlicesPerRevolution = 48, Revolutions = 2;
    public const int Capacity = Revolutions * SlicesPerRevolution + 8;

    private Edges _edges;
    private double _endS, _dwell, _duskS, _dawnS, _lastLengthS;
    private Vec3 _lastPrimer;

    /// <summary>The slices so far. There is one more edge.</summary>
    public int Count { readonly get; private set; }

    public readonly double EndS => _edges[Count].TimeS;

    public readonly Edge this[int index] => _edges[index];

    public readonly double TimeS(int index) => _edges[index].TimeS;

    public void Begin(in TransferProblem problem, in Outlook outlook)
    {
        Count = 0;
        _edges[0] = new Edge { TimeS = outlook.TimeS };
        _endS = Min(outlook.UntilS, outlook.TimeS + Revolutions * outlook.PeriodS);
        _dwell = outlook.SliceAt(outlook.TimeS, out _);
        _lastPrimer = default;
        FindNight(problem, outlook, outlook.TimeS);
    }

    /// <summary>Adds a slice, or a whole night. False once the table is complete.</summary>
    public bool Extend(in TransferProblem problem, in Outlook outlook)
    {
        Edge edge = _edges[Count];
        if (edge.TimeS >= _endS || Count == Capacity)
        {
            return false;
        }

        if (edge.TimeS >= _duskS)
        {
            _edges[Count].IsDark = true;
            edge.TimeS = _dawnS;
            _dwell = outlook.SliceAt(_dawnS, out _);
            _lastPrimer = default;
            FindNight(problem, outlook, _dawnS + outlook.PeriodS / SlicesPerRevolution);
        }
        else
        {
            AddSlice(problem, outlook, ref edge);
        }

        _edges[++Count] = edge;
        return true;
    }

    public static double AngleRad(in Vec3 a, in Vec3 b) => Atan2(a.Cross(b).Length, a.Dot(b));

    /// <summary>The last edge at or before a time, searched forward from an earlier one.</summary>
    public readonly int IndexAt(double timeS, int from = 0)
    {
        while (from < Count && _edges[from + 1].TimeS <= timeS)
        {
            from++;
        }

        return from;
    }

    public readonly Edge At(double timeS, int from = 0)
    {
        int index = IndexAt(timeS, from);
        Edge edge = _edges[index];
        if (index < Count && timeS > edge.TimeS)
        {
            ref readonly Edge next = ref _edges[index + 1];
            double share = (timeS - edge.TimeS) / (next.TimeS - edge.TimeS);
            edge.PrimerS += (next.PrimerS - edge.PrimerS) * share;
            edge.WorthS += (next.WorthS - edge.WorthS) * share;
            edge.WantedS += (next.WantedS - edge.WantedS) * share;
            edge.SharpTurns = next.SharpTurns;
        }

        edge.TimeS = timeS;
        return edge;
    }

    /// <summary>The time from the first to the last slice that the solver fires in full, between two times.</summary>
    public readonly double FullSpanS(double fromS, double untilS)
    {
        double firstS = untilS, lastS = fromS;
        for (int index = IndexAt(fromS); index < Count && TimeS(index) < untilS; index++)
        {
            firstS = _edges[index].IsFull ? Min(firstS, TimeS(index)) : firstS;
            lastS = _edges[index].IsFull ? TimeS(index + 1) : lastS;
        }

        return Max(0, Min(lastS, untilS) - Max(firstS, fromS));
    }

    /// <summary>When the daylight ends in which an edge lies.</summary>
    public readonly double DuskS(int index)
    {
        while (index < Count && !_edges[index].IsDark)
        {
            index++;
        }

        return _edges[index].TimeS;
    }

    private static Vec3 PrimerOf(in TransferProblem problem, in Outlook outlook, in Slice slice, double startS, double endS)
    {
        Vec3 primer = slice.Primer(outlook.PricesAt(0.5 * (startS + endS))), upward = slice.Primer(outlook.Barrier);
        if (outlook.LockPrice > 0)
        {
            primer += outlook.VelocityChange(startS, endS) * (outlook.LockPrice / ((endS - startS) * outlook.Rates[Phase]));
        }

        primer = primer.Dot(upward) < 0 ? primer - upward * (primer.Dot(upward) / upward.Dot(upward)) : primer;
        return problem.Style.HoldsAzimuth ? new Vec3(primer.X, 0, primer.Z) : primer;
    }

    /// <summary>Slices are even in eccentric longitude, and finer in the last revolution. None is left a sliver at dusk.</summary>
    private void AddSlice(in TransferProblem problem, in Outlook outlook, ref Edge edge)
    {
        const double Longest = 1.3;
        double startS = edge.TimeS, stopS = Min(_duskS, _endS);
        double stepS = Min(_dwell * outlook.PeriodS, _endS - outlook.TimeS) / SlicesPerRevolution;
        edge.TimeS = startS + Longest * stepS > stopS ? stopS : startS + stepS;
        double lengthS = edge.TimeS - startS, slewRad = Pieces.MostTurnRad(problem.Thruster, 0.5 * (lengthS + _lastLengthS));
        _dwell = outlook.SliceAt(startS + 0.5 * lengthS, out Slice slice);
        Vec3 primer = PrimerOf(problem, outlook, slice, startS, edge.TimeS);
        _edges[Count].IsFull = primer.Length > 1 + outlook.Band;
        edge.SharpTurns += problem.Thruster.HasAttitudeLimit && AngleRad(primer, _lastPrimer) > slewRad ? 1 : 0;
        edge.PrimerS += primer * lengthS;
        edge.WorthS += primer.Length * lengthS;
        edge.WantedS += Clamp((primer.Length - 1) / outlook.Band, 0, 1) * outlook.PlaceShare * lengthS;
        _lastPrimer = primer;
        _lastLengthS = lengthS;
    }

    /// <summary>The second pass has the orbit and the Sun as they are at the night that the first one found.</summary>
    private void FindNight(in TransferProblem problem, in Outlook outlook, double afterS)
    {
        double phaseRad = outlook.ElementsAt(afterS)[Phase], midnightS = afterS + 0.5 * outlook.PeriodS;
        for (int pass = 0; pass < 2 && IsFinite(midnightS); pass++)
        {
            SlowElements elements = outlook.ElementsAt(midnightS);
            elements[Phase] = phaseRad;
            var night = new Night(problem, elements, midnightS);
            _duskS = night.Exists ? afterS + (night.FromRad - phaseRad) / outlook.Rates[Phase] : double.PositiveInfinity;
            _dawnS = _duskS + night.WidthRad / outlook.Rates[Phase];
            midnightS = 0.5 * (_duskS + _dawnS);
        }
    }

    /// <summary>The sums up to a time.</summary>
    public struct Edge
    {
        public double TimeS;

        /// <summary>The integrals over time of the primer vector, of its length, and of the solver's throttle.</summary>
        public Vec3 PrimerS;

        /// <inheritdoc cref="PrimerS"/>
        public double WorthS, WantedS;

        /// <summary>How often the primer has turned faster than the spacecraft can.</summary>
        public int SharpTurns;

        /// <summary>Whether the slice that begins here is a night.</summary>
        public bool IsDark;

        /// <summary>Whether the solver fires all of it.</summary>
        public bool IsFull;
    }

    [InlineArray(Capacity + 1)]
    private struct Edges
    {
        private Edge _first;
    }
}
