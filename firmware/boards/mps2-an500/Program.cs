using System.Runtime;
using LowThrust.Core;
using LowThrust.Flight;

namespace LowThrust.Boards.Mps2;

internal static class Program
{
    // The image's only state. It is too large for the stack.
    private static FlightApplication<Mps2Board, ScalarLanes> _application;
    private static Mps2Board _board;

    [RuntimeExport("board_main")]
    private static void Run()
    {
        Mps2Board.MakeSafe();
        Idle.Start();
        Watchdog.Start();
        InstructionCounter.Start();
        Uart.Start();
        _application.Boot(ref _board);
        Mps2Board.SetBench(BenchLayout.PowerIsCutOffset, 0);
        Mps2Board.SetBench(BenchLayout.VersionOffset, BenchLayout.Version);
        Mps2Board.SetBench(BenchLayout.BootsOffset, Mps2Board.Bench(BenchLayout.BootsOffset) + 1);
        while (true)
        {
            if (!_application.Poll(ref _board))
            {
                Idle.Sleep();
            }
        }
    }

    [RuntimeExport("board_fault")]
    private static void OnFault(uint code)
    {
        Mps2Board.MakeSafe();
        Mps2Board.SetBench(BenchLayout.FaultOffset, code);
        Processor.Reset();
    }
}
