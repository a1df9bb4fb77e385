using LowThrust.Core;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>A scenario's [campaign]: how one seeded flight differs from the next. Normal draws are cut at three sigmas.</summary>
internal sealed record Dispersions(
    double ThrustSigma, double MisalignmentSigmaDeg, double ClockSigmaPpm, double EpochSpreadDays, double AnomalySpreadDeg, int MaxFaults)
{
    /// <summary>
    /// Faults begin and end within these shares of the flight, which leaves its last part to show that the board recovered.
    /// </summary>
    public const double LatestFaultShare = 0.4, LongestFaultShare = 0.15;

    /// <summary>An empty tank is left out: after it there is no recovery to show.</summary>
    private static readonly FaultKind[] Kinds =
        [.. Enum.GetValues<FaultKind>().Where(kind => kind is <= FaultKind.Upload and not FaultKind.EmptyTank)];

    /// <summary>These are drawn with dice of their own, so that a seed from release 0.1.0 still has the faults that it had.</summary>
    private static readonly FaultKind[] FurtherKinds = [.. Enum.GetValues<FaultKind>().Where(kind => kind > FaultKind.Upload)];

    private static readonly GuardedRegion[] Regions = [.. Enum.GetValues<GuardedRegion>().Where(region => region != GuardedRegion.None)];

    public static Dispersions Read(TomlSection section) => new(
        section.OptionalNumber("thrust_sigma", 0, 0.3) ?? 0.02,
        section.OptionalNumber("misalignment_sigma_deg", 0, 10) ?? 0.3,
        section.OptionalNumber("clock_sigma_ppm", 0, 500) ?? 10,
        section.OptionalNumber("epoch_spread_days", 0, 3660) ?? 0,
        section.OptionalNumber("anomaly_spread_deg", 0, 360) ?? 0,
        section.OptionalWhole("max_faults", 0, 100) ?? 4);

    /// <summary>The flight of one seed. It depends on nothing else, so any run can be repeated alone.</summary>
    public FlightSetup Draw(FlightSetup nominal, long seed)
    {
        var dice = new Dice(seed, Dice.Purpose.Campaign);
        double Normal(double sigma) => sigma * Math.Clamp(dice.Normal(), -3, 3);
        Scenario scenario = nominal.Scenario;
        Epoch epoch = scenario.Epoch.AddSeconds(Math.Round(dice.Uniform() * EpochSpreadDays * Scenario.DayS));
        OrbitState start = scenario.Start;
        start.Orbit.LongitudeRad += dice.Uniform() * AnomalySpreadDeg * PortableMath.RadPerDeg;
        return nominal with
        {
            Seed = seed,
            Scenario = scenario with
            {
                Epoch = epoch,
                Forces = scenario.Forces with { EpochTtS = epoch.TtS },
                Start = start,
                Simulation = scenario.Simulation with { ThrustScale = scenario.Simulation.ThrustScale * (1 + Normal(ThrustSigma)) },
            },
            Plant = nominal.Plant with
            {
                MisalignmentDeg = Math.Abs(nominal.Plant.MisalignmentDeg + Normal(MisalignmentSigmaDeg)),
                ClockDriftPpm = nominal.Plant.ClockDriftPpm + Normal(ClockSigmaPpm),
            },
            Faults = [.. nominal.Faults, .. DrawFaults(dice, new Dice(seed, Dice.Purpose.FurtherFaults), nominal)],
        };
    }

    private List<Fault> DrawFaults(Dice dice, Dice further, FlightSetup nominal)
    {
        int count = MaxFaults == 0 ? 0 : 1 + dice.Below(MaxFaults);
        List<Fault> faults = [.. Enumerable.Range(0, count).Select(_ => DrawFault(dice, Kinds, nominal.Scenario))];
        if (further.Uniform() < 0.5 && nominal.ForeseesShadow)
        {
            faults.Add(new Fault(FaultKind.SunSensorStuckLit, 0, double.PositiveInfinity));
        }

        if (further.Uniform() < 0.5 && count < MaxFaults)
        {
            faults.Add(DrawFault(further, FurtherKinds, nominal.Scenario));
        }

        return faults;
    }

    private static Fault DrawFault(Dice dice, FaultKind[] kinds, Scenario scenario)
    {
        FaultKind kind = kinds[dice.Below(kinds.Length)];
        double atS = Math.Round(dice.Uniform(0, LatestFaultShare * scenario.DurationS), 3);
        double lastsS = Math.Round(dice.Uniform(0.01, 1) * Math.Min(LongestFaultShare * scenario.DurationS, Scenario.DayS), 3);
        double EitherSign(double size) => dice.Uniform() < 0.5 ? -size : size;
        double LogUniform(double low, double high) => low * PortableMath.Pow(high / low, dice.Uniform());
        return kind switch
        {
            FaultKind.Reset or FaultKind.FlameOut or FaultKind.Upload => new Fault(kind, atS),
            FaultKind.PowerLoss => new Fault(kind, atS, Value: dice.Below(BoardLimits.SlotBytes / 4)),
            FaultKind.CorruptPackets or FaultKind.DropPackets or FaultKind.RepeatPackets =>
                new Fault(kind, atS, lastsS, dice.Uniform(0.1, 0.9)),
            FaultKind.WildFix => new Fault(kind, atS, Value: LogUniform(1, 5000)),
            FaultKind.ClockDrift => new Fault(kind, atS, lastsS, EitherSign(dice.Uniform(10, 200))),
            FaultKind.ClockJump => new Fault(kind, atS, Value: EitherSign(LogUniform(0.1, 10_000))),
            FaultKind.LowBus => new Fault(kind, atS, lastsS, dice.Uniform(15, 23.9)),

            // A plausible time that every reading agrees on cannot be told from the right one, so only a rollover lasts.
            FaultKind.WrongTime => dice.Uniform() < 0.5
                ? new Fault(kind, atS, lastsS, -Receiver.WeekRolloverS)
                : new Fault(kind, atS, Value: EitherSign(LogUniform(1, 1e7))),
            FaultKind.MisstatedFix => new Fault(kind, atS, Value: LogUniform(0.1, 1e7)),
            FaultKind.OverCurrent => new Fault(kind, atS, lastsS, dice.Uniform(1.3, 3)),
            FaultKind.OverVoltage => new Fault(kind, atS, lastsS, dice.Uniform(36, 60)),
            FaultKind.BitFlip => new Fault(kind, atS, Value: dice.Below(1 << 16)) { Region = Regions[dice.Below(Regions.Length)] },
            FaultKind.Storm => new Fault(kind, atS, lastsS, dice.Uniform(1.5, 3)),
            _ => new Fault(kind, atS, lastsS),
        };
    }
}
