using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>Runs the board's filter over an ephemeris, and predicts.</summary>
internal sealed class NavigateVerb
{
    private const double UsualStepS = 60, MostSamples = 100_000;

    private readonly Argument<string> file = Parameters.Scenario();
    private readonly Option<string> fixes = Parameters.File("--fixes", "The measured states: an OEM, an OCM or an SP3 file.");
    private readonly Option<string> name = new("--object") { Description = "The satellite, in a file of several.", HelpName = "NAME" };
    private readonly Option<double?> positionSigma = Parameters.Number(
        "--position-sigma-m", $"The error of each component of a position. [default: {OrbitFit.UsualPositionSigmaM}]", 0, 1e9);

    private readonly Option<double?> velocitySigma = Parameters.Number(
        "--velocity-sigma-m-s", $"The error of each component of a velocity. [default: {OrbitFit.UsualVelocitySigmaMS}]", 0, 1e6);

    private readonly Option<string> output =
        Parameters.File("--out", "Write the scenario with the fitted orbit, drag, sunlight and thrust.");
    private readonly Option<string> oem =
        Parameters.File("--oem", "Write the prediction and its covariance as an OEM: XML for .xml, else KVN.");
    private readonly Option<double?> step =
        Parameters.Number("--step-s", $"Seconds between the OEM's states. [default: {UsualStepS}, more beyond 69 days]", 1e-3, 1e9);

    private readonly ReportOption page = new();

    public Verb Create()
    {
        fixes.Required = true;
        return new Verb(
            "navigate",
            "Run the board's filter over an ephemeris, and predict to the scenario's end.",
            "lowthrust navigate mission.toml --fixes downlink.oem --oem predicted.oem",
            Run)
        {
            file, fixes, name, positionSigma, velocitySigma, output, oem, step, page,
        };
    }

    private static JsonObject ToJson(OrbitFit fit) => new()
    {
        ["status"] = Spelling.Of(Status.Done),
        ["epoch"] = fit.Scenario.Epoch.ToString(),
        ["estimate"] = ResultJson.State(fit.Estimate, fit.Scenario.MuKm3S2),
        ["estimate_sigma_m"] = 1e3 * fit.EstimateSigmaKm.Length,
        ["final"] = ResultJson.State(fit.Final, fit.Scenario.MuKm3S2),
        ["position_sigma_m"] = 1e3 * fit.FinalSigmaKm.Length,
        ["position_sigma_rtn_m"] = ResultJson.Vector(fit.FinalSigmaKm * 1e3),
        ["drag_scale"] = fit.DragScale.Value,
        ["drag_scale_sigma"] = fit.DragScale.Sigma,
        ["sunlight_scale"] = fit.SunlightScale.Value,
        ["sunlight_scale_sigma"] = fit.SunlightScale.Sigma,
        ["thrust_scale"] = fit.ThrustScale.Value,
        ["thrust_scale_sigma"] = fit.ThrustScale.Sigma,
        ["fixes"] = fit.Fixes.Count,
        ["rejected"] = fit.Rejected,
        ["rejected_times_s"] = new JsonArray([.. fit.Fixes.Where(fix => fix.IsRejected).Select(fix => JsonValue.Create(fix.TimeS))]),
        ["warnings"] = ResultJson.Texts([.. fit.Scenario.Warnings, .. fit.Warnings]),
    };

    private static Summary ToSummary(OrbitFit fit)
    {
        double days = (fit.Final.TimeS - fit.Estimate.TimeS) / Scenario.DayS;
        Summary summary =
            new Summary($"The position {days:F2} days after the last fix is known to {1e3 * fit.FinalSigmaKm.Length:N0} m (1σ)")
            .Add("fixes", $"{fit.Fixes.Count:N0}, of which {fit.Rejected:N0} rejected")
            .Add("estimate", fit.Estimate)
            .Add("its sigma", Sigmas(fit.EstimateSigmaKm))
            .Add("final", fit.Final)
            .Add("its sigma", Sigmas(fit.FinalSigmaKm));
        AddScale("drag scale", fit.DragScale);
        AddScale("sunlight scale", fit.SunlightScale);
        AddScale("thrust scale", fit.Burns.Count > 0 ? fit.ThrustScale : default);
        return summary;

        static string Sigmas(Vec3 km) => $"{1e3 * km.X:N1} m radial, {1e3 * km.Y:N1} m along the track, {1e3 * km.Z:N1} m across";

        void AddScale(string label, (double Value, double Sigma) scale)
        {
            if (scale.Sigma > 0)
            {
                summary.Add(label, $"{scale.Value:F3} ± {scale.Sigma:F3}");
            }
        }
    }

    private ExitCode Run(VerbContext context)
    {
        Scenario scenario = context.ReadScenario(file);
        string path = context.Get(fixes)!;
        double? ut1S = scenario.Forces.Ut1LessUtcS != 0 ? scenario.Forces.Ut1LessUtcS : null;
        EphemerisFile states = EphemerisFile.Read(path, new OrbitRequest(context.Get(name), Ut1MinusUtcS: ut1S));
        OutputFile.Check(context.Get(output), context.Get(oem), context.Get(page));
        double positionM = context.Get(positionSigma) ?? OrbitFit.UsualPositionSigmaM;
        double velocityMS = context.Get(velocitySigma) ?? OrbitFit.UsualVelocitySigmaMS;
        OrbitFit fit = context.WithProgress("Filtering", report => OrbitFit.Run(scenario, states, path, positionM, velocityMS, report));
        context.Warn(fit.Warnings);
        if (context.Get(oem) is { } oemPath)
        {
            context.Warn(fit.Sample(StepS(context, fit.Final.TimeS - fit.Estimate.TimeS)).WriteOem(oemPath));
        }

        if (context.Get(output) is { } scenarioPath)
        {
            string last = scenario.Epoch.AddSeconds(fit.Estimate.TimeS).ToString();
            ScenarioWriter.Write(scenarioPath, fit.Fitted(), $"Written by 'lowthrust navigate': fitted to the fixes up to {last}.");
        }

        page.Write(context, () => FitReport.Of(fit));
        context.Report(() => ToJson(fit), () => ToSummary(fit));
        return ExitCode.Done;
    }

    private double StepS(VerbContext context, double spanS)
    {
        double stepS = context.Get(step) ?? UsualStepS * Math.Max(1, Math.Ceiling(spanS / (UsualStepS * MostSamples)));
        return spanS / stepS <= MostSamples ? stepS : throw new InputException(
            "--step-s", $"this OEM holds {MostSamples:N0} steps at most", $"Give at least {Math.Ceiling(spanS / MostSamples)}.");
    }
}
