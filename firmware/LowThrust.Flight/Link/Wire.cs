namespace LowThrust.Flight;

/// <summary>Something with a layout in bytes. One method both reads and writes it, so that the two cannot disagree.</summary>
internal interface IWired
{
    void Transfer(ref Wire wire);
}

/// <summary>A big-endian cursor that either reads fields or writes them. Running off the end is remembered, and is never a fault.</summary>
internal ref struct Wire
{
    /// <summary>Processors differ in the NaN that they make, so only this one is sent.</summary>
    private const long QuietNaN = 0x7FF8000000000000;

    private readonly ReadOnlySpan<byte> _source;
    private readonly Span<byte> _destination;

    private Wire(ReadOnlySpan<byte> source, Span<byte> destination, bool isReading)
    {
        _source = source;
        _destination = destination;
        IsReading = isReading;
    }

    public bool IsReading { get; }

    public int Position { get; private set; }

    /// <summary>A field did not fit, or was out of range.</summary>
    public bool Failed { get; private set; }

    /// <summary>Every byte was used, and no more were wanted.</summary>
    public readonly bool IsComplete => !Failed && Position == _source.Length;

    public static Wire Reading(ReadOnlySpan<byte> source) => new(source, default, isReading: true);

    public static Wire Writing(Span<byte> destination) => new(destination, destination, isReading: false);

    /// <summary>Reads a value that must fill the bytes exactly.</summary>
    public static bool TryRead<T>(ReadOnlySpan<byte> source, out T value)
        where T : struct, IWired
    {
        value = default;
        Wire wire = Reading(source);
        value.Transfer(ref wire);
        return wire.IsComplete;
    }

    /// <summary>Reads a value whose length has been checked.</summary>
    public static T Read<T>(ReadOnlySpan<byte> source)
        where T : struct, IWired
    {
        _ = TryRead(source, out T value);
        return value;
    }

    /// <summary>Writes the value or ignores it, and returns what is then in the bytes. So do the others of this form.</summary>
    public int U8(int value)
    {
        if (!Take(1, out int at))
        {
            return 0;
        }

        return IsReading ? _source[at] : _destination[at] = (byte)value;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public int U16(int value) => U8(value >> 8) << 8 | U8(value);

    /// <summary>One byte that counts what follows. A count over the limit reads as zero, and fails.</summary>
    public int Count(int value, int limit)
    {
        int count = U8(value);
        return Require(count <= limit) ? count : 0;
    }

    public bool Require(bool isInRange)
    {
        Failed |= !isInRange;
        return isInRange;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Field(ref bool value) => value = U8(value ? 1 : 0) != 0;

    public void Field(ref uint value) => value = (uint)I32((int)value);

    public void Field(ref int value) => value = I32(value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Field(ref long value) => value = (long)I32((int)(value >> 32)) << 32 | (uint)I32((int)value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Field(ref double value)
    {
        long bits = Math.Abs(value) >= 0 ? BitConverter.DoubleToInt64Bits(value) : QuietNaN;
        Field(ref bits);
        value = BitConverter.Int64BitsToDouble(bits);
    }

    public double F64(double value)
    {
        Field(ref value);
        return value;
    }

    public void Field(ref Vec3 value) => value = new Vec3(F64(value.X), F64(value.Y), F64(value.Z));

    public void Field(ref Thrust value)
    {
        var frame = (ThrustFrame)U8((int)value.Frame);
        Vec3 direction = value.Direction;
        Field(ref direction);
        value = new Thrust(frame, direction);
    }

    public void Field(ref OrbitState value)
    {
        Field(ref value.TimeS);
        Field(ref value.MassKg);
        Field(ref value.Orbit.SemiLatusKm);
        Field(ref value.Orbit.P1);
        Field(ref value.Orbit.P2);
        Field(ref value.Orbit.Q1);
        Field(ref value.Orbit.Q2);
        Field(ref value.Orbit.LongitudeRad);
        Field(ref value.Orbit.Retrograde);
    }

    private int I32(int value)
    {
        if (!Take(4, out int at))
        {
            return 0;
        }

        if (IsReading)
        {
            ReadOnlySpan<byte> bytes = _source.Slice(at, 4);
            return bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
        }

        Span<byte> target = _destination.Slice(at, 4);
        target[0] = (byte)(value >> 24);
        target[1] = (byte)(value >> 16);
        target[2] = (byte)(value >> 8);
        target[3] = (byte)value;
        return value;
    }

    private bool Take(int bytes, out int at)
    {
        at = Position;
        if (at + bytes > _source.Length)
        {
            Failed = true;
            return false;
        }

        Position = at + bytes;
        return true;
    }
}
