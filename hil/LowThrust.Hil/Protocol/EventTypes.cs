using System.Collections.Frozen;
using LowThrust.Flight;

namespace LowThrust.Hil;

/// <summary>Gives an event's three slots their names and types, from the flight software's own definitions.</summary>
internal static class EventTypes
{
    public static FrozenDictionary<EventId, Type> ById { get; } = typeof(IEvent).Assembly.GetTypes()
        .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IEvent)))
        .ToFrozenDictionary(type => Create(type).Id);

    /// <summary>Null for an event of other flight software.</summary>
    public static IEvent? Typed(this FlightEvent slots)
    {
        if (!ById.TryGetValue(slots.Id, out Type? type))
        {
            return null;
        }

        byte[] bytes = new byte[LayoutSize.Of<FlightEvent>()];
        Wire writer = Wire.Writing(bytes), reader = Wire.Reading(bytes);
        ((IWired)slots).Transfer(ref writer);
        IEvent happened = Create(type);
        reader.U16(0);
        happened.Transfer(ref reader);
        return happened;
    }

    private static IEvent Create(Type type) => (IEvent)Activator.CreateInstance(type)!;
}
