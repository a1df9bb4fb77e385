namespace LowThrust.Flight;

/// <summary>
/// An event's named arguments. Its layout is a start of the three slots of <see cref="FlightEvent"/>, and the slots left over are zero.
/// The ground finds every type with this interface, so a new event needs only its type, its number and its row in docs/link.md.
/// </summary>
internal interface IEvent : IWired
{
    EventId Id { get; }
}

/// <summary>Fits an event's arguments to its slots.</summary>
internal static class EventSlots
{
    public static int Code(this ref Wire wire, int value)
    {
        wire.Field(ref value);
        return value;
    }

    public static bool Code(this ref Wire wire, bool value) => wire.Code(value ? 1 : 0) != 0;

    /// <summary>A whole number in a slot of floating point.</summary>
    public static long Whole(this ref Wire wire, double value) => (long)wire.F64(value);
}
