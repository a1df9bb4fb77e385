namespace LowThrust.Flight;

/// <summary>Reads avoidance's part of a record from the first release, which held one conjunction and the stage of its work.</summary>
internal static class FirstVersionRecord
{
    /// <summary>Opens the present layout. The first version's byte is its stage, plus 8 after a disturbance.</summary>
    private const int PresentVersion = 0x82, StageMask = 7;

    private const int Idle = 0, Detouring = 4;
    private const double NoLimit = 1 - 1e-9;

    /// <summary>False if the present layout follows.</summary>
    public static bool Transfer(ref Wire wire, ref ConjunctionBook book, in MissionTime time)
    {
        int first = wire.U8(PresentVersion), stage = first & StageMask;
        if (first == PresentVersion || stage == Idle)
        {
            return first != PresentVersion;
        }

        uint id = 0;
        ConjunctionCommand command = default;
        wire.Field(ref id);
        command.Transfer(ref wire);

        // A detour under way is stored whole, and is flown as it is. Its conjunction cannot be placed against a path that has been left,
        // so it is kept with a limit that asks for nothing more.
        command.MaxProbability = stage == Detouring ? NoLimit : command.MaxProbability;
        _ = book.TryAdd(command.ToNotice(time.ToSeconds(command.TcaUs)), id);
        return true;
    }
}
