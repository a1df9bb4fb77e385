using LowThrust.Core;
using LowThrust.Core.Guidance;

namespace LowThrust.Ground;

/// <summary>What a stretch of a flight, and the propellant burnt in it, is for.</summary>
internal enum Purpose
{
    Transfer,
    Hold,
    Avoidance,
    Disposal,
}

/// <summary>A phase until it arrives, or its hold from then on.</summary>
/// <param name="Phase">Counted from 1.</param>
/// <param name="Target">The phase's.</param>
/// <param name="Purpose">Never avoidance, which interrupts a leg.</param>
/// <param name="Span">It ends where the next leg starts.</param>
internal sealed record MissionLeg(int Phase, Target Target, Purpose Purpose, Interval Span);

/// <summary>A flight cut into legs, with the Δv of each. An arrival is timed to the track's nearest state.</summary>
internal sealed class MissionTimeline
{
    private readonly Trajectory flown;
    private readonly IReadOnlyList<Interval> avoiding;

    /// <param name="flown">It has no legs unless it was guided to a target.</param>
    /// <param name="track">Of the same flight.</param>
    /// <param name="avoiding">When the thruster served an avoidance. They do not overlap.</param>
    public MissionTimeline(Trajectory flown, OrbitTrack track, IReadOnlyList<Interval> avoiding)
    {
        (this.flown, this.avoiding) = (flown, avoiding);
        Legs = [.. Cut(track).Where(leg => leg.Span.EndS > leg.Span.StartS)];
    }

    public IReadOnlyList<MissionLeg> Legs { get; }

    public IReadOnlyList<Interval> Avoiding => avoiding;

    /// <summary>A leg's own, without that of any avoidance in it.</summary>
    public double DeltaVKmS(MissionLeg leg) => DeltaVKmS(leg.Span.StartS, leg.Span.EndS)
        - avoiding.Sum(span => DeltaVKmS(Math.Max(span.StartS, leg.Span.StartS), Math.Min(span.EndS, leg.Span.EndS)));

    public double DeltaVKmS(Purpose purpose) => purpose == Purpose.Avoidance
        ? avoiding.Sum(span => DeltaVKmS(span.StartS, span.EndS))
        : Legs.Where(leg => leg.Purpose == purpose).Sum(DeltaVKmS);

    public int Starts(MissionLeg leg) => StartsS(flown.Burns).Count(timeS => timeS >= leg.Span.StartS && timeS < leg.Span.EndS);

    /// <summary>A burn that only turns the one before it is no new start.</summary>
    public static IEnumerable<double> StartsS(IReadOnlyList<Burn> burns) =>
        burns.Where((burn, index) => index == 0 || burn.StartS > burns[index - 1].EndS).Select(burn => burn.StartS);

    // The rocket equation, with the propellant that was really used spread evenly over the time of firing.
    private double DeltaVKmS(double fromS, double untilS)
    {
        double firedS = FiredS(double.PositiveInfinity), usedShare = 1 - flown.Final.MassKg / flown.Initial.MassKg;
        double ShareAt(double timeS) => usedShare > 0
            ? double.LogP1(-usedShare * FiredS(timeS) / firedS) / double.LogP1(-usedShare)
            : FiredS(timeS) / firedS;
        return untilS > fromS && firedS > 0 ? flown.DeltaVKmS * (ShareAt(untilS) - ShareAt(fromS)) : 0;
    }

    private double FiredS(double untilS) => flown.Burns.Sum(burn => Math.Max(0, Math.Min(burn.EndS, untilS) - burn.StartS));

    private IEnumerable<MissionLeg> Cut(OrbitTrack track)
    {
        // With a steering of its own, which is not a plan's list of burns, a scenario is not flown to its target.
        IReadOnlyList<MissionPhase> phases = flown.Scenario.ForGuidance().Steering is null ? flown.Scenario.AllPhases : [];
        ForceModel forces = flown.Scenario.Forces;
        double startS = flown.Initial.TimeS;
        foreach ((int index, MissionPhase phase) in phases.Index())
        {
            bool isLast = index == phases.Count - 1;
            double endS = isLast ? flown.Final.TimeS : Math.Min(phase.UntilS, flown.Final.TimeS), fromS = startS;

            // A phase that arrives early is held until the next. The last is over on arrival, unless it asks for a hold.
            bool mayHold = phase.Target.Holds || (phase.IsHurried && !isLast);
            List<OrbitState> means = mayHold ? [.. track.Means.Where(mean => mean.TimeS >= fromS && mean.TimeS <= endS)] : [];
            int arrival = means.FindIndex(mean => phase.Target.Miss(mean.Orbit, forces, mean.TimeS) <= 1);
            double arrivalS = arrival < 0 ? endS : arrival == 0 ? startS : means[arrival].TimeS;
            Purpose purpose = isLast && IsDisposal(phases, flown.Initial.Orbit) ? Purpose.Disposal : Purpose.Transfer;
            yield return new MissionLeg(index + 1, phase.Target, purpose, new Interval(startS, arrivalS));
            yield return new MissionLeg(index + 1, phase.Target, Purpose.Hold, new Interval(arrivalS, endS));
            startS = endS;
        }
    }

    /// <summary>The last phase either lowers the perigee alone, or leaves a hold for an orbit with no place in it to keep.</summary>
    private static bool IsDisposal(IReadOnlyList<MissionPhase> phases, in Orbit start) =>
        phases[^1].Target is { Holds: false, IsPlaced: false } last
        && (phases.Any(phase => phase.Target.Holds) || last.ValueOr(TargetElement.PerigeeKm, double.PositiveInfinity) < start.PeriapsisKm);
}
