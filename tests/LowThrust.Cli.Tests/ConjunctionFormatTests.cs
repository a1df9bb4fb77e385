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
        string path = scratch.Write("three.cdm", update + Kvn + Kvn);
        JsonElement json = CommandRun.Of("assess", path, "--json").Expect(0, "number 1 is a newer one").Json;
        Assert.Equal(CrossingPc, json.GetProperty("pc").GetDouble(), 1e-8);
        Assert.Equal([1, 10, 10], json.GetProperty("messages").EnumerateArray().Select(one => one.GetProperty("hbr_m").GetDouble()));
        Assert.Equal(10, Avoid(path).Expect(0).Json.GetProperty("hbr_m").GetDouble());
        Assert.Equal(1, Avoid(path, "--message", "1").Expect(0).Json.GetProperty("hbr_m").GetDouble());
        CommandRun.Of("assess", path, "--message", "4").Expect(2, "from 1 to 3");
    }

    [Fact]
    public void A_file_is_not_safe_while_one_of_its_messages_is_unassessed()
    {
        string path = scratch.Write("two.cdm", Kvn.Replace("HBR = 10", "HBR = 0.1") + Kvn.Replace("HBR = 10", ""));
        JsonElement json = CommandRun.Of("assess", path, "--json").Expect(3, "Message 2 is left out").Json;
        Assert.Equal(2, json.GetProperty("unassessed")[0].GetInt32());
        Assert.Equal("others_unassessed", Avoid(path).Expect(3, "message 2 could not").Json.GetProperty("status").GetString());
        Avoid(path, "--message", "1").Expect(0, "Message 2 is left out");
        Avoid(path, "--message", "2").Expect(2, "no hard-body radius");
    }

    [Fact]
    public void The_burns_are_checked_against_the_other_conjunctions_of_the_file()
    {
        string smaller = Kvn.Replace("HBR = 10", "HBR = 8");
        string path = scratch.Write("three.cdm", Kvn + smaller.Replace("99001", "99007") + smaller.Replace("99002", "99003"));
        JsonElement json = Avoid(path).Expect(3, "message 2 is then over the limit", "Message 3 (").Json;
        Assert.Equal("others_over_limit", json.GetProperty("status").GetString());

        // Another spacecraft stays as it is. This one moves as planned, from a disc of 0.64 times the area.
        double Of(int other, string field) => json.GetProperty("others")[other].GetProperty(field).GetDouble();
        Assert.Equal(Of(0, "pc_before"), Of(0, "pc_after"));
        Assert.Equal(0.64, Of(1, "pc_after") / json.GetProperty("pc_after").GetDouble(), 0.1);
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

    private static CommandRun Avoid(string path, params string[] options) =>
        CommandRun.Of(["avoid", path, "--thrust-n", "0.05", "--mass-kg", "500", "--isp-s", "1500", "--json", .. options]);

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
