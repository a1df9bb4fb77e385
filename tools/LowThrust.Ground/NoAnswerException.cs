namespace LowThrust.Ground;

/// <summary>Valid input that has no answer, such as an impact. The command prints the message and exits with 3.</summary>
/// <param name="status">The outcome's name in snake case, which is the JSON field <c>status</c>.</param>
/// <param name="message">What happened, and what would help.</param>
public sealed class NoAnswerException(string status, string message) : Exception(message)
{
    public string Status { get; } = status;
}
