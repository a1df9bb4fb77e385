namespace LowThrust.Flight;

/// <summary>
/// What the thruster really did lately, so that a fix can be carried forward through it. Before the first entry it coasted.
/// </summary>
internal struct ThrustLog
{
    public const int Capacity = 16;

    /// <summary>Entries were lost before the tracks had passed them.</summary>
    public bool HasGap;

    private Entries _entries;

    public int Count { get; private set; }

    public readonly Thrust Latest => Count > 0 ? _entries[Count - 1].Thrust : Thrust.Coast;

    public static bool AreSame(in Thrust a, in Thrust b) =>
        a.Frame == b.Frame && a.Direction.X == b.Direction.X && a.Direction.Y == b.Direction.Y && a.Direction.Z == b.Direction.Z;

    public readonly double TimeOfS(int index) => _entries[index].TimeS;

    /// <summary>Notes the thrust from a time on, in place of anything noted after it.</summary>
    public void Record(double timeS, in Thrust thrust)
    {
        while (Count > 0 && _entries[Count - 1].TimeS >= timeS)
        {
            Count--;
        }

        if (AreSame(thrust, Latest))
        {
            return;
        }

        if (Count == Capacity)
        {
            DropFirst();
            HasGap = true;
        }

        _entries[Count++] = new Entry { TimeS = timeS, Thrust = thrust };
    }

    /// <summary>The thrust just after a time, and when it next changed.</summary>
    public readonly Thrust At(double timeS, out double untilS)
    {
        int index = 0;
        while (index < Count && _entries[index].TimeS <= timeS)
        {
            index++;
        }

        untilS = index < Count ? _entries[index].TimeS : double.MaxValue;
        return index > 0 ? _entries[index - 1].Thrust : Thrust.Coast;
    }

    public readonly double FiringS(double fromS, double toS)
    {
        double firingS = 0;
        for (int index = 0; index < Count; index++)
        {
            double endS = index + 1 < Count ? Min(toS, _entries[index + 1].TimeS) : toS;
            firingS += _entries[index].Thrust.IsOn ? Max(0, endS - Max(fromS, _entries[index].TimeS)) : 0;
        }

        return firingS;
    }

    /// <summary>When the time is set back, what was noted after the new present has happened all the same.</summary>
    public void PullBackTo(double timeS)
    {
        for (int index = 0; index < Count; index++)
        {
            _entries[index].TimeS = Min(_entries[index].TimeS, timeS);
        }
    }

    public void ForgetBefore(double timeS)
    {
        while (Count > 1 && _entries[1].TimeS <= timeS)
        {
            DropFirst();
        }
    }

    private void DropFirst()
    {
        Count--;
        for (int index = 0; index < Count; index++)
        {
            _entries[index] = _entries[index + 1];
        }
    }

    private struct Entry
    {
        public double TimeS;
        public Thrust Thrust;
    }

    [InlineArray(Capacity)]
    private struct Entries
    {
        private Entry _first;
    }
}
