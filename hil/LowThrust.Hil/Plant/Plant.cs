using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Reference;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

/// <summary>
/// The spacecraft and its world as they really are. It sees the board only through the thruster's inputs and the pointing.
/// </summary>
internal sealed class Plant
{
    /// <summary>Current or voltage beyond this harms the thruster, whatever limits the board has been given.</summary>
    private const double MostOverRating = 1.5;

    private readonly PowerSettings power;
    private readonly Attitude attitude;
    private readonly SunSensor sunSensor;
    private readonly FaultTimeline faults;
    private readonly double minBusV, maxBusV, maxCurrentA;
    private readonly Interlocks ignored;
    private bool hasAim, tankLeaked;

    public Plant(FlightSetup setup, FaultTimeline faults)
    {
        (this.faults, power, Battery) = (faults, setup.Plant.Power, new Battery(setup.Plant.Power));
        (minBusV, ignored) = (setup.Parameter(ParameterId.MinBusV), setup.IgnoredInterlocks);
        maxBusV = Math.Min(setup.Parameter(ParameterId.MaxBusV), MostOverRating * Battery.RegulatedV);
        maxCurrentA = Math.Min(setup.Parameter(ParameterId.MaxCurrentA), MostOverRating * power.RatedA);
        Orbit = TruthModel.Start(setup.Scenario, faults.Begun);
        Thruster = new TruthThruster(setup.Scenario.Thruster.WarmUpS, setup.Plant, setup.Seed);
        attitude = new Attitude(setup.SlewDegS, setup.Scenario.Thruster.SettleS);
        sunSensor = new SunSensor(setup.SunSensorDelayS, !Orbit.InShadow);
        Record.NoteState(Orbit.State);
    }

    public ReferencePropagator Orbit { get; }

    public TruthThruster Thruster { get; }

    public Battery Battery { get; }

    public FlightRecord Record { get; } = new();

    public double NowS => Orbit.State.TimeS;

    /// <summary>False after an impact or an escape.</summary>
    public bool IsInOrbit => Orbit.Outcome <= ReferenceOutcome.ShadowEdge;

    /// <summary>The thrust so far, in its true direction.</summary>
    public IReadOnlyList<ReferenceBurn> Burns => Record.Burns;

    public bool TankIsEmpty => tankLeaked || Orbit.RanDry;

    public SensorReadings Sensors => new()
    {
        BusMv = (int)Math.Round(1e3 * ((faults[FaultKind.OverVoltage] ?? faults[FaultKind.LowBus])?.Value ?? Battery.BusV)),
        CurrentMa = Thruster.DrawsPower ? (int)Math.Round(1e3 * power.RatedA * (faults[FaultKind.OverCurrent]?.Value ?? 1)) : 0,
        Sunlit = !faults.Has(FaultKind.SunSensorStuckDark) && (sunSensor.IsLit || faults.Has(FaultKind.SunSensorStuckLit)),
        AttitudeReady = !faults.Has(FaultKind.AttitudeLost),
    };

    /// <summary>The reasons that the sensors show for the line to be low, less those that the operator has waived.</summary>
    private Interlocks Holds
    {
        get
        {
            SensorReadings seen = Sensors;
            Interlocks holds = (seen.BusMv < 1e3 * minBusV ? Interlocks.BusLow : 0)
                | (seen.AttitudeReady ? 0 : Interlocks.AttitudeNotReady) | (seen.Sunlit ? 0 : Interlocks.SunDark);
            return holds & ~ignored;
        }
    }

    private bool IsOverLimit => Sensors is var seen && (seen.CurrentMa > 1e3 * maxCurrentA || seen.BusMv > 1e3 * maxBusV);

    /// <summary>With no direction published, the attitude stays as it is.</summary>
    public void Point(Aim aim)
    {
        hasAim = aim.Direction != default;
        attitude.Turn(Orbit.State, hasAim ? aim : attitude.Wanted);
    }

    /// <param name="enable">The enable line.</param>
    /// <param name="throttleOpen">Whether the throttle is above zero.</param>
    /// <param name="interrupted">The rig itself has just given the board a reason to stop.</param>
    /// <param name="permit">The line to the switch in the thruster's supply.</param>
    public void Drive(bool enable, bool throttleOpen, bool interrupted = false, bool permit = true)
    {
        bool hasReasonToStop = interrupted || Holds != 0 || IsOverLimit;
        Thruster.Drive(NowS, enable, throttleOpen, hasReasonToStop, permit, faults.Has(FaultKind.ThrusterStuckOn));
        if (TankIsEmpty || faults.Has(FaultKind.FlameOut))
        {
            Thruster.FlameOut(NowS);
        }
    }

    public void EmptyTank()
    {
        tankLeaked = true;
        Thruster.FlameOut(NowS);
    }

    /// <summary>Flies toward a time, and stops early wherever a sensor or the thrust changes.</summary>
    public void AdvanceToward(double timeS)
    {
        double fromS = NowS;
        bool sunlit = !Orbit.InShadow, draws = Thruster.DrawsPower, thrusts = Thruster.ThrustingSinceS is not null;
        double dryS = thrusts && Orbit.Engine.ThrustN > 0
            ? fromS + Math.Max(0, Orbit.State.MassKg - Orbit.Engine.DryMassKg) / Orbit.Engine.MassFlowKgS
            : double.PositiveInfinity;
        double sensorsChangeS = Math.Min(sunSensor.NextChangeS, fromS + Battery.SteadyForS(sunlit, draws));
        FlyToward(Math.Min(Math.Min(timeS, dryS), Math.Min(Thruster.NextChangeS(fromS), sensorsChangeS)), thrusts);
        if (Thruster.Enable && NowS > fromS && Holds is not 0 and var reasons)
        {
            Record.NoteBreach(new Interval(fromS, NowS), reasons);
        }

        if (draws && NowS > fromS && (!Thruster.Enable || IsOverLimit))
        {
            Record.NoteUnsafeDraw(new Interval(fromS, NowS));
        }

        Record.NoteState(Orbit.State);
        sunSensor.Follow(NowS, !Orbit.InShadow);
        Battery.Run(fromS, NowS, sunlit, draws);
        Thruster.Run(fromS, NowS);
        if (NowS >= dryS)
        {
            EmptyTank();
        }
    }

    /// <summary>Thrust goes where the axis truly points, so a turn under thrust is flown in pieces.</summary>
    private void FlyToward(double timeS, bool thrusts)
    {
        do
        {
            double fromS = NowS;
            Aim axis = thrusts && (hasAim || !Thruster.Enable) ? attitude.At(fromS) : default;
            Aim truth = axis with { Direction = Thruster.Misalign(axis.Direction) };
            double toS = thrusts ? Math.Min(timeS, attitude.NextChangeS(fromS)) : timeS;
            Orbit.ThrustTo(toS, truth.Frame, truth.Direction, stopAtShadowEdge: true);
            if (thrusts && NowS > fromS)
            {
                Record.NoteThrust(new Interval(fromS, NowS), truth, Thruster.Enable ? attitude : null);
            }
        }
        while (NowS < timeS && Orbit.Outcome == ReferenceOutcome.Done);
    }
}
