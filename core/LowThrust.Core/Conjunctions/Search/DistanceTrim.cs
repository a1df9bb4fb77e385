namespace LowThrust.Core.Conjunctions;

/// <summary>Corrects the distance asked of the packer until the flown probability lies just under the limit.</summary>
internal struct DistanceTrim(double logLimit, double steepnessPerKm)
{
    /// <summary>The aim, and the band accepted about it, below the logarithm of the limit.</summary>
    public const double AimBelow = 0.006, Band = 0.004;

    private const int MaxTrials = 16;

    private double _unsafeKm, _safeKm = double.PositiveInfinity, _safeThrustingS = double.PositiveInfinity;
    private double _lastExcess = double.PositiveInfinity;
    private int _trials;

    /// <summary>Takes the result of flying the packer's burns. False if they stand; otherwise the distance to try next.</summary>
    public bool TryNext(in BurnPacker packer, double logProbability, out double distanceKm)
    {
        double excess = logProbability - (logLimit - AimBelow), gainedKm = packer.DistanceKm - packer.RemainingKm;
        distanceKm = _safeKm;
        if (++_trials > MaxTrials)
        {
            return false;
        }

        if (excess <= Band)
        {
            // Asking for less changes nothing once the burns are as short as the thruster allows.
            bool isShortest = packer.ThrustingS >= _safeThrustingS;
            _safeKm = packer.DistanceKm;
            _safeThrustingS = packer.ThrustingS;
            if (excess >= -Band || isShortest || _safeKm - _unsafeKm < 1e-3 * _safeKm || _trials == MaxTrials)
            {
                return false;
            }
        }
        else if (packer.Reached && _trials < MaxTrials)
        {
            _unsafeKm = packer.DistanceKm;
        }
        else
        {
            return IsFinite(_safeKm);
        }

        // In a slow encounter a burn turns the plane itself, and the slope says little. Then only doubling and halving are left.
        bool isGaining = Math.Abs(excess) < 0.5 * Math.Abs(_lastExcess);
        _lastExcess = excess;
        distanceKm = isGaining ? Min(gainedKm + excess / steepnessPerKm, 2 * gainedKm) : IsFinite(_safeKm) ? _safeKm : 2 * gainedKm;
        distanceKm = distanceKm > _unsafeKm && distanceKm < _safeKm ? distanceKm : 0.5 * (_unsafeKm + _safeKm);
        return true;
    }
}
