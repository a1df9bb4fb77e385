namespace LowThrust.Flight;

/// <summary>Why a board that is armed and flying does not fire.</summary>
internal readonly struct IdleReason(Holds holds, Interlocks interlocks, long nextBurnUs)
{
    /// <summary>What holds back thrust that the steering wants, between the last burn and the next. None: it wants none.</summary>
    public readonly Holds Holds = holds;

    public readonly Interlocks Interlocks = interlocks;

    /// <summary>Zero if no burn is scheduled yet, and the present if one is due but held.</summary>
    public readonly long NextBurnUs = nextBurnUs;
}
