namespace LowThrust.Core.Guidance;

/// <summary>
/// The thruster's limits on one orbit, as a longest burn and a rest after each. A duty limit and a battery become a rest that grows with
/// the burn, long enough to earn back what it took. The scheduler keeps the exact account, and cuts a burn that would overdraw it.
/// </summary>
internal readonly struct FiringLimits
{
    /// <summary>No shorter burn is worth planning.</summary>
    private const double LeastBurnS = 1;

    /// <summary>Enough burns for the share to settle within a few percent.</summary>
    private const int TrialBurns = 32;

    public readonly double ShortestS, LongestS;

    /// <summary>The share of the time for which the thruster can be powered, in the long run.</summary>
    public readonly double Duty;

    /// <summary>Whether it is the array that sets <see cref="Duty"/>.</summary>
    public readonly bool IsShortOfEnergy;

    private readonly double _leastRestS, _warmUpS, _periodS, _openS;

    public FiringLimits(in Thruster thruster, double periodS, in Night night)
    {
        _periodS = periodS;
        _openS = night.Exists ? night.OpenShare * periodS : double.PositiveInfinity;
        _warmUpS = thruster.WarmUpS;
        _leastRestS = Max(Readiness.AfterBurnS(thruster, 0, wasSplit: thruster.MaxBurnS > 0), thruster.SettleS);
        double poweredS = thruster.HasDutyLimit ? thruster.MaxDuty * thruster.DutyWindowS : double.PositiveInfinity;
        double darkS = (1 - night.SunlitShare) * periodS;
        Duty = Readiness.SustainedShare(thruster, periodS, darkS);
        PowerBudget power = thruster.Power;
        if (power.HasBattery)
        {
            IsShortOfEnergy = power.SurplusJ(periodS, darkS) < (thruster.HasDutyLimit ? thruster.MaxDuty : 1) * power.ThrusterW * periodS;

            // A burn must leave enough for the night that follows it.
            double spareJ = power.UsableJ - power.BaseLoadW * darkS, drainW = -power.NetW(isSunlit: true, isPowered: true);
            poweredS = drainW > 0 && spareJ / drainW < _openS + _warmUpS ? Min(poweredS, spareJ / drainW) : poweredS;
        }

        ShortestS = thruster.MinBurnS;
        LongestS = Min(thruster.MaxBurnS > 0 ? thruster.MaxBurnS : double.PositiveInfinity, poweredS - _warmUpS);
    }

    public bool AllowsABurn => Duty > 0 && Min(LongestS, _openS) >= Max(ShortestS, LeastBurnS);

    /// <summary>Of the time in which the shadow allows thrust.</summary>
    public double OpenShare => Min(1, _openS / _periodS);

    /// <summary>The longest burn that fits the daylight, and at most a revolution.</summary>
    public double FullBurnS => Max(ShortestS, Min(Min(LongestS, _openS), _periodS));

    /// <summary>From the end of a burn to the next thrust.</summary>
    public double RestS(double burnS) => Max(_leastRestS, (burnS + _warmUpS) / Duty - burnS);

    /// <summary>When thrust may follow a burn. A battery banks the time for which the burn was later than it need have been.</summary>
    public double ReadyS(ref double repaidS, double startS, double burnS)
    {
        repaidS = Clamp(repaidS, startS - (IsShortOfEnergy ? _periodS : 0), startS) + (burnS + _warmUpS) / Duty;
        return Max(repaidS, startS + burnS + _leastRestS);
    }

    /// <summary>The greatest share of the time that can be spent firing, found by firing whenever it is allowed.</summary>
    public double FiringShare()
    {
        if (!AllowsABurn || !IsFinite(_openS))
        {
            return !AllowsABurn ? 0 : IsFinite(LongestS) ? LongestS / (LongestS + RestS(LongestS)) : Duty;
        }

        double firedS = 0, timeS = 0, repaidS = 0;
        for (int burn = 0; burn < TrialBurns; burn++)
        {
            double lengthS = Min(LongestS, DawnS(timeS) + _openS - timeS);
            firedS += lengthS;
            timeS = ReadyS(ref repaidS, timeS, lengthS);
            timeS = DawnS(timeS) + _openS - timeS < Max(ShortestS, LeastBurnS) ? DawnS(timeS) + _periodS : timeS;
        }

        return Min(firedS / timeS, OpenShare);
    }

    /// <summary>The last whole revolution, allowing for rounding.</summary>
    private double DawnS(double timeS) => _periodS * Floor(timeS / _periodS + 1e-9);
}
