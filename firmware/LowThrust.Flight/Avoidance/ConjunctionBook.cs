using System.Diagnostics.CodeAnalysis;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

/// <summary>
/// The conjunctions that the board has been told of, in order of time. One that has passed stays until its place is needed, so a wrong
/// time that is later put right loses none.
/// </summary>
internal struct ConjunctionBook
{
    public const int Capacity = PathCheck<ScalarLanes>.MaxConjunctions;

    /// <summary>An update of a conjunction moves its time by less than this, and its closing speed by less than this share.</summary>
    private const double SameEncounterS = 60, SameSpeedShare = 0.02;

    private NoticeArray _notices;
    private EntryArray _entries;
    private int _count;

    [Flags]
    private enum Marks
    {
        None = 0,

        /// <summary>It was given in EME2000, not relative to the planned path.</summary>
        Absolute = 1,
        Located = 2,
        Judged = 4,
        Done = 8,
    }

    public readonly bool IsEmpty => _count == 0;

    /// <summary>Some conjunction has not been reported as over.</summary>
    public readonly bool IsOpen => Find(Marks.Done, Marks.None) >= 0;

    /// <summary>Some open conjunction is relative to the planned path.</summary>
    public readonly bool HasRelative => Find(Marks.Done | Marks.Absolute, Marks.None) >= 0;

    /// <summary>Some open conjunction has been located against a dead-reckoned path, which must therefore be kept up.</summary>
    public readonly bool NeedsReckoning
    {
        get
        {
            for (int index = 0; index < _count; index++)
            {
                if ((_entries[index].Marks & (Marks.Done | Marks.Absolute)) == 0 && _notices[index].IsLocated)
                {
                    return true;
                }
            }

            return false;
        }
    }

    public readonly double NextTcaS => TcaS(Find(Marks.Done, Marks.None));

    /// <summary>Of the first open conjunction on which no verdict has been given.</summary>
    public readonly double NextUnjudgedTcaS => TcaS(Find(Marks.Done | Marks.Judged, Marks.None));

    public readonly double LastTcaS => _count > 0 ? _notices[_count - 1].TcaS : double.MinValue;

