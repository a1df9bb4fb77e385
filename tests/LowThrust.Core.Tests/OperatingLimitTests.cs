using CsCheck;
using LowThrust.Core.Averaging;
using LowThrust.Ground;
using LowThrust.Reference;
using static LowThrust.Core.Tests.Flights;

namespace LowThrust.Core.Tests;

/// <summary>Duty, battery and attitude, and the list of burns. The limits are judged from the burns and the reference's eclipses.</summary>
public class OperatingLimitTests
{
    private const double SlackS = 1e-4, DegRad = Math.PI / 180;

    private static readonly Thrust Prograde = Flight.Prograde, Retrograde = Turned(180);

    private static readonly PowerBudget CubeSatPower =
        new() { BatteryWh = 80, ArrayW = 35, ThrusterW = 55, BaseLoadW = 8, MinCharge = 0.5 };

    /// <summary>Low orbit with an eclipse from about 1851 s to 3977 s.</summary>
    private static readonly Flight Eclipsed = Flight.About(7000) with
    {
        Forces = new ForceModel { Body = Body.Earth.WithoutJ2, Shadow = ShadowModel.Cylinder, FixedSunKm = new Vec3(Sun.AuKm, 0, 0) },
        DurationS = 5000,
    };

    private static readonly Flight Sunlit = Eclipsed with { Forces = Eclipsed.Forces with { Shadow = ShadowModel.None } };

    private static readonly Gen<Thruster> TimeLimits = Gen.Select(
        ZeroOr(1, 600), ZeroOr(600, 5000), ZeroOr(1, 900), ZeroOr(1, 600), ZeroOr(1, 200),
        (minBurnS, maxBurnS, minCoastS, warmUpS, marginS) => Eclipsed.Thruster with
        {
            MinBurnS = minBurnS,
            MaxBurnS = maxBurnS,
            MinCoastS = minCoastS,
            WarmUpS = warmUpS,
            ShadowMarginS = marginS,
        });

    private static readonly Gen<PowerBudget> Power = Gen.Select(
        ZeroOr(60, 400), Uniform(30, 120), Uniform(20, 100), Uniform(0, 10), Uniform(0, 0.6), Gen.Int[0, 2],
        (batteryWh, arrayW, thrusterW, baseW, least, choice) => new PowerBudget
        {
            BatteryWh = batteryWh,
            ArrayW = arrayW,
            ThrusterW = thrusterW,
            BaseLoadW = baseW,
            MinCharge = least,
            FiresInShadow = choice == 0,
        });

    private static readonly Gen<Flight> Limited = Gen.Select(
        Gen.Select(Logarithmic(400, 8000), Gen.OneOf(Uniform(0, 0.01), Uniform(0, 0.4)), Uniform(0, 180), Angle, Direction),
        TimeLimits, Power, ZeroOr(0.25, 0.9), Logarithmic(5000, 90_000), ZeroOr(0.1, 3), ZeroOr(1, 120),
        (orbit, thruster, power, duty, windowS, slewDegS, settleS) =>
            Flight.About((6378 + orbit.Item1) / (1 - orbit.Item2), orbit.Item2, orbit.Item3, orbit.Item4, days: 1.5) with
            {
                Forces = new ForceModel { Body = Body.Earth, Shadow = ShadowModel.Cone, FixedSunKm = orbit.Item5 * Sun.AuKm },
                Thruster = thruster with
                {
                    Power = power,
                    MaxDuty = duty,
                    DutyWindowS = windowS,
                    SlewRadS = slewDegS * DegRad,
                    SettleS = settleS,
                },
            });

    [Fact]
    public void Every_law_keeps_every_limit_in_one_schedule_and_across_many() =>
        Gen.Select(Limited, Gen.Int[0, 2], Gen.Int[0, 1000], ZeroOr(300, 9000)).Check(300 * Scale, sample =>
        {
            (Flight flight, int law, int seed, double stretchS) = sample;
            var random = new Random(seed);
            PatternNode[] nodes = [new(0, new(3 * random.NextDouble(), 6 * random.NextDouble(), 0), new(3 * random.NextDouble(), 0, 0))];
            Burn[] list = RandomList(random, flight.DurationS);
            Steering steering =
                law == 0 ? Steering.Constant(Prograde) : law == 1 ? Steering.Pattern(ThrustFrame.Tnh, nodes) : Steering.Burns(list);
            List<Burn> burns = InStretches(flight, steering, stretchS, out OrbitState final);
            ReferencePropagator reference = flight.Replay(burns);
            Assert.InRange(reference.DistanceM(final), 0, flight.PromiseM(10));
            Assert.InRange(reference.ThrustInShadowS, 0, flight.Thruster.Power.FiresInShadow ? double.MaxValue : 0.1);
            AssertLegal(flight, burns, reference, isOneSchedule: stretchS == 0, hasPieces: law == 2);
            Assert.All(law == 2 ? burns : [], burn => Assert.Contains(
                list, entry => entry.StartS <= burn.StartS + SlackS && entry.EndS >= burn.EndS && entry.Thrust.Equals(burn.Thrust)));
        });

