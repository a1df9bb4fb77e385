using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>How a flight is run, as opposed to what is flown.</summary>
internal sealed record RunOptions
{
    /// <summary>Zero for lockstep, 1 for real time, more for scaled time.</summary>
    public int TimeScale { get; init; }

    /// <summary>The wall clock that real and scaled time follow.</summary>
    public TimeProvider Time { get; init; } = TimeProvider.System;

    /// <summary>The Pi's wires, if there are any.</summary>
    public PiHarness? Harness { get; init; }

    public string? RecordPath { get; init; }

    /// <summary>Told the share done.</summary>
    public Action<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>One flight of a board against the plant. A subclass says how time passes.</summary>
internal abstract class FlightRun
{
    private readonly FaultyLink link;
    private readonly Receiver receiver;
    private double reportedShare;
    private bool hasPermitLine, isInhibited;

    protected FlightRun(FlightSetup setup, BoardSession session, RunOptions options, double retryS)
    {
        (Setup, Session, Options, Faults) = (setup, session, options, new FaultTimeline(setup.Faults));
        Plant = new Plant(setup, Faults);
        Operator = new Operator(setup, Commands, retryS);
        link = new FaultyLink(Faults, setup.Seed);
        receiver = new Receiver(setup.Scenario, setup.Plant, Faults, setup.Seed);
    }

    protected FlightSetup Setup { get; }

    protected BoardSession Session { get; }

    protected RunOptions Options { get; }

    protected FaultTimeline Faults { get; }

    protected Plant Plant { get; }

    protected Operator Operator { get; }

    protected CommandWriter Commands => Session.Commands;

    protected BoardWord Board { get; } = new();

    /// <summary>The dummy load follows only the enable line, so it cannot vouch for a thruster that is stuck on.</summary>
    protected SensorReadings Sensors =>
        Plant.Thruster.Enable && Options.Harness is { } harness ? harness.WithMeasuredCurrent(Plant.Sensors) : Plant.Sensors;

    protected bool LatestFixIsInDoubt => receiver.GaveCauseForDoubt;

    protected double EndS => Setup.Scenario.DurationS;

    protected bool IsOver => Plant.NowS >= EndS || !Plant.IsInOrbit || Operator.HasGivenUp
        || (Board.ArrivalS is not null && !Plant.Thruster.Enable && Setup.Scenario.Target is { } target && EndsOnArrival(target));

    /// <summary>The next fault or fix, or the end.</summary>
    protected double NextPlantChangeS => Math.Min(EndS, Math.Min(Faults.NextChangeS(Plant.Thruster.ThrustingSinceS), receiver.NextChangeS));

    private bool EndsOnArrival(in Target target) =>
        Core.Guidance.Disposal.InAir(target, Setup.Scenario.Start.Orbit, Setup.Scenario.Forces.Body).Minimize == Objective.Time;

    /// <summary>Wipes the board, uploads the plan, arms it and flies it.</summary>
    /// <exception cref="BoardLinkException">The board cannot be reached.</exception>
    public static FlightResult Fly(FlightSetup setup, IBoardLink link, RunOptions? options = null)
    {
        options ??= new RunOptions();
        using Recorder? recorder = options.RecordPath is null ? null : new Recorder(options.RecordPath);
        var session = new BoardSession(link, recorder);
        FlightRun run = options.TimeScale == 0 ? new LockstepRun(setup, session, options) : new RealTimeRun(setup, session, options);
        try
        {
            FlightResult result = run.Fly();
            session.Note(LogKind.End, []);
            return result;
        }
        finally
        {
            run.MakeSafe();
        }
    }

    /// <summary>Flies on an emulator of its own.</summary>
    public static FlightResult Emulate(FlightSetup setup, RunOptions? options = null)
    {
        using IBoardLink link = BoardLinks.Open("emulator");
        return Fly(setup, link, options);
    }

    protected abstract FlightResult Fly();

    /// <summary>Carries out a fault that strikes the board itself.</summary>
    protected abstract void StrikeBoard(Fault fault);

