using CsCheck;

namespace LowThrust.Flight.Tests;

public class SequencerTests
{
    private BurnSequencer _sequencer = new()
    {
        WarmUpUs = 10 * S,
        MinBurnUs = 100 * S,
        MinCoastUs = 50 * S,
        FlameOutUs = S,
        RestartDelayUs = 70 * S,
        MaxRestarts = 2,
        MinCurrentMa = 100,
        MinBusMv = 24_000,
        BusHysteresisMv = 1000,
    };

    private const long S = 1_000_000;

    [Fact]
    public void Each_edge_falls_on_its_microsecond()
    {
        _sequencer.TryAdd(100 * S, 300 * S);
        Assert.Equal(SequencerEvent.None, Tick(90 * S - 1));
        Assert.Equal(90 * S, _sequencer.WakeUs);
        Assert.Equal(SequencerEvent.WarmUpBegan, Tick(90 * S));
        Assert.Equal((SequencerEvent.None, true, 0), (Tick(100 * S - 1), _sequencer.Enable, _sequencer.Throttle));
        Assert.Equal((SequencerEvent.Ignited, true, 1000), (Tick(100 * S), _sequencer.Enable, _sequencer.Throttle));
        Assert.Equal(SequencerEvent.None, Tick(300 * S - 1));
        Assert.Equal((SequencerEvent.Completed, false, 0), (Tick(300 * S), _sequencer.Enable, _sequencer.Throttle));
        Assert.Equal((SequencerEvent.None, BurnSequencer.Never), (Tick(300 * S), _sequencer.WakeUs));
    }

    [Fact]
    public void A_burn_queued_too_soon_waits_out_the_minimum_coast()
    {
        _sequencer.TryAdd(10 * S, 200 * S);
        _sequencer.TryAdd(220 * S, 500 * S);
        Assert.Equal([0, 200 * S, 250 * S, 500 * S], Play(0, 1000 * S));
    }

    [Theory]
    [InlineData(90 * S + BurnSequencer.LateStartUs, true)]
    [InlineData(90 * S + BurnSequencer.LateStartUs + 1, false)]
    public void A_late_burn_starts_only_if_its_minimum_length_fits(long freedUs, bool starts)
    {
        _sequencer.TryAdd(10 * S, 200 * S);
        Tick(0, armed: false);
        Assert.Equal(starts ? [freedUs, freedUs + 110 * S] : [], Play(freedUs, 1000 * S));
    }

    [Fact]
    public void A_withdrawn_burn_runs_to_its_minimum_length_but_an_aborted_one_does_not()
    {
        _sequencer.TryAdd(10 * S, 900 * S);
        Play(0, 20 * S);
        BurnSequencer aborted = _sequencer;
        aborted.Abort(20 * S);
        Assert.False(aborted.Enable);
        _sequencer.Clear();
        Assert.Equal([110 * S], Play(20 * S, 1000 * S));
    }

    [Fact]
    public void The_maximum_length_splits_a_burn()
    {
        _sequencer.MaxBurnUs = 200 * S;
        _sequencer.TryAdd(10 * S, 400 * S);
        Assert.Equal([0, 210 * S, 260 * S, 400 * S], Play(0, 1000 * S));
    }

    [Fact]
    public void Touching_burns_keep_the_line_high_and_disordered_ones_are_refused()
    {
        Assert.True(_sequencer.TryAdd(10 * S, 200 * S) && _sequencer.TryAdd(200 * S, 210 * S));
        Assert.False(_sequencer.TryAdd(210 * S - 1, 300 * S) || _sequencer.TryAdd(400 * S, 400 * S));
        Assert.Equal([0, 210 * S], Play(0, 1000 * S));
        Assert.Equal(
            BurnSequencer.Capacity, Enumerable.Range(1, 20).Count(index => _sequencer.TryAdd(index * 1000 * S, (index * 1000 + 500) * S)));
    }

    [Fact]
    public void The_bus_threshold_has_hysteresis()
    {
        int[] millivolts = [24_000, 23_999, 24_999, 25_000, 24_000];
        Assert.Equal([false, true, true, false, false],
            millivolts.Select(bus => (Tick(0, busMv: bus), _sequencer.Holding).Holding == Interlocks.BusLow));
    }

    [Theory]
    [InlineData(Interlocks.NotArmed)]
    [InlineData(Interlocks.BusLow)]
    [InlineData(Interlocks.AttitudeNotReady)]
    [InlineData(Interlocks.SunDark)]
    public void An_interlock_stops_a_young_burn_and_only_a_sensor_can_be_ignored(Interlocks interlock)
    {
        SequencerEvent Trip() => _sequencer.Tick(
            20 * S, interlock != Interlocks.NotArmed, interlock == Interlocks.BusLow ? 0 : 28_000, 2000,
            interlock != Interlocks.AttitudeNotReady, interlock != Interlocks.SunDark);

        _sequencer.TryAdd(10 * S, 900 * S);
        Play(0, 20 * S);
        BurnSequencer firing = _sequencer;
        Assert.Equal((SequencerEvent.Interlocked, false, interlock), (Trip(), _sequencer.Enable, _sequencer.Holding));
        _sequencer = firing with { Ignored = interlock };
        Assert.Equal(interlock == Interlocks.NotArmed ? SequencerEvent.Interlocked : SequencerEvent.None, Trip());
    }

