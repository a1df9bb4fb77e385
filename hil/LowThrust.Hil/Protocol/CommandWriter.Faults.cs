using LowThrust.Flight;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

public sealed partial class CommandWriter
{
    /// <summary>In lockstep, says how far the clock of the steps that follow has fallen behind the board's backup clock, in all.</summary>
    public byte[] LagClock(long lagUs) => Frame(CommandId.LagClock, new LagClockCommand { LagUs = lagUs }, 0);

    /// <summary>On a bench, flips a bit of the board's memory. The index wraps round the region.</summary>
    public byte[] FlipBit(GuardedRegion region, uint bit) => Frame(CommandId.FlipBit, new FlipBitCommand { Region = region, Bit = bit }, 0);
}
