using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>
/// The present, and the spacecraft as the board believes it to be: all that planning needs besides the mission and an orbit.
/// </summary>
internal readonly struct Belief(
    in MissionTime time, in ForceModel forces, in Thruster thruster, double thrustScale, double massKg,
    in ShadowClearance clearance, double fixExpiryS)
{
    public readonly MissionTime Time = time;

    /// <summary>The plan's, with drag and sunlight as estimated. It may have drag where the plan has none.</summary>
    public readonly ForceModel Forces = forces;

    /// <summary>
    /// Scaled by the estimate of its thrust, with its limits tightened by the clock's tolerance and a reserve in its tank.
    /// </summary>
    public readonly Thruster Thruster = thruster;
    public readonly double ThrustScale = thrustScale, MassKg = massKg;

    /// <summary>The margin and the pad that the estimate's uncertainty asks for.</summary>
    public readonly ShadowClearance Clearance = clearance;

    /// <summary>No thrust after this, unless another fix comes.</summary>
    public readonly double FixExpiryS = fixExpiryS;

    public static Thruster ThrusterOf(in Thruster rated, double thrustScale, in Settings settings)
    {
        Thruster thruster = rated.Scaled(thrustScale);
        double guard = 1e-6 * settings.ClockTolerancePpm;
        thruster.MinBurnS *= 1 + guard;
        thruster.MinCoastS *= 1 + guard;
        thruster.WarmUpS *= 1 + guard;

        // A slow clock stretches the lengthened warm-up too, and the thruster may light as soon as it is warm.
        double longestS = rated.MaxBurnS * (1 - guard) - 2 * guard * rated.WarmUpS;
        thruster.MaxBurnS = rated.MaxBurnS > 0 ? Max(longestS, Max(thruster.MinBurnS, 1)) : 0;
        return WorkingLimits.Tighten(thruster, settings);
    }
}

/// <summary>Where the present schedule began: the last fix, carried through the thrust really flown.</summary>
internal readonly struct ScheduleOrigin(in OrbitState state, in ThrusterHistory history, in ShadowAllowance allowance)
{
    public readonly OrbitState State = state;
    public readonly ThrusterHistory History = history;
    public readonly ShadowAllowance Allowance = allowance;
}