    [Fact]
    public void Firing_through_shadow_reports_the_same_eclipses_in_order_whatever_the_room() =>
        Gen.Select(Limited, Gen.Int[0, 1000]).Check(40 * Scale, sample =>
        {
            Flight flight = sample.Item1;
            flight = flight with { Thruster = flight.Thruster with { Power = flight.Thruster.Power with { FiresInShadow = true } } };
            Burn[] list = RandomList(new Random(sample.Item2), flight.DurationS);
            Schedule schedule = flight.Schedule(Steering.Burns(list));
            Assert.Equal(schedule.Events, flight.Schedule(Steering.Burns(list), room: 1, maxLegs: 1).Events);
            Assert.Equal(schedule.Events.Select(next => next.TimeS).Order(), schedule.Events.Select(next => next.TimeS));
            var truth = flight.Replay(schedule.Burns).Eclipses;
            Assert.Equal(truth.Count, schedule.Eclipses.Count);
            Assert.All(truth.Zip(schedule.Eclipses), pair => Assert.Equal(pair.First.StartS, pair.Second.StartS, 0.5));
        });

    [Fact]
    public void A_legal_list_is_flown_unchanged_even_on_its_limits()
    {
        Thruster limits = Sunlit.Thruster with
        {
            MinBurnS = 300.1,
            MaxBurnS = 300.1,
            MinCoastS = 50.3,
            WarmUpS = 20.7,
            MaxDuty = 0.5,
            DutyWindowS = 4 * 320.8,
            SlewRadS = DegRad,
        };
        Burn[] list =
        [
            new(100, 110, Prograde), new(110, 400.1, Turned(10)), new(471.1, 771.2, Turned(81)),
            new(100 + limits.DutyWindowS, 400.1 + limits.DutyWindowS, Retrograde),
        ];
        Assert.Equal(list, (Sunlit with { Thruster = limits }).Schedule(Steering.Burns(list)).Burns);
    }

    [Fact]
    public void The_margin_takes_back_whole_pieces_and_one_too_short_for_its_turn()
    {
        Flight flight = Eclipsed with { Thruster = Eclipsed.Thruster with { ShadowMarginS = 100, SlewRadS = 0.1 * DegRad } };
        Burn[] list = [.. Enumerable.Range(0, 40).Select(k => new Burn(1505 + 30 * k, 1535 + 30 * k, Turned(2 * k)))];
        Schedule schedule = flight.Schedule(Steering.Burns(list));
        Assert.Equal(list[..8], schedule.Burns);
        Assert.InRange(flight.Replay(schedule.Burns).DistanceM(schedule.Final), 0, 1);
    }

    [Fact]
    public void A_step_too_large_for_a_turn_under_thrust_stops_the_burn()
    {
        Flight flight = Sunlit with { Thruster = Sunlit.Thruster with { SlewRadS = 0.5 * DegRad, SettleS = 30 } };
        List<Burn> burns = flight.Schedule(Steering.Burns([new(0, 1000, Prograde), new(1000, 2000, Retrograde)])).Burns;
        Assert.Equal([(0, 1000), (1390, 2000)], burns.Select(burn => (Math.Round(burn.StartS, 6), burn.EndS)));
    }

    [Fact]
    public void A_list_out_of_order_is_refused() =>
        Assert.Equal(Status.InvalidInput, Sunlit.Schedule(Steering.Burns([new(0, 100, Prograde), new(99, 200, Prograde)])).Status);

