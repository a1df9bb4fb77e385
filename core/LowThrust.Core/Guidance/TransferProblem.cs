using static LowThrust.Core.Guidance.SlowElements;

namespace LowThrust.Core.Guidance;

/// <summary>What differs between the board's pilot and the ground's.</summary>
internal struct PilotStyle
{
    /// <summary>Of the burns' directions: not the inertial one.</summary>
    public ThrustFrame Frame;

    /// <summary>In the plane, thrust only along or against the frame's along-track axis.</summary>
    public bool HoldsAzimuth;

    /// <summary>The burns will be replayed by the clock, and must stay in step with the orbit by themselves.</summary>
    public bool FliesByTheClock;

    /// <summary>The most stages of a course.</summary>
    public int Stages;

    /// <summary>The share of the tolerance to aim within.</summary>
    public double Aim;

    /// <summary>The share of the time left that is kept for mending what the model does not know.</summary>
    public double ReserveShare;

    /// <summary>The share by which the air may be thicker than is believed.</summary>
    public double AirDoubt;

    /// <summary>From the start of a decision until it can be flown.</summary>
    public double LatencyS;
}

/// <summary>Where a transfer stands, what acts on it, and where it must end.</summary>
internal struct TransferProblem
{
    public ForceModel Forces;
    public Thruster Thruster;
    public Target Target;
    public PilotStyle Style;

    /// <summary>Osculating, in EME2000.</summary>
    public OrbitState Start;

    public ThrusterHistory History;
    public double DeadlineS;

    /// <summary>How much of the Earth's J3 acts though the forces leave it out, from 0 to 1.</summary>
    public double ThirdZonalShare;

    // The pilot works out the rest.

    /// <summary>On <see cref="Axes"/>, which are turned over if the transfer is more retrograde than not.</summary>
    public Orbit Mean;

    /// <summary>Of the equator to which the target refers. They turn too slowly to matter within a transfer.</summary>
    public Triad Axes;

    public Goal Goal;

    /// <summary>No new burn begins before this, since the last one's duty and energy are not yet earned back.</summary>
    public double RestedS;

    public ChargeOutlook Charge;

    public readonly double MuKm3S2 => Forces.Body.MuKm3S2;

    public readonly double AccelerationKmS2 => Thruster.AccelerationKmS2(Start.MassKg);

    public readonly bool Retrograde => Mean.Retrograde;

    public readonly bool HasDrag => Forces.DragAreaM2 > 0;

    public readonly bool IsFiring => History.IsFiring;

    public readonly double FiringSinceS => History.TimeS;

    /// <summary>The earliest thrust, if it needs no turn.</summary>
    public readonly double ReadyS => IsFiring ? Start.TimeS : ReadyForS(default);

    /// <summary>How long before a burn it must be decided on.</summary>
    public readonly double LeadS => Style.LatencyS + Max(Thruster.WarmUpS, Readiness.TurnS(Thruster, Pi));

    public readonly Vec3 SunKm(double timeS) => Axes.Resolve(Forces.SunKm(timeS));

    /// <summary>
    /// The earliest start of a new burn. Its warm-up and its turn wait for the decision, and it must not touch the last one.
    /// </summary>
    public readonly double ReadyForS(in Vec3 direction)
    {
        double earliestS = History.EarliestS(Thruster, Start.TimeS, Slice.ThrustOf(Style.Frame, direction));
        earliestS = Max(earliestS, Min(earliestS + Style.LatencyS, Start.TimeS + LeadS));
        return Max(Max(earliestS, RestedS), Start.TimeS + Style.LatencyS + Max(Thruster.WarmUpS, IsFiring ? Readiness.LeastCoastS : 0));
    }

    /// <summary>The earliest start from a time on at which the duty limit and the battery allow enough of a burn.</summary>
    public readonly double AffordedS(double startS, double burnS)
    {
        double wantedS = burnS / Readiness.WantedShare;
        startS = Thruster.HasDutyLimit ? Max(startS, new Readiness(History, Thruster, Start.TimeS).CooledS(Thruster, wantedS)) : startS;
        return Charge.ReadyS(Thruster, startS, wantedS);
    }

    /// <summary>The latest end that the duty limit and the battery allow a burn, given those before it, and up to a horizon.</summary>
    public readonly double LatestEndS(double startS, double horizonS)
    {
        double chargedS = Charge.LatestEndS(Thruster.Power, startS - Thruster.WarmUpS, horizonS);
        if (!Thruster.HasDutyLimit)
        {
            return chargedS;
        }

        bool isNew = !IsFiring || startS > Start.TimeS;
        ThrusterUsage usage = isNew ? new Readiness(History, Thruster, Start.TimeS).Usage : History.Usage;
        return Min(chargedS, usage.Duty.LatestEndS(Thruster, startS - Thruster.WarmUpS));
    }

    /// <summary>The error that the target allows in one element.</summary>
    public readonly double Allowed(TargetElement element) => Target.Allowed(Target[element], Forces.Body);

    /// <summary>
    /// The elements on target that are otherwise as near to these as may be. Angles that the target names are left alone.
    /// </summary>
    public readonly SlowElements Nearest(in SlowElements from)
    {
        SlowElements end = from;
        double axisKm = Target.ValueOr(TargetElement.AxisKm, from.AxisKm(MuKm3S2));
        double eccentricity = Target.ValueOr(TargetElement.Eccentricity, from.Eccentricity);
        if (Target.Constrains(TargetElement.PerigeeKm))
        {
            double perigeeKm = Target[TargetElement.PerigeeKm].Value;
            axisKm = 0.5 * (perigeeKm + Max(perigeeKm, axisKm * (1 + eccentricity)));
            eccentricity = 1 - perigeeKm / axisKm;
        }

        end[Speed] = Math.Sqrt(MuKm3S2 / axisKm);
        end.Resize(P1, eccentricity);
        end.Resize(Q1, Target.HasInclination ? TargetTilt : from.SizeOf(Q1));
        return end;
    }

    /// <summary>tan(i/2) in the transfer's own axes.</summary>
    public readonly double TargetTilt => Tan(0.5 * (Retrograde ? Pi - Target.InclinationRad : Target.InclinationRad));
}
