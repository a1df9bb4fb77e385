using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>The navigation receiver: a noisy fix at each interval, delivered after a latency.</summary>
internal sealed class Receiver(Scenario scenario, double latencyS, FaultTimeline faults, long seed)
{
    private readonly Dice dice = new(seed, Dice.Purpose.Navigation);
    private readonly Queue<(double DueS, NavigationFix Fix)> underWay = [];
    private long taken, given, lastWild = long.MinValue / 2;
    private double wildKm;

    public double NextChangeS => Math.Min(NextFixS, underWay.Count > 0 ? underWay.Peek().DueS : double.PositiveInfinity);

    /// <summary>On a whole microsecond, so that the time tag is exact.</summary>
    private double NextFixS => Math.Round(taken * scenario.Simulation.FixIntervalS * 1e6) / 1e6;

    /// <summary>One of the last few fixes was wild. A board that cannot yet tell which is right to stop at once.</summary>
    public bool GaveCauseForDoubt => given - lastWild <= 3;

    public void SpoilNextFix(double errorKm) => wildKm = errorKm;

    /// <summary>Takes a fix if one is due, and returns any whose latency has passed.</summary>
    public NavigationFix? Poll(in ReferenceState truth)
    {
        if (truth.TimeS >= NextFixS)
        {
            taken++;
            NavigationFix fix = Measure(truth);
            if (!faults.Has(FaultKind.FixOutage))
            {
                underWay.Enqueue((truth.TimeS + latencyS, fix));
                (lastWild, wildKm) = (wildKm > 0 ? given : lastWild, 0);
                given++;
            }
        }

        return underWay.Count > 0 && underWay.Peek().DueS <= truth.TimeS ? underWay.Dequeue().Fix : null;
    }

    private NavigationFix Measure(in ReferenceState truth)
    {
        double positionKm = 1e-3 * scenario.Simulation.PositionNoiseM, velocityKmS = 1e-3 * scenario.Simulation.VelocityNoiseMS;
        return new NavigationFix
        {
            TimeUs = BoardTime.ToUs(scenario.Forces.EpochTtS, truth.TimeS),
            PositionKm = (truth.PositionKm + dice.Normal(positionKm) + dice.Direction() * wildKm).ToCore(),
            VelocityKmS = (truth.VelocityKmS + dice.Normal(velocityKmS)).ToCore(),
            PositionSigmaKm = positionKm,
            VelocitySigmaKmS = velocityKmS,
        };
    }
}
