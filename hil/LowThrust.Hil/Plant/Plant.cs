using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Hil;

/// <summary>
/// The spacecraft and its world as they really are. It sees the board only through the thruster's inputs and the pointing.
/// </summary>
internal sealed class Plant
{
    private readonly List<ReferenceBurn> burns = [];
    private readonly PowerSettings power;
    private readonly Battery battery;
    private readonly FaultTimeline faults;
    private (ReferenceFrame Frame, Xyz Direction) aim;
    private bool tankLeaked;

    public Plant(Scenario scenario, PlantSettings settings, FaultTimeline faults, long seed)
    {
        (this.faults, power, battery) = (faults, settings.Power, new Battery(settings.Power));
        Orbit = TruthModel.Start(scenario);
        Thruster = new TruthThruster(scenario.Thruster.WarmUpS, settings, seed);
    }

    public ReferencePropagator Orbit { get; }

    public TruthThruster Thruster { get; }

    public double NowS => Orbit.State.TimeS;

    /// <summary>False after an impact or an escape.</summary>
    public bool IsInOrbit => Orbit.Outcome <= ReferenceOutcome.ShadowEdge;

    /// <summary>The thrust so far, in its true direction.</summary>
    public IReadOnlyList<ReferenceBurn> Burns => burns;

    /// <summary>Seconds of thrust for which the board had published no direction.</summary>
    public double UnpointedS { get; private set; }

    public bool TankIsEmpty => tankLeaked || Orbit.RanDry;

    public SensorReadings Sensors => new()
    {
        BusMv = (int)Math.Round(1e3 * BusV),
        CurrentMa = Thruster.DrawsPower ? (int)Math.Round(1e3 * power.ThrusterW / Battery.RegulatedV) : 0,
        Sunlit = !faults.Has(FaultKind.SunSensorStuckDark) && (!Orbit.InShadow || faults.Has(FaultKind.SunSensorStuckLit)),
        AttitudeReady = !faults.Has(FaultKind.AttitudeLost),
    };

    private double BusV => faults[FaultKind.LowBus]?.Value ?? battery.BusV;

    /// <summary>The attitude system is ideal: it turns at once.</summary>
    public void Point(ReferenceFrame frame, Xyz direction) => aim = (frame, Thruster.Misalign(direction));

    /// <param name="enable">The enable line.</param>
    /// <param name="throttleOpen">Whether the throttle is above zero.</param>
    /// <param name="interrupted">The rig itself has just given the board a reason to stop.</param>
    public void Drive(bool enable, bool throttleOpen, bool interrupted = false)
    {
        SensorReadings seen = Sensors;
        Thruster.Drive(NowS, enable, throttleOpen, interrupted || !seen.Sunlit || !seen.AttitudeReady || BusV < Battery.RegulatedV);
        if (TankIsEmpty || faults.Has(FaultKind.FlameOut))
        {
            Thruster.FlameOut();
        }
    }

    public void EmptyTank()
    {
        tankLeaked = true;
        Thruster.FlameOut();
    }

    /// <summary>Flies toward a time, and stops early wherever a sensor or the thrust changes.</summary>
    public void AdvanceToward(double timeS)
    {
        double fromS = NowS;
        bool sunlit = !Orbit.InShadow, draws = Thruster.DrawsPower, thrusts = Thruster.ThrustingSinceS is not null;
        double dryS = thrusts && Orbit.Engine.ThrustN > 0
            ? fromS + Math.Max(0, Orbit.State.MassKg - Orbit.Engine.DryMassKg) / Orbit.Engine.MassFlowKgS
            : double.PositiveInfinity;
        double toS = Math.Min(Math.Min(timeS, dryS), Math.Min(Thruster.NextChangeS(fromS), fromS + battery.SteadyForS(sunlit, draws)));
        Orbit.ThrustTo(toS, aim.Frame, thrusts ? aim.Direction : default, stopAtShadowEdge: true);
        if (thrusts && NowS > fromS)
        {
            NoteThrust(fromS);
        }

        battery.Run(NowS - fromS, sunlit, draws);
        Thruster.Run(fromS, NowS);
        if (NowS >= dryS)
        {
            EmptyTank();
        }
    }

    private void NoteThrust(double fromS)
    {
        if (aim.Direction == default)
        {
            UnpointedS += NowS - fromS;
        }
        else if (burns is [.., var last] && last.EndS == fromS && (last.Frame, last.Direction) == aim)
        {
            burns[^1] = last with { EndS = NowS };
        }
        else
        {
            burns.Add(new ReferenceBurn(fromS, NowS, aim.Frame, aim.Direction));
        }
    }
}
