using LowThrust.Core;

namespace LowThrust.Design;

/// <summary>From one state to another on the least propellant, under a thrust limit.</summary>
internal sealed record TranscriptionProblem(ForceModel Forces, Engine Engine, double StartMassKg, CartesianState From, CartesianState To)
{
    public const int DefaultElements = 80, DefaultCorrections = 30;

    /// <summary>The transfer takes the angle between the states that is nearest to this many turns.</summary>
    public double Revolutions { get; init; } = 1;

    /// <summary>Null leaves the flight time free.</summary>
    public double? DurationS { get; init; }

    /// <summary>Makes <see cref="DurationS"/> a limit that the transfer may beat.</summary>
    public bool MayArriveEarly { get; init; }

    public int Elements { get; init; } = DefaultElements;

    public Expansion Expansion { get; init; }

    /// <summary>How often the aim may be moved to cancel the expansion's truncation error.</summary>
    public int Corrections { get; init; } = DefaultCorrections;

    public double MuKm3S2 => Forces.Body.MuKm3S2;
}
