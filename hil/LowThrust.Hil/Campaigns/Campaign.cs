using System.Diagnostics;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>What is kept of one seeded flight. A figure is null where the flight has nothing to measure.</summary>
internal sealed record CampaignRun(
    long Seed, IReadOnlyList<Fault> Faults, IReadOnlyList<Check> Failures, string TelemetrySha256, double Seconds)
{
    public required IReadOnlyList<(string Name, double? Value)> Figures { get; init; }

    public string Reason => string.Join("; ", Failures.Select(check => $"{check.Name}: {check.Detail}"));

    public string FaultsText => string.Join(", ", Faults.Select(fault =>
        $"{Spelling.Of(fault.Kind)}{(fault.Value != 0 ? $" {fault.Value:G4}" : "")}"
        + (fault.Kind == FaultKind.BitFlip ? $" of the {Spelling.Of(fault.Region)}" : "") + $" at {fault.AtS:F0} s"
        + (double.IsInfinity(fault.DurationS) ? " for good" : fault.DurationS > 0 ? $" for {fault.DurationS:F0} s" : "")));
}

/// <summary>One figure over a campaign. Percentiles are by nearest rank, so each is a value that was flown.</summary>
internal sealed record Spread(string Name, IReadOnlyList<double> Sorted)
{
    public static IReadOnlyList<(string Name, double Share)> Marks { get; } =
        [("min", 0), ("p1", 0.01), ("p5", 0.05), ("p50", 0.5), ("p95", 0.95), ("p99", 0.99), ("max", 1)];

    public static string[] Header => ["figure", .. Marks.Select(mark => mark.Name)];

    public string[] Row => [Name, .. Marks.Select(mark => $"{At(mark.Share):G5}")];

    public static IReadOnlyList<Spread> Of(IEnumerable<CampaignRun> runs) =>
    [
        .. runs.SelectMany(run => run.Figures).Where(figure => figure.Value is not null).GroupBy(figure => figure.Name)
            .Select(group => new Spread(group.Key, [.. group.Select(figure => figure.Value!.Value).Order()])),
    ];

    public double At(double share) => Sorted[Math.Max(0, (int)Math.Ceiling(share * Sorted.Count - 1e-9) - 1)];
}

/// <summary>Many seeded flights of one scenario on the emulator.</summary>
internal sealed class Campaign
{
    private readonly TestCase nominal;
    private readonly Dispersions dispersions;

    /// <exception cref="InputException">The flight is too short to show a recovery from its faults.</exception>
    public Campaign(TestCase nominal)
    {
        Scenario scenario = nominal.Setup.Scenario;
        (this.nominal, dispersions) = (nominal, Dispersions.Read(scenario.Document.Section("campaign")));
        double neededS = (nominal.Setup.RecoveryS + 2 * scenario.Start.Orbit.PeriodS(scenario.MuKm3S2))
            / (1 - Dispersions.LatestFaultShare - Dispersions.LongestFaultShare);
        if (dispersions.MaxFaults > 0 && scenario.Target is null && scenario.DurationS < neededS)
        {
            throw scenario.Document.Error(
                "duration_days",
                "this leaves too little time after the faults to see whether the plan is still flown",
                $"Give at least {Math.Ceiling(100 * neededS / Scenario.DayS) / 100}, a shorter fix_interval_s, "
                + "or max_faults = 0 under [campaign].");
        }
    }

    /// <summary>Makes the board for one flight.</summary>
    public Func<TestCase, IBoardLink> Board { get; init; } = _ => BoardLinks.Open("emulator");

    /// <summary>Shard K of N, counted from 1, takes every Nth seed.</summary>
    public static IReadOnlyList<long> Seeds(long firstSeed, int runs, int shard = 1, int shards = 1) =>
        [.. Enumerable.Range(0, runs).Where(index => index % shards == shard - 1).Select(index => firstSeed + index)];

