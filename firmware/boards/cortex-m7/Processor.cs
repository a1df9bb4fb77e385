using System.Runtime;
using System.Runtime.CompilerServices;

namespace LowThrust.Boards;

/// <summary>What every Cortex-M7 has. The extern methods are in firmware/runtime/cortex-m7/startup.S.</summary>
internal static unsafe class Processor
{
    /// <summary>One bit an interrupt, 32 to a word.</summary>
    public const uint NvicSetEnable = 0xE000E100, NvicClearPending = 0xE000E280;

    private const uint Aircr = 0xE000ED0C, AircrKey = 0x05FA0000, SystemResetRequest = 1 << 2;
    private const uint StackPaint = 0x5AC3A53C;

    /// <summary>The deepest that the stack has been since reset. It costs a scan of the unused part.</summary>
    public static int StackHighWaterBytes
    {
        get
        {
            uint* word = StackBottom(), top = StackTop();
            while (word < top && *word == StackPaint)
            {
                word++;
            }

            return (int)((uint)top - (uint)word);
        }
    }

    public static void Reset()
    {
        CompleteAccesses();
        default(MappedRegisters).Write(Aircr, AircrKey | SystemResetRequest);
        while (true)
        {
            WaitForInterrupt();
        }
    }

    /// <summary>Sleeps until an enabled interrupt is pending, masked or not.</summary>
    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "wait_for_interrupt")]
    public static extern void WaitForInterrupt();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "mask_interrupts")]
    public static extern void MaskInterrupts();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "complete_accesses")]
    public static extern void CompleteAccesses();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "read_ignoring_fault")]
    public static extern uint ReadIgnoringFault(uint address);

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "stack_bottom")]
    private static extern uint* StackBottom();

    [MethodImpl(MethodImplOptions.InternalCall), RuntimeImport("*", "stack_top")]
    private static extern uint* StackTop();
}
