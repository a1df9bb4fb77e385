namespace LowThrust.Flight;

/// <summary>
/// The flight software. Call <see cref="Boot"/>, then <see cref="Poll"/> for ever. It holds no references, so it can live in zeroed memory.
/// It runs on the board's clock, or on a bench in lockstep: time then moves only with each step command, and the same bytes in give
/// the same bytes out on any board, however they are split or delayed.
/// </summary>
public struct FlightApplication<TBoard, TLanes>
    where TBoard : struct, IBoard
    where TLanes : struct, ILanes
{
    /// <summary>Bounds a poll, so that a flood on the link cannot hold up the tick.</summary>
    private const int MaxBytesPerPoll = Framing.MaxFrameBytes;

    private const int DefaultTicksPerStep = 100;

    /// <summary>What each tick costs in lockstep time when a step ends with work still to do.</summary>
    private const long TickUs = 10_000;

    private const long BadFrameReportUs = 1_000_000, MaxClockUs = 1L << 56;

    private FlightComputer<TLanes> _computer;
    private Deframer _deframer;
    private PacketBuffer _packet;
    private SensorReadings _sensors;
    private Timing _timing;
    private Pace _pace;
    private int _timeScale;
    private long _clockUs, _sensorsClockUs, _badFrameClockUs, _lagUs;
    private bool _badFrameReported;

    private enum Pace
    {
        /// <summary>Silent until the first good packet, which chooses between the other two. Nothing can fly before then anyway.</summary>
        Listening,
        Lockstep,
        OwnClock,
    }

    /// <summary>Turns the thruster off, forgets everything, and reads the storage.</summary>
    public void Boot(ref TBoard board)
    {
        board.Enable = board.Permit = false;
        board.SetThrottle(0);
        this = default;
        _timeScale = 1;
        _computer.Boot(ref board);
    }

    /// <summary>
    /// Handles at most one frame and, on its own clock, runs one tick. False if there was nothing to do, so the caller may rest.
    /// </summary>
    public bool Poll(ref TBoard board)
    {
        board.KickWatchdog();
        bool isBusy = Receive(ref board);
        if (_pace == Pace.OwnClock)
        {
            ReadClock(ref board);
            long ageUs = _clockUs - _sensorsClockUs;
            bool isFresh = ageUs >= 0 && ageUs <= 1e6 * _timeScale * _computer.SensorTimeoutS;
            SensorReadings sensors = _sensors = isFresh ? _sensors : default;
            board.ReadSensors(ref sensors);
            isBusy |= Tick(ref board, sensors);
        }

        return isBusy;
    }

    private bool Receive(ref TBoard board)
    {
        for (int count = 0; count < MaxBytesPerPoll; count++)
        {
            int value = board.ReadByte();
            if (value < 0)
            {
                return count > 0;
            }

            if (_deframer.Push((byte)value, _packet))
            {
                TakeFrame(ref board);
                break;
            }
        }

        return true;
    }

    private void TakeFrame(ref TBoard board)
    {
        ReadOnlySpan<byte> packet = ((ReadOnlySpan<byte>)_packet).Slice(0, _deframer.Length);
        Rejection damage = _deframer.Damage != Rejection.None ? _deframer.Damage : PusPacket.Check(packet, isCommand: true);
        if (damage == Rejection.None)
        {
            TakeCommand(ref board, packet);
        }
        else if (_pace != Pace.Listening)
        {
            // A noisy line must not fill the downlink: one report a second, or one between good packets.
            uint count = _computer.CountBadFrame();
            if (!_badFrameReported || _clockUs - _badFrameClockUs >= BadFrameReportUs * _timeScale)
            {
                _badFrameReported = true;
                _badFrameClockUs = _clockUs;
                _computer.Outbox.Raise(new BadFrame { Cause = damage, Count = count });
            }
        }

        Flush(ref board);
    }

    private void TakeCommand(ref TBoard board, ReadOnlySpan<byte> packet)
    {
        PacketForm form = PusPacket.FormOf(packet);
        _computer.Outbox.Address(form, form == PacketForm.Pus ? SpacePacket.Read16(packet, PusPacket.SourceOffset) : 0);
        ReadOnlySpan<byte> data = PusPacket.DataOf(packet, isCommand: true);
        var answer = new Verification { Command = (CommandId)SpacePacket.MessageId(packet), SequenceCount = SpacePacket.Count(packet) };
        int ackFlags = SpacePacket.AckFlags(packet);
        _badFrameReported = false;
        if (_pace == Pace.Listening)
        {
            _pace = answer.Command == CommandId.Step && board.IsOnBench ? Pace.Lockstep : Pace.OwnClock;
        }

        // A restart's reports must not depend on what the clock read before it.
        if (_pace == Pace.OwnClock && answer.Command != CommandId.Restart)
        {
            ReadClock(ref board);
        }

        bool isList = form == PacketForm.Pus && PusServices.IsList(answer.Command);
        answer.Rejection = isList ? PusServices.CheckList(answer.Command, data) : CommandLayouts.Check(answer.Command, data.Length);
        if (answer.Rejection != Rejection.None)
        {
            _computer.Outbox.Send(ReportId.Refused, answer);
            return;
        }

        Acknowledge(ref board, answer, ackFlags);
        answer.Rejection = isList ? ExecuteList(ref board, answer.Command, data) : Execute(ref board, answer.Command, data);
        if (answer.Rejection != Rejection.None || (ackFlags & SpacePacket.AckCompletion) != 0)
        {
            _computer.Outbox.Send(answer.Rejection == Rejection.None ? ReportId.Completed : ReportId.Failed, answer);
        }
    }

    /// <summary>Sends those reports of acceptance and start that the command asked for.</summary>
    private void Acknowledge(ref TBoard board, in Verification answer, int ackFlags)
    {
        bool isPus = _computer.Outbox.Form == PacketForm.Pus;
        bool wantsAcceptance = (ackFlags & SpacePacket.AckAcceptance) != 0, wantsStart = isPus && (ackFlags & PusPacket.AckStart) != 0;
        if (wantsAcceptance)
        {
            _computer.Outbox.Send(ReportId.Accepted, answer);
        }

        if (wantsStart)
        {
            _computer.Outbox.Send(ReportId.Started, answer);
        }

        // A restart empties the outbox.
        if (isPus && answer.Command == CommandId.Restart && (wantsAcceptance || wantsStart))
        {
            Flush(ref board);
        }
    }

    /// <summary>As the standard asks, a faulty item does not stop the others. The first rejection is the one reported.</summary>
    private Rejection ExecuteList(ref TBoard board, CommandId id, ReadOnlySpan<byte> data)
    {
        Rejection first = Rejection.None;
        for (int index = 0; index < PusServices.ItemCount(data) && !_computer.PowerCut.HasHappened; index++)
        {
            Rejection rejection = PusServices.TryGetPayload(id, data, index, out ReadOnlySpan<byte> payload)
                ? ExecuteInFlight(ref board, id, payload)
                : Rejection.BadArgument;
            first = first == Rejection.None ? rejection : first;
        }

        return first;
    }

    private Rejection Execute(ref TBoard board, CommandId id, ReadOnlySpan<byte> data)
    {
        switch (id)
        {
            case CommandId.Sensors:
                _sensors = Wire.Read<SensorReadings>(data);
                _sensorsClockUs = _clockUs;
                return Rejection.None;
            case CommandId.ReportTiming:
                _timing.StackHighWaterBytes = board.StackHighWaterBytes;
                _computer.Outbox.Send(ReportId.Timing, _timing);
                return Rejection.None;
            case CommandId.Restart or CommandId.Step or CommandId.CutPower or CommandId.LagClock or CommandId.FlipBit
                when !board.IsOnBench:
                return Rejection.NotOnBench;
            case CommandId.Step or CommandId.CutPower or CommandId.LagClock when _pace != Pace.Lockstep:
                return Rejection.NotInLockstep;
            case CommandId.Restart:
                return Restart(ref board, Wire.Read<RestartCommand>(data));
            case CommandId.Step:
                return Step(ref board, Wire.Read<StepCommand>(data));
            case CommandId.CutPower:
                _computer.PowerCut = PowerCut.After(Wire.Read<CutPowerCommand>(data).AfterBytes);
                return Rejection.None;
            case CommandId.LagClock:
                return LagClock(Wire.Read<LagClockCommand>(data).LagUs);
            case CommandId.FlipBit:
                return _computer.FlipBit(Wire.Read<FlipBitCommand>(data));
            default:
                return ExecuteInFlight(ref board, id, data);
        }
    }

    private Rejection ExecuteInFlight(ref TBoard board, CommandId id, ReadOnlySpan<byte> data)
    {
        uint began = board.WorkCount;
        long pulseUs = _pace == Pace.OwnClock ? board.PulseClockUs : -1;
        var pulse = new Pulse(pulseUs < 0 ? -1 : _clockUs - pulseUs * _timeScale, _timeScale);
        Rejection rejection = _computer.Execute(ref board, id, data, pulse);
        CountWork(board.WorkCount - began);
        if (_pace == Pace.OwnClock && id == CommandId.ActivatePlan)
        {
            // Storing a plan may take seconds, which is no jump of the clock.
            ReadClock(ref board, isNextTick: false);
        }

        return rejection;
    }

    private Rejection Restart(ref TBoard board, RestartCommand command)
    {
        if (command.Key != CommandKeys.Restart)
        {
            return Rejection.WrongKey;
        }

        board.Enable = false;
        if (command.WipeStorage)
        {
            SlotPair.Wipe(ref board);
        }

        Reboot(ref board);
        _pace = command.TimeScale == 0 ? Pace.Lockstep : Pace.OwnClock;
        _timeScale = command.TimeScale == 0 ? 1 : command.TimeScale;
        return Rejection.None;
    }

    /// <summary>A restart on a bench is reported at once, to whoever last addressed the board.</summary>
    private void Reboot(ref TBoard board)
    {
        PacketForm form = _computer.Outbox.Form;
        int destination = _computer.Outbox.Destination;
        Boot(ref board);
        _computer.Outbox.Address(form, destination);
    }

    private Rejection Step(ref TBoard board, in StepCommand step)
    {
        if (step.ClockUs is > MaxClockUs or < -MaxClockUs)
        {
            return Rejection.BadArgument;
        }

        _clockUs = step.ClockUs;
        _computer.SetClock(ref board, new ClockReading(_clockUs, _clockUs + _lagUs, 1), step.IsNextTick);
        int ticks = step.MaxTicks == 0 ? DefaultTicksPerStep : step.MaxTicks;
        bool isBusy = true;
        for (int tick = 0; tick < ticks && isBusy; tick++)
        {
            board.KickWatchdog();
            isBusy = Tick(ref board, step.Sensors);
        }

        long wakeClockUs = isBusy && _clockUs + ticks * TickUs < _computer.WakeClockUs ? _clockUs + ticks * TickUs : _computer.WakeClockUs;
        _clockUs = step.ClockUs;
        _computer.Outbox.Send(ReportId.StepDone, new StepDone
        {
            ClockUs = _clockUs,
            WakeClockUs = wakeClockUs > _clockUs ? wakeClockUs : _clockUs + TickUs,
            Enable = board.Enable,
            Throttle = _computer.Throttle,
        });
        return Rejection.None;
    }

    private Rejection LagClock(long lagUs)
    {
        if (lagUs is > MaxClockUs or < -MaxClockUs)
        {
            return Rejection.BadArgument;
        }

        _lagUs = lagUs;
        return Rejection.None;
    }

    private void ReadClock(ref TBoard board, bool isNextTick = true)
    {
        _clockUs = board.ClockUs * _timeScale;
        _computer.SetClock(ref board, new ClockReading(_clockUs, board.BackupClockUs * _timeScale, _timeScale), isNextTick);
    }

    private bool Tick(ref TBoard board, in SensorReadings sensors)
    {
        uint began = board.WorkCount;
        bool isBusy = _computer.Tick(ref board, sensors);
        CountWork(board.WorkCount - began);
        Flush(ref board);
        return isBusy;
    }

    private void CountWork(uint work)
    {
        _timing.Ticks++;
        _timing.TotalWork += work;
        _timing.WorstTickWork = work > _timing.WorstTickWork ? work : _timing.WorstTickWork;
    }

    private void Flush(ref TBoard board)
    {
        if (_computer.PowerCut.HasHappened)
        {
            Reboot(ref board);
            _pace = Pace.Lockstep;
        }

        // A fault's report waits for the tick that stops the thruster.
        if (_pace != Pace.Listening && !_computer.IsTripped)
        {
            _computer.Outbox.Flush(ref board);
        }
    }

    [InlineArray(SpacePacket.MaxBytes)]
    private struct PacketBuffer
    {
        private byte _first;
    }
}
