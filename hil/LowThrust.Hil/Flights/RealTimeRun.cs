using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>The board runs on its own clock, perhaps scaled, and the plant follows the wall clock in ticks.</summary>
internal sealed class RealTimeRun(FlightSetup setup, BoardSession session, RunOptions options)
    : FlightRun(WithScaledTimeouts(setup, options.TimeScale), session, options, retryS: 0.5 * options.TimeScale)
{
    /// <summary>The tick, in seconds of the wall clock.</summary>
    public const double TickS = 0.01;

    /// <summary>Sensor packets go out on every change and at every tenth tick; a pulse and a ping once a second.</summary>
    private const int TicksPerSensors = 10, TicksPerSecond = 100;

    /// <summary>What a packet may take to cross the link and be acted on, in seconds of the wall clock.</summary>
    private const double LinkDelayS = 0.02;

    private readonly Jitter jitter = new();
    private NavigationFix? latestFix;
    private bool isCommissioned;
    private long originTimestamp, heardTimestamp;
    private double riseS;
    private SensorReadings shown;

    private int Scale => Options.TimeScale;

    private TimeProvider Time => Options.Time;

    private double WallS => Time.GetElapsedTime(originTimestamp).TotalSeconds;

    /// <summary>These take over the board's clock, memory or storage, which only lockstep can.</summary>
    public static bool NeedsLockstep(FlightSetup setup) => setup.Plant.ClockDriftPpm != 0 || setup.Faults.Any(fault =>
        fault.Kind is FaultKind.PowerLoss or FaultKind.ClockDrift or FaultKind.ClockJump or FaultKind.StoppedClock or FaultKind.BitFlip);

    protected override FlightResult Fly()
    {
        if (NeedsLockstep(Setup))
        {
            throw new InputException(
                Setup.Scenario.File, "clock faults, flipped bits and power loss need lockstep", "Leave out --time-scale.");
        }

        if (Options.Harness is null && Session.Link.EnableLine is null)
        {
            throw new InputException("--time-scale", $"the enable line of {Session.Link.Name} is not wired to the rig", "Give --rig.");
        }

        Session.Boot(new BootRequest(WipeStorage: true, Scale));
        Options.Harness?.TakeEdges();
        originTimestamp = heardTimestamp = Time.GetTimestamp();
        bool hung = false;
        for (long tick = 0; !IsOver && !hung; tick++)
        {
            WaitUntil(tick * TickS);
            Tick(tick);
            hung = Time.GetElapsedTime(heardTimestamp) > Session.Patience;
        }

        JitterSummary summary = jitter.Summary;
        return Finish(hung) with { Jitter = summary, TimingSlackS = Scale * (TickS + LinkDelayS + 1e-3 * summary.MaxMs) };
    }

    protected override void StrikeBoard(Fault fault)
    {
        if (fault.Kind == FaultKind.Reset)
        {
            Drive(enable: false, throttleOpen: false, interrupted: true);
            Options.Harness?.ResetBoard();
            Session.Boot(new BootRequest(WipeStorage: false, Scale));
        }
    }

    /// <summary>The board counts a flame-out and a correction of the time in scaled time, and the link is no faster for it.</summary>
    private static FlightSetup WithScaledTimeouts(FlightSetup setup, int scale)
    {
        var parameters = new Dictionary<ParameterId, double>(setup.Parameters);
        foreach (ParameterId id in (ParameterId[])[ParameterId.ClockJumpS, ParameterId.FlameOutS])
        {
            parameters.TryAdd(id, Math.Min(Parameters.Default(id) * scale, Parameters.Greatest(id)));
        }

        return setup with { Parameters = parameters };
    }

    /// <summary>Listens while it waits. A link's read may return early, or only to the millisecond.</summary>
    private void WaitUntil(double wallS)
    {
        do
        {
            if (Session.Receive(TimeSpan.Zero) is { } packet)
            {
                heardTimestamp = Time.GetTimestamp();
                Hear(packet);
            }
            else if (WallS < wallS)
            {
                Time.Sleep(TimeSpan.FromMilliseconds(wallS - WallS > 1.2e-3 ? 1 : 0));
            }
            else
            {
                break;
            }
        }
        while (WallS < wallS + TickS);

        jitter.Add(1e3 * (WallS - wallS));
    }

    private void Tick(long tick)
    {
        bool isWholeSecond = tick % TicksPerSecond == 0;
        long? pulse = isWholeSecond ? Options.Harness?.Pulse() : null;
        FollowEnableLine();
        if (isWholeSecond)
        {
            Session.Send(Commands.Ping());
        }

        SensorReadings readings = Sensors;
        if (tick % TicksPerSensors == 0 || !readings.Equals(shown))
        {
            Options.Harness?.Show(readings);
            Session.Send(Commands.Sensors(readings));
            shown = readings;
        }

        if (Operator.Poll(Plant.NowS) is { } command)
        {
            Session.Send(Carry(command));
        }

        // The time goes with each fix. With a pulse line both wait for the pulse, which takes the link's delay out of the time.
        isCommissioned |= Operator.IsIdle;
        if (isCommissioned && latestFix is { } fix && (pulse is not null || Options.Harness is not { HasPulse: true }))
        {
            double timeS = pulse is { } timestamp ? TimeOfS(timestamp) : Scale * WallS;
            Session.Send([.. Carry(Commands.SetTime(LinkTimeUs(timeS), atPulse: pulse is not null)), .. Carry(FixCommand(fix))]);
            latestFix = null;
        }
    }

    /// <summary>Brings the plant up to the present, with each edge at its own time.</summary>
    private void FollowEnableLine()
    {
        double nowS = Scale * WallS;
        foreach (EnableEdge edge in Options.Harness?.TakeEdges() ?? [])
        {
            CatchUp(TimeOfS(edge.Timestamp));
            SetLine(edge.IsHigh);
        }

        CatchUp(nowS);
        if (Options.Harness is null)
        {
            SetLine(Session.Link.EnableLine == true);
        }
    }

    private void CatchUp(double timeS)
    {
        while (!IsOver)
        {
            BeginFaults();
            latestFix = PollReceiver() ?? latestFix;
            SetLine(Plant.Thruster.Enable);
            if (Plant.NowS >= timeS)
            {
                break;
            }

            double warmS = riseS + Setup.Scenario.Thruster.WarmUpS;
            AdvanceToward(((double[])[NextPlantChangeS, warmS, timeS]).Where(changeS => changeS > Plant.NowS).Min());
        }
    }

    /// <summary>The throttle is not wired, so it is taken to open as the warm-up ends.</summary>
    private void SetLine(bool isHigh)
    {
        riseS = isHigh && !Plant.Thruster.Enable ? Plant.NowS : riseS;
        Drive(isHigh, isHigh && Plant.NowS >= riseS + Setup.Scenario.Thruster.WarmUpS, !Operator.IsIdle || LatestFixIsInDoubt);
    }

    private double TimeOfS(long timestamp) => Scale * Time.GetElapsedTime(originTimestamp, timestamp).TotalSeconds;
}
