using System.Runtime.CompilerServices;
using LowThrust.Boards.Mps2;
using LowThrust.RuntimeCheck;

namespace LowThrust.Probe;

internal static class Workload
{
    /// <summary>Does what the first byte from the host asks.</summary>
    public static void Run()
    {
        while (!Uart.HasByte)
        {
        }

        int choice = Uart.ReadByte();
        switch (choice)
        {
            case 'a':
                Meter.Print("integers"u8, Digests.Integers());
                Meter.Print("conversions"u8, Digests.Conversions());
                Meter.Print("spans"u8, Digests.Spans());
                break;
            case 'c':
                Meter.Start();
                Spin(100_000);
                Meter.Stop();
                Meter.Report("spin"u8);
                break;
            default:
                Meter.Print("survived"u8, Misbehave(choice));
                break;
        }
    }

    private static long Misbehave(int choice) => choice switch
    {
        'i' => "abc"u8[choice],
        'r' => "abc"u8[..choice].Length,
        'd' => 1L / (choice - 'd'),
        'o' => checked(int.MaxValue + choice),
        _ => Overflow(400 * choice),
    };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Overflow(int bytes)
    {
        Span<byte> frame = stackalloc byte[bytes];
        frame.Fill(1);
        return frame[0];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Spin(int rounds)
    {
        int value = 1;
        while (rounds-- > 0)
        {
            value += value ^ rounds;
        }

        return value;
    }
}
