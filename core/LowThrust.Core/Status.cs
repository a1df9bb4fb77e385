namespace LowThrust.Core;

/// <summary>How a propagation or a schedule ended. The numbers appear in telemetry and never change.</summary>
public enum Status
{
    /// <summary>The requested time was reached.</summary>
    Done = 0,

    /// <summary>The work allowed for this call, or the caller's span, is used up. Call again.</summary>
    InProgress = 1,

    /// <summary>An input is not a finite number or is outside its range.</summary>
    InvalidInput = 2,

    /// <summary>The starting orbit is not an ellipse.</summary>
    OpenOrbit = 3,

    /// <summary>The duration is over <see cref="Limits.MaxDurationS"/> or <see cref="Limits.MaxRevolutions"/>.</summary>
    TooLong = 4,

    /// <summary>The path meets the body's surface.</summary>
    Impact = 5,

    /// <summary>The orbit became open.</summary>
    Escape = 6,

    /// <summary>The perturbation rivals gravity, so that no arc is short enough for an expansion about an orbit.</summary>
    PerturbationTooStrong = 7,

    /// <summary>A loop reached its bound without converging.</summary>
    IterationLimit = 8,
}
