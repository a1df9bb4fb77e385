using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal sealed class HilVerb
{
    private readonly Argument<string> suite =
        new("SUITE") { Description = "A folder of scenario files with faults and expectations, or one file." };
    private readonly BenchOptions bench = new();
    private readonly Option<string> junit = Parameters.File("--junit", "Write the verdicts as JUnit XML.");
    private readonly Option<string> record = new("--record") { Description = "Record each case into this folder.", HelpName = "FOLDER" };
    private readonly ReportOption report = new();

    public static JsonArray ToJson(IEnumerable<Check> checks) =>
        new([.. checks.Select(check => new JsonObject { ["name"] = check.Name, ["passed"] = check.Passed, ["detail"] = check.Detail })]);

    public Verb Create()
    {
        var verb = new Verb(
            "hil", "Run a suite of flights with faults against a board.", "lowthrust hil hil/suite --junit hil.xml", Run)
        {
            suite, junit, record, report,
        };
        bench.AddTo(verb);
        return verb;
    }

    private static JsonObject ToJson(CaseResult result) => new()
    {
        ["name"] = result.Case.Name,
        ["verdict"] = result.Verdict,
        ["checks"] = ToJson(result.Checks),
        ["telemetry_sha256"] = result.Flight?.TelemetrySha256,
        ["jitter"] = BenchOptions.ToJson(result.Flight?.Jitter),
        ["seconds"] = result.Seconds,
    };

    private static string[] ToRow(CaseResult result) =>
    [
        result.Case.Name, result.Failed ? "FAILED" : result.Verdict, $"{result.Checks.Count}",
        string.Join("; ", ((string[])[result.Reason, result.Flight?.Jitter is { } jitter ? BenchOptions.ToText(jitter) : ""])
            .Where(note => note != "")),
    ];

    private ExitCode Run(VerbContext context)
    {
        List<TestCase> cases =
            [.. TestCase.FilesOf(context.Get(suite)).Select(path => TestCase.Of(ScenarioFile.Read(path, Verbs.ReadExtraKeys)))];

        // A plan that the board would refuse must not end the suite halfway.
        cases.ForEach(test => FlightPlans.Of(test.Setup));
        context.Warn(cases.SelectMany(test => test.Setup.Scenario.Warnings));
        RigFile? wiring = bench.ReadInputs(context);
        OutputFile.Check(context.Get(junit), context.Get(report));
        if (context.Get(record) is { } folder)
        {
            Directory.CreateDirectory(
                folder.Length > 0 ? folder : throw new InputException("--record", "the name is empty", "Name a folder."));
        }

        (IReadOnlyList<CaseResult> results, string board) =
            bench.Run(context, wiring, "Testing", context.Get(record), (link, options) => (Suite.Run(cases, link, options), link.Name));
        string title = $"{context.Get(suite)} on {board}";
        if (context.Get(junit) is { } junitPath)
        {
            JUnit.Write(junitPath, title, [.. results.Select(JUnit.CaseOf)]);
        }

        report.Write(context, () => RigReports.Of(results, title));
        int failed = results.Count(result => result.Failed), skipped = results.Count(result => result.SkipReason is not null);
        int passed = results.Count - failed - skipped;
        bool succeeded = failed == 0 && passed > 0;
        var json = new JsonObject
        {
            ["status"] = succeeded ? "passed" : "failed",
            ["passed"] = passed,
            ["failed"] = failed,
            ["skipped"] = skipped,
            ["cases"] = new JsonArray([.. results.Select(ToJson)]),
        };
        context.Report(json, new Summary($"{title}: {passed} passed, {failed} failed, {skipped} skipped")
            .AddTable(["case", "verdict", "checks", "notes"], results.Select(ToRow)));
        return succeeded ? ExitCode.Done : ExitCode.NoAnswer;
    }
}