    [Theory]
    [InlineData(99, S, true)]
    [InlineData(100, S, false)]
    [InlineData(99, S - 1, false)]
    public void A_flame_out_needs_a_low_current_for_long_enough(int currentMa, long forUs, bool isFlameOut)
    {
        _sequencer.TryAdd(10 * S, 900 * S);
        Play(0, 20 * S);
        Tick(20 * S, currentMa: currentMa);
        Assert.Equal(isFlameOut ? SequencerEvent.FlamedOut : SequencerEvent.None, Tick(20 * S + forUs, currentMa: currentMa));
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(100, false)]
    public void A_burn_that_ends_mostly_without_current_flamed_out_whatever_the_patience(int outS, bool isFlameOut)
    {
        _sequencer.FlameOutUs = 600 * S;
        _sequencer.TryAdd(10 * S, 110 * S);
        Play(0, outS * S);
        Tick(outS * S, currentMa: 0);
        BurnSequencer firing = _sequencer;
        Assert.Equal(isFlameOut ? SequencerEvent.FlamedOut : SequencerEvent.Completed, Tick(110 * S, currentMa: 0));
        _sequencer = firing;
        Assert.Equal(isFlameOut ? SequencerEvent.FlamedOut : SequencerEvent.Interlocked, Tick(109 * S, busMv: 0, currentMa: 0));
    }

    [Fact]
    public void Restarts_are_bounded()
    {
        _sequencer.TryAdd(10 * S, 9000 * S);
        Assert.Equal([0, 11 * S, 81 * S, 92 * S, 162 * S, 173 * S], Play(0, 5000 * S, currentMa: 0));
        Assert.Equal(Interlocks.LockedOut, _sequencer.Holding);
    }

    [Theory]
    [InlineData(BurnSequencer.SteadyUs, false)]
    [InlineData(BurnSequencer.SteadyUs - 1, true)]
    public void A_steady_flame_earns_its_restarts_back(long steadyUs, bool locksOut)
    {
        _sequencer.TryAdd(10 * S, 9000 * S);
        Play(0, 100 * S, currentMa: 0);
        Play(100 * S, 172 * S + steadyUs);
        Play(172 * S + steadyUs, 175 * S + steadyUs, currentMa: 0);
        Assert.Equal(locksOut, _sequencer.Holding == Interlocks.LockedOut);
    }

    [Fact]
    public void No_restart_follows_a_commanded_stop()
    {
        _sequencer.MinBurnUs = _sequencer.WarmUpUs = _sequencer.MinCoastUs = _sequencer.RestartDelayUs = 0;
        _sequencer.TryAdd(0, 200 * S);
        Play(0, 199 * S);
        BurnSequencer firing = _sequencer;
        Assert.Equal([200 * S], Play(199 * S, 1000 * S, currentMa: 0));

        _sequencer = firing;
        Tick(199 * S, currentMa: 0);
        _sequencer.Abort(199 * S);
        Assert.Empty(Play(199 * S, 1000 * S));
    }

    [Fact]
    public void A_step_of_the_time_does_not_shorten_a_coast()
    {
        _sequencer.AssumeStoppedAt(0);
        _sequencer.ShiftTime(1000 * S);
        _sequencer.TryAdd(0, 2000 * S);
        Assert.Equal([1050 * S, 2000 * S], Play(1000 * S, 3000 * S));
    }

    [Fact]
    public void The_limits_hold_whatever_is_queued_and_sensed() => Gen.Int.Check(300, seed =>
    {
        var random = new Random(seed);
        var sequencer = new BurnSequencer { MinBurnUs = 30 * S, MaxBurnUs = 80 * S, MinCoastUs = 20 * S, MinBusMv = 1 };
        sequencer.WarmUpUs = random.Next(3) * 5 * S;
        long changedUs = -1000 * S, nowUs = 0;
        for (int tick = 0; tick < 400; tick++)
        {
            if (random.Next(8) == 0)
            {
                sequencer.Clear();
            }

            long startUs = nowUs + random.Next(-20, 60) * S;
            sequencer.TryAdd(startUs, startUs + random.Next(200) * S);
            bool isHealthy = random.Next(25) > 0, wasOn = sequencer.Enable;
            sequencer.Tick(nowUs, armed: true, isHealthy ? 1 : 0, currentMa: 0, attitudeReady: true, sunlit: true);
            long sinceUs = nowUs - changedUs;
            Assert.True(isHealthy || !sequencer.Enable);
            Assert.True(sequencer.Throttle == 0 || (wasOn ? sinceUs : 0) >= sequencer.WarmUpUs);
            Assert.True(!(wasOn && sequencer.Enable) || sinceUs < sequencer.WarmUpUs + 80 * S);
            if (wasOn != sequencer.Enable)
            {
                Assert.True(
                    wasOn ? !isHealthy || sinceUs <= sequencer.WarmUpUs || sinceUs >= sequencer.WarmUpUs + 30 * S : sinceUs >= 20 * S);
                changedUs = nowUs;
            }

            nowUs = Math.Min(sequencer.WakeUs, nowUs + random.Next(1, 20) * S);
        }
    });

    private SequencerEvent Tick(long nowUs, bool armed = true, int busMv = 28_000, int currentMa = 2000) =>
        _sequencer.Tick(nowUs, armed, busMv, currentMa, attitudeReady: true, sunlit: true);

    /// <summary>Ticks only when the sequencer asks, and returns the times of the enable line's edges.</summary>
    private List<long> Play(long fromUs, long toUs, int currentMa = 2000)
    {
        var edgesUs = new List<long>();
        for (long nowUs = fromUs; nowUs < toUs; nowUs = _sequencer.WakeUs)
        {
            bool wasOn = _sequencer.Enable;
            Tick(nowUs, currentMa: currentMa);
            edgesUs.AddRange(wasOn == _sequencer.Enable ? [] : [nowUs]);
        }

        return edgesUs;
    }
}
