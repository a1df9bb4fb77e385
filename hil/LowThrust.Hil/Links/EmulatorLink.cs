using System.Diagnostics;
using LowThrust.Core;
using LowThrust.Core.Simd;
using LowThrust.Flight;

namespace LowThrust.Hil;

/// <summary>The flight application in this process. It runs only inside <see cref="Read"/>, on the caller's thread.</summary>
public sealed class EmulatorLink : IBoardLink
{
    private readonly EmulatedHardware _hardware;
    private readonly IApplication _application;
    private readonly bool _hasClock;

    public EmulatorLink(EmulatorOptions? options = null)
    {
        options ??= new EmulatorOptions();
        _hasClock = options.ClockUs is not null;
        _hardware = new EmulatedHardware(options);
        var board = new EmulatedBoard(_hardware);
        _application = options.ScalarLanes ? new Application<ScalarLanes>(board) : new Application<VectorLanes>(board);
        _application.Boot();
    }

    private interface IApplication
    {
        void Boot();

        bool Poll();
    }

    public string Name => "the emulator";

    public bool? EnableLine => _hardware.Enable;

    public bool? PermitLine => _hardware.Permit;

    public bool CanReset => true;

    public bool PowerIsCut => _hardware.PowerIsCut;

    public void Write(ReadOnlySpan<byte> bytes) => _hardware.ToBoard.Put(PowerIsCut ? [] : bytes);

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        long start = _hasClock ? Stopwatch.GetTimestamp() : 0;
        while (!PowerIsCut)
        {
            bool isBusy = Poll();
            if (isBusy && !_hardware.ToBoard.IsEmpty)
            {
                continue;
            }

            if (!_hardware.FromBoard.IsEmpty || (_hasClock ? Stopwatch.GetElapsedTime(start) >= timeout : !isBusy))
            {
                break;
            }

            if (!isBusy)
            {
                Thread.Sleep(1);
            }
        }

        return _hardware.FromBoard.Take(buffer);
    }

    /// <summary>An edge of the pulse per second, now.</summary>
    public void Pulse() => _hardware.PulseClockUs = _hardware.ClockUs;

    public void Reset()
    {
        _hardware.Enable = _hardware.PowerIsCut = false;
        _hardware.BytesUntilCut = null;
        _hardware.PulseClockUs = -1;
        _hardware.ToBoard.Clear();
        _hardware.FromBoard.Clear();
        _application.Boot();
    }

    public void CutPowerAfter(int storageBytes)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(storageBytes);
        _hardware.BytesUntilCut = storageBytes;
    }

    public void Dispose() => _hardware.Enable = false;

    private bool Poll()
    {
        try
        {
            return _application.Poll();
        }
        catch
        {
            // As a board's fault handler does.
            _hardware.Enable = false;
            throw;
        }
    }

    private sealed class Application<TLanes>(EmulatedBoard board) : IApplication
        where TLanes : struct, ILanes
    {
        private FlightApplication<EmulatedBoard, TLanes> _flight;

        public void Boot() => _flight.Boot(ref board);

        public bool Poll() => _flight.Poll(ref board);
    }
}
