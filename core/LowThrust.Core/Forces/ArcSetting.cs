namespace LowThrust.Core.Forces;

/// <summary>What a sampled force is told of the arc along which it acts.</summary>
internal readonly ref struct ArcSetting(ref readonly ForceModel model, ref readonly Sky sky, ref readonly OrbitState start, ArcUnits units)
{
    public readonly ref readonly ForceModel Model = ref model;
    public readonly ref readonly Sky Sky = ref sky;
    public readonly ref readonly OrbitState Start = ref start;
    public readonly ArcUnits Units = units;

    /// <summary>The start, and one unit of the arc's time, in the days that the sky counts.</summary>
    public double StartDays => Sky.Days(Start.TimeS);

    public double DaysPerTime => Units.TimeS * (1 / ErrorBudget.DayS);
}

/// <summary>The orbits for which a force gives its <see cref="SampleBound"/>, and the error that it may cause on them.</summary>
internal struct OrbitRange
{
    public double LeastPeriapsisKm, MostEccentricity, AxisKm, MassKg;

    /// <summary>For each radian of arc, in the work over μ / p.</summary>
    public double ErrorPerRad;

    /// <summary>The lasting share of the semi-major axis that uses the whole error bound.</summary>
    public double AxisError;
}

/// <summary>How a sampled force limits refined arcs. Zeros mean that it is too weak to sample at all.</summary>
internal struct SampleBound
{
    /// <summary>The longest arc on which 16 nodes resolve it.</summary>
    public double LongestRad;

    /// <summary>For a force that is dear to sample: the longest arc on which four nodes do.</summary>
    public double SparseRad;

    /// <summary>The work that it adds in a radian, over μ / p, for each unit of error in the elements at which it was sampled.</summary>
    public double Sensitivity;

    /// <summary>For a force that peaks at the periapsis: the peak's standard deviation in longitude, and its size over gravity.</summary>
    public double PeakWidthRad, PeakSize;
}
