using System.Runtime.CompilerServices;

namespace LowThrust.Core.Averaging;

/// <summary>What averaged propagation integrates, or its rate: a, P1, P2, Q1, Q2, the mean longitude, and the time spent firing.</summary>
[InlineArray(Length)]
internal struct MeanVector
{
    public const int Length = 7;
    public const int Axis = 0, P1 = 1, P2 = 2, Q1 = 3, Q2 = 4, MeanLongitude = 5, Firing = 6;

    private double first;

    public static MeanVector Of(in Orbit mean, double firingS)
    {
        MeanVector vector = default;
        vector[Axis] = mean.SemiMajorAxisKm;
        vector[P1] = mean.P1;
        vector[P2] = mean.P2;
        vector[Q1] = mean.Q1;
        vector[Q2] = mean.Q2;
        vector[MeanLongitude] = Kepler.MeanLongitudeRad(mean.P1, mean.P2, mean.LongitudeRad);
        vector[Firing] = firingS;
        return vector;
    }

    public static MeanVector Of(in MeanRates rates, double meanMotionRadS)
    {
        MeanVector vector = default;
        vector[Axis] = rates.PerSecond.AxisKm;
        vector[P1] = rates.PerSecond.P1;
        vector[P2] = rates.PerSecond.P2;
        vector[Q1] = rates.PerSecond.Q1;
        vector[Q2] = rates.PerSecond.Q2;
        vector[MeanLongitude] = meanMotionRadS + rates.PerSecond.EpochRad;
        vector[Firing] = rates.FiringShare;
        return vector;
    }

    /// <summary>The ellipse, with no place on it: only resonant rates need one.</summary>
    public readonly Orbit ToEllipse(bool retrograde) => new()
    {
        SemiLatusKm = this[Axis] * (1 - this[P1] * this[P1] - this[P2] * this[P2]),
        P1 = this[P1],
        P2 = this[P2],
        Q1 = this[Q1],
        Q2 = this[Q2],
        Retrograde = retrograde,
    };

    public readonly Orbit ToOrbit(bool retrograde)
    {
        Orbit orbit = ToEllipse(retrograde);
        orbit.LongitudeRad = MeanElements.TrueFromMeanRad(orbit.P1, orbit.P2, this[MeanLongitude]);
        return orbit;
    }

    public void Add(in MeanVector other, double scale)
    {
        for (int index = 0; index < Length; index++)
        {
            this[index] += other[index] * scale;
        }
    }
}
