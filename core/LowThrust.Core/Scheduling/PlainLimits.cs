namespace LowThrust.Core;

/// <summary>
/// For a planner that knows only a burn's length and the coast after it: such limits as keep the duty, the battery and any turn too.
/// They give up some thrust. The scheduler still judges the burns.
/// </summary>
internal static class PlainLimits
{
    /// <summary>About a revolution's sunlight. Longer spells would only lengthen the rests.</summary>
    private const double LongestRevolutions = 0.6;

    public static Thruster Of(in ForceModel forces, Thruster thruster, in OrbitState state)
    {
        double restS = Readiness.TurnS(thruster, Pi) - thruster.WarmUpS;
        if (thruster.HasDutyLimit || thruster.Power.HasBattery)
        {
            var night = new NextNight(new Dynamics { Model = forces, Thruster = thruster }, state);
            double leastS = Readiness.FromColdS(thruster, Max(thruster.MinBurnS, 1)), spellS = LongestSpellS(thruster, night, leastS);
            double share = Readiness.SustainedShare(thruster with { MaxDuty = 0 }, night.PeriodS, night.LengthS);
            restS = Max(restS, Min(spellS / share - spellS, Limits.MaxDurationS));
            if (thruster.HasDutyLimit)
            {
                // A window that holds more than this many spells also holds as many whole rests.
                double allowedS = thruster.MaxDuty * thruster.DutyWindowS;
                double spells = Max(1, Min(Ceiling(allowedS / spellS), Floor(allowedS / leastS)));
                spellS = Min(spellS, allowedS / spells);
                restS = Max(restS, (thruster.DutyWindowS - allowedS) / spells);
            }

            thruster.MaxBurnS = Max(spellS - thruster.WarmUpS, Max(thruster.MinBurnS, 1));
        }

        thruster.MinCoastS = Max(thruster.MinCoastS, restS);
        return thruster;
    }

    /// <summary>When what earlier burns have used leaves room for one of those burns. The battery gains at its mean rate.</summary>
    public static double RecoveredS(in ForceModel forces, in Thruster thruster, in OrbitState state, in ThrusterUsage usage)
    {
        if (!thruster.HasDutyLimit && !thruster.Power.HasBattery)
        {
            return double.NegativeInfinity;
        }

        ref readonly PowerBudget power = ref thruster.Power;
        var night = new NextNight(new Dynamics { Model = forces, Thruster = thruster }, state);
        double spellS = Readiness.FromColdS(thruster, Of(forces, thruster, state).MaxBurnS);
        double lackingJ = usage.Battery.SpentJ + power.ThrusterW * spellS + power.BaseLoadW * night.LengthS - power.UsableJ;
        double gainW = power.SurplusJ(night.PeriodS, night.LengthS) / night.PeriodS;
        double chargedS = power.HasBattery && lackingJ > 0 && gainW > 0
            ? usage.Battery.TimeS + Min(lackingJ, usage.Battery.SpentJ) / gainW
            : double.NegativeInfinity;
        return Readiness.FromColdS(thruster, Max(chargedS, usage.Duty.EarliestS(thruster, spellS)));
    }

    /// <summary>What a full battery can feed, and still last the night.</summary>
    private static double LongestSpellS(in Thruster thruster, in NextNight night, double leastS)
    {
        ref readonly PowerBudget power = ref thruster.Power;
        double spellS = Readiness.FromColdS(thruster, thruster.MaxBurnS > 0 ? thruster.MaxBurnS : LongestRevolutions * night.PeriodS);
        double storedJ = power.UsableJ - power.BaseLoadW * night.LengthS;
        return Max(leastS, power.HasBattery ? Min(spellS, storedJ / power.ThrusterW) : spellS);
    }
}
