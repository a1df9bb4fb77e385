namespace LowThrust.Ground;

/// <summary>The messages of a file, and the one that a result is for.</summary>
/// <param name="Chosen">That one.</param>
/// <param name="All">Those that could be read.</param>
/// <param name="Unassessed">The numbers of the rest.</param>
/// <param name="IsForWholeFile">No message was asked for, so the result must answer for them all.</param>
public sealed record CdmSelection(Cdm Chosen, IReadOnlyList<Cdm> All, IReadOnlyList<int> Unassessed, bool IsForWholeFile)
{
    /// <summary>Null unless the result must answer for a message that could not be read.</summary>
    public NoAnswerException? Gap => !IsForWholeFile || Unassessed.Count == 0 ? null : new NoAnswerException(
        "others_unassessed",
        $"The file cannot be called safe: message {string.Join(", ", Unassessed)} could not be assessed. "
        + "Mend what the warnings name, or ask for one message alone with --message.");
}

/// <summary>The conjunction data messages of one file: KVN, XML, or Space-Track's JSON or CSV.</summary>
public sealed class CdmFile
{
    public const int MaxBytes = 64 * TextFile.Megabyte;

    private const string VersionKey = "CCSDS_CDM_VERS";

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

    /// <summary>Every message that can be read, and the one that a result is for, whose warnings tell of the others.</summary>
    /// <param name="number">That one, counted from 1; or null for the one of highest probability.</param>
    public CdmSelection Select(int? number)
    {
        Cdm? asked = number > Count
            ? throw new InputException(file, $"there is no message {number}", $"Give a number from 1 to {Count}.")
            : number is { } given ? Message(given) : null;
        List<Cdm> all = [];
        List<(int Number, InputException Error)> refused = [];
        for (int index = 1; index <= Count; index++)
        {
            try
            {
                all.Add(Message(index));
            }
            catch (InputException error) when (refused.Count < Count - 1)
            {
                refused.Add((index, error));
            }
        }

        Cdm chosen = asked ?? all.MaxBy(cdm => Assessment.Of(cdm).Pc)!;
        IEnumerable<string> notes = Enumerable.Concat(
            refused.Select(one => $"Message {one.Number} is left out, and its risk is unknown. {one.Error.Message}"),
            all.Where(other => other.Number != chosen.Number && asked is null)
                .SelectMany(other => Assessment.Of(other).Warnings, (other, warning) => $"Message {other.Number}: {warning}"));
        return new CdmSelection(
            Count == 1 ? chosen : chosen with { Warnings = [Choice(all, chosen, asked is null), .. notes, .. chosen.Warnings] },
            all,
            [.. refused.Select(one => one.Number)],
            IsForWholeFile: asked is null);
    }

    // A message that lacks its first line is still known by its keys.
    private static bool IsCdm(List<CcsdsEntry> message) => message.Find(entry => entry.IsVersion) is { } version
        ? version.Key == VersionKey
        : message.Exists(entry => entry.Key is "TCA" or "OBJECT");

    private string Choice(List<Cdm> all, Cdm chosen, bool isRiskiest)
    {
        string update = chosen.ReplacementIn(all) is { } newer ? $", but number {newer.Number} is a newer one on that encounter" : "";
        return $"{file} holds {Count} messages. This result is for number {chosen.Number}"
            + (isRiskiest ? $", whose probability is the highest{update}. Choose another with --message." : $" alone{update}.");
    }

    private Cdm Message(int number) => CdmReader.Read(messages[number - 1], file, radiusM) with { Number = number };

    private Cdm Only() => Count == 1
        ? Message(1)
        : throw new InputException(file, messages[1][0].Line, "a second message starts here", "Put the one that is meant in its own file.");
}
