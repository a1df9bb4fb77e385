using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace LowThrust.Core;

/// <summary>
/// The latest spells for which the thruster was powered, which decide what the duty limit still allows. When they are too many to keep,
/// an earlier spell is moved up against a later one. That can only make the thruster wait longer.
/// </summary>
internal struct DutyRecord
{
    public const int Capacity = 16;

    public int Count;

    private Spells _spells;

    /// <summary>For storing the record.</summary>
    [UnscopedRef]
    public ref Spell this[int index] => ref _spells[index];

    /// <summary>Spells come in order. The part of one that is already recorded is passed over.</summary>
    public void Add(in Thruster thruster, double fromS, double untilS)
    {
        if (!thruster.HasDutyLimit || untilS <= fromS)
        {
            return;
        }

        if (Count > 0 && fromS <= _spells[Count - 1].UntilS)
        {
            _spells[Count - 1].UntilS = Max(_spells[Count - 1].UntilS, untilS);
            return;
        }

        if (Count == Capacity)
        {
            MakeRoom(forgetBeforeS: fromS - thruster.DutyWindowS);
        }

        _spells[Count++] = new Spell { FromS = fromS, UntilS = untilS };
    }

    /// <summary>How late a spell that begins at this time may end: when the window behind it holds just the rest that it must.</summary>
    public readonly double LatestEndS(in Thruster thruster, double fromS)
    {
        if (!thruster.HasDutyLimit)
        {
            return double.PositiveInfinity;
        }

        double restS = (1 - thruster.MaxDuty) * thruster.DutyWindowS, backS = fromS;
        for (int index = Count - 1; index >= 0 && backS - _spells[index].UntilS < restS - Readiness.RoundingS; index--)
        {
            restS -= Max(0, backS - _spells[index].UntilS);
            backS = Min(backS, _spells[index].FromS);
        }

        return backS - restS + thruster.DutyWindowS;
    }

    /// <summary>How early a spell of this length may begin: when enough of the earlier ones will have left the window by its end.</summary>
    public readonly double EarliestS(in Thruster thruster, double lengthS)
    {
        double spareS = Max(0, thruster.MaxDuty * thruster.DutyWindowS - lengthS);
        for (int index = Count - 1; index >= 0 && thruster.HasDutyLimit; index--)
        {
            if (_spells[index].LengthS > spareS + Readiness.RoundingS)
            {
                return _spells[index].UntilS - spareS + thruster.DutyWindowS - lengthS;
            }

            spareS -= _spells[index].LengthS;
        }

        return double.NegativeInfinity;
    }

    public void Shift(double stepS)
    {
        for (int index = 0; index < Count; index++)
        {
            _spells[index].FromS += stepS;
            _spells[index].UntilS += stepS;
        }
    }

    private void MakeRoom(double forgetBeforeS)
    {
        int dropped = 0;
        if (_spells[0].UntilS > forgetBeforeS)
        {
            for (int index = 1; index < Count - 1; index++)
            {
                dropped = CostOfMoving(index) < CostOfMoving(dropped) ? index : dropped;
            }

            _spells[dropped + 1].FromS -= _spells[dropped].LengthS;
        }

        Count--;
        for (int index = dropped; index < Count; index++)
        {
            _spells[index] = _spells[index + 1];
        }
    }

    private readonly double CostOfMoving(int index) => _spells[index].LengthS * (_spells[index + 1].FromS - _spells[index].UntilS);

    public struct Spell
    {
        public double FromS, UntilS;

        public readonly double LengthS => UntilS - FromS;
    }

    [InlineArray(Capacity)]
    private struct Spells
    {
        private Spell _first;
    }
}
