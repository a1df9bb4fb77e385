using LowThrust.Core;
using LowThrust.Core.Forces;
using LowThrust.Core.Guidance;
using static System.FormattableString;

namespace LowThrust.Ground;

/// <summary>The phases of a mission, their cost, and the path in each hold's box.</summary>
internal static class MissionCharts
{
    private static readonly Ink[] PurposeInks = [Ink.Orange, Ink.Green, Ink.Red, Ink.Purple];
    private static readonly (int East, int North)[] Corners = [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)];

    public static void AddTo(ReportPage page, MissionTimeline timeline, OrbitTrack track, ForceModel forces)
    {
        // With one purpose throughout, the page's first figures say it all.
        if (timeline.Legs.Count > 1 || timeline.Avoiding.Count > 0)
        {
            AddCosts(page, timeline);
        }

        foreach (MissionLeg leg in timeline.Legs.Where(leg => leg is { Purpose: Purpose.Hold, Target.Holds: true }))
        {
            string prefix = timeline.Legs[^1].Phase > 1 ? $"Phase {leg.Phase}: " : "";
            foreach (Constraint constraint in leg.Target.Constraints)
            {
                page.Add(constraint.Element == TargetElement.LongitudeRad
                    ? FromTheGround(prefix, leg, constraint, track, forces)
                    : InTheBox(prefix, leg, constraint, track, forces));
            }
        }
    }

    private static void AddCosts(ReportPage page, MissionTimeline timeline)
    {
        foreach (Purpose purpose in Enum.GetValues<Purpose>().Where(purpose => timeline.DeltaVKmS(purpose) > 0))
        {
            page.Figure($"{purpose} Δv", Invariant($"{1e3 * timeline.DeltaVKmS(purpose):G4}"), "m/s");
        }

        string[] Row(MissionLeg leg) =>
        [
            $"{leg.Phase}", Spelling.Of(leg.Purpose), Invariant($"{leg.Span.StartS / Scenario.DayS:F2}"),
            Invariant($"{leg.Span.EndS / Scenario.DayS:F2}"), $"{timeline.Starts(leg)}", Invariant($"{1e3 * timeline.DeltaVKmS(leg):G4}"),
        ];
        if (timeline.Legs.Count > 0)
        {
            page.Add(Phases(timeline))
                .Table("Δv by phase", ["phase", "purpose", "from day", "to day", "burns", "m/s"], timeline.Legs.Select(Row));
        }
    }

    private static Chart Phases(MissionTimeline timeline)
    {
        int count = timeline.Legs[^1].Phase;
        double endS = timeline.Legs[^1].Span.EndS, thinnestS = endS / 400;
        var chart = new Chart("Phases", "days", "phase") { Wide = true, XRange = (0, endS / Scenario.DayS), YRange = (0.5, count + 0.5) };
        foreach (Purpose purpose in (Purpose[])[Purpose.Transfer, Purpose.Hold, Purpose.Disposal])
        {
            IEnumerable<MissionLeg> legs = timeline.Legs.Where(leg => leg.Purpose == purpose);
            chart.Boxes(Spelling.Of(purpose), legs.Select(leg => Bar(leg.Span, leg.Phase)), PurposeInks[(int)purpose]);
        }

        int PhaseAt(double timeS) => timeline.Legs.LastOrDefault(leg => leg.Span.StartS <= timeS)?.Phase ?? 1;
        return chart.Boxes(
            "avoidance", timeline.Avoiding.Select(span => Bar(span, PhaseAt(span.StartS))), PurposeInks[(int)Purpose.Avoidance]);

        (double, double, double, double) Bar(Interval span, int phase) =>
            (span.StartS / Scenario.DayS, Math.Max(span.EndS, span.StartS + thinnestS) / Scenario.DayS, phase - 0.3, phase + 0.3);
    }

    private static Chart InTheBox(string prefix, MissionLeg leg, Constraint constraint, OrbitTrack track, ForceModel forces)
    {
        const double DegPerRad = 180 / Math.PI;
        (string name, string unit, double scale) = constraint.Element switch
        {
            TargetElement.AxisKm => ("semi-major axis", "km", 1),
            TargetElement.Eccentricity => ("eccentricity", "e", 1),
            TargetElement.InclinationRad => ("inclination", "degrees", DegPerRad),
            TargetElement.PerigeeKm => ("perigee", "km", 1),
            TargetElement.PerigeeAngleRad => ("argument of perigee", "degrees", DegPerRad),
            TargetElement.NodeRad => ("node", "degrees", DegPerRad),
            _ => ("slot", "seconds early", 1 / constraint.RatePerS),
        };
        double halfWidth = scale * constraint.Box(forces.Body);
        bool cannotFall = constraint.Element is TargetElement.Eccentricity or TargetElement.InclinationRad && constraint.Value == 0;
        (double, double) Point(OrbitState mean) =>
            (mean.TimeS / Scenario.DayS, scale * constraint.Residual(mean.Orbit, forces, mean.TimeS));
        return new Chart($"{Capitalised(prefix + name)} in its box", "days", unit) { Caption = "The mean value less the target's." }
            .Line("path", During(leg, track.Means).Select(Point), Ink.Blue)
            .Level("box", halfWidth).Level("box", cannotFall ? double.NaN : -halfWidth);
    }

    /// <summary>A geostationary box bounds the true position. Its height is the box of the inclination.</summary>
    private static Chart FromTheGround(string prefix, MissionLeg leg, Constraint longitude, OrbitTrack track, ForceModel forces)
    {
        double wideDeg = double.RadiansToDegrees(longitude.Box(forces.Body));
        double highDeg = double.RadiansToDegrees(leg.Target[TargetElement.InclinationRad].Box(forces.Body));
        (double, double) Place(OrbitState state)
        {
            Vec3 fixedKm = EarthOrientation.EarthFixed(forces.EpochTtS + state.TimeS, forces.Ut1LessUtcS)
                .Resolve(state.Orbit.ToCartesian(forces.Body.MuKm3S2).PositionKm);
            double eastRad = PortableMath.WrapPi(Math.Atan2(fixedKm.Y, fixedKm.X) - longitude.Value);
            return (double.RadiansToDegrees(eastRad), double.RadiansToDegrees(Math.Asin(fixedKm.Unit.Z)));
        }

        string label = Invariant($"degrees east of {double.RadiansToDegrees(longitude.Value):0.###}°");
        return new Chart($"{Capitalised(prefix + "position")} in its box", label, "degrees north") { EqualScale = true }
            .Scatter("path", During(leg, track.States).Select(Place), Ink.Blue, radius: 1.5)
            .Line("box", Corners.Select(corner => (corner.East * wideDeg, corner.North * highDeg)), Ink.Red, dashed: true);
    }

    private static IEnumerable<OrbitState> During(MissionLeg leg, IEnumerable<OrbitState> states) =>
        states.Where(state => state.TimeS >= leg.Span.StartS && state.TimeS <= leg.Span.EndS);

    private static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
