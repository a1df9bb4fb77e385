namespace LowThrust.Core.Guidance;

/// <summary>
/// When the battery will allow the next burn, and for how long, by the scheduler's own rules and nights. So a burn that is picked is flown.
/// </summary>
internal struct ChargeOutlook
{
    private BatteryState _battery;
    private NextNight _night;

    public ChargeOutlook(in TransferProblem problem)
    {
        if (problem.Thruster.Power.HasBattery)
        {
            _battery = new Readiness(problem.History, problem.Thruster, problem.Start.TimeS).Usage.Battery;
            _battery.Run(problem.Thruster.Power, problem.Start.TimeS);
            var dynamics = new Dynamics { Model = problem.Forces, Thruster = problem.Thruster, InShadow = _battery.IsDark };
            dynamics.LookAt(problem.Start.TimeS);
            _night = new NextNight(dynamics, problem.Start);
            _battery.IsDark &= _night.Exists;
        }
    }

    private readonly double LightChangeS => !_night.Exists ? double.PositiveInfinity : _battery.IsDark ? _night.ExitS : _night.EntryS;

    /// <summary>The earliest start from a time on of a burn worth its warm-up. Infinite if not before the light changes.</summary>
    public readonly double ReadyS(in Thruster thruster, double startS, double wantedS)
    {
        if (!thruster.Power.HasBattery)
        {
            return startS;
        }

        ChargeOutlook then = Rested(thruster.Power, startS - thruster.WarmUpS);
        return Readiness.ChargedS(thruster, then._battery, then._night, startS, wantedS);
    }

    /// <summary>When a thruster that is powered from one time must stop. It is not followed beyond the second.</summary>
    public readonly double LatestEndS(in PowerBudget power, double poweredS, double horizonS)
    {
        if (!power.HasBattery)
        {
            return horizonS;
        }

        ChargeOutlook then = Rested(power, poweredS);
        while (true)
        {
            double endS = Min(then._battery.LatestEndS(power, then._night), horizonS);
            if (!(endS > then.LightChangeS))
            {
                return endS;
            }

            then.ChangeLight(power, poweredFromS: then._battery.TimeS);
        }
    }

    private readonly ChargeOutlook Rested(in PowerBudget power, double untilS)
    {
        ChargeOutlook then = this;
        while (then.LightChangeS <= untilS)
        {
            then.ChangeLight(power, poweredFromS: double.PositiveInfinity);
        }

        then._battery.Run(power, untilS);
        return then;
    }

    private void ChangeLight(in PowerBudget power, double poweredFromS)
    {
        _battery.Run(power, LightChangeS, poweredFromS);
        _night = _battery.IsDark ? _night.Following : _night;
        _battery.IsDark = !_battery.IsDark;
    }
}
