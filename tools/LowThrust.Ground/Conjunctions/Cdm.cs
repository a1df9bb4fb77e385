using LowThrust.Core;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Ground;

/// <summary>One of the two objects of a conjunction, at the time of closest approach.</summary>
/// <param name="Name">As the message gives it.</param>
/// <param name="State">In EME2000.</param>
/// <param name="CovarianceM2">Of the position, on the object's own axes: RR, TR, TT, NR, NT, NN.</param>
public sealed record CdmObject(string Name, CartesianState State, IReadOnlyList<double> CovarianceM2)
{
    /// <summary>Its catalogue number, or else its name. Pieces of debris share their names.</summary>
    public string Id { get; init; } = Name;

    /// <summary>The sender says that the covariance was not calculated from this object's tracking.</summary>
    public bool HasDefaultCovariance { get; init; }

    /// <summary>Where a sender has no covariance, it writes zeros, or standard deviations of ten Earth radii.</summary>
    public bool HasPlaceholderCovariance => CovarianceM2.All(term => term == 0)
        || Math.Min(CovarianceM2[0], Math.Min(CovarianceM2[2], CovarianceM2[5])) >= Math.Pow(PlaceholderSigmaM, 2);

    /// <summary>No tracked orbit is this uncertain on all three axes.</summary>
    private static double PlaceholderSigmaM => 1e6;

    internal PositionCovariance CovarianceKm2 => new(
        1e-6 * CovarianceM2[0], 1e-6 * CovarianceM2[1], 1e-6 * CovarianceM2[2],
        1e-6 * CovarianceM2[3], 1e-6 * CovarianceM2[4], 1e-6 * CovarianceM2[5]);
}

/// <summary>What a conjunction data message says about two objects in orbit about the Earth.</summary>
/// <param name="Tca">The time of closest approach.</param>
/// <param name="Primary">Object 1, which is the one that burns.</param>
/// <param name="Secondary">Object 2.</param>
/// <param name="Radius">The sum of the two objects' radii.</param>
public sealed record Cdm(Epoch Tca, CdmObject Primary, CdmObject Secondary, HardBodyRadius Radius)
{
    /// <summary>Messages on one pair of objects tell of one encounter if their times are this close, well within a revolution.</summary>
    private const double SameEncounterS = 600;

    /// <summary>Its place in its file, from 1.</summary>
    public int Number { get; init; } = 1;

    public Epoch? Created { get; init; }

    /// <summary>The sender's own probability of collision, if it gives one.</summary>
    public double? StatedPc { get; init; }

    /// <summary>Where the message is doubtful, or disagrees with itself.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The newest message on the same encounter, if that is newer than this one.</summary>
    internal Cdm? ReplacementIn(IEnumerable<Cdm> all) => all
        .Where(other => other.Created?.TtS > Created?.TtS && Math.Abs(other.Tca.SecondsSince(Tca)) < SameEncounterS
            && (other.Primary.Id, other.Secondary.Id) == (Primary.Id, Secondary.Id))
        .MaxBy(other => other.Created?.TtS);

    internal Conjunction ToConjunction() => new()
    {
        Primary = Primary.State,
        Secondary = Secondary.State,
        PrimaryCovariance = Primary.CovarianceKm2,
        SecondaryCovariance = Secondary.CovarianceKm2,
        RadiusKm = 1e-3 * Radius.Metres,
    };
}