    [Theory]
    [InlineData(5828, 0)]
    [InlineData(5828, 120)]
    [InlineData(86_400, 120)]
    public void Nearly_all_of_the_duty_is_used(double windowS, double warmUpS)
    {
        Thruster limits = Eclipsed.Thruster with { MaxDuty = 0.4, DutyWindowS = windowS, WarmUpS = warmUpS };
        Flight flight = Eclipsed with { Thruster = limits, DurationS = 10 * Flight.DayS };
        double poweredS = flight.Schedule(Steering.Constant(Prograde)).Burns.Sum(burn => burn.EndS - burn.StartS + warmUpS);
        Assert.InRange(poweredS / flight.DurationS, 0.38, 0.401);
    }

    [Fact]
    public void A_small_array_is_spent_on_few_long_burns()
    {
        Thruster limits = Eclipsed.Thruster with { Power = CubeSatPower, WarmUpS = 600, MinBurnS = 300, ShadowMarginS = 30 };
        Flight flight = Eclipsed with { Thruster = limits, DurationS = 10 * Flight.DayS };
        Schedule schedule = flight.Schedule(Steering.Constant(Prograde));
        double darkS = schedule.Eclipses.Sum(eclipse => eclipse.EndS - eclipse.StartS);
        double affordedS = (35 * (flight.DurationS - darkS) - 8 * flight.DurationS) / 55;

        // A burn of a whole day side gives 10 of its 61 minutes to the warm-up.
        Assert.InRange(schedule.Burns.Sum(burn => burn.EndS - burn.StartS) / affordedS, 0.80, 0.85);
        Assert.InRange(LeastCharge(flight, Runs(schedule.Burns, joins: false), schedule.Eclipses), 0.5, 0.53);
    }

    [Fact]
    public void With_fire_in_shadow_and_no_battery_one_burn_runs_through_the_night()
    {
        Flight flight = Eclipsed with { Thruster = Eclipsed.Thruster with { ShadowMarginS = 30, Power = new() { FiresInShadow = true } } };
        Schedule schedule = flight.Schedule(Steering.Constant(Prograde));
        Assert.Equal([new Burn(0, 5000, Prograde)], schedule.Burns);
        Assert.Single(schedule.Eclipses);
    }

    [Theory]
    [InlineData(0.3, 0, false, 0)]
    [InlineData(0, 80, false, 0)]
    [InlineData(0, 80, true, 0)]
    [InlineData(0, 0, true, 0)]
    [InlineData(0, 0, false, 0.2)]
    public void Averaging_uses_the_propellant_that_the_schedule_does(double duty, double batteryWh, bool firesInShadow, double slewDegS)
    {
        PowerBudget power = CubeSatPower with { BatteryWh = batteryWh, FiresInShadow = firesInShadow };
        Thruster limits = Eclipsed.Thruster with { WarmUpS = 200, MaxDuty = duty, DutyWindowS = 6000, Power = power };
        Flight flight = Eclipsed with { Thruster = limits with { SlewRadS = slewDegS * DegRad }, DurationS = 10 * Flight.DayS };
        PatternNode[] nodes = [new(0, new(Math.PI, 0, 1), new(Math.PI, 0, -1), 1.5)];
        Steering steering = slewDegS > 0 ? Steering.Pattern(ThrustFrame.Tnh, nodes, hasCenter: true) : Steering.Constant(Prograde);
        var averaged = new AveragedPropagator(flight.Forces, flight.Thruster, flight.Start, flight.DurationS, steering);
        Assert.Equal(Status.Done, averaged.AdvanceTo(flight.DurationS, steering));
        Assert.InRange(averaged.DeltaVKmS / flight.Schedule(steering).DeltaVKmS, 0.9, 1.1);
    }

    private static Gen<double> ZeroOr(double low, double high) => Gen.OneOf(Among(0.0), Uniform(low, high), Uniform(low, high));

    private static Thrust Turned(double degrees) => Thrust.FromAngles(ThrustFrame.Tnh, degrees * DegRad, 0);

    private static Burn[] RandomList(Random random, double durationS)
    {
        List<Burn> list = [];
        for (double timeS = 0, degrees = 0; timeS < durationS; timeS = list[^1].EndS)
        {
            timeS += random.Next(5) == 0 ? 3000 * random.NextDouble() : 0;
            degrees += random.Next(8) == 0 ? 180 * random.NextDouble() : 20 * random.NextDouble();
            list.Add(new Burn(timeS, timeS + 5 + 600 * random.NextDouble(), Turned(degrees)));
        }

        return [.. list];
    }

