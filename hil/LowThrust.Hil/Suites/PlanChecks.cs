using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Whether the truth came to each of the plan's targets, and stayed where it had to.</summary>
internal static class PlanChecks
{
    public const string ArrivalName = "arrives";

    /// <summary>A hindrance may push the orbit out of its box for this many revolutions after the board has got over it.</summary>
    private const int AftermathRevolutions = 3;

    /// <summary>An earlier transfer may arrive at its last burn, since the orbit then drifts until the next phase begins.</summary>
    public static IEnumerable<Check> Of(FlightResult flight, Target last, IEnumerable<Interval> detours)
    {
        foreach ((int index, (Target target, Interval span)) in flight.Phases.Take(flight.Scenario.EarlierPhases.Count).Index())
        {
            if (!target.Holds)
            {
                double lastThrustS = flight.Plant.Burns.Select(burn => burn.EndS).LastOrDefault(endS => endS <= span.EndS, span.EndS);
                Check At(double timeS) =>
                    Reaches($"phase {index + 1} arrives", flight, target, TrueRevolution.About(flight, flight.TruthAt(timeS)));
                yield return At(span.EndS) is { Passed: true } onTime ? onTime : At(Math.Max(span.StartS, lastThrustS));
            }
        }

        Check arrives = Arrives(flight, last);
        yield return arrives.Passed || flight.Plant.Orbit.DragDeltaVKmS == 0 ? arrives : Arrives(flight, InAir(flight, last));
        foreach (HoldRecord hold in flight.Holds)
        {
            yield return StaysInBox(flight, hold, detours);
        }
    }

    public static Check Arrives(FlightResult flight, in Target target) => flight.End == FlightEnd.Done
        ? Reaches(ArrivalName, flight, target, TrueRevolution.About(flight, flight.Plant.Orbit.State))
        : new Check(ArrivalName, false, Describe(MeanOrbit(flight)));

    /// <summary>The true elements averaged over a revolution of coast about the end.</summary>
    public static Orbit MeanOrbit(FlightResult flight) =>
        flight.Plant.IsInOrbit ? TrueRevolution.About(flight, flight.Plant.Orbit.State).Mean : flight.Final.Orbit;

    private static Target InAir(FlightResult flight, in Target last) => Disposal.InAir(
        last, TrueRevolution.About(flight, flight.TruthAt(flight.Phases.Last().Span.StartS)).Mean, flight.Scenario.Forces.Body);

    private static Check Reaches(string name, FlightResult flight, in Target target, TrueRevolution revolution)
    {
        (bool isWithin, string detail) = (true, Describe(revolution.Mean));
        foreach (Constraint constraint in target.Constraints)
        {
            double residual = revolution.Residual(constraint);
            isWithin &= Math.Abs(residual) <= target.Allowed(constraint, flight.Scenario.Forces.Body);
            detail += constraint.Element > TargetElement.InclinationRad
                ? $", {HoldRecord.NameOf(constraint.Element)} off by {residual / HoldRecord.Unit(constraint):G3}"
                : "";
        }

        // The target judges mean elements itself, but a place along the orbit is taken from the true path.
        isWithin = target.HasPhase ? isWithin : target.Miss(revolution.Mean, flight.Scenario.Forces, revolution.MiddleS) <= 1;
        return new Check(name, isWithin, detail);
    }

    /// <summary>The box may be left only on account of a fault or a conjunction, and must be entered again.</summary>
    private static Check StaysInBox(FlightResult flight, HoldRecord hold, IEnumerable<Interval> detours)
    {
        const string Name = "stays_in_box";
        if (hold.EntryS is not { } entryS)
        {
            return new Check(Name, hold.OutsideS == 0, $"no whole revolution inside from day {hold.Phase.StartS / Scenario.DayS:F2}");
        }

        double periodS = flight.TruthAt(entryS).ToCore(flight.Scenario.MuKm3S2).Orbit.PeriodS(flight.Scenario.MuKm3S2);
        IEnumerable<string> breaches = hold.Excursions
            .Where(left => left.EndS > hold.Phase.EndS - periodS || !IsExcused(flight, left, detours, AftermathRevolutions * periodS))
            .Select(left => $"{string.Join(" and ", SidesLeft(hold, left))} left it from day {left.StartS / Scenario.DayS:F2} "
                + $"to {left.EndS / Scenario.DayS:F2}");
        return Check.Of(Name, $"entered on day {entryS / Scenario.DayS:F2}, and outside for {hold.OutsideS:F0} s since", breaches);
    }

    /// <summary>A board that nothing but a storm hinders can see that it will leave, and must say so.</summary>
    private static bool IsExcused(FlightResult flight, Interval left, IEnumerable<Interval> detours, double aftermathS)
    {
        bool Follows(Fault fault) => fault.AtS <= left.EndS && left.StartS <= flight.Setup.RecoveredS(fault) + fault.DurationS + aftermathS;
        bool warned = flight.Board.Of(EventId.LeavingBox).Any(warning => warning.TimeS <= left.EndS);
        return flight.Faults.Begun.Any(fault => Follows(fault) && (fault.CanStopThrust || (fault.Kind == FaultKind.Storm && warned)))
            || detours.Any(detour => detour.StartS <= left.EndS && left.StartS <= detour.EndS + aftermathS);
    }

    private static IEnumerable<string> SidesLeft(HoldRecord hold, Interval span) =>
        from side in hold.Sides
        let worst = side.Errors.Where(at => at.TimeS >= span.StartS && at.TimeS <= span.EndS).Max(at => Math.Abs(at.Error))
        where !(worst <= side.HalfWidth)
        select $"{side.Name} (off by {worst:G3} against {side.HalfWidth:G3})";

    private static string Describe(in Orbit mean) =>
        $"mean a {mean.SemiMajorAxisKm:F3} km, e {mean.Eccentricity:F6}, i {mean.InclinationRad / PortableMath.RadPerDeg:F4} deg";
}
