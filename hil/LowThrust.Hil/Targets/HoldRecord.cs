using LowThrust.Core;
using LowThrust.Core.Guidance;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>One side of a hold's box, and the truth's error against it through time. Both are in the unit that the name gives.</summary>
internal sealed record BoxSide(string Name, double HalfWidth, List<(double TimeS, double Error)> Errors);

/// <summary>Where the truth was in the box of one hold, revolution by revolution.</summary>
internal sealed class HoldRecord
{
    private readonly List<Interval> excursions = [];

    public HoldRecord(FlightResult flight, Target target, Interval phase)
    {
        Phase = phase;
        List<Constraint> constraints = [];
        foreach (Constraint constraint in target.Constraints)
        {
            constraints.Add(constraint);
        }

        Sides = [.. constraints.Select(constraint => SideOf(target, constraint, flight.Scenario.Forces.Body))];
        double muKm3S2 = flight.Scenario.MuKm3S2;
        var path = new TruePath(flight);
        Orbit near = path.At(phase.StartS).ToCore(muKm3S2).Orbit;
        for (double fromS = phase.StartS; fromS + near.PeriodS(muKm3S2) <= phase.EndS;)
        {
            var revolution = new TrueRevolution(flight, near, new Interval(fromS, fromS + near.PeriodS(muKm3S2)), path.At);
            double[] Errors(Constraint side) => Array.ConvertAll(revolution.BoxResiduals(target, side), residual => residual / Unit(side));
            Note(revolution.Span, [.. constraints.Select(Errors)]);
            (near, fromS) = (revolution.Mean, revolution.Span.EndS);
        }
    }

    public Interval Phase { get; }

    public IReadOnlyList<BoxSide> Sides { get; }

    /// <summary>The start of the first revolution that was wholly inside. A hold may begin with the journey there.</summary>
    public double? EntryS { get; private set; }

    /// <summary>Runs of revolutions after the entry, each of which was outside at some time.</summary>
    public IReadOnlyList<Interval> Excursions => excursions;

    /// <summary>From the entry on, or the whole phase if there was none.</summary>
    public double OutsideS => EntryS is null && Sides[0].Errors.Count > 0 ? Phase.EndS - Phase.StartS : OutsideSinceEntryS;

    private double OutsideSinceEntryS { get; set; }

    /// <summary>One for each hold that the flight reached.</summary>
    public static IReadOnlyList<HoldRecord> Of(FlightResult flight) =>
    [
        .. flight.Phases.Where(phase => phase.Target.Holds).Select(phase => new HoldRecord(flight, phase.Target, phase.Span)),
    ];

    /// <summary>The unit in which people give a constraint, in the core's.</summary>
    public static double Unit(in Constraint constraint) => constraint.Element switch
    {
        TargetElement.AxisKm or TargetElement.PerigeeKm or TargetElement.Eccentricity => 1,
        TargetElement.SlotRad => constraint.RatePerS,
        _ => PortableMath.RadPerDeg,
    };

    public static string NameOf(TargetElement element) => element switch
    {
        TargetElement.AxisKm => "a_km",
        TargetElement.Eccentricity => "e",
        TargetElement.InclinationRad => "i_deg",
        TargetElement.PerigeeKm => "perigee_altitude_km",
        TargetElement.PerigeeAngleRad => "argp_deg",
        TargetElement.NodeRad => "raan_deg",
        TargetElement.SlotRad => "slot_s",
        _ => "longitude_deg",
    };

    private static BoxSide SideOf(in Target target, in Constraint constraint, in Body body) =>
        TrueRevolution.BoundsLatitude(target, constraint)
            ? new BoxSide("latitude_deg", (constraint.Value + constraint.Box(body)) / Unit(constraint), [])
            : new BoxSide(NameOf(constraint.Element), constraint.Box(body) / Unit(constraint), []);

    private void Note(Interval span, double[][] errors)
    {
        int parts = errors.Max(side => side.Length);
        double lengthS = span.EndS - span.StartS;
        foreach ((BoxSide side, double[] values) in Sides.Zip(errors))
        {
            side.Errors.AddRange(values.Select((error, index) => (span.StartS + lengthS * (index + 0.5) / values.Length, error)));
        }

        int outside = Enumerable.Range(0, parts).Count(part =>
            Sides.Zip(errors).Any(side => !(Math.Abs(side.Second[part * side.Second.Length / parts]) <= side.First.HalfWidth)));
        EntryS ??= outside == 0 ? span.StartS : null;
        if (outside > 0 && EntryS is not null)
        {
            OutsideSinceEntryS += lengthS * outside / parts;
            Intervals.Append(excursions, span);
        }
    }
}
