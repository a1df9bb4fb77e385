using System.Runtime;
using LowThrust.Core;
using LowThrust.Flight;

namespace LowThrust.Boards.Nucleo;

internal static class Program
{
    // The image's only state. It is too large for the stack.
    private static FlightApplication<NucleoBoard<MappedRegisters>, ScalarLanes> _application;
    private static NucleoBoard<MappedRegisters> _board;

    [RuntimeExport("board_main")]
    private static void Run()
    {
        if (!_board.Start())
        {
            // The watchdog will try again in a second.
            while (true)
            {
                Processor.WaitForInterrupt();
            }
        }

        StartInstructionCache();
        _application.Boot(ref _board);
        while (true)
        {
            _application.Poll(ref _board);
            _board.Service();
        }
    }

    [RuntimeExport("board_interrupt")]
    private static void OnInterrupt() => _board.OnSerialInterrupt();

    [RuntimeExport("board_fault")]
    private static void OnFault()
    {
        NucleoBoard<MappedRegisters>.MakeSafe(default);
        Processor.Reset();
    }

    /// <summary>The data cache stays off: the data TCM needs none, and the backup SRAM must not have one.</summary>
    private static void StartInstructionCache()
    {
        MappedRegisters bus = default;
        bus.Write(SystemControl.InvalidateInstructionCache, 0);
        Processor.CompleteAccesses();
        bus.Set(SystemControl.Ccr, SystemControl.InstructionCacheOn);
        Processor.CompleteAccesses();
    }
}
