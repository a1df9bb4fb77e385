namespace LowThrust.Ground;

/// <summary>Input that the user must mend. The command prints the message and exits with 2.</summary>
/// <param name="place">The file with its line and key, or the option.</param>
/// <param name="cause">What is wrong, with the offending value, as a clause with no full stop.</param>
/// <param name="mend">What to do about it, as a sentence.</param>
public sealed class InputException(string place, string cause, string mend) : Exception($"{place}: {cause}. {mend}")
{
    public InputException(string file, int line, string cause, string mend)
        : this(line > 0 ? $"{file}, line {line}" : file, cause, mend)
    {
    }

    /// <summary>The user's text, short and printable enough to quote in a message.</summary>
    public static string Quote(string text)
    {
        const int MaxLength = 60;
        string printable = string.Concat(text.Take(MaxLength).Select(character => char.IsControl(character) ? ' ' : character));
        return text.Length > MaxLength ? $"'{printable}...'" : $"'{printable}'";
    }
}
