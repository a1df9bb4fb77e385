namespace LowThrust.Ground;

/// <summary>The conjunction data messages of one file: KVN, XML, or Space-Track's JSON or CSV.</summary>
public sealed class CdmFile
{
    public const int MaxBytes = 64 * TextFile.Megabyte;

    private const string VersionKey = "CCSDS_CDM_VERS";

    /// <summary>Messages on one pair of objects tell of one encounter if their times are this close, well within a revolution.</summary>
    private const double SameEncounterS = 600;

    private readonly List<List<CcsdsEntry>> messages;
    private readonly string file;
    private readonly double? radiusM;

    private CdmFile(string text, string file, double? radiusM)
    {
        (this.file, this.radiusM) = (file, radiusM);
        messages = FileFormats.Of(text) switch
        {
            FileFormat.Kvn or FileFormat.Xml => [.. CcsdsMessage.Split(CcsdsMessage.Parse(text, file)).Where(IsCdm)],
            var flat and (FileFormat.Json or FileFormat.Csv) =>
                [.. FlatRecords.Parse(text, file, flat, "SAT1_X", "SAT2_X").Select(FlatCdm.Unfold)],
            _ => [],
        };
        if (messages.Count == 0)
        {
            throw FileFormats.Refusal(text, file, FileFormats.Conjunction, "Give a CDM in KVN, XML, or Space-Track's JSON or CSV.");
        }
    }

    public int Count => messages.Count;

    /// <param name="path">The file.</param>
    /// <param name="radiusM">The hard-body radius, in place of any in the messages.</param>
    public static CdmFile Open(string path, double? radiusM = null) => new(TextFile.Read(path, MaxBytes), path, radiusM);

    /// <summary>The message of a file that must hold only one.</summary>
    public static Cdm Read(string path, double? radiusM = null) => Open(path, radiusM).Only();

    public static Cdm Parse(string text, string file, double? radiusM = null) => new CdmFile(text, file, radiusM).Only();

    /// <param name="number">Counted from 1.</param>
    public Cdm Message(int number) => number <= Count
        ? CdmReader.Read(messages[number - 1], file, radiusM) with { Number = number }
        : throw new InputException(file, $"there is no message {number}", $"Give a number from 1 to {Count}.");

    /// <summary>Every message that can be read, and the one of highest probability, whose warnings tell of the others.</summary>
    public (IReadOnlyList<Cdm> All, Cdm Riskiest) ReadAll()
    {
        List<Cdm> all = [];
        List<(int Number, InputException Error)> refused = [];
        for (int number = 1; number <= Count; number++)
        {
            try
            {
                all.Add(Message(number));
            }
            catch (InputException error) when (all.Count > 0 || refused.Count < Count - 1)
            {
                refused.Add((number, error));
            }
        }

        Cdm riskiest = all.MaxBy(cdm => Assessment.Of(cdm).Pc)!;
        IEnumerable<string> notes = Enumerable.Concat(
            refused.Select(one => $"Message {one.Number} is left out, and its risk is unknown. {one.Error.Message}"),
            all.Where(other => other.Number != riskiest.Number)
                .SelectMany(other => Assessment.Of(other).Warnings, (other, warning) => $"Message {other.Number}: {warning}"));
        return (all, Count == 1 ? riskiest : riskiest with { Warnings = [Choice(all, riskiest), .. notes, .. riskiest.Warnings] });
    }

    // A message that lacks its first line is still known by its keys.
    private static bool IsCdm(List<CcsdsEntry> message) => message.Find(entry => entry.IsVersion) is { } version
        ? version.Key == VersionKey
        : message.Exists(entry => entry.Key is "TCA" or "OBJECT");

    private string Choice(List<Cdm> all, Cdm chosen)
    {
        Cdm newest = all.Where(other => Math.Abs(other.Tca.SecondsSince(chosen.Tca)) < SameEncounterS
            && (other.Primary.Name, other.Secondary.Name) == (chosen.Primary.Name, chosen.Secondary.Name))
            .MaxBy(other => other.Created?.TtS)!;
        string update = newest.Created?.TtS > chosen.Created?.TtS ? $", but number {newest.Number} is a newer one on that encounter" : "";
        return $"{file} holds {Count} messages. This result is for number {chosen.Number}, whose probability is the highest{update}. "
            + "Choose another with --message.";
    }

    private Cdm Only() => Count == 1
        ? Message(1)
        : throw new InputException(file, messages[1][0].Line, "a second message starts here", "Put the one that is meant in its own file.");
}
