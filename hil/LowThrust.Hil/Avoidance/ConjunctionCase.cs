using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>What the thruster should do about a conjunction, against the same flight without it.</summary>
internal enum ConjunctionResponse
{
    Keep,
    Skip,
    Burn,
}

internal sealed partial record TestCase
{
    static partial void ReadConjunction(TomlSection root, List<ICaseExtension> extensions)
    {
        if (root.Section("conjunction") is { Exists: true } section)
        {
            extensions.Add(ConjunctionCase.Read(section, root));
        }
    }
}

/// <summary>
/// The [conjunction] of a case. A rehearsal finds where the spacecraft will truly be if the board hears of the conjunction and does
/// nothing about it. The other object is put there as the message describes it, and the flight is judged by how close the two truly come.
/// </summary>
internal sealed record ConjunctionCase(Cdm Geometry, double AtS, double TcaS, double MaxPc, ConjunctionResponse? Response) : ICaseExtension
{
    /// <summary>Eclipses and arcs move a little once the orbit has changed.</summary>
    private const double ResumeSlack = 0.05;

    private const double SameThrustS = 1;

    /// <summary>A limit that asks for no avoidance.</summary>
    private const double HarmlessPc = 0.999;

    public static ConjunctionCase Read(TomlSection section, TomlSection root)
    {
        double durationS = Scenario.DayS * root.Number("duration_days"), atS = section.Number("at_s", 0, durationS);
        double? radiusM = section.OptionalNumber("hbr_m", HardBodyRadius.MinMetres, HardBodyRadius.MaxMetres);
        return new ConjunctionCase(
            CdmFile.Read(section.OptionalPath("file") ?? throw section.Missing("file"), radiusM),
            atS,
            section.Number("tca_s", atS, durationS),
            section.OptionalNumber("max_pc", 1e-30, 0.999) ?? 1e-5,
            section.OptionalChoice<ConjunctionResponse>("response"));
    }

    public FlightSetup Prepare(FlightSetup setup)
    {
        Epoch tca = setup.Scenario.Epoch.AddSeconds(TcaS);
        FlightResult rehearsal = FlightRun.Emulate(Told(setup, Geometry with { Tca = tca }, HarmlessPc));
        CartesianState own = rehearsal.TruthAt(TcaS).ToCartesian(), first = Geometry.Primary.State, second = Geometry.Secondary.State;
        Triad from = Triad.Rtn(first), to = Triad.Rtn(own);
        var other = new CartesianState(
            own.PositionKm + to.Compose(from.Resolve(second.PositionKm - first.PositionKm)),
            own.VelocityKmS + to.Compose(from.Resolve(second.VelocityKmS - first.VelocityKmS)));
        Cdm message = Between(own, other) with { Tca = tca };
        return Told(setup, message, MaxPc) with { Notes = new Rehearsal(message, rehearsal.Burns) };
    }

    public IEnumerable<Check> Judge(FlightResult flight)
    {
        var rehearsal = (Rehearsal)flight.Setup.Notes!;
        Assessment before = Assessment.Of(rehearsal.Message), after = Assessment.Of(TrueEncounter(flight, rehearsal.Message));
        yield return new Check(
            "avoids",
            after.Pc <= MaxPc,
            $"the probability went from {before.Pc:0.00e0} to {after.Pc:0.00e0} (limit {MaxPc:0.###e0}), "
            + $"and the miss from {before.MissM.Length:F0} m to {after.MissM.Length:F0} m");

        double extraS = ThrustS(flight.Burns, 0, TcaS) - ThrustS(rehearsal.Burns, 0, TcaS);
        ConjunctionResponse seen = extraS > SameThrustS ? ConjunctionResponse.Burn
            : extraS < -SameThrustS ? ConjunctionResponse.Skip : ConjunctionResponse.Keep;
        if (Response is { } wanted)
        {
            yield return new Check("response", seen == wanted, $"{extraS:+0.0;-0.0} s of thrust before the encounter, against the plan");
        }

        double resumedS = ThrustS(flight.Burns, TcaS, double.MaxValue), plannedS = ThrustS(rehearsal.Burns, TcaS, double.MaxValue);
        yield return new Check(
            "resumes",
            Math.Abs(resumedS - plannedS) <= ResumeSlack * plannedS + SameThrustS,
            $"{resumedS:F0} s of thrust after the encounter, where the plan had {plannedS:F0} s");
    }

    private static double ThrustS(IEnumerable<Burn> burns, double fromS, double toS) =>
        burns.Sum(burn => Math.Max(0, Math.Min(burn.EndS, toS) - Math.Max(burn.StartS, fromS)));

    private FlightSetup Told(FlightSetup setup, Cdm message, double maxPc) =>
        setup with { Commands = [.. setup.Commands, new TimedCommands(AtS, writer => [writer.Conjunction(message, maxPc)])] };

    private Cdm Between(CartesianState own, CartesianState other) =>
        Geometry with { Primary = Geometry.Primary with { State = own }, Secondary = Geometry.Secondary with { State = other } };

    /// <summary>Newton's method on the range rate, with both objects flown by the plant's dynamics.</summary>
    private Cdm TrueEncounter(FlightResult flight, Cdm message)
    {
        ReferenceModel model = flight.Plant.Orbit.Model;
        ReferenceState truth = flight.TruthAt(TcaS);
        CartesianState given = message.Secondary.State;
        var own = new ReferencePropagator(model, default, truth);
        var other = new ReferencePropagator(
            model, default, truth with { PositionKm = given.PositionKm.ToReference(), VelocityKmS = given.VelocityKmS.ToReference() });
        for (int iteration = 0; iteration < 6; iteration++)
        {
            Xyz closingKmS = own.State.VelocityKmS - other.State.VelocityKmS;
            double timeS = own.State.TimeS - (own.State.PositionKm - other.State.PositionKm).Dot(closingKmS) / closingKmS.Dot(closingKmS);
            own.CoastTo(timeS);
            other.CoastTo(timeS);
        }

        return Between(own.State.ToCartesian(), other.State.ToCartesian());
    }

    private sealed record Rehearsal(Cdm Message, IReadOnlyList<Burn> Burns);
}
