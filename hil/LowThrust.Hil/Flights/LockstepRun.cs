using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>The rig owns the board's clock, and jumps it to whatever happens next on either side.</summary>
internal sealed class LockstepRun(FlightSetup setup, BoardSession session, RunOptions options) : FlightRun(setup, session, options, RetryS)
{
    private const double RetryS = 10;

    /// <summary>A board whose clock stands still asks for no step, but it goes on ticking.</summary>
    private const double StoppedStepS = 1;

    /// <summary>More than this in one simulated second, or in one reply, is a board that will not let time pass.</summary>
    private const int MaxExchanges = 20_000;

    private readonly BoardClock clock = new();
    private double wakeS, countedSinceS;
    private long shownLagUs;
    private int steps;
    private bool hung;
    private SensorReadings shown;

    protected override FlightResult Fly()
    {
        Boot(wipeStorage: true);
        while (!hung)
        {
            Attend();
            if (IsOver)
            {
                break;
            }

            AdvanceToward(Math.Max(Plant.NowS, Math.Min(wakeS, Math.Min(NextPlantChangeS, Operator.NextChangeS))));
        }

        if (!hung)
        {
            Step([.. Commands.ReportHousekeeping(), .. Commands.ReportTiming()]);
        }

        return Finish(hung);
    }

    protected override void StrikeBoard(Fault fault)
    {
        switch (fault.Kind)
        {
            case FaultKind.Reset:
                Boot(wipeStorage: false);
                break;
            case FaultKind.PowerLoss:
                Step(Commands.CutPower((int)fault.Value));
                Operator.UploadAgain(Plant.NowS);
                break;
            case FaultKind.BitFlip:
                Step([]);
                Step(Commands.FlipBit(fault.Region, (uint)fault.Value), givesReasonToStop: true);
                break;
            case FaultKind.ClockJump:
                Step([]);
                clock.Set(Plant.NowS, Math.Max(0, clock.ReadUs(Plant.NowS) + 1e6 * fault.Value));
                Step([], afterJump: true);
                break;
        }
    }

    /// <summary>All that happens at one instant. The board is stepped first, since commands act at the latest step's clock.</summary>
    private void Attend()
    {
        BeginFaults();
        clock.Run(Plant.NowS, Setup.Plant.ClockDriftPpm + (Faults[FaultKind.ClockDrift]?.Value ?? 0), Faults.Has(FaultKind.StoppedClock));
        Step([]);
        while (!hung && Operator.Poll(Plant.NowS) is { } command)
        {
            Step(Carry(command));
        }

        if (!hung && PollReceiver() is { } fix)
        {
            Step([.. Carry(Commands.SetTime(LinkTimeUs(Plant.NowS))), .. Carry(FixCommand(fix))], givesReasonToStop: LatestFixIsInDoubt);
        }

        // The current follows the enable line at once, and a board that is not shown it would take it for a flame-out.
        while (!hung && shown.CurrentMa != Sensors.CurrentMa)
        {
            Step([]);
        }
    }

    private void Boot(bool wipeStorage)
    {
        Drive(enable: false, throttleOpen: false, interrupted: true);
        if (!wipeStorage)
        {
            Options.Harness?.ResetBoard();
        }

        Session.Boot(new BootRequest(wipeStorage, TimeScale: 0));
        Hear(Session.Receive(Session.Patience)!);
        clock.Restart(Plant.NowS);
        shownLagUs = 0;
    }

    private void Step(byte[] commands, bool afterJump = false, bool givesReasonToStop = false)
    {
        (steps, countedSinceS) = Plant.NowS - countedSinceS < 1 ? (steps + 1, countedSinceS) : (0, Plant.NowS);
        shown = Sensors;
        Options.Harness?.Show(shown);
        var step = new StepCommand { ClockUs = clock.ReadUs(Plant.NowS), Sensors = shown, IsNextTick = afterJump };
        bool hasLagged = clock.LagUs(Plant.NowS) != shownLagUs;
        bool interrupts = afterJump || hasLagged || givesReasonToStop || !Operator.IsIdle;
        Session.Send([.. commands, .. hasLagged ? Commands.LagClock(shownLagUs = clock.LagUs(Plant.NowS)) : [], .. Commands.Step(step)]);
        Packet? last = ReadUntil(packet => packet.Report == ReportId.StepDone || BoardSession.IsBooted(packet));
        if (last?.Data is StepDone done)
        {
            hung |= steps > MaxExchanges || done.WakeClockUs <= step.ClockUs;
            wakeS = clock.IsStopped && done.Enable ? Plant.NowS + StoppedStepS : clock.TimeOfS(done.WakeClockUs);
            Drive(Options.Harness?.EnableLine ?? Session.Link.EnableLine ?? done.Enable, done.Throttle > 0, interrupts);
        }
        else if (last is not null)
        {
            RecoverFromPowerLoss();
        }
    }

    /// <summary>The board has restarted by itself. A ping marks the end of whatever it still makes of the step.</summary>
    private void RecoverFromPowerLoss()
    {
        byte[] frame = Commands.Ping();
        Packet ping = new PacketReader().Push(frame)[0];
        Session.Send(frame);
        if (ReadUntil(packet => packet.Concludes(ping)) is not null)
        {
            Boot(wipeStorage: false);
            wakeS = Plant.NowS;
            hung |= steps > MaxExchanges;
        }
    }

    private Packet? ReadUntil(Func<Packet, bool> isLast)
    {
        for (int count = 0; !hung && count < MaxExchanges && Session.Receive(Session.Patience) is { } packet; count++)
        {
            Hear(packet);
            if (isLast(packet))
            {
                return packet;
            }
        }

        hung = true;
        return null;
    }
}
