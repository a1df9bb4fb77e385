using System.Runtime.CompilerServices;

namespace LowThrust.Boards;

/// <summary>The bus behind every driver: the chip itself, or a fake of it in a test.</summary>
internal interface IRegisters
{
    uint Read(uint address);

    void Write(uint address, uint value);

    /// <summary>Gives rubbish where <see cref="Read"/> would raise a bus fault.</summary>
    uint ReadIgnoringFault(uint address);

    /// <summary>Waits until every write so far has arrived.</summary>
    void Complete();
}

/// <summary>The chip itself.</summary>
internal readonly unsafe struct MappedRegisters : IRegisters
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Read(uint address) => ((Register*)address)->Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(uint address, uint value) => ((Register*)address)->Value = value;

    public uint ReadIgnoringFault(uint address) => Processor.ReadIgnoringFault(address);

    public void Complete() => Processor.CompleteAccesses();

    private struct Register
    {
        public volatile uint Value;
    }
}