    /// <summary>A chain of schedules, each begun from the history of the last. A stretch of zero is one schedule.</summary>
    private static List<Burn> InStretches(Flight flight, in Steering steering, double stretchS, out OrbitState final)
    {
        List<Burn> burns = [];
        ThrusterHistory history = default;
        for (final = flight.Start; final.TimeS < flight.DurationS;)
        {
            double endS = stretchS > 0 ? Math.Min(final.TimeS + stretchS, flight.DurationS) : flight.DurationS;
            Schedule schedule = (flight with { Start = final, DurationS = endS }).Schedule(steering, history: history);
            Assert.Equal(Status.Done, schedule.Status);
            burns.AddRange(schedule.Burns);
            (final, history) = (schedule.Final, schedule.History);
        }

        return burns;
    }

    private static List<List<Burn>> Runs(List<Burn> burns, bool joins)
    {
        List<List<Burn>> runs = [];
        foreach (Burn burn in burns)
        {
            if (runs.Count == 0 || runs[^1][^1].EndS != burn.StartS || !joins)
            {
                runs.Add([]);
            }

            runs[^1].Add(burn);
        }

        return runs;
    }

    private static void AssertLegal(Flight flight, List<Burn> burns, ReferencePropagator reference, bool isOneSchedule, bool hasPieces)
    {
        Thruster limits = flight.Thruster;
        List<List<Burn>> runs = Runs(burns, joins: hasPieces || !isOneSchedule);
        double TurnS(Burn a, Burn b) =>
            limits.SlewRadS > 0 ? Math.Acos(Math.Clamp(a.Thrust.Direction.Dot(b.Thrust.Direction), -1, 1)) / limits.SlewRadS : 0;
        Assert.All(runs, run => Assert.InRange(
            run[^1].EndS - run[0].StartS, limits.MinBurnS - SlackS, limits.MaxBurnS > 0 ? limits.MaxBurnS + SlackS : double.MaxValue));
        foreach ((List<Burn> before, List<Burn> after) in runs.Zip(runs.Skip(1)))
        {
            double leastS = Math.Max(limits.MinCoastS + limits.WarmUpS, TurnS(before[^1], after[0]) + limits.SettleS);
            Assert.InRange(after[0].StartS - before[^1].EndS, leastS - SlackS, double.MaxValue);
        }

        foreach ((Burn a, Burn b) in isOneSchedule ? runs.SelectMany(run => run.Zip(run.Skip(1))) : [])
        {
            Assert.InRange(TurnS(a, b), 0, Math.Min(a.EndS - a.StartS, b.EndS - b.StartS) + SlackS);
        }

        foreach (double endS in limits.HasDutyLimit ? runs.Select(run => run[^1].EndS) : [])
        {
            double poweredS = runs.Sum(run =>
                Math.Max(0, Math.Min(run[^1].EndS, endS) - Math.Max(run[0].StartS - limits.WarmUpS, endS - limits.DutyWindowS)));
            Assert.InRange(poweredS, 0, limits.MaxDuty * limits.DutyWindowS + SlackS);
        }

        if (limits.Power.HasBattery)
        {
            double unpowered = LeastCharge(flight, [], reference.Eclipses);
            Assert.InRange(LeastCharge(flight, runs, reference.Eclipses), Math.Min(limits.Power.MinCharge, unpowered) - 1e-4, 1);
        }
    }

    private static double LeastCharge(Flight flight, List<List<Burn>> runs, IReadOnlyList<ReferenceEclipse> eclipses)
    {
        PowerBudget power = flight.Thruster.Power;
        (double FromS, double UntilS)[] spells = [.. runs.Select(run => (run[0].StartS - flight.Thruster.WarmUpS, run[^1].EndS))];
        double[] timesS =
        [
            .. spells.Concat(eclipses.Select(eclipse => (eclipse.StartS, eclipse.EndS))).Append((0, flight.DurationS))
                .SelectMany(pair => new[] { pair.Item1, pair.Item2 }).Order(),
        ];
        double charge = 1, least = 1;
        foreach ((double fromS, double untilS) in timesS.Zip(timesS.Skip(1)))
        {
            double midS = 0.5 * (fromS + untilS);
            double netW = (eclipses.Any(eclipse => eclipse.StartS < midS && midS < eclipse.EndS) ? 0 : power.ArrayW) - power.BaseLoadW
                - (spells.Any(spell => spell.FromS < midS && midS < spell.UntilS) ? power.ThrusterW : 0);
            charge = Math.Min(1, charge + netW * (untilS - fromS) / (3600 * power.BatteryWh));
            least = Math.Min(least, charge);
        }

        return least;
    }
}
