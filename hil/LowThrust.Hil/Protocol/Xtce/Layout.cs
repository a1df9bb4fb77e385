using System.Globalization;
using System.Reflection;
using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

internal enum WireEncoding
{
    Unsigned,
    Signed,
    Float,
}

/// <summary>One number on the wire.</summary>
/// <param name="Name">The names of the fields that lead to it, joined by "_".</param>
/// <param name="Bits">Its size on the wire.</param>
/// <param name="Encoding">How it is written there.</param>
/// <param name="Type">Its type in the code, which matters for an enumeration or a bool.</param>
/// <param name="Unit">Null for a pure number.</param>
internal sealed record WireField(
    string Name, int Bits, WireEncoding Encoding = WireEncoding.Unsigned, Type? Type = null, string? Unit = null)
{
    public const string SparePrefix = "Spare";
}

/// <summary>
/// Finds what a type's <see cref="IWired.Transfer"/> puts on the wire by running it with one field set at a time. So no second description
/// of a layout exists that could disagree with the first.
/// </summary>
internal static class Layout
{
    /// <summary>How the double 1.0 starts. Its other bytes are zero.</summary>
    private static ReadOnlySpan<byte> FloatOne => [0x3F, 0xF0];

    public static List<WireField> Of(CommandId id)
    {
        var finder = new TypeFinder();
        return CommandLayouts.TryVisit(id, ref finder) ? Of(finder.Type) : throw new InvalidOperationException($"{id} has no layout.");
    }

    public static List<WireField> Of(ReportId id)
    {
        var finder = new TypeFinder();
        return ReportLayouts.TryVisit(id, ref finder) ? Of(finder.Type) : throw new InvalidOperationException($"{id} has no layout.");
    }

    /// <summary>The slots that follow an event's number.</summary>
    public static List<WireField> Of(EventId id) => Of(EventTypes.ById[id], LayoutSize.Of<FlightEvent>() - sizeof(ushort));

    /// <summary>In the order of the wire. Bytes that no field explains, up to the given size if there is one, are spares.</summary>
    public static List<WireField> Of(Type type, int? paddedBytes = null)
    {
        var fields = new List<WireField>();
        int end = 0;
        void SpareUpTo(int offset)
        {
            for (int bytes; end < offset; end += bytes)
            {
                bytes = Math.Min(offset - end, sizeof(int));
                fields.Add(new WireField($"{WireField.SparePrefix}{end}", 8 * bytes));
            }
        }

        foreach ((int offset, WireField field) in Paths(type).SelectMany(path => Locate(type, path)).OrderBy(found => found.Offset))
        {
            SpareUpTo(offset);
            fields.Add(field);
            end += field.Bits / 8;
        }

        SpareUpTo(paddedBytes ?? Write(Activator.CreateInstance(type)!).Length);
        return fields;
    }

    /// <summary>The chain of fields to each number in a struct, however deep it lies.</summary>
    private static IEnumerable<FieldInfo[]> Paths(Type type) => type.IsPrimitive || type.IsEnum
        ? [[]]
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .SelectMany(field => Paths(field.FieldType).Select(rest => (FieldInfo[])[field, .. rest]));

    /// <summary>Nothing for a field that is not sent as a plain integer or double.</summary>
    private static IEnumerable<(int Offset, WireField Field)> Locate(Type type, FieldInfo[] path)
    {
        Type leaf = path[^1].FieldType;
        object one = leaf.IsEnum ? Enum.ToObject(leaf, 1) : Convert.ChangeType(1, leaf, CultureInfo.InvariantCulture);
        byte[] blank = Write(Activator.CreateInstance(type)!), marked = Write(With(Activator.CreateInstance(type)!, path, one));
        int[] changed = marked.Length == blank.Length ? [.. Enumerable.Range(0, blank.Length).Where(at => marked[at] != blank[at])] : [];
        string[] names = [.. path.Select(NameOf)];
        string? unit = names.Select(Units.Of).LastOrDefault(found => found is not null);
        var field = new WireField(string.Join('_', names), 64, WireEncoding.Float, leaf, unit);
        if (changed is [var first, _] && marked.AsSpan(first).StartsWith(FloatOne))
        {
            return [(first, field)];
        }

        if (changed is not [var last] || marked[last] != 1)
        {
            return [];
        }

        // That was the lowest byte of an integer. The bytes before it are the integer's too, as far as they change what is read.
        double ReadWithOnes(Range range)
        {
            byte[] bytes = [.. blank];
            bytes.AsSpan(range).Fill(0xFF);
            object value = path.Aggregate(Read(type, bytes), (owner, next) => next.GetValue(owner)!);
            return Convert.ToDouble(value, CultureInfo.InvariantCulture);
        }

        int start = last;
        while (start > 0 && ReadWithOnes((start - 1)..start) != 0)
        {
            start--;
        }

        WireEncoding encoding = ReadWithOnes(start..(last + 1)) < 0 ? WireEncoding.Signed : WireEncoding.Unsigned;
        return [(start, field with { Bits = 8 * (last + 1 - start), Encoding = encoding })];
    }

    /// <summary>A property's field is called "&lt;Name&gt;k__BackingField".</summary>
    private static string NameOf(FieldInfo field) => field.Name.TrimStart('<', '_').Split('>')[0];

    private static object With(object owner, ReadOnlySpan<FieldInfo> path, object value)
    {
        path[0].SetValue(owner, path.Length == 1 ? value : With(path[0].GetValue(owner)!, path[1..], value));
        return owner;
    }

    private static byte[] Write(object data)
    {
        byte[] bytes = new byte[SpacePacket.MaxBytes];
        Wire wire = Wire.Writing(bytes);
        ((IWired)data).Transfer(ref wire);
        return bytes[..wire.Position];
    }

    private static object Read(Type type, byte[] bytes)
    {
        var data = (IWired)Activator.CreateInstance(type)!;
        Wire wire = Wire.Reading(bytes);
        data.Transfer(ref wire);
        return data;
    }

    private struct TypeFinder : ILayoutVisitor
    {
        public Type Type { get; private set; }

        public void Visit<T>()
            where T : struct, IWired => Type = typeof(T);
    }
}