    protected void BeginFaults()
    {
        while (Faults.Begin(Plant.NowS, Plant.Thruster.ThrustingSinceS) is { } fault)
        {
            Action strike = fault.Kind switch
            {
                FaultKind.WildFix or FaultKind.WrongTime or FaultKind.MisstatedFix => () => receiver.SpoilNextFix(fault),
                FaultKind.FlameOut => () => Plant.Thruster.FlameOut(Plant.NowS),
                FaultKind.EmptyTank => Plant.EmptyTank,
                FaultKind.Upload => () => Operator.UploadAgain(Plant.NowS),
                _ => () => StrikeBoard(fault),
            };
            strike();
        }
    }

    protected NavigationFix? PollReceiver() => receiver.Poll(Plant.Orbit.State);

    /// <summary>As the receiver has it.</summary>
    protected long LinkTimeUs(double timeS) => BoardTime.ToUs(Setup.Scenario.Forces.EpochTtS, timeS) + receiver.TimeErrorUs;

    protected byte[] FixCommand(in NavigationFix fix) =>
        Setup.Plant.FixFrame == FixFrame.Itrf ? Commands.Frame(CommandId.EarthFixedFix, fix, 0) : Commands.Fix(fix);

    protected byte[] Carry(byte[] frame) => link.Carry(frame);

    protected void Hear(Packet packet)
    {
        Board.Hear(packet, Plant.NowS);
        isInhibited &= (packet.Data as FlightEvent?)?.Typed() is not ModeChanged { Mode: not FlightMode.Disarmed };
        if (packet.Data is Pointing pointing)
        {
            Plant.Point(new Aim(pointing.Thrust.Frame.ToReference(), pointing.Thrust.Direction.ToReference()));
        }
        else if (packet.Data is FlightEvent { Id: EventId.ThrusterInhibited })
        {
            isInhibited = true;
            Operator.ArmAgainLater(Plant.NowS);
        }
        else if (packet.Data is Verification && !link.LosesReply())
        {
            Operator.Hear(packet, Plant.NowS);
        }
    }

    protected void Drive(bool enable, bool throttleOpen, bool interrupted = false)
    {
        if (enable != Plant.Thruster.Enable)
        {
            Session.Note(LogKind.Enable, [enable ? (byte)1 : (byte)0]);
        }

        // A line that has never been high is one that this board does not have. Then only its word tells of the supply's switch.
        bool? permit = Options.Harness?.PermitLine ?? Session.Link.PermitLine;
        hasPermitLine |= permit == true;
        Plant.Drive(enable, throttleOpen, interrupted, hasPermitLine ? permit == true : !isInhibited);
    }

    protected void AdvanceToward(double timeS)
    {
        Options.Cancellation.ThrowIfCancellationRequested();
        Plant.AdvanceToward(timeS);
        Session.NowS = Plant.NowS;
        if (Plant.NowS / EndS > reportedShare + 1e-3)
        {
            Options.Progress?.Invoke(reportedShare = Plant.NowS / EndS);
        }
    }

    protected FlightResult Finish(bool hung)
    {
        Plant.Drive(enable: false, throttleOpen: false, interrupted: true);
        FlightEnd end = hung ? FlightEnd.Hang
            : Operator.HasGivenUp ? FlightEnd.PlanRefused
            : Plant.IsInOrbit ? FlightEnd.Done
            : Plant.Orbit.Outcome == Reference.ReferenceOutcome.Impact ? FlightEnd.Impact : FlightEnd.Escape;
        return new FlightResult(Setup, end, Plant, Faults, Board)
        {
            TelemetrySha256 = Session.TelemetrySha256,
            Refusals = Operator.Refusals,
        };
    }

    /// <summary>However the run ends, a real board must not be left driving its load.</summary>
    private void MakeSafe()
    {
        try
        {
            Session.Link.Write(Commands.Disarm());
        }
        catch (BoardLinkException)
        {
            // Nothing more can be done over a broken link, and the error that broke it is the one to report.
        }
    }
}
