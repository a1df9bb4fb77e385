using System.CommandLine;
using System.Globalization;
using System.Text.Json.Nodes;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal sealed class CampaignVerb
{
    private const int UsualRuns = 100, MaxRuns = 1_000_000, FailuresShown = 10;

    private readonly Argument<string> file = Parameters.Scenario();
    private readonly Option<int?> runs =
        Parameters.Whole("--runs", $"How many flights, over all shards. [default: {UsualRuns}]", 1, MaxRuns);
    private readonly Option<int?> seed =
        Parameters.Whole("--seed", "The first flight's seed; the others follow it. [default: 1]", 0, 2_000_000_000);
    private readonly Option<string> shard = new("--shard") { Description = "Fly only share K of N, counted from 1.", HelpName = "K/N" };
    private readonly Option<string> csv = Parameters.File("--csv", "Write a row for each flight.");
    private readonly Option<string> junit = Parameters.File("--junit", "Write the verdicts as JUnit XML.");
    private readonly Option<string> record = Parameters.File("--record", "With --runs 1, record the flight.");
    private readonly ReportOption report = new();

    public Verb Create() => new(
        "campaign",
        "Fly many seeded flights with dispersions and random faults.",
        "lowthrust campaign examples/leo-campaign.toml --runs 1000",
        Run)
    {
        file, runs, seed, shard, csv, junit, record, report,
    };

    private static (int Shard, int Shards) ParseShard(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, CultureInfo.InvariantCulture, out int k)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int n) && k >= 1 && k <= n
            ? (k, n)
            : throw new InputException(
                "--shard", $"{InputException.Quote(text)} is not a share", "Give K/N with K from 1 to N, such as 2/4.");

    private static JsonObject ToJson(IReadOnlyList<CampaignRun> flown, List<CampaignRun> failed) => new()
    {
        ["status"] = failed.Count == 0 ? "passed" : "failed",
        ["runs"] = flown.Count,
        ["failed"] = failed.Count,
        ["percentiles"] = new JsonObject(Spread.Of(flown).Select(spread => KeyValuePair.Create(
            spread.Name, (JsonNode?)new JsonObject(
                Spread.Marks.Select(mark => KeyValuePair.Create(mark.Name, (JsonNode?)spread.At(mark.Share))))))),
        ["failures"] = new JsonArray([.. failed.Select(run => new JsonObject
        {
            ["seed"] = run.Seed,
            ["faults"] = run.FaultsText,
            ["checks"] = HilVerb.ToJson(run.Failures),
            ["telemetry_sha256"] = run.TelemetrySha256,
        })]),
    };

    private static Summary Summarise(string path, IReadOnlyList<CampaignRun> flown, List<CampaignRun> failed)
    {
        Summary summary = new Summary($"{path}: {flown.Count} flights on the emulator, {failed.Count} failed")
            .AddTable(Spread.Header, Spread.Of(flown).Select(spread => spread.Row));
        if (failed.Count == 0)
        {
            return flown is [var only]
                ? summary.Add("faults", only.FaultsText).Add("telemetry", $"SHA-256 {only.TelemetrySha256}")
                : summary;
        }

        return summary.Add("repeat one", $"lowthrust campaign {path} --seed {failed[0].Seed} --runs 1 --record flight.ltlog").AddTable(
            ["seed", "failure", "faults"], failed.Take(FailuresShown).Select(run => (string[])[$"{run.Seed}", run.Reason, run.FaultsText]));
    }

    private static void WriteCsv(string path, IReadOnlyList<CampaignRun> flown)
    {
        List<string> names = [.. Spread.Of(flown).Select(spread => spread.Name)];
        CsvTable.Write(path, ["seed", "passed", .. names, "faults", "failure", "telemetry_sha256"], flown.Select(run => (object?[])
        [
            run.Seed, run.Failures.Count == 0,
            .. names.Select(name => (object?)run.Figures.FirstOrDefault(figure => figure.Name == name).Value),
            run.FaultsText, run.Reason, run.TelemetrySha256,
        ]));
    }

    private ExitCode Run(VerbContext context)
    {
        Scenario scenario = context.ReadScenario(file);
        TestCase nominal = TestCase.Of(scenario);
        var campaign = new Campaign(nominal);
        (int k, int n) = ParseShard(context.Get(shard) ?? "1/1");
        IReadOnlyList<long> seeds = Campaign.Seeds(context.Get(seed) ?? nominal.Setup.Seed, context.Get(runs) ?? UsualRuns, k, n);
        if (context.Get(record) is not null && seeds.Count != 1)
        {
            throw new InputException("--record", "a recording holds one flight", "Add --runs 1 and its --seed.");
        }

        OutputFile.Check(context.Get(csv), context.Get(junit), context.Get(record), context.Get(report));
        var options = new RunOptions { RecordPath = context.Get(record), Cancellation = context.Cancellation };
        IReadOnlyList<CampaignRun> flown =
            context.WithProgress("Flying", progress => campaign.Run(seeds, options with { Progress = progress }));
        WriteFiles(context, scenario, flown);
        List<CampaignRun> failed = [.. flown.Where(run => run.Failures.Count > 0)];
        context.Report(ToJson(flown, failed), Summarise(scenario.File, flown, failed));
        return failed.Count == 0 ? ExitCode.Done : ExitCode.NoAnswer;
    }

    private void WriteFiles(VerbContext context, Scenario scenario, IReadOnlyList<CampaignRun> flown)
    {
        if (context.Get(csv) is { } csvPath)
        {
            WriteCsv(csvPath, flown);
        }

        report.Write(context, () => RigReports.Of(flown, scenario));
        if (context.Get(junit) is { } junitPath)
        {
            JUnit.Write(junitPath, scenario.File, [.. flown.Select(run =>
                new JUnitCase($"seed {run.Seed}", run.Seconds, run.Failures.Count > 0 ? run.Reason : null, null, run.FaultsText))]);
        }
    }
}
