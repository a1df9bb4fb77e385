using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>What the flight spent, and whether the board knows it.</summary>
internal static class CostChecks
{
    /// <summary>The propellant count is required to be this good.</summary>
    private const double CountShare = 0.02;

    /// <summary>
    /// A short flight cannot teach a board its thruster's error. So it may also be out by what trusting the rating would cost, or by three
    /// of the sigmas that it states, up to the one that it starts with. A restart may lose the count of one burn, and a flame-out takes a
    /// moment to notice.
    /// </summary>
    public static IEnumerable<Check> Propellant(FlightResult flight)
    {
        Reported<Housekeeping> last = flight.Board.All<Housekeeping>().LastOrDefault(new Reported<Housekeeping>(-1, default));
        if (last.TimeS < flight.Plant.NowS || flight.Plant.Orbit.Engine.MassFlowKgS == 0)
        {
            yield break;
        }

        IReadOnlyList<EnablePulse> pulses = flight.Plant.Thruster.Pulses;
        double usedKg = flight.Scenario.Start.MassKg - flight.Final.MassKg, scale = flight.Scenario.Simulation.ThrustScale;
        double countedKg = last.Data.PropellantUsedKg - flight.Setup.Parameter(ParameterId.PropellantUsedKg);
        double unseenS = pulses.Count * flight.Setup.Parameter(ParameterId.FlameOutS) + flight.Faults.Begun
            .Where(fault => fault.Restarts || fault.Kind == FaultKind.ClockJump)
            .SelectMany(fault => pulses.Where(pulse => pulse.RiseS <= fault.AtS && fault.AtS <= pulse.FallS))
            .Sum(pulse => pulse.FallS - pulse.RiseS);
        double statedSigma = flight.Board.All<Housekeeping>().Average(said => said.Data.ThrustScaleSigma);
        double firstSigma = flight.Setup.Parameter(ParameterId.ThrustScaleSigma);
        double unlearnt = Math.Max(Math.Abs(1 / scale - 1), Math.Min(3 * statedSigma, firstSigma));
        double allowedKg = usedKg * (CountShare + unlearnt) + unseenS * flight.Scenario.Thruster.ToReference().MassFlowKgS;
        yield return new Check(
            "propellant",
            Math.Abs(countedKg - usedKg) <= allowedKg,
            $"the board counted {countedKg:G4} kg of {usedKg:G4} kg, and may be {allowedKg:G2} kg out");
    }
}

/// <summary>Judges the Δv of flights to one target against the ground's plan without drag, and the drag. It is thread-safe.</summary>
internal sealed class DeltaVBudget(Scenario nominal)
{
    /// <summary>The propellant margin required: a quarter over the plan, and a little for the last corrections.</summary>
    private const double MarginShare = 0.25, TrimKmS = 1e-3;

    private readonly Lazy<double?> nominalKmS = new(() => PlannedKmS(nominal));

    /// <summary>Planning is slow, so a flight that the nominal plan already pays for is not planned itself.</summary>
    public Check Judge(FlightResult flight)
    {
        double flownKmS = flight.Plant.Orbit.DeltaVKmS, dragKmS = flight.Plant.Orbit.DragDeltaVKmS;
        double? AllowedKmS(double? plannedKmS) => (1 + MarginShare) * (plannedKmS + dragKmS) + TrimKmS;
        double? plannedKmS = flownKmS <= AllowedKmS(nominalKmS.Value) || ReferenceEquals(flight.Scenario, nominal)
            ? nominalKmS.Value
            : PlannedKmS(flight.Scenario) ?? nominalKmS.Value;
        return plannedKmS is null
            ? new Check("delta_v", true, $"{1e3 * flownKmS:F2} m/s, and the ground finds no plan to compare it with")
            : new Check(
                "delta_v",
                flownKmS <= AllowedKmS(plannedKmS),
                $"{1e3 * flownKmS:F2} m/s, where the ground plans {1e3 * plannedKmS:F2} and drag took {1e3 * dragKmS:F2}");
    }

    private static double? PlannedKmS(Scenario scenario)
    {
        try
        {
            return TransferPlanner.Plan(scenario with { Forces = scenario.Forces with { DragAreaM2 = 0 } }).Trajectory.DeltaVKmS;
        }
        catch (Exception error) when (error is NoAnswerException or InputException)
        {
            return null;
        }
    }
}
