// Markers that the compilers look for. Several namespaces share this file because each holds only a line or two.
#pragma warning disable IDE0161

namespace System
{
    public class Attribute;

    public enum AttributeTargets;

    public sealed class AttributeUsageAttribute(AttributeTargets validOn) : Attribute
    {
        public bool AllowMultiple { get; set; }

        public bool Inherited { get; set; }
    }

    public sealed class FlagsAttribute : Attribute;
}

namespace System.Reflection
{
    public sealed class DefaultMemberAttribute(string memberName) : Attribute;
}

namespace System.Runtime
{
    /// <summary>Gives a method a linker symbol.</summary>
    internal sealed class RuntimeExportAttribute(string entry) : Attribute;

    /// <summary>Binds an extern method to a linker symbol.</summary>
    internal sealed class RuntimeImportAttribute(string library, string entry) : Attribute;
}

namespace System.Runtime.InteropServices
{
    public enum UnmanagedType;

    public enum LayoutKind
    {
        Sequential = 0,
        Explicit = 2,
        Auto = 3,
    }

    public sealed class InAttribute : Attribute;

    public sealed class OutAttribute : Attribute;

    public sealed class StructLayoutAttribute(LayoutKind layoutKind) : Attribute;
}

namespace System.Runtime.CompilerServices
{
    public enum MethodImplOptions
    {
        NoInlining = 8,
        AggressiveInlining = 256,
        InternalCall = 4096,
    }

    public sealed class MethodImplAttribute(MethodImplOptions methodImplOptions) : Attribute;

    public sealed class InlineArrayAttribute(int length) : Attribute;

    public sealed class ExtensionAttribute : Attribute;

    /// <summary>The compiler replaces the body, or each call, with its own code.</summary>
    internal sealed class IntrinsicAttribute : Attribute;

    public static class IsVolatile;

    public static class IsExternalInit;

    public static class RuntimeFeature
    {
        public const string ByRefFields = nameof(ByRefFields), ByRefLikeGenerics = nameof(ByRefLikeGenerics);
        public const string NumericIntPtr = nameof(NumericIntPtr);
    }
}
