namespace System;

internal static class Buffer
{
    /// <summary>ilc calls this to copy a struct that holds spans. With no collector there is nobody to tell.</summary>
    internal static void BulkMoveWithWriteBarrier(ref byte destination, ref byte source, nuint byteCount) =>
        SpanHelpers.Memmove(ref destination, ref source, byteCount);
}
