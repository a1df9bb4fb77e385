using LowThrust.Core.Averaging;

namespace LowThrust.Core.Guidance;

/// <summary>Where a transfer starts, what acts on it, and where it must end.</summary>
internal struct TransferProblem
{
    public ForceModel Forces;
    public Thruster Thruster;
    public Target Target;

    /// <summary>Osculating.</summary>
    public OrbitState Start;

    public ThrusterHistory History;

    /// <summary>For the real schedule of the last revolutions.</summary>
    public Accuracy Accuracy;

    /// <summary>If not zero, the burns will be flown by the clock, and an error in phase may take no less than this to grow by e.</summary>
    public double PhaseGrowthS;

    public readonly double MuKm3S2 => Forces.Body.MuKm3S2;

    public readonly double AccelerationKmS2 => Thruster.AccelerationKmS2(Start.MassKg);

    /// <summary>The target's axis, or the start's if that is free.</summary>
    public readonly double FinalAxisKm => Target.ValueOr(TargetElement.AxisKm, Start.Orbit.SemiMajorAxisKm);

    public readonly double FinalPeriodS => TwoPi * FinalAxisKm / CircularSpeedKmS(FinalAxisKm);

    public readonly double CircularSpeedKmS(double axisKm) => Math.Sqrt(MuKm3S2 / axisKm);

    /// <summary>The target's inclination in the orbit's own axes.</summary>
    public readonly double FinalTiltRad(bool retrograde) => retrograde ? Pi - Target.InclinationRad : Target.InclinationRad;

    /// <summary>The mean orbit of an osculating one, in the chosen axes.</summary>
    public readonly Orbit MeanOrbit(in Orbit osculating, bool retrograde) => MeanElements.FromOsculating(
        osculating.Retrograde == retrograde ? osculating : Orbit.From(osculating.ToCartesian(MuKm3S2), MuKm3S2, retrograde), Forces.Body);

    /// <summary>The error of the start in its worst mean element, as a multiple of the tolerance. One or less is an arrival.</summary>
    public readonly double Miss => Target.Miss(MeanElements.FromOsculating(Start.Orbit, Forces.Body), Forces.Body);

    /// <summary>About how many revolutions a transfer of this length makes.</summary>
    public readonly double Revolutions(double durationS) => 0.5 * durationS * (1 / Start.Orbit.PeriodS(MuKm3S2) + 1 / FinalPeriodS);
}
