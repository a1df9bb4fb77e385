namespace LowThrust.Sequencer;

/// <summary>
/// Plays time-tagged burns, and alone decides the enable line. It holds the thruster's limits whatever it is given to play.
/// Only an interlock, a flame-out or <see cref="Abort"/> ends a burn before its minimum length. Times are microseconds.
/// </summary>
#if NANOFRAMEWORK
public sealed class BurnSequencer
#else
public struct BurnSequencer
#endif
{
    public const int Capacity = 8;
    public const long Never = long.MaxValue;
    public const int FullThrottle = 1000;

    /// <summary>A flame that has held this long earns its restarts back.</summary>
    public const long SteadyUs = 600_000_000;

    /// <summary>
    /// A burn in progress carries on into one that starts this soon, so that a small correction of the clock does not cut it.
    /// </summary>
    public const long JoinUs = 2_000_000;

    /// <summary>A burn may start this much too late for its minimum length; it then ends as much later.</summary>
    public const long LateStartUs = 1_000;

    /// <summary>A burn that ends with no current for this long, and for half its length, flamed out whatever the patience.</summary>
    private const long DeadUs = 1_000_000;

    /// <summary>The thruster's limits. A maximum of zero is no limit.</summary>
    public long WarmUpUs, MinBurnUs, MaxBurnUs, MinCoastUs;

    /// <summary>A current under <see cref="MinCurrentMa"/> for this long is a flame-out.</summary>
    public long FlameOutUs;

    /// <summary>The wait after a flame-out, if longer than the minimum coast.</summary>
    public long RestartDelayUs;

    public int MaxRestarts, MinCurrentMa;

    /// <summary>The bus is low under the first, and stays so until it reaches their sum.</summary>
    public int MinBusMv, BusHysteresisMv;

    /// <summary>Interlocks whose sensor has failed. Not being armed and a lock-out cannot be ignored.</summary>
    public Interlocks Ignored;

#if NANOFRAMEWORK
    private readonly long[] _startsUs = new long[Capacity], _endsUs = new long[Capacity];
#else
    private Times _startsUs, _endsUs;
#endif
    private int _count, _restarts;
    private long _stoppedUs, _restUs, _lowSinceUs;
    private bool _hasStopped, _busLow, _currentLow, _lockedOut;

    public ThrusterPhase Phase { get; private set; }

    /// <summary>The interlocks that held at the last tick.</summary>
    public Interlocks Holding { get; private set; }

    /// <summary>When the present or latest burn's thrust began, or will after its warm-up.</summary>
    public long IgnitionUs { get; private set; }

    /// <summary>When the latest thrust ended. After a flame-out, that is when the current fell.</summary>
    public long ThrustEndUs { get; private set; }

    /// <summary>With unchanged inputs, no tick before this does anything.</summary>
    public long WakeUs { get; private set; }

    public bool Enable => Phase != ThrusterPhase.Off;

    /// <summary>In thousandths.</summary>
    public int Throttle => Phase == ThrusterPhase.Firing ? FullThrottle : 0;

    /// <summary>The earliest that the next warm-up may begin. The line always falls between two burns, if only for a tick.</summary>
    public long RestedUs => _hasStopped ? _stoppedUs + Longer(Longer(MinCoastUs, _restUs), 1) : long.MinValue;

    /// <summary>
    /// Queues thrust between two times; its warm-up comes before. False if the queue is full or the burn is out of order.
    /// </summary>
    public bool TryAdd(long startUs, long endUs)
    {
        if (endUs <= startUs || (_count > 0 && startUs < _endsUs[_count - 1]))
        {
            return false;
        }

        if (_count == 0 || startUs > _endsUs[_count - 1])
        {
            if (_count == Capacity)
            {
                return false;
            }

            _startsUs[_count++] = startUs;
        }

        _endsUs[_count - 1] = endUs;
        return true;
    }

    /// <summary>Empties the queue. A burn in progress goes on if its replacement is added before the next tick.</summary>
    public void Clear() => _count = 0;

    /// <summary>A commanded stop: the line falls now and nothing is left to restart.</summary>
    public void Abort(long nowUs)
    {
        Clear();
        if (Enable)
        {
            Stop(nowUs, SequencerEvent.Completed);
        }
    }

    /// <summary>Starts a minimum coast, for when a reset has hidden what the thruster last did.</summary>
    public void AssumeStoppedAt(long nowUs) => Stop(nowUs, SequencerEvent.None);

    public void ClearLockOut()
    {
        _lockedOut = false;
        _restarts = 0;
    }

    /// <summary>
    /// Call when the time is stepped, so that the step neither lengthens nor shortens a warm-up, a burn's limits or a coast.
    /// </summary>
    public void ShiftTime(long stepUs)
    {
        IgnitionUs += stepUs;
        ThrustEndUs += stepUs;
        _stoppedUs += stepUs;
        _lowSinceUs += stepUs;
    }

    /// <summary>Makes at most one change. After any event, tick again: the next change may be due at the same time.</summary>
    public SequencerEvent Tick(long nowUs, bool armed, int busMv, int currentMa, bool attitudeReady, bool sunlit)
    {
        _busLow = busMv < MinBusMv + (_busLow ? BusHysteresisMv : 0);
        Interlocks sensed =
            (_busLow ? Interlocks.BusLow : 0) | (attitudeReady ? 0 : Interlocks.AttitudeNotReady) | (sunlit ? 0 : Interlocks.SunDark);
        Holding = (sensed & ~Ignored) | (armed ? 0 : Interlocks.NotArmed) | (_lockedOut ? Interlocks.LockedOut : 0);
        WakeUs = nowUs;
        return Enable ? TickPowered(nowUs, currentMa) : TickOff(nowUs);
    }

    private static long Longer(long a, long b) => a > b ? a : b;

    private static long Sooner(long a, long b) => a < b ? a : b;

    private SequencerEvent TickOff(long nowUs)
    {
        if (_count == 0)
        {
            WakeUs = Never;
            return SequencerEvent.None;
        }

        long dueUs = Longer(_startsUs[0] - WarmUpUs, RestedUs);
        long lastChanceUs = _endsUs[0] - WarmUpUs - Longer(MinBurnUs - LateStartUs, 1);
        if (nowUs > lastChanceUs)
        {
            DropFirst();
            return SequencerEvent.Skipped;
        }

        if (nowUs < dueUs || Holding != Interlocks.None)
        {
            WakeUs = nowUs < dueUs ? Sooner(dueUs, lastChanceUs + 1) : lastChanceUs + 1;
            return SequencerEvent.None;
        }

        IgnitionUs = nowUs + WarmUpUs;
        _currentLow = false;
        Phase = WarmUpUs > 0 ? ThrusterPhase.WarmingUp : ThrusterPhase.Firing;
        return WarmUpUs > 0 ? SequencerEvent.WarmUpBegan : SequencerEvent.Ignited;
    }

    private SequencerEvent TickPowered(long nowUs, int currentMa)
    {
        bool wanted = _count > 0 && _startsUs[0] <= Longer(nowUs, IgnitionUs) + JoinUs;
        long endUs = wanted ? _endsUs[0] : nowUs;
        if (Phase == ThrusterPhase.Firing)
        {
            endUs = Longer(endUs, IgnitionUs + MinBurnUs);
        }

        // The end comes first, and takes the burn with it, so that a flame-out at the last moment leaves nothing to restart.
        if (nowUs >= endUs || (Phase == ThrusterPhase.WarmingUp && endUs - IgnitionUs < MinBurnUs - JoinUs))
        {
            if (wanted)
            {
                DropFirst();
            }

            _restarts = Phase == ThrusterPhase.Firing && currentMa >= MinCurrentMa ? 0 : _restarts;
            return End(nowUs, currentMa, SequencerEvent.Completed);
        }

        if (Holding != Interlocks.None)
        {
            return End(nowUs, currentMa, SequencerEvent.Interlocked);
        }

        if (Phase == ThrusterPhase.Firing)
        {
            return TickFiring(nowUs, currentMa, endUs);
        }

        if (nowUs < IgnitionUs)
        {
            WakeUs = Sooner(IgnitionUs, endUs);
            return SequencerEvent.None;
        }

        Phase = ThrusterPhase.Firing;
        IgnitionUs = nowUs;
        return SequencerEvent.Ignited;
    }

    private SequencerEvent TickFiring(long nowUs, int currentMa, long endUs)
    {
        long limitUs = MaxBurnUs > 0 ? IgnitionUs + MaxBurnUs : Never;
        if (nowUs >= limitUs)
        {
            return End(nowUs, currentMa, SequencerEvent.ReachedMaxBurn);
        }

        _lowSinceUs = _currentLow ? _lowSinceUs : nowUs;
        _currentLow = currentMa < MinCurrentMa;
        long flameOutUs = _currentLow ? _lowSinceUs + FlameOutUs : Never;
        if (nowUs < flameOutUs)
        {
            WakeUs = Sooner(Sooner(endUs, limitUs), flameOutUs);
            return SequencerEvent.None;
        }

        return FlameOut(nowUs);
    }

    /// <summary>Burns shorter than <see cref="FlameOutUs"/> must not hide a dead thruster.</summary>
    private SequencerEvent End(long nowUs, int currentMa, SequencerEvent cause) =>
        _currentLow && currentMa < MinCurrentMa && nowUs - _lowSinceUs >= Longer(DeadUs, _lowSinceUs - IgnitionUs)
            ? FlameOut(nowUs)
            : Stop(nowUs, cause);

    private SequencerEvent FlameOut(long nowUs)
    {
        _restarts = _lowSinceUs - IgnitionUs >= SteadyUs ? 1 : _restarts + 1;
        _lockedOut = _restarts > MaxRestarts;
        Stop(nowUs, SequencerEvent.FlamedOut);
        ThrustEndUs = _lowSinceUs;
        _restUs = RestartDelayUs;
        return SequencerEvent.FlamedOut;
    }

    private SequencerEvent Stop(long nowUs, SequencerEvent cause)
    {
        Phase = ThrusterPhase.Off;
        ThrustEndUs = nowUs;
        _stoppedUs = nowUs;
        _restUs = 0;
        _hasStopped = true;
        return cause;
    }

    private void DropFirst()
    {
        _count--;
        for (int index = 0; index < _count; index++)
        {
            _startsUs[index] = _startsUs[index + 1];
            _endsUs[index] = _endsUs[index + 1];
        }
    }

#if !NANOFRAMEWORK
    [System.Runtime.CompilerServices.InlineArray(Capacity)]
    private struct Times
    {
        private long _first;
    }
#endif
}
