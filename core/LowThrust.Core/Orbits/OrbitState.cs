namespace LowThrust.Core;

/// <summary>All that changes as a spacecraft flies.</summary>
public struct OrbitState(double timeS, Orbit orbit, double massKg)
{
    /// <summary>Seconds from <see cref="ForceModel.EpochTtS"/>.</summary>
    public double TimeS = timeS;

    /// <summary>The osculating orbit.</summary>
    public Orbit Orbit = orbit;

    /// <summary>Including propellant.</summary>
    public double MassKg = massKg;
}
