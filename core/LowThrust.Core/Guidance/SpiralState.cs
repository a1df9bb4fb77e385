using System.Runtime.CompilerServices;
using LowThrust.Core.Optimisation;

namespace LowThrust.Core.Guidance;

/// <summary>
/// What the planner integrates, or its rate. P and Q are held in axes that turn with J2, so only thrust changes them and a step may
/// span weeks; the circular speed stands for the axis, since thrust changes it at a steady rate.
/// </summary>
[InlineArray(Length)]
internal struct SpiralState
{
    public const int Length = 9;

    /// <summary>The circular speed over the start's.</summary>
    public const int Speed = 0;

    public const int P1 = 1, P2 = 2, Q1 = 3, Q2 = 4, ApseDrift = 5, NodeDrift = 6;

    /// <summary>The time spent firing, over the span that the solve began with.</summary>
    public const int Firing = 7;

    /// <summary>What the objective pays for a low periapsis and for asking too much. Nothing else depends on it.</summary>
    public const int Penalty = 8;

    private double _first;

    public static SpiralState Of(in Orbit mean, double startAxisKm, in Drift drift)
    {
        SpiralState state = default;
        state[Speed] = Math.Sqrt(startAxisKm / mean.SemiMajorAxisKm);
        new Phasor(drift.ApseRad).TurnBack(mean.P2, mean.P1, out state[P2], out state[P1]);
        new Phasor(drift.NodeRad).TurnBack(mean.Q2, mean.Q1, out state[Q2], out state[Q1]);
        state[ApseDrift] = drift.ApseRad;
        state[NodeDrift] = drift.NodeRad;
        return state;
    }

    public readonly SpiralState Plus(in SpiralState other, double scale)
    {
        SpiralState sum = this;
        PackedMatrix.AddScaled(sum, other, scale);
        return sum;
    }
}
