namespace LowThrust.Core;

/// <summary>Corrects the distance asked of the packer until the flown probability lies just under the limit.</summary>
internal struct DistanceTrim(double logLimit, double steepnessPerKm)
{
    /// <summary>The aim, and the band accepted about it, below the logarithm of the limit.</summary>
    public const double AimBelow = 0.006, Band = 0.004;

    private const int MaxTrials = 12;

    private double unsafeKm, safeKm = double.PositiveInfinity, safeThrustingS = double.PositiveInfinity;
    private int trials;

    /// <summary>Takes the result of flying the packer's burns. False if they stand; otherwise the distance to try next.</summary>
    public bool TryNext(in BurnPacker packer, double logProbability, out double distanceKm)
    {
        double excess = logProbability - (logLimit - AimBelow), gainedKm = packer.DistanceKm - packer.RemainingKm;
        distanceKm = safeKm;
        if (++trials > MaxTrials)
        {
            return false;
        }

        if (excess <= Band)
        {
            // Asking for less changes nothing once the burns are as short as the thruster allows.
            bool isShortest = packer.ThrustingS >= safeThrustingS;
            safeKm = packer.DistanceKm;
            safeThrustingS = packer.ThrustingS;
            if (excess >= -Band || isShortest || safeKm - unsafeKm < 1e-3 * safeKm || trials == MaxTrials)
            {
                return false;
            }
        }
        else if (packer.Reached && trials < MaxTrials)
        {
            unsafeKm = packer.DistanceKm;
        }
        else
        {
            return IsFinite(safeKm);
        }

        distanceKm = Min(gainedKm + excess / steepnessPerKm, 2 * gainedKm);
        distanceKm = distanceKm > unsafeKm && distanceKm < safeKm ? distanceKm : 0.5 * (unsafeKm + safeKm);
        return true;
    }
}
