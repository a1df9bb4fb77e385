using LowThrust.Core;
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

/// <summary>One [conjunction] of a case. The message gives only the relative geometry and the covariances.</summary>
/// <param name="Geometry">The message.</param>
/// <param name="AtS">When the board is told.</param>
/// <param name="TcaS">The time of closest approach.</param>
/// <param name="MaxPc">The probability to get under.</param>
/// <param name="Response">What is expected, if anything.</param>
/// <param name="IsUpset">Whether a fault is to strike the avoidance burn.</param>
internal sealed record Encounter(Cdm Geometry, double AtS, double TcaS, double MaxPc, ConjunctionResponse? Response, bool IsUpset)
{
    public static Encounter Read(TomlSection section, TomlSection root)
    {
        double durationS = Scenario.DayS * root.Number("duration_days"), atS = section.Number("at_s", 0, durationS);
        double? radiusM = section.OptionalNumber("hbr_m", HardBodyRadius.MinMetres, HardBodyRadius.MaxMetres);
        return new Encounter(
            CdmFile.Read(section.OptionalPath("file") ?? throw section.Missing("file"), radiusM),
            atS,
            section.Number("tca_s", atS, durationS),
            section.OptionalNumber("max_pc", 1e-30, 0.999) ?? 1e-5,
            section.OptionalChoice<ConjunctionResponse>("response"),
            section.OptionalFlag("upset") ?? false);
    }

    public TimedCommands Command(Cdm placed) => new(AtS, writer => [writer.Conjunction(placed, MaxPc)]);

    /// <summary>With the other object put beside the path of a flight, as the message describes it.</summary>
    public Cdm PlacedOn(FlightResult flight)
    {
        CartesianState own = flight.TruthAt(TcaS).ToCartesian(), first = Geometry.Primary.State, second = Geometry.Secondary.State;
        Triad from = Triad.Rtn(first), to = Triad.Rtn(own);
        var other = new CartesianState(
            own.PositionKm + to.Compose(from.Resolve(second.PositionKm - first.PositionKm)),
            own.VelocityKmS + to.Compose(from.Resolve(second.VelocityKmS - first.VelocityKmS)));
        return Between(own, other) with { Tca = flight.Scenario.Epoch.AddSeconds(TcaS) };
    }

    public Check Avoids(FlightResult flight, Cdm placed)
    {
        Assessment before = Assessment.Of(placed), after = Assessment.Of(TrueEncounter(flight, placed));
        return new Check(
            "avoids",
            after.Pc <= MaxPc,
            $"the probability went from {before.Pc:0.00e0} to {after.Pc:0.00e0} (limit {MaxPc:0.###e0}), "
            + $"and the miss from {before.MissM.Length:F0} m to {after.MissM.Length:F0} m");
    }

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
}