    public readonly bool Holds(uint id)
    {
        for (int index = 0; index < _count; index++)
        {
            if (_entries[index].Id == id && (_entries[index].Marks & Marks.Done) == 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes the place of an earlier message of the same conjunction, or else of one that is over. False if it is full.</summary>
    /// <param name="notice">Absolute if it is located. Its relative velocity must be given either way.</param>
    /// <param name="id">The command's checksum, by which a repeat is known.</param>
    public bool TryAdd(in ConjunctionNotice notice, uint id)
    {
        var entry = new Entry { Id = id, SpeedKmS = notice.VelocityRtnKmS.Length, Marks = notice.IsLocated ? Marks.Absolute : Marks.None };
        int replaced = _count < Capacity ? -1 : Find(Marks.Done, Marks.Done);
        for (int index = 0; index < _count; index++)
        {
            bool isSame = Math.Abs(_notices[index].TcaS - notice.TcaS) < SameEncounterS
                && Math.Abs(_entries[index].SpeedKmS - entry.SpeedKmS) < SameSpeedShare * entry.SpeedKmS;
            replaced = isSame ? index : replaced;
        }

        if (replaced < 0 && _count == Capacity)
        {
            return false;
        }

        int place = replaced < 0 ? _count++ : replaced;
        for (; place > 0 && _notices[place - 1].TcaS > notice.TcaS; place--)
        {
            Move(place - 1, place);
        }

        for (; place < _count - 1 && _notices[place + 1].TcaS < notice.TcaS; place++)
        {
            Move(place + 1, place);
        }

        _notices[place] = notice;
        _entries[place] = entry;
        return true;
    }

    /// <summary>Marks the first conjunction that has passed as over. False if there is none.</summary>
    public bool TryRetire(double nowS)
    {
        bool hasPassed = nowS >= NextTcaS;
        if (hasPassed)
        {
            _entries[Find(Marks.Done, Marks.None)].Marks |= Marks.Done;
        }

        return hasPassed;
    }

    /// <summary>Opens again any conjunction that a wrong time had put in the past. False if there is none.</summary>
    public bool TryReopen(double nowS)
    {
        bool reopens = false;
        for (int index = 0; index < _count; index++)
        {
            if ((_entries[index].Marks & Marks.Done) != 0 && _notices[index].TcaS > nowS + SameEncounterS)
            {
                _entries[index].Marks &= ~Marks.Done;
                reopens = true;
            }
        }

        return reopens;
    }

    /// <summary>The open conjunctions up to a time, and on to the last that has yet to be located.</summary>
    [UnscopedRef]
    public Span<ConjunctionNotice> OpenUntil(double timeS)
    {
        int first = Math.Max(0, Find(Marks.Done, Marks.None)), end = first;
        for (int index = first; index < _count && IsOpen; index++)
        {
            end = _notices[index].TcaS <= timeS || !_notices[index].IsLocated ? index + 1 : end;
        }

        return ((Span<ConjunctionNotice>)_notices).Slice(first, end - first);
    }

    public void MarkJudgedUntil(double timeS)
    {
        for (int index = 0; index < _count && _notices[index].TcaS <= timeS; index++)
        {
            _entries[index].Marks |= Marks.Judged;
        }
    }

    public void Transfer(ref Wire wire)
    {
        _count = wire.Count(_count, Capacity);
        for (int index = 0; index < _count; index++)
        {
            ref Entry entry = ref _entries[index];
            ref ConjunctionNotice notice = ref _notices[index];
            var marks = (Marks)wire.U8((int)(entry.Marks | (notice.IsLocated ? Marks.Located : Marks.None)));
            entry.Marks = marks & ~Marks.Located;
            notice.IsLocated = (marks & Marks.Located) != 0;
            wire.Field(ref entry.Id);
            wire.Field(ref notice.TcaS);
            Transfer(ref wire, ref notice);
            Short(ref wire, ref entry.SpeedKmS);
        }
    }

    private static void Transfer(ref Wire wire, ref ConjunctionNotice notice)
    {
        Vec3 positionKm = notice.IsLocated ? notice.Other.PositionKm : notice.PositionRtnKm;
        Vec3 velocityKmS = notice.IsLocated ? notice.Other.VelocityKmS : notice.VelocityRtnKmS;
        wire.Field(ref positionKm);
        wire.Field(ref velocityKmS);
        notice = notice.IsLocated
            ? notice with { Other = new CartesianState(positionKm, velocityKmS) }
            : notice with { PositionRtnKm = positionKm, VelocityRtnKmS = velocityKmS };
        Transfer(ref wire, ref notice.OwnCovariance);
        Transfer(ref wire, ref notice.OtherCovariance);
        Short(ref wire, ref notice.RadiusKm);
        Short(ref wire, ref notice.MaxProbability);
    }

    private static void Transfer(ref Wire wire, ref PositionCovariance covariance)
    {
        Span<double> terms = [covariance.Rr, covariance.Tr, covariance.Tt, covariance.Nr, covariance.Nt, covariance.Nn];
        foreach (ref double term in terms)
        {
            Short(ref wire, ref term);
        }

        covariance = new PositionCovariance(terms[0], terms[1], terms[2], terms[3], terms[4], terms[5]);
    }

    /// <summary>The first six bytes of a number, which keep eleven digits. Four whole conjunctions would not fit the record.</summary>
    private static void Short(ref Wire wire, ref double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        int high = (int)(bits >> 32);
        wire.Field(ref high);
        long low = wire.U16((int)(bits >> 16));
        value = wire.IsReading ? BitConverter.Int64BitsToDouble((long)high << 32 | low << 16) : value;
    }

    private readonly double TcaS(int index) => index < 0 ? double.MaxValue : _notices[index].TcaS;

    /// <summary>The first entry whose marks among some are exactly these, or -1.</summary>
    private readonly int Find(Marks among, Marks wanted)
    {
        for (int index = 0; index < _count; index++)
        {
            if ((_entries[index].Marks & among) == wanted)
            {
                return index;
            }
        }

        return -1;
    }

    private void Move(int from, int to)
    {
        _notices[to] = _notices[from];
        _entries[to] = _entries[from];
    }

    private struct Entry
    {
        public uint Id;
        public Marks Marks;
        public double SpeedKmS;
    }

    [InlineArray(Capacity)]
    private struct NoticeArray
    {
        private ConjunctionNotice _first;
    }

    [InlineArray(Capacity)]
    private struct EntryArray
    {
        private Entry _first;
    }
}
