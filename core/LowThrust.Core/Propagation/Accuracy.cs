namespace LowThrust.Core;

/// <summary>How the propagator crosses one arc. The numbers appear in packets and never change.</summary>
public enum ArcKind
{
    /// <summary>The expansion carried to whatever order the tolerance needs, on fixed nodes.</summary>
    Refined = 0,

    /// <summary>First-order closed forms, centred on the arc.</summary>
    Analytic = 1,
}

/// <summary>The kind of arc, and the error bound that it must keep.</summary>
public readonly struct Accuracy(ArcKind kind, double toleranceM)
{
    /// <summary>The kind of arc.</summary>
    public readonly ArcKind Kind = kind;

    /// <summary>The numerical error in position stays within this times max(1, days)².</summary>
    public readonly double ToleranceM = toleranceM;

    /// <summary>Refined arcs to 10 m.</summary>
    public static Accuracy Refined => new(ArcKind.Refined, 10);

    /// <summary>Analytic arcs to 2000 m.</summary>
    public static Accuracy Analytic => new(ArcKind.Analytic, 2000);

    internal bool IsValid => (uint)Kind <= (uint)ArcKind.Analytic && ToleranceM > 0 && IsFinite(ToleranceM);
}
