using System.CommandLine;
using System.Text.Json.Nodes;
using LowThrust.Ground;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddConjunctionVerbs(RootCommand root)
    {
        root.Add(AssessVerb.Create());
        root.Add(new AvoidVerb().Create());
    }
}

/// <summary>The message that both conjunction verbs read.</summary>
internal sealed class CdmParameters
{
    public Argument<string> File { get; } = new("CDM") { Description = "A conjunction data message, in KVN or XML." };

    public Option<double?> Radius { get; } = Parameters.Number(
        "--hbr-m", "The sum of the two objects' radii. Default: from the message's comments.", HardBodyRadius.MinMetres,
        HardBodyRadius.MaxMetres);

    public Cdm Read(VerbContext context) => CdmFile.Read(context.Get(File), context.Get(Radius));

    public static Summary Describe(Cdm cdm) => new Summary($"{cdm.Primary.Name} and {cdm.Secondary.Name} at {cdm.Tca}")
        .Add("hard-body radius", $"{cdm.Radius.Metres:G6} m, from {cdm.Radius.Source}");
}

internal static class AssessVerb
{
    public static Verb Create()
    {
        var message = new CdmParameters();
        const string Example = "lowthrust assess examples/crossing.cdm";
        return new Verb("assess", "The probability of collision in a conjunction message.", Example, context => Run(context, message))
        {
            message.File, message.Radius,
        };
    }

    private static ExitCode Run(VerbContext context, CdmParameters message)
    {
        Cdm cdm = message.Read(context);
        Assessment risk = Assessment.Of(cdm);
        context.Warn(risk.Warnings);
        context.Report(ToJson(cdm, risk), CdmParameters.Describe(cdm)
            .Add("miss", $"{risk.MissM.Length:F1} m at {risk.RelativeSpeedMS:G5} m/s")
            .Add("uncertainty", $"{risk.SigmaM.Narrow:F1} m by {risk.SigmaM.Wide:F1} m, one standard deviation")
            .Add("probability", $"{risk.Pc:0.00000e0}")
            .Add("by Chan's series", $"{risk.PcChan:0.00000e0}"));
        return ExitCode.Done;
    }

    private static JsonObject ToJson(Cdm cdm, Assessment risk) => new()
    {
        ["pc"] = risk.Pc,
        ["pc_chan"] = risk.PcChan,
        ["miss_m"] = risk.MissM.Length,
        ["warnings"] = ResultJson.Texts(risk.Warnings),
        ["tca"] = cdm.Tca.ToString(),
        ["objects"] = ResultJson.Texts([cdm.Primary.Name, cdm.Secondary.Name]),
        ["hbr_m"] = cdm.Radius.Metres,
        ["relative_speed_m_s"] = risk.RelativeSpeedMS,
        ["sigma_m"] = new JsonArray(risk.SigmaM.Narrow, risk.SigmaM.Wide),
    };
}
