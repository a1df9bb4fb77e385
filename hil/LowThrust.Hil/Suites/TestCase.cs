using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>A scenario with its faults and what is expected of it.</summary>
internal sealed record TestCase(string Name, FlightSetup Setup, Expectations Expectations, ConjunctionCase? Conjunctions)
{
    public const string FaultsStruckName = "faults_struck";

    /// <summary>Null to leave the Δv of a flight to a target unjudged, which spares planning it on the ground.</summary>
    public DeltaVBudget? Budget { get; init; } = new(Setup.Scenario);

    /// <summary>Asks for every key that the rig reads in a scenario.</summary>
    public static void CheckKeys(TomlSection root)
    {
        SetupFile.CheckKeys(root);
        Expectations.Read(root.Section("expect"));
        Dispersions.Read(root.Section("campaign"));
        ConjunctionCase.Read(root);
    }

    public static TestCase Read(string path) => Of(ScenarioFile.Read(path, CheckKeys));

    public static TestCase Of(Scenario scenario)
    {
        Expectations expectations = Expectations.Read(scenario.Document.Section("expect"));
        expectations.CheckAgainst(scenario);
        string name = Path.GetFileNameWithoutExtension(scenario.File);
        return new TestCase(name, SetupFile.Read(scenario), expectations, ConjunctionCase.Read(scenario.Document));
    }

    /// <summary>A suite is one scenario file, or a folder of them in the order of their names.</summary>
    public static IReadOnlyList<string> FilesOf(string suitePath)
    {
        if (!Directory.Exists(suitePath))
        {
            return [suitePath];
        }

        var anyCase = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        List<string> files = [.. Directory.EnumerateFiles(suitePath, "*.toml", anyCase).Order(StringComparer.Ordinal)];
        return files.Count > 0
            ? files
            : throw new InputException(suitePath, "this folder holds no .toml file", "Name a suite, such as hil/suite.");
    }

    public FlightResult Fly(IBoardLink link, RunOptions? options = null) =>
        FlightRun.Fly(Conjunctions?.Prepare(Setup) ?? Setup, link, options);

    public IReadOnlyList<Check> Judge(FlightResult flight)
    {
        List<Check> checks = [.. SafetyChecks.Of(flight), .. Expectations.Judge(flight), .. CostChecks.Propellant(flight)];
        if (flight.Faults.Pending is [var missed, ..])
        {
            checks.Add(
                new Check(FaultsStruckName, false, $"{Spelling.Of(missed.Kind)} at {missed.AtS} s never struck, so it was not tested"));
        }

        IEnumerable<Interval> detours = Conjunctions?.Encounters.Select(one => new Interval(one.AtS, one.TcaS)) ?? [];
        if (flight.Scenario.Target is { } target)
        {
            checks.AddRange(PlanChecks.Of(flight, target, detours));
            checks.AddRange(Budget is not null && Expectations.MaxDeltaVMS is null ? [Budget.Judge(flight)] : []);
        }
        else
        {
            checks.Add(SteeringChecks.Fires(flight, [.. Expectations.Rests, .. detours]));
        }

        return [.. checks, .. Conjunctions?.Judge(flight) ?? []];
    }
}
