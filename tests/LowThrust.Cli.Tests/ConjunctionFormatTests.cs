using System.IO.Compression;
using System.Text.Json;

namespace LowThrust.Cli.Tests;

public sealed class ConjunctionFormatTests : IDisposable
{
    private const double CrossingPc = 3.04265e-3;

    private static readonly string Kvn = File.ReadAllText(Repository.PathOf("examples/crossing.cdm"));

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("json")]
    [InlineData(",")]
    [InlineData(";")]
    [InlineData("\t")]
    public void Space_tracks_flat_layout_gives_the_same_probability(string form)
    {
        Dictionary<string, string?> record = Flat();
        string text = form == "json"
            ? JsonSerializer.Serialize(new[] { record })
            : $"Exported today\n{string.Join(form, record.Keys)}\n{string.Join(form, record.Values.Select(value => $"\"{value}\""))}\n";
        JsonElement json = CommandRun.JsonOf("assess", scratch.Write("flat", text));
        Assert.Equal(CrossingPc, json.GetProperty("pc").GetDouble(), 1e-8);
        Assert.Equal("2026-03-21T12:00:00.045Z", json.GetProperty("tca").GetString());
        Assert.Equal((3e-3, 0), (json.GetProperty("pc_sender").GetDouble(), json.GetProperty("warnings").GetArrayLength()));
    }

    [Fact]
    public void Of_several_messages_each_is_assessed_and_the_riskiest_leads()
    {
        string update = Kvn.Replace("HBR = 10", "HBR = 1").Replace("2026-03-20T06", "2026-03-20T14");
        string path = scratch.Write("three.cdm", update + Kvn + Kvn.Replace("TCA =", "COMMENT"));
        JsonElement json = CommandRun.Of("assess", path, "--json").Expect(0, "number 1 is a newer one", "Message 3 is left out").Json;
        Assert.Equal(CrossingPc, json.GetProperty("pc").GetDouble(), 1e-8);
        Assert.Equal([1, 10], json.GetProperty("messages").EnumerateArray().Select(message => message.GetProperty("hbr_m").GetDouble()));

        string[] avoid = ["avoid", path, "--thrust-n", "0.05", "--mass-kg", "500", "--isp-s", "1500"];
        Assert.Equal(10, CommandRun.JsonOf(avoid).GetProperty("hbr_m").GetDouble());
        Assert.Equal(1, CommandRun.JsonOf([.. avoid, "--message", "1"]).GetProperty("hbr_m").GetDouble());
        CommandRun.Of("assess", path, "--message", "3").Expect(2, "has no TCA");
        CommandRun.Of("assess", path, "--message", "4").Expect(2, "from 1 to 3");
    }

    [Fact]
    public void Gzip_is_unpacked_and_a_file_cut_short_is_refused()
    {
        string path = scratch.PathOf("a.gz");
        using (var writer = new StreamWriter(new GZipStream(File.Create(path), CompressionLevel.Optimal)))
        {
            writer.Write(Kvn);
        }

        Assert.Equal(CrossingPc, CommandRun.JsonOf("assess", path).GetProperty("pc").GetDouble(), 1e-8);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^20]);
        CommandRun.Of("assess", path).Expect(2, "gzip file is cut short");
    }

    [Theory]
    [InlineData("""[{"TCA": "2026-03-21T12:00:00", "SAT_1_ID": "5", "PC": "0.001"}]""", "public list of conjunctions")]
    [InlineData("[]", "this JSON does not hold a conjunction")]
    [InlineData("[{\n\"TCA\": }]", "line 2: this is not well-formed JSON")]
    [InlineData("ID,TCA,SAT1_X\n1,2026-03-21,7000,5", "line 2: this row has 4 cells")]
    [InlineData("PK\u0003\u0004", "a zip archive")]
    [InlineData("", "the file is empty")]
    public void A_refusal_names_what_the_file_is(string text, string words) =>
        CommandRun.Of("assess", scratch.Write("other", text)).Expect(2, words);

    /// <summary>The example, with the quirks of Space-Track's columns.</summary>
    private static Dictionary<string, string?> Flat()
    {
        Dictionary<string, string?> record = [];
        string prefix = "";
        foreach (string[] parts in Kvn.Split('\n').Where(line => !line.StartsWith("COMMENT", StringComparison.Ordinal))
            .Select(line => line.Split(['=', '[', ']'], StringSplitOptions.TrimEntries)).Where(parts => parts.Length > 1))
        {
            prefix = parts[0] == "OBJECT" ? $"SAT{parts[1][^1]}_" : prefix;
            (record[prefix + parts[0]], record[$"{prefix}{parts[0]}_UNIT"]) = (parts[1], parts.ElementAtOrDefault(2));
        }

        (record["TCA"], record["TCA_FRACTION"], record["COLLISION_PROBABILITY"]) = ("2026-03-21 12:00:00", "45", "0.003");
        (record["SAT2_CT_T"], record["SAT2_CT_T_UNIT"]) = ("0.25", "km**2");
        record["SAT1_COMMENT_OPERATOR_HARD_BODY_RADIUS"] = "7";
        record["SAT2_COMMENT_OPERATOR_HARD_BODY_RADIUS"] = "null";
        record["SAT2_COMMENT_EXCLUSION_VOLUME_RADIUS"] = "Exclusion Volume Radius = 3.0 [m]";
        return record;
    }
}
