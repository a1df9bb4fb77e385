using LowThrust.Sequencer;

namespace LowThrust.Boards.Nano;

/// <summary>Plays burns that were scheduled elsewhere and sent over the link. It allocates only in its constructor.</summary>
public sealed class BurnPlayer
{
    private const CommandId AddBurn = (CommandId)(133 << 8 | 1), SetLimits = (CommandId)(133 << 8 | 2);
    private const ReportId Change = (ReportId)(133 << 8 | 3);
    private const int Data = SpacePacket.CommandHeaderBytes, ReportData = SpacePacket.ReportHeaderBytes;
    private const int ArmKey = 0x41524D21, MaxBytesPerTick = 512, MaxChangesPerTick = 4;

    /// <summary>About 73,000 years: sums of times below this cannot overflow.</summary>
    private const long MaxUs = long.MaxValue / 4;

    private readonly IHardware _hardware;
    private readonly BurnSequencer _sequencer = new();
    private readonly Deframer _deframer = new();
    private readonly byte[] _command = new byte[SpacePacket.MaxBytes], _report = new byte[SpacePacket.MaxBytes];
    private readonly byte[] _frame = new byte[Framing.MaxFrameBytes];
    private long _offsetUs, _lastSetUs;
    private int _reports;
    private bool _hasTime, _hasLimits, _armed;

    public BurnPlayer(IHardware hardware)
    {
        _hardware = hardware;
        hardware.Drive(enable: false, 0);
        _sequencer.AssumeStoppedAt(NowUs);
    }

    private long NowUs => _hardware.ClockUs + _offsetUs;

    public void Tick()
    {
        for (int count = 0, value; count < MaxBytesPerTick && (value = _hardware.ReadByte()) >= 0; count++)
        {
            if (_deframer.Push((byte)value, _command))
            {
                Answer();
            }
        }

        for (int count = 0; count < MaxChangesPerTick; count++)
        {
            SequencerEvent change = _sequencer.Tick(
                NowUs, _armed, _hardware.BusMv, _hardware.CurrentMa, _hardware.AttitudeReady, _hardware.Sunlit);
            _hardware.Drive(_sequencer.Enable, _sequencer.Throttle);
            if (change == SequencerEvent.None)
            {
                return;
            }

            _report[ReportData] = (byte)change;
            _report[ReportData + 1] = (byte)_sequencer.Phase;
            _report[ReportData + 2] = (byte)_sequencer.Holding;
            Send(Change, 3);
        }
    }

    private void Answer()
    {
        Rejection damage = _deframer.Damage != Rejection.None ? _deframer.Damage : SpacePacket.Check(_command, _deframer.Length, true);
        bool intact = damage == Rejection.None;
        Rejection rejection = intact
            ? Obey((CommandId)SpacePacket.MessageId(_command), _deframer.Length - Data - SpacePacket.CrcBytes)
            : damage;
        SpacePacket.Write16(_report, ReportData, intact ? SpacePacket.MessageId(_command) : 0);
        SpacePacket.Write16(_report, ReportData + 2, intact ? SpacePacket.Count(_command) : 0);
        _report[ReportData + 4] = (byte)rejection;
        Send(rejection == Rejection.None ? ReportId.Completed : intact ? ReportId.Failed : ReportId.Refused, 5);
    }

    private Rejection Obey(CommandId id, int dataBytes) => id switch
    {
        CommandId.Ping => dataBytes == 0 ? Pong() : Rejection.WrongDataLength,
        CommandId.SetTime => dataBytes == 9 ? SetTime() : Rejection.WrongDataLength,
        CommandId.Arm => dataBytes == 8 ? Arm() : Rejection.WrongDataLength,
        CommandId.Disarm => dataBytes == 0 ? Disarm() : Rejection.WrongDataLength,
        AddBurn => dataBytes == 16 ? Add() : Rejection.WrongDataLength,
        SetLimits => dataBytes == 64 ? Limit() : Rejection.WrongDataLength,
        _ => Rejection.UnknownCommand,
    };

    private Rejection Pong()
    {
        Send(ReportId.Pong, 0);
        return Rejection.None;
    }

    private Rejection SetTime()
    {
        long timeUs = Time(0), stepUs = timeUs - NowUs;
        Rejection rejection = _command[Data + 8] != 0 ? Rejection.NoPulse
            : !InRange(timeUs) ? Rejection.TimeOutOfRange
            : _hasTime && timeUs <= _lastSetUs ? Rejection.StaleTime
            : Rejection.None;
        if (rejection == Rejection.None)
        {
            _sequencer.ShiftTime(stepUs);
            _offsetUs += stepUs;
            _lastSetUs = timeUs;
            _hasTime = true;
        }

        return rejection;
    }

    private Rejection Arm()
    {
        Rejection rejection = SpacePacket.Read32(_command, Data) != ArmKey ? Rejection.WrongKey
            : !_hasTime ? Rejection.NoTime
            : !_hasLimits ? Rejection.NoPlan
            : Rejection.None;
        _armed |= rejection == Rejection.None;
        return rejection;
    }

    private Rejection Disarm()
    {
        _armed = false;
        _sequencer.Abort(NowUs);
        _sequencer.ClearLockOut();
        _hardware.Drive(enable: false, 0);
        return Rejection.None;
    }

    private Rejection Add() =>
        InRange(Time(0)) && InRange(Time(1)) && _sequencer.TryAdd(Time(0), Time(1)) ? Rejection.None : Rejection.BadArgument;

    private Rejection Limit()
    {
        for (int index = 0; index < 6; index++)
        {
            if (!InRange(Time(index)) || (index < 4 && Number(index) < 0))
            {
                return Rejection.BadArgument;
            }
        }

        _sequencer.WarmUpUs = Time(0);
        _sequencer.MinBurnUs = Time(1);
        _sequencer.MaxBurnUs = Time(2);
        _sequencer.MinCoastUs = Time(3);
        _sequencer.FlameOutUs = Time(4);
        _sequencer.RestartDelayUs = Time(5);
        _sequencer.MaxRestarts = Number(0);
        _sequencer.MinCurrentMa = Number(1);
        _sequencer.MinBusMv = Number(2);
        _sequencer.BusHysteresisMv = Number(3);
        _hasLimits = true;
        return Rejection.None;
    }

    private static bool InRange(long timeUs) => timeUs >= 0 && timeUs < MaxUs;

    private long Time(int index) => SpacePacket.Read64(_command, Data + 8 * index);

    private int Number(int index) => SpacePacket.Read32(_command, Data + 48 + 4 * index);

    private void Send(ReportId id, int dataBytes) =>
        _hardware.Write(_frame, Framing.Encode(_report, SpacePacket.SealReport(_report, id, _reports++, NowUs, dataBytes), _frame, 0));
}
