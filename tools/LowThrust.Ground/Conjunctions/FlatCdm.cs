namespace LowThrust.Ground;

/// <summary>Space-Track's flat layout of a CDM, in which each object's keys start with SAT1_ or SAT2_ and each comment has a key.</summary>
internal static class FlatCdm
{
    private const string CommentPrefix = "COMMENT_";

    /// <summary>The record in the order and with the keys of KVN.</summary>
    public static List<CcsdsEntry> Unfold(List<CcsdsEntry> record)
    {
        ILookup<char, CcsdsEntry> parts = record.ToLookup(
            entry => entry.Key is ['S', 'A', 'T', '1' or '2', '_', ..] ? entry.Key[3] : ' ',
            entry => AsComment(entry.Key is ['S', 'A', 'T', '1' or '2', '_', .. var key] ? entry with { Key = key } : entry));

        // A comment at the end of a block would be taken to open the next.
        IEnumerable<CcsdsEntry> Block(char part) => parts[part].Where(entry => entry.Key != "OBJECT").OrderBy(entry => !entry.IsComment);
        IEnumerable<CcsdsEntry> Object(char part) =>
            parts[part].Take(1).Select(first => first with { Key = "OBJECT", Text = $"OBJECT{part}" }).Concat(Block(part));
        return [.. Block(' '), .. Object('1'), .. Object('2')];
    }

    // The value may repeat the comment's subject, or be the number alone.
    private static CcsdsEntry AsComment(CcsdsEntry entry) => entry.Key.StartsWith(CommentPrefix, StringComparison.Ordinal)
        ? entry with
        {
            Key = CcsdsEntry.CommentKey,
            Text = char.IsLetter(entry.Text[0]) ? entry.Text : $"{entry.Key[CommentPrefix.Length..]} = {entry.Text}",
        }
        : entry;
}
