namespace LowThrust.Flight;

/// <summary>
/// Owns the board's count of the duty used and of the battery's charge. Both follow the enable line as it really was. The array is taken
/// to give no power while the sun sensor or the schedule says that it is dark, and never on the sensor's word alone. Times are seconds on
/// the link's scale.
/// </summary>
internal struct UsageLedger
{
    /// <summary>A charge this far from the forecast calls for a new schedule. It is within the board's reserve.</summary>
    private const double DepartureCharge = 0.5 * WorkingLimits.ReserveCharge;

    private const double ReportedCorrection = 0.02;

    /// <summary>A record that seems older than this was more likely stored or read at a wrong time, as a GPS week rollover gives.</summary>
    private const double LongestGapS = 30 * 86_400;

    public NightQueue Nights;

    private DutyRecord _duty;
    private BatteryState _battery;
    private long _countedUs;
    private double _unforeseenJ, _unforeseenS;

    /// <summary>The rest that the last gap was credited with, on the word of one time.</summary>
    private double _bridgedS;

    private bool _isPowered, _isSensorDark, _isSagging, _isRunning;

    /// <summary>A reset left no record of what the thruster had done.</summary>
    private bool _isLost;

    private readonly double CountedS
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        get => _countedUs / 1e6;
    }

    private double LastPoweredS
    {
        [MethodImpl(MethodImplOptions.NoInlining)]
        get => _duty.Count > 0 ? _duty[_duty.Count - 1].UntilS : double.NegativeInfinity;
    }

    public readonly double Charge(in PowerBudget power) => _battery.Charge(power);

    /// <summary>For a schedule, in seconds from its epoch.</summary>
    public readonly ThrusterUsage UsageAt(in MissionTime time)
    {
        var usage = new ThrusterUsage { Duty = _duty, Battery = _battery };
        usage.Duty.Shift(time.ToSeconds(0));
        usage.Battery.TimeS = time.ToSeconds(_countedUs);
        return usage;
    }

    /// <summary>The count stands still while the time is unknown.</summary>
    public void KeepTime(in Thruster limits, in Timekeeper clock)
    {
        if (clock.IsSet && !_isRunning)
        {
            Bridge(limits, clock.RestartUs > _countedUs ? clock.RestartUs : clock.NowUs, clock.NowUs);
        }

        // The loss of the time stops the thruster.
        _isPowered &= clock.IsSet || !_isRunning;
        _isRunning = clock.IsSet;
    }

    /// <summary>Brings the count up to now, on the light and the enable line of the last call.</summary>
    public void Run(in Thruster limits, long nowUs)
    {
        if (!_isRunning)
        {
            return;
        }

        _duty.Add(limits, _isPowered ? CountedS : double.PositiveInfinity, nowUs / 1e6);
        for (int stretch = 0; stretch < NightQueue.MaxChanges && _countedUs < nowUs && limits.Power.HasBattery; stretch++)
        {
            bool isForeseenDark = Nights.IsDark(_countedUs, out long changeUs);
            RunBattery(limits.Power, BoardTime.Sooner(changeUs, nowUs), isForeseenDark);
        }

        _countedUs = nowUs;
        _battery.TimeS = CountedS;
    }

    /// <summary>Notes the enable line. Its edges are stored, so that a reset finds whether the thruster was powered.</summary>
    public Outcome Follow(in Thruster limits, bool isPowered)
    {
        bool changes = _isRunning && isPowered != _isPowered;
        _isPowered = _isRunning ? isPowered : _isPowered;
        return Outcome.RecordChanged.If(changes && (limits.HasDutyLimit || limits.Power.HasBattery));
    }

    /// <summary>Takes the sensors' word, less those that the operator has waived.</summary>
    public Outcome Sense(in PowerBudget power, in BusCurve bus, in SensorReadings sensors, Interlocks waived, ref Outbox outbox)
    {
        _isSensorDark = !sensors.Sunlit && (waived & Interlocks.SunDark) == 0;
        if (!power.HasBattery || !_isRunning)
        {
            return Outcome.None;
        }

        // A bus that has come back into regulation shows only that the charge is no longer under the knee.
        double believed = Charge(power), shown = Min(bus.ChargeAt(sensors.BusMv / 1e3), bus.VisibleCharge);
        bool sags = shown < bus.VisibleCharge && sensors.BusMv > 0 && (waived & Interlocks.BusLow) == 0;
        double corrected = sags ? shown : _isSagging ? Max(believed, shown) : believed;
        _isSagging = sags;
        _battery.SpentJ = corrected == believed ? _battery.SpentJ : (1 - corrected) * power.CapacityJ;
        _unforeseenJ += (believed - corrected) * power.CapacityJ;
        if (Math.Abs(corrected - believed) > ReportedCorrection)
        {
            outbox.Raise(new BatteryCorrected { BelievedCharge = believed, MeasuredCharge = corrected });
        }

        bool departs = Math.Abs(_unforeseenJ) > DepartureCharge * power.CapacityJ;
        _unforeseenJ = departs ? 0 : _unforeseenJ;
        return Outcome.PathChanged.If(departs);
    }

    /// <summary>After a reset. Unless a record has been read, the duty is taken to be used up and the battery to be at its least.</summary>
    public void AssumeWorst() => _isLost = !_battery.IsKnown;

    /// <summary>A step of the time shortens nothing that has been counted. A large one may show that a gap was misjudged.</summary>
    public void ShiftTime(in Thruster limits, long stepUs)
    {
        if (!_isRunning)
        {
            return;
        }

        double stepS = stepUs / 1e6;
        if (Math.Abs(stepS) > BurnQueue.DepartureUs / 1e6)
        {
            Nights.Forget();
            RunBlind(limits.Power, stepS, isPowered: false);
            double unearnedS = Max(0, Min(Min(-stepS, _bridgedS), CountedS - LastPoweredS));
            _bridgedS -= unearnedS;
            stepS += unearnedS;
        }

        _duty.Shift(stepS);
        _countedUs += stepUs;
        _battery.TimeS = CountedS;
    }

    public void Transfer(ref Wire wire)
    {
        wire.Field(ref _battery.IsKnown);
        wire.Field(ref _isPowered);
        wire.Field(ref _countedUs);
        wire.Field(ref _battery.SpentJ);
        _duty.Count = wire.Count(_duty.Count, DutyRecord.Capacity);
        for (int index = 0; index < _duty.Count; index++)
        {
            wire.Field(ref _duty[index].FromS);
            wire.Field(ref _duty[index].UntilS);
        }
    }

    /// <summary>Crosses an unseen time: it was dark, and a thruster that was powered stayed so until the restart.</summary>
    private void Bridge(in Thruster limits, long restartUs, long nowUs)
    {
        double nowS = nowUs / 1e6, offS = restartUs / 1e6, longestS = limits.MaxDuty * limits.DutyWindowS;
        double gapS = nowS - Max(CountedS, LastPoweredS);
        bool isMeasured = gapS is >= 0 and <= LongestGapS;
        _bridgedS = isMeasured ? gapS : 0;
        if (_isLost || (_isPowered && !isMeasured))
        {
            _duty.Count = 0;
            _duty.Add(limits, nowS - longestS, nowS);
            RunBlind(limits.Power, LongestGapS, isPowered: true);
        }
        else if (_battery.IsKnown)
        {
            // A gap of unknown length is no rest for the thruster, and the longest night for the battery.
            _duty.Shift(isMeasured ? 0 : gapS);
            _duty.Add(limits, _isPowered ? Max(CountedS, offS - longestS) : offS, offS);
            RunBlind(limits.Power, offS - CountedS, _isPowered);
            RunBlind(limits.Power, isMeasured ? nowS - offS : LongestGapS, isPowered: false);
        }

        Nights.Forget();
        _battery.IsKnown = true;
        _isLost = _isPowered = false;
        _countedUs = nowUs;
        _battery.TimeS = nowS;
    }

    /// <summary>Every burn left enough for the night after it, so darkness that is only assumed takes no more than is usable.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunBlind(in PowerBudget power, double durationS, bool isPowered)
    {
        double drawnJ = -power.NetW(isSunlit: false, isPowered) * Max(0, durationS);
        _battery.SpentJ = Min(_battery.SpentJ + drawnJ, Max(_battery.SpentJ, power.UsableJ));
    }

    /// <summary>
    /// The sensor may be stuck lit, but no night lasts half a revolution. So a gap begins with such a night, then has half the array's
    /// power, and never makes up for the one such night that it may end with.
    /// </summary>
    private void RunUnforeseen(in PowerBudget power, double durationS)
    {
        double nightS = 0.5 * Nights.PeriodS;
        double mixedS = nightS > 0 && !_isPowered ? Max(0, Min(_unforeseenS - nightS, durationS)) : 0;
        RunBlind(power, durationS - mixedS, _isPowered);
        double spentJ = _battery.SpentJ - (0.5 * power.ArrayW - power.BaseLoadW) * mixedS;
        _battery.SpentJ = Min(Max(spentJ, Min(_battery.SpentJ, power.BaseLoadW * nightS)), Max(_battery.SpentJ, power.UsableJ));
    }

    private void RunBattery(in PowerBudget power, long untilUs, bool isForeseenDark)
    {
        double durationS = (untilUs - _countedUs) / 1e6;
        bool isForeseen = _countedUs < Nights.KnownUntilUs;
        _unforeseenS = isForeseen ? 0 : _unforeseenS + durationS;
        _unforeseenJ += isForeseen && !isForeseenDark && _isSensorDark ? power.ArrayW * durationS : 0;
        _battery.IsDark = isForeseenDark || _isSensorDark;
        if (!isForeseen && !_isSensorDark)
        {
            RunUnforeseen(power, durationS);
        }
        else
        {
            _battery.Run(power, untilUs / 1e6, poweredFromS: _isPowered ? _battery.TimeS : double.PositiveInfinity);
        }

        _countedUs = untilUs;
        _battery.TimeS = CountedS;
    }
}
