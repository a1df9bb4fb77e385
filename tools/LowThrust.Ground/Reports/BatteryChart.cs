using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>The battery's charge, as the scenario's power budget gives it for the burns and eclipses that were flown.</summary>
internal static class BatteryChart
{
    public static Chart Of(Trajectory flown) => new Chart("Battery", "days", "% of full charge")
    {
        Caption = "From the burns, their warm-ups and the eclipses, by the scenario's [power].",
    }
        .Line("charge", Charges(flown).Select(point => (point.TimeS / Scenario.DayS, 100 * point.Charge)), Ink.Blue)
        .Level("least allowed", 100 * flown.Scenario.Thruster.Power.MinCharge);

    /// <summary>At each change of light or load, and wherever it fills or empties. It is linear between them.</summary>
    public static IEnumerable<(double TimeS, double Charge)> Charges(Trajectory flown)
    {
        (PowerBudget power, double warmUpS) = (flown.Scenario.Thruster.Power, flown.Scenario.Thruster.WarmUpS);
        IEnumerable<(double TimeS, int Dark, int Powered)> changes = Enumerable.Concat<(double, int, int)>(
            flown.Eclipses.SelectMany(dark => new[] { (dark.StartS, 1, 0), (dark.EndS, -1, 0) }),
            flown.Burns.SelectMany(burn => new[] { (burn.StartS - warmUpS, 0, 1), (burn.EndS, 0, -1) }));
        (double timeS, double charge, int dark, int powered) = (flown.Initial.TimeS, 1, 0, 0);
        yield return (timeS, charge);
        foreach ((double TimeS, int Dark, int Powered) change in changes.Append((flown.Final.TimeS, 0, 0)).OrderBy(change => change.Item1))
        {
            double perS = power.NetW(isSunlit: dark == 0, isPowered: powered > 0) / power.CapacityJ;
            double spanS = Math.Max(0, change.TimeS - timeS), next = Math.Clamp(charge + perS * spanS, 0, 1);
            if (next is 0 or 1 && next != charge)
            {
                yield return (timeS + (next - charge) / perS, next);
            }

            (timeS, charge, dark, powered) = (timeS + spanS, next, dark + change.Dark, powered + change.Powered);
            yield return (timeS, charge);
        }
    }
}
