namespace LowThrust.Core.Guidance;

/// <summary>A target, and its deadline or the end of its hold. The next phase starts then.</summary>
internal struct MissionPhase(in Target target, double untilS)
{
    public const int MaxCount = 8;

    public Target Target = target;
    public double UntilS = untilS;

    /// <summary>Whether the transfer is over as soon as it arrives.</summary>
    public readonly bool IsHurried => Target.Minimize == Objective.Time && !Target.Holds;

    /// <summary>What is flown from an early arrival until the next phase.</summary>
    public readonly MissionPhase Held => new(Target with { Holds = true, Minimize = Objective.Propellant }, UntilS);

    public readonly MissionPhase Minimising(Objective objective) => new(Target with { Minimize = objective }, UntilS);
}
