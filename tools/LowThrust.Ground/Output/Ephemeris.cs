using LowThrust.Core;

namespace LowThrust.Ground;

/// <summary>One state of a trajectory, in EME2000.</summary>
public readonly record struct Sample(double TimeS, CartesianState State, double MassKg)
{
    public static Sample Of(OrbitState state, double muKm3S2) => new(state.TimeS, state.Orbit.ToCartesian(muKm3S2), state.MassKg);
}

/// <summary>The uncertainty of a state.</summary>
/// <param name="TimeS">From the ephemeris's epoch.</param>
/// <param name="LowerTriangle">The 21 terms of position then velocity, row by row, in km and km/s.</param>
/// <param name="IsRtn">On the state's own radial, transverse and normal axes, in place of EME2000's.</param>
public sealed record StateCovariance(double TimeS, IReadOnlyList<double> LowerTriangle, bool IsRtn = false);

/// <summary>A sampled trajectory, in order of time, as the writers need it.</summary>
public sealed record Ephemeris(Epoch Epoch, Body Body, Spacecraft Spacecraft, IReadOnlyList<Sample> Samples)
{
    private static readonly string[] Columns =
        ["time_s", "utc", "x_km", "y_km", "z_km", "vx_km_s", "vy_km_s", "vz_km_s", "mass_kg", "a_km", "e", "i_deg", "object"];

    /// <summary>For an OEM, in order of time.</summary>
    public IReadOnlyList<StateCovariance> Covariances { get; init; } = [];

    public void WriteCsv(string path) => CsvTable.Write(path, Columns, Samples.Select(Row));

    /// <summary>Writes XML if the name ends in .xml, and otherwise KVN.</summary>
    /// <returns>A warning if the states are too far apart to interpolate.</returns>
    public IReadOnlyList<string> WriteOem(string path)
    {
        OemWriter.Write(path, this);
        return OemInterpolation.Warnings(path, Samples);
    }

    private object?[] Row(Sample sample)
    {
        Vec3 r = sample.State.PositionKm, v = sample.State.VelocityKmS;
        Orbit orbit = Orbit.From(sample.State, Body.MuKm3S2);
        return
        [
            sample.TimeS, Epoch.AddSeconds(sample.TimeS), r.X, r.Y, r.Z, v.X, v.Y, v.Z, sample.MassKg,
            orbit.SemiMajorAxisKm, orbit.Eccentricity, orbit.InclinationRad / PortableMath.RadPerDeg, Spacecraft.Name,
        ];
    }
}
