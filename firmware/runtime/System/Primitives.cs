// The types that the C# compiler and ilc require by name. The classes among them can be named but never created: there is no allocator.
namespace System;

public class Object
{
    internal IntPtr m_pEEType;
}

public abstract class ValueType;

public abstract class Enum : ValueType;

public struct Void;

public struct Boolean;

public struct Char;

public struct SByte;

public struct Byte;

public struct Int16;

public struct UInt16;

public struct Int32
{
    public const int MinValue = -0x80000000, MaxValue = 0x7FFFFFFF;
}

public struct UInt32;

public struct Int64
{
    public const long MinValue = -0x8000000000000000, MaxValue = 0x7FFFFFFFFFFFFFFF;
}

public struct UInt64
{
    public const ulong MaxValue = 0xFFFFFFFFFFFFFFFF;
}

public struct IntPtr;

public struct UIntPtr;

public struct Single;

public struct Double
{
    public const double MaxValue = 1.7976931348623157e308;

    public static bool IsFinite(double d) => Math.Abs(d) <= MaxValue;

    public static bool IsInfinity(double d) => Math.Abs(d) > MaxValue;

    public static bool IsNaN(double d) => !(Math.Abs(d) >= 0);
}

public readonly struct Nullable<T>(T value)
    where T : struct
{
    private readonly bool hasValue = true;
    private readonly T value = value;

    public bool HasValue => hasValue;

    public T Value
    {
        get
        {
            Fault.Unless(hasValue, FaultCode.NullReference);
            return value;
        }
    }

    public T GetValueOrDefault() => value;

    public T GetValueOrDefault(T defaultValue) => hasValue ? value : defaultValue;
}

public sealed class String
{
    internal int _stringLength;
    internal char _firstChar;
}

public abstract class Array
{
    internal int _numComponents;
}

internal sealed class Array<T> : Array;

public abstract class Delegate;

public abstract class MulticastDelegate : Delegate;

public class Type;

public class Exception;

public interface IEquatable<T>
{
    bool Equals(T other);
}

public struct RuntimeTypeHandle
{
    internal IntPtr _value;
}

public struct RuntimeMethodHandle
{
    internal IntPtr _value;
}

public struct RuntimeFieldHandle
{
    internal IntPtr _value;
}
