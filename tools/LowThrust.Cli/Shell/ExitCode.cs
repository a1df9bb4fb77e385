namespace LowThrust.Cli;

internal enum ExitCode
{
    Done = 0,

    /// <summary>A fault in this program.</summary>
    Defect = 1,

    BadInput = 2,

    /// <summary>Valid input with no answer, or a failed check.</summary>
    NoAnswer = 3,

    Interrupted = 130,
}
