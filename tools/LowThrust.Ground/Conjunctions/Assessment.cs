using LowThrust.Core;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Ground;

/// <summary>A pair of lengths on the narrow and the wide axis of the uncertainty in the encounter plane.</summary>
public readonly record struct PlaneMetres(double Narrow, double Wide)
{
    public double Length => double.Hypot(Narrow, Wide);

    internal static PlaneMetres Of(in PlaneVector km) => new(1e3 * km.X, 1e3 * km.Y);
}

/// <summary>The risk of a conjunction by the planar method.</summary>
/// <param name="Pc">The probability of collision, integrated over the disc.</param>
/// <param name="PcChan">The same by Chan's series, an approximation.</param>
/// <param name="MissM">Object 1 from object 2, in the encounter plane.</param>
/// <param name="SigmaM">The standard deviations of the miss.</param>
/// <param name="RelativeSpeedMS">At the time of closest approach.</param>
/// <param name="Warnings">Why the probability may be wrong.</param>
public sealed record Assessment(
    double Pc, double PcChan, PlaneMetres MissM, PlaneMetres SigmaM, double RelativeSpeedMS, IReadOnlyList<string> Warnings)
{
    /// <summary>Senders' methods differ by less: integrating over the square round the disc, as some do, gives 4/π of it.</summary>
    private const double WideRatio = 3;

    /// <summary>Below this no one acts, and senders write zero.</summary>
    private const double NegligiblePc = 1e-8;

    public static Assessment Of(Cdm cdm)
    {
        Assessment assessment = Of(cdm.ToConjunction());

        // The checks on the method would only find fault with the placeholder.
        string[] placeholders = [.. Placeholders(cdm)];
        IEnumerable<string> doubts = placeholders.Length > 0 ? placeholders : assessment.Warnings;
        return assessment with { Warnings = [.. cdm.Warnings, .. doubts, .. Disagreement(cdm, assessment.Pc)] };
    }

    internal static Assessment Of(in Conjunction conjunction)
    {
        var plane = new EncounterPlane(conjunction);
        return new Assessment(
            plane.ProbabilityAt(plane.MissKm, DiscProbability.GroundIntervals).Value,
            ChanSeries.Probability(plane.MissKm, plane.SigmaKm, plane.RadiusKm),
            PlaneMetres.Of(plane.MissKm),
            PlaneMetres.Of(plane.SigmaKm),
            1e3 * conjunction.RelativeVelocityKmS.Length,
            [.. Doubts(conjunction, new PlanarValidity(conjunction, plane, Body.Earth.MuKm3S2))]);
    }

    private static IEnumerable<string> Placeholders(Cdm cdm) =>
        from at in ((CdmObject[])[cdm.Primary, cdm.Secondary]).Index()
        where at.Item.HasPlaceholderCovariance
        let sigmaKm = 1e-3 * Math.Sqrt(at.Item.CovarianceM2[0])
        select $"The covariance of object {at.Index + 1} is a placeholder ({(sigmaKm > 0 ? $"σ = {sigmaKm:F0} km" : "all zeros")}), "
            + "so the probability says nothing of the risk. Judge by the miss distance, and ask for a message with a real covariance.";

    private static IEnumerable<string> Disagreement(Cdm cdm, double pc)
    {
        if (cdm.StatedPc is { } stated && Math.Max(stated, pc) > WideRatio * Math.Max(Math.Min(stated, pc), NegligiblePc))
        {
            yield return $"The sender's probability (COLLISION_PROBABILITY) is {stated:0.00e0}, which differs widely from the {pc:0.00e0} "
                + $"found here. Check the hard-body radius of {cdm.Radius.Metres:G6} m, and ask the sender for its own and its method.";
        }
    }

    private static IEnumerable<string> Doubts(Conjunction conjunction, PlanarValidity validity)
    {
        PositionCovariance[] covariances = [conjunction.PrimaryCovariance, conjunction.SecondaryCovariance];
        foreach ((int index, PositionCovariance covariance) in covariances.Index())
        {
            if (!covariance.IsPositiveDefinite)
            {
                yield return $"The position covariance of object {index + 1} is not positive definite, so the probability cannot be "
                    + "trusted. Ask for a new message.";
            }
        }

        double speedMS = 1e3 * conjunction.RelativeVelocityKmS.Length;
        if (validity.IsLong)
        {
            string length = validity.ShareOfPeriod < 1
                ? $"{validity.DurationS:F0} s ({100 * validity.ShareOfPeriod:F0}% of a revolution)" : "over a revolution";
            yield return $"The encounter is long: at {speedMS:G3} m/s it lasts {length}, "
                + "and the planar method takes it as instant. Check it by Monte Carlo.";
        }
        else if (validity.IsSlow)
        {
            yield return $"The encounter is slow: the relative velocity of {speedMS:G3} m/s is uncertain by "
                + $"{1e3 * validity.SpeedSigmaKmS:G2} m/s, and the planar method takes it as exact. Check it by Monte Carlo.";
        }
        else if (validity.IsCurved || validity.IsSagging)
        {
            yield return "The uncertainty is long enough for the orbits' curvature to matter: where the objects would meet, one is "
                + $"{1e3 * validity.SagKm:F0} m from the straight path that the planar method gives it. Check it by Monte Carlo.";
        }
    }
}
