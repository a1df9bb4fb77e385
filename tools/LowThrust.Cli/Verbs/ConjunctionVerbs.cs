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
    public Argument<string> File { get; } = new("CDM") { Description = "Conjunction data messages, in KVN, XML, JSON or CSV." };

    public Option<int?> Number { get; } = Parameters.Whole(
        "--message", "Which of the file's messages, from 1. Default: the one of highest probability.", 1);

    public Option<double?> Radius { get; } = Parameters.Number(
        "--hbr-m", "The sum of the two objects' radii. Default: from the message's comments.", HardBodyRadius.MinMetres,
        HardBodyRadius.MaxMetres);

    public CdmSelection Read(VerbContext context) => CdmFile.Open(context.Get(File), context.Get(Radius)).Select(context.Get(Number));

    public static Summary Describe(Cdm cdm)
    {
        Summary summary = new Summary($"{cdm.Primary.Name} and {cdm.Secondary.Name} at {cdm.Tca}")
            .Add("hard-body radius", $"{cdm.Radius.Metres:G6} m, from {cdm.Radius.Source}");
        string[] names = [.. new[] { cdm.Primary, cdm.Secondary }.Where(one => one.HasDefaultCovariance).Select(one => one.Name)];
        return names.Length > 0 ? summary.Add("covariance", $"a default, not calculated, for {string.Join(" and ", names)}") : summary;
    }

    public static string BesideSenders(Cdm cdm) => cdm.StatedPc is { } stated ? $" (the sender's: {stated:0.###e0})" : "";
}

internal static class AssessVerb
{
    private static readonly string[] Columns = ["message", "closest approach", "objects", "miss, m", "probability", "sender's", "warnings"];

    public static Verb Create()
    {
        var message = new CdmParameters();
        const string Example = "lowthrust assess examples/crossing.cdm";
        return new Verb("assess", "The probability of collision in a conjunction message.", Example, context => Run(context, message))
        {
            message.File, message.Radius, message.Number,
        };
    }

    private static ExitCode Run(VerbContext context, CdmParameters message)
    {
        CdmSelection selection = message.Read(context);
        (IReadOnlyList<Cdm> all, Cdm cdm) = (selection.All, selection.Chosen);
        Assessment risk = Assessment.Of(cdm);
        JsonObject json = ToJson(cdm);
        Summary summary = CdmParameters.Describe(cdm)
            .Add("miss", $"{risk.MissM.Length:F1} m at {risk.RelativeSpeedMS:G5} m/s")
            .Add("uncertainty", $"{risk.SigmaM.Narrow:F1} m by {risk.SigmaM.Wide:F1} m, one standard deviation")
            .Add("probability", $"{risk.Pc:0.00000e0}{CdmParameters.BesideSenders(cdm)}")
            .Add("by Chan's series", $"{risk.PcChan:0.00000e0}");
        context.Warn(risk.Warnings);
        if (selection.IsForWholeFile && all.Count + selection.Unassessed.Count > 1)
        {
            json["unassessed"] = new JsonArray([.. selection.Unassessed.Select(number => (JsonNode)number)]);
            json["messages"] = new JsonArray([.. all.Select(ToJson)]);
            summary.AddTable(Columns, all.Select(Row));
        }

        context.Report(json, summary);
        return selection.Gap is { } gap ? throw gap : ExitCode.Done;
    }

    private static string[] Row(Cdm cdm) => Assessment.Of(cdm) switch
    {
        var risk =>
        [
            $"{cdm.Number}", $"{cdm.Tca}", $"{cdm.Primary.Name} and {cdm.Secondary.Name}", $"{risk.MissM.Length:F1}",
            $"{risk.Pc:0.00000e0}", $"{cdm.StatedPc:0.###e0}", $"{risk.Warnings.Count}",
        ],
    };

    private static JsonObject ToJson(Cdm cdm)
    {
        Assessment risk = Assessment.Of(cdm);
        return new JsonObject
        {
            ["pc"] = risk.Pc,
            ["pc_chan"] = risk.PcChan,
            ["pc_sender"] = cdm.StatedPc,
            ["miss_m"] = risk.MissM.Length,
            ["warnings"] = ResultJson.Texts(risk.Warnings),
            ["message_number"] = cdm.Number,
            ["tca"] = cdm.Tca.ToString(),
            ["objects"] = ResultJson.Texts([cdm.Primary.Name, cdm.Secondary.Name]),
            ["hbr_m"] = cdm.Radius.Metres,
            ["relative_speed_m_s"] = risk.RelativeSpeedMS,
            ["sigma_m"] = new JsonArray(risk.SigmaM.Narrow, risk.SigmaM.Wide),
        };
    }
}
