using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>Where the other objects are, and how the spacecraft would have fired had it done nothing about them.</summary>
internal sealed record Rehearsal(IReadOnlyList<Cdm> Placed, IReadOnlyList<Burn> Burns);

/// <summary>
/// The conjunctions of a case. A rehearsal finds where the spacecraft will truly be if the board never hears of them. The other
/// objects are put there, and the flight is judged by how close they truly come.
/// </summary>
internal sealed record ConjunctionCase(IReadOnlyList<Encounter> Encounters)
{
    public const string ResumesName = "resumes", ResponseName = "response";

    /// <summary>Eclipses and arcs move a little once the orbit has changed.</summary>
    private const double ResumeSlack = 0.05;

    private const double SameThrustS = 1;

    private const double LongestAttitudeLossS = 900;

    public double LastTcaS => Encounters.Max(encounter => encounter.TcaS);

    public static ConjunctionCase? Read(TomlSection root) =>
        root.Sections("conjunction") is [_, ..] sections ? new([.. sections.Select(section => Encounter.Read(section, root))]) : null;

    /// <summary>Adds the commands and the upsets to a flight, by flying rehearsals on the emulator.</summary>
    public FlightSetup Prepare(FlightSetup setup)
    {
        FlightResult idle = FlightRun.Emulate(setup);
        List<Cdm> placed = [.. Encounters.Select(one => one.PlacedOn(idle))];
        FlightSetup told = setup with
        {
            Commands = [.. setup.Commands, .. Encounters.Zip(placed, (one, message) => one.Command(message))],
            Rehearsal = new Rehearsal(placed, idle.Burns),
        };
        IEnumerable<Fault> upsets = Encounters.Any(one => one.IsUpset) ? Upsets(idle, FlightRun.Emulate(told)) : [];
        return told with { Faults = [.. told.Faults, .. upsets] };
    }

    /// <summary>Judges the flight that <see cref="Prepare"/> set up, from the plant's view.</summary>
    public IEnumerable<Check> Judge(FlightResult flight)
    {
        Rehearsal rehearsal = flight.Setup.Rehearsal!;
        foreach ((Encounter encounter, Cdm placed) in Encounters.Zip(rehearsal.Placed))
        {
            yield return encounter.Avoids(flight, placed);
            double extraS = ThrustS(flight.Burns, 0, encounter.TcaS) - ThrustS(rehearsal.Burns, 0, encounter.TcaS);
            ConjunctionResponse seen = extraS > SameThrustS ? ConjunctionResponse.Burn
                : extraS < -SameThrustS ? ConjunctionResponse.Skip : ConjunctionResponse.Keep;
            if (encounter.Response is { } wanted)
            {
                yield return new Check(
                    ResponseName, seen == wanted, $"{extraS:+0.0;-0.0} s of thrust before the encounter, against the plan");
            }
        }

        // Guidance makes up for a detour with other burns, and is judged by its target.
        if (flight.Scenario.Target is null)
        {
            double resumedS = ThrustS(flight.Burns, LastTcaS, double.MaxValue);
            double plannedS = ThrustS(rehearsal.Burns, LastTcaS, double.MaxValue);
            yield return new Check(
                ResumesName,
                Math.Abs(resumedS - plannedS) <= ResumeSlack * plannedS + SameThrustS,
                $"{resumedS:F0} s of thrust after the encounter, where the plan had {plannedS:F0} s");
        }
    }

    private static double ThrustS(IEnumerable<Burn> burns, double fromS, double toS) =>
        burns.Sum(burn => Math.Max(0, Math.Min(burn.EndS, toS) - Math.Max(burn.StartS, fromS)));

    /// <summary>A reset, a flame-out or a lost attitude, by the seed, in the first burn that the avoidance adds or changes.</summary>
    private IEnumerable<Fault> Upsets(FlightResult idle, FlightResult avoiding)
    {
        var dice = new Dice(idle.Setup.Seed, Dice.Purpose.Upsets);
        HashSet<Burn> unchanged = [.. idle.Burns];
        foreach (Encounter encounter in Encounters.Where(one => one.IsUpset))
        {
            foreach (Burn burn in avoiding.Burns.Where(burn => burn.EndS > encounter.AtS && burn.StartS < encounter.TcaS)
                .Where(burn => !unchanged.Contains(burn)).Take(1))
            {
                double atS = dice.Uniform(Math.Max(burn.StartS, encounter.AtS), Math.Min(burn.EndS, encounter.TcaS));
                yield return dice.Below(3) switch
                {
                    0 => new Fault(FaultKind.Reset, atS),
                    1 => new Fault(FaultKind.FlameOut, atS),
                    _ => new Fault(FaultKind.AttitudeLost, atS, dice.Uniform(1, LongestAttitudeLossS)),
                };
            }
        }
    }
}