    /// <summary>Flies on all cores. The results are in the order of the seeds, and the same however the work was shared.</summary>
    public IReadOnlyList<CampaignRun> Run(IReadOnlyList<long> seeds, RunOptions options)
    {
        var runs = new CampaignRun[seeds.Count];
        int done = 0;
        var parallel =
            new ParallelOptions { CancellationToken = options.Cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, seeds.Count, parallel, index =>
        {
            runs[index] = Run(seeds[index], options with { Progress = null });
            options.Progress?.Invoke((double)Interlocked.Increment(ref done) / seeds.Count);
        });
        return runs;
    }

    private static List<(string, double?)> Figures(FlightResult flight)
    {
        Core.OrbitState final = flight.Final;
        return
        [
            ("delta_v_m_s", 1e3 * flight.Plant.Orbit.DeltaVKmS),
            ("propellant_kg", flight.Scenario.Start.MassKg - final.MassKg),
            ("a_km", final.Orbit.SemiMajorAxisKm),
            ("e", final.Orbit.Eccentricity),
            ("i_deg", final.Orbit.InclinationRad / Core.PortableMath.RadPerDeg),
            ("starts", flight.Plant.Thruster.Pulses.Count),
            ("thrust_in_shadow_s", flight.Plant.Orbit.ThrustInShadowS),
            ("shadow_margin_s", SafetyChecks.LeastShadowMarginS(flight)),
            ("thrust_estimate_error", flight.Board.ThrustScale - flight.Scenario.Simulation.ThrustScale),
            ("min_charge", flight.Plant.Battery.LeastCharge),
            ("time_outside_box_s", flight.Holds.Count > 0 ? flight.Holds.Sum(hold => hold.OutsideS) : null),
            ("arrival_days", flight.Board.ArrivalS / Scenario.DayS),
        ];
    }

    private CampaignRun Run(long seed, RunOptions options)
    {
        long began = Stopwatch.GetTimestamp();
        FlightSetup setup = dispersions.Draw(nominal.Setup, seed);
        try
        {
            // Windows and responses written for the nominal flight do not hold under other faults.
            TestCase test = nominal with { Setup = setup, Expectations = nominal.Expectations with { Windows = [] } };
            using IBoardLink link = Board(test);
            FlightResult flight = test.Fly(link, options);

            // A least-time flight ends on arrival, and nobody could have drawn its faults to come before that.
            bool endedEarly = flight.End == FlightEnd.Done && flight.Plant.NowS < flight.Scenario.DurationS;
            List<Check> failures = [.. test.Judge(flight).Concat(KeepsPlan(flight))
                .Where(check => !check.Passed && !(endedEarly && check.Name == TestCase.FaultsStruckName))
                .Where(check => check.Name is not (ConjunctionCase.ResponseName or ConjunctionCase.ResumesName))];
            return new CampaignRun(seed, flight.Faults.Begun, failures, flight.TelemetrySha256, Seconds()) { Figures = Figures(flight) };
        }
        catch (Exception error) when (error is BoardLinkException or not (InputException or OperationCanceledException or IOException))
        {
            // One crash must not cost the other flights, nor hide its own seed.
            return new CampaignRun(seed, setup.Faults, [new Check("completes", false, error.Message)], "", Seconds()) { Figures = [] };
        }

        double Seconds() => Stopwatch.GetElapsedTime(began).TotalSeconds;
    }

    private IEnumerable<Check> KeepsPlan(FlightResult flight)
    {
        double calmS = flight.Faults.Begun.Where(fault => fault.CanStopThrust)
            .Select(fault => flight.Setup.RecoveredS(double.IsFinite(fault.EndS) ? fault : fault with { DurationS = 0 }))
            .Append(nominal.Conjunctions?.LastTcaS + flight.Setup.RecoveryS ?? 0).Max();
        return flight.Scenario.Target is not null || flight.End != FlightEnd.Done || calmS >= flight.Plant.NowS
            ? []
            : [SteeringChecks.FollowsPlan("keeps_plan", flight, new Interval(calmS, flight.Scenario.DurationS), mustThrust: false)];
    }
}
