// These sources build twice. nanoFramework has no spans and its interpreter allocates when it copies a struct; the Cortex-M7 has no
// heap. So with NANOFRAMEWORK defined, buffers are arrays and state lives in sealed classes; otherwise they are spans and structs.
#if NANOFRAMEWORK
global using Bytes = byte[];
global using ReadOnlyBytes = byte[];
#else
global using Bytes = System.Span<byte>;
global using ReadOnlyBytes = System.ReadOnlySpan<byte>;
#endif
