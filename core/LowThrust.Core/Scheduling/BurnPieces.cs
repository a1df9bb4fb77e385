namespace LowThrust.Core;

/// <summary>Which entries of a list of burns are pieces of one burn: those that touch, where the slew rate allows the step.</summary>
internal static class BurnPieces
{
    /// <summary>Enough to tell a long burn from a short one.</summary>
    private const int MaxCounted = 64;

    /// <summary>Whether a burn goes on into this entry from the one before. Each of the two must last as long as the turn.</summary>
    public static bool Joins(ReadOnlySpan<Burn> list, int index, in Thruster thruster) =>
        index < list.Length && list[index].StartS == list[index - 1].EndS
        && TurnS(list, index, thruster) <= Min(LengthS(list[index - 1]), LengthS(list[index])) + Readiness.RoundingS;

    /// <summary>Of the step into an entry.</summary>
    public static double TurnS(ReadOnlySpan<Burn> list, int index, in Thruster thruster) =>
        Attitude.StepS(thruster, list[index - 1].Thrust, list[index].Thrust);

    /// <summary>From the start of an entry to the end of its burn.</summary>
    public static double RunS(ReadOnlySpan<Burn> list, int index, in Thruster thruster)
    {
        int last = index;
        while (last < index + MaxCounted && Joins(list, last + 1, thruster))
        {
            last++;
        }

        return list[last].EndS - list[index].StartS;
    }

    /// <summary>A burn that is cut ends before its last piece, if too little of that is left for its turn.</summary>
    public static double WithoutUnfinishedTurnS(ReadOnlySpan<Burn> list, int first, int last, double cutS, in Thruster thruster)
    {
        while (last > first && list[last].StartS >= cutS)
        {
            last--;
        }

        return last > first && cutS - list[last].StartS < TurnS(list, last, thruster) - Readiness.RoundingS ? list[last].StartS : cutS;
    }

    /// <summary>The first entry that is out of order, of no length or of no direction.</summary>
    public static InvalidValue InvalidIn(ReadOnlySpan<Burn> list)
    {
        for (int index = 0; index < list.Length; index++)
        {
            ref readonly Burn burn = ref list[index];
            InvalidValue invalid = InvalidValue.None
                .Require(IsFinite(burn.StartS) && (index == 0 || burn.StartS >= list[index - 1].EndS), Quantity.BurnTimeS, burn.StartS)
                .Require(IsFinite(burn.EndS) && burn.EndS > burn.StartS, Quantity.BurnTimeS, burn.EndS)
                .Require((uint)burn.Thrust.Frame <= (uint)ThrustFrame.Inertial, Quantity.Frame, (int)burn.Thrust.Frame)
                .Require(burn.Thrust.IsValid && burn.Thrust.IsOn, Quantity.DirectionLength, burn.Thrust.Direction.Length);
            if (invalid.Exists)
            {
                return invalid.At(index);
            }
        }

        return InvalidValue.None;
    }

    private static double LengthS(in Burn burn) => burn.EndS - burn.StartS;
}
