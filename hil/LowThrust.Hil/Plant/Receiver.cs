using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>The navigation receiver: a noisy fix at each interval, delivered after a latency.</summary>
internal sealed class Receiver(Scenario scenario, PlantSettings settings, FaultTimeline faults, long seed)
{
    /// <summary>A GPS receiver counts weeks in ten bits.</summary>
    public const double WeekRolloverS = 1024 * 7 * 86400.0;

    /// <summary>A fix that misstates its position's error does so for its velocity as a low orbit relates the two.</summary>
    private const double VelocityPerPositionError = 1e-3;

    private readonly Dice dice = new(seed, Dice.Purpose.Navigation);
    private readonly Queue<(double DueS, NavigationFix Fix, long TimeErrorUs)> underWay = [];
    private readonly List<Fault> forNextFix = [];
    private long taken, given, lastSpoilt = long.MinValue / 2;

    public double NextChangeS => Math.Min(NextFixS, underWay.Count > 0 ? underWay.Peek().DueS : double.PositiveInfinity);

    /// <summary>The error of the time that goes with the fix last delivered.</summary>
    public long TimeErrorUs { get; private set; }

    /// <summary>One of the last few fixes was spoilt. A board that cannot yet tell which is right to stop at once.</summary>
    public bool GaveCauseForDoubt => given - lastSpoilt <= 3;

    /// <summary>On a whole microsecond, so that the time tag is exact.</summary>
    private double NextFixS => Math.Round(taken * scenario.Simulation.FixIntervalS * 1e6) / 1e6;

    /// <summary>The fault strikes the next fix, even if it is over by then.</summary>
    public void SpoilNextFix(Fault fault) => forNextFix.Add(fault);

    /// <summary>Takes a fix if one is due, and returns any whose latency has passed.</summary>
    public NavigationFix? Poll(in ReferenceState truth)
    {
        if (truth.TimeS >= NextFixS)
        {
            taken++;
            Take(settings.FixFrame == FixFrame.Itrf ? EarthFixed(truth) : truth);
        }

        if (underWay.Count == 0 || underWay.Peek().DueS > truth.TimeS)
        {
            return null;
        }

        (_, NavigationFix fix, TimeErrorUs) = underWay.Dequeue();
        return fix;
    }

    private void Take(in ReferenceState truth)
    {
        double? wildKm = SizeOf(FaultKind.WildFix), statedKm = 1e-3 * SizeOf(FaultKind.MisstatedFix), errorS = SizeOf(FaultKind.WrongTime);
        double positionKm = 1e-3 * scenario.Simulation.PositionNoiseM, velocityKmS = 1e-3 * scenario.Simulation.VelocityNoiseMS;
        long timeErrorUs = (long)(1e6 * (errorS ?? 0));
        var fix = new NavigationFix
        {
            TimeUs = BoardTime.ToUs(scenario.Forces.EpochTtS, truth.TimeS) + timeErrorUs,
            PositionKm = (truth.PositionKm + dice.Normal(positionKm) + dice.Direction() * (wildKm ?? 0)).ToCore(),
            VelocityKmS = (truth.VelocityKmS + dice.Normal(velocityKmS)).ToCore(),
            PositionSigmaKm = statedKm ?? positionKm,
            VelocitySigmaKmS = statedKm * VelocityPerPositionError ?? velocityKmS,
        };
        if (!faults.Has(FaultKind.FixOutage))
        {
            underWay.Enqueue((truth.TimeS + settings.FixLatencyS, fix, timeErrorUs));
            lastSpoilt = (wildKm ?? statedKm ?? errorS) is null ? lastSpoilt : given;
            forNextFix.Clear();
            given++;
        }
    }

    private ReferenceState EarthFixed(in ReferenceState truth)
    {
        ReferenceAxes axes = ReferenceRotation.EarthAxes(scenario.Forces.ToReference(), truth.TimeS);
        Xyz overGroundKmS = truth.VelocityKmS - axes.Z.Cross(truth.PositionKm) * ReferenceRotation.EarthSpinRadS;
        return truth with { PositionKm = axes.Resolve(truth.PositionKm), VelocityKmS = axes.Resolve(overGroundKmS) };
    }

    private double? SizeOf(FaultKind kind) => (forNextFix.FindLast(fault => fault.Kind == kind) ?? faults[kind])?.Value;
}
