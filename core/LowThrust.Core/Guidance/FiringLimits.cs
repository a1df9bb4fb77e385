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

    private readonly double _leastRestS, _windowOnS, _windowOffS, _warmUpS, _periodS, _openS;

    public FiringLimits(in Thruster thruster, double periodS, in Night night)
    {
        _periodS = periodS;
        _openS = night.Exists ? night.OpenShare * periodS : double.PositiveInfinity;
        _warmUpS = thruster.WarmUpS;
        _leastRestS = Max(Readiness.AfterBurnS(thruster, 0, wasSplit: thruster.MaxBurnS > 0), thruster.SettleS);
        double poweredS = thruster.HasDutyLimit ? thruster.MaxDuty * thruster.DutyWindowS : double.PositiveInfinity;
        _windowOnS = poweredS;
        _windowOffS = thruster.HasDutyLimit ? thruster.DutyWindowS - poweredS : 0;
        double darkS = (1 - night.SunlitShare) * periodS;
        Duty = Readiness.SustainedShare(thruster, periodS, darkS);
        PowerBudget power = thruster.Power;
        if (power.HasBattery)
        {
            double surplusJ = power.SurplusJ(periodS, darkS);
            IsShortOfEnergy = surplusJ < (thruster.HasDutyLimit ? thruster.MaxDuty : 1) * power.ThrusterW * periodS;

            // A burn takes at most a full battery, and at most what the day leaves over for the night.
            double nightJ = power.BaseLoadW * darkS, drainW = -power.NetW(isSunlit: true, isPowered: true);
            double mostS = drainW > 0 ? power.UsableJ / drainW : double.PositiveInfinity;
            double dayS = (surplusJ + Max(0, power.UsableJ - nightJ)) / power.ThrusterW;
            mostS = darkS > 0 && dayS < periodS ? Min(mostS, dayS) : mostS;
            poweredS = mostS < _openS + _warmUpS ? Min(poweredS, mostS) : poweredS;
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
    public double RestS(double burnS) => Max(Max(_leastRestS, WindowRestS(burnS)), (burnS + _warmUpS) / Duty - burnS);

    /// <summary>When thrust may follow a burn. A battery banks the time for which the burn was later than it need have been.</summary>
    public double ReadyS(ref double repaidS, double startS, double burnS)
    {
        repaidS = Clamp(repaidS, startS - (IsShortOfEnergy ? _periodS : 0), startS) + (burnS + _warmUpS) / Duty;
        return Max(repaidS, startS + burnS + _leastRestS);
    }

    /// <summary>The greatest share of the time that can be spent firing.</summary>
    public double FiringShare() => !AllowsABurn ? 0
        : IsFinite(_openS) ? Max(TrialShare(Max(ShortestS, LeastBurnS)), TrialShare(Max(ShortestS, 0.5 * FullBurnS)))
        : IsFinite(LongestS) ? LongestS / (LongestS + RestS(LongestS))
        : Duty;

    /// <summary>
    /// The share of the passes over one place in the orbit on which it can count on thrust, if the thruster is to fire all that it may.
    /// A battery lets every revolution's burn fall on the same place. Short burns with rests between must spread over the daylight, and a
    /// rest of about a revolution moves each burn on from the last. A burn of over half of the daylight has little choice of place.
    /// </summary>
    /// <param name="firingShare">See <see cref="FiringShare"/>.</param>
    public double PlaceShare(double firingShare)
    {
        const double NearlyAll = 0.9;
        double eachS = NearlyAll * firingShare * _periodS, revolutions = Max(1, Ceiling(ShortestS / eachS)), burnS = revolutions * eachS;
        bool keepsPlace = burnS <= Min(FullBurnS, 0.5 * OpenShare * _periodS) && burnS + RestS(burnS) <= revolutions * _periodS;
        return Max(firingShare / OpenShare, keepsPlace ? 1 / revolutions : 0);
    }

    /// <summary>
    /// Fires whenever a burn of some length is allowed. With a long rest, taking every sliver before dusk is far from best.
    /// </summary>
    private double TrialShare(double leastS)
    {
        double firedS = 0, timeS = 0, repaidS = 0;
        for (int burn = 0; burn < TrialBurns; burn++)
        {
            double lengthS = Min(LongestS, DawnS(timeS) + _openS - timeS);
            firedS += lengthS;
            timeS = Max(ReadyS(ref repaidS, timeS, lengthS), timeS + lengthS + WindowRestS(lengthS));
            timeS = DawnS(timeS) + _openS - timeS < leastS ? DawnS(timeS) + _periodS : timeS;
        }

        return Min(firedS / timeS, OpenShare);
    }

    /// <summary>
    /// The idle part of a duty window must fall into the gaps between as many burns as the window holds. If it holds only one that takes a
    /// revolution's allowance, even a short burn stands in the way of the next.
    /// </summary>
    private double WindowRestS(double burnS)
    {
        bool holdsOne = _windowOnS < 2 * Min(Duty * _periodS, FullBurnS + _warmUpS);
        return _windowOffS > 0 ? _windowOffS / (holdsOne ? 1 : Max(1, Floor(_windowOnS / (burnS + _warmUpS) + 1e-9))) + _warmUpS : 0;
    }

    /// <summary>The last whole revolution, allowing for rounding.</summary>
    private double DawnS(double timeS) => _periodS * Floor(timeS / _periodS + 1e-9);
}
