using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Guidance.Tests;

/// <summary>The thruster's limits, checked from a result's burns and eclipses alone.</summary>
internal static class BurnRules
{
    private const double SlackS = 0.01;

    public static void AssertLegal(Trajectory flown)
    {
        Thruster thruster = flown.Scenario.Thruster;
        List<Interval> runs = Runs(flown.Burns);
        foreach (Interval run in runs)
        {
            Assert.InRange(run.EndS - run.StartS, thruster.MinBurnS - SlackS, (thruster.MaxBurnS > 0 ? thruster.MaxBurnS : 1e12) + SlackS);
            double fromS = run.StartS - thruster.WarmUpS - thruster.ShadowMarginS + SlackS;
            double untilS = run.EndS + thruster.ShadowMarginS - SlackS;
            Assert.True(thruster.Power.FiresInShadow || !flown.Eclipses.Any(dark => dark.StartS < untilS && dark.EndS > fromS));
        }

        foreach ((Burn before, Burn after) in flown.Burns.Zip(flown.Burns.Skip(1)))
        {
            double gapS = after.StartS - before.EndS;
            double angleRad = Math.Acos(Math.Min(1, before.Thrust.Direction.Dot(after.Thrust.Direction)));
            double turnS = thruster.SlewRadS > 0 ? angleRad / thruster.SlewRadS : 0;
            Assert.True(gapS == 0
                ? turnS <= after.EndS - after.StartS + SlackS
                : gapS + SlackS >= Math.Max(thruster.MinCoastS + thruster.WarmUpS, turnS + thruster.SettleS));
        }

        List<Interval> powered = runs.ConvertAll(run => new Interval(run.StartS - thruster.WarmUpS, run.EndS));
        foreach (Interval first in thruster.HasDutyLimit ? powered : [])
        {
            Assert.True(OverlapS(powered, first.StartS, thruster.DutyWindowS) <= thruster.MaxDuty * thruster.DutyWindowS + SlackS);
        }

        Assert.True(!thruster.Power.HasBattery || LeastCharge(flown, powered) >= thruster.Power.MinCharge - 1e-3);
    }

    /// <summary>Pieces that touch are one burn.</summary>
    public static List<Interval> Runs(IEnumerable<Burn> burns)
    {
        var runs = new List<Interval>();
        foreach (Burn burn in burns)
        {
            if (runs is [.., var last] && burn.StartS <= last.EndS)
            {
                runs[^1] = new Interval(last.StartS, burn.EndS);
            }
            else
            {
                runs.Add(new Interval(burn.StartS, burn.EndS));
            }
        }

        return runs;
    }

    private static double OverlapS(IEnumerable<Interval> intervals, double fromS, double lengthS) =>
        intervals.Sum(each => Math.Max(0, Math.Min(each.EndS, fromS + lengthS) - Math.Max(each.StartS, fromS)));

    /// <summary>The power is constant between edges, so the charge is least at one of them.</summary>
    private static double LeastCharge(Trajectory flown, List<Interval> powered)
    {
        PowerBudget power = flown.Scenario.Thruster.Power;
        IEnumerable<(double TimeS, double Watts)> Steps(IEnumerable<Interval> intervals, double watts) =>
            intervals.SelectMany(each => new[] { (each.StartS, -watts), (each.EndS, watts) });
        double charge = 1, least = 1, timeS = 0, netW = power.ArrayW - power.BaseLoadW;
        foreach ((double edgeS, double watts) in Steps(powered, power.ThrusterW).Concat(Steps(flown.Eclipses, power.ArrayW)).Order())
        {
            charge = Math.Min(1, charge + netW * (edgeS - timeS) / (3600 * power.BatteryWh));
            (least, timeS, netW) = (Math.Min(least, charge), edgeS, netW + watts);
        }

        return least;
    }
}
