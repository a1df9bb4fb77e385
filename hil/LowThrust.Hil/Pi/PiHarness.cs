using System.Collections.Concurrent;
using System.Device.Gpio;
using System.Device.I2c;
using System.Device.Spi;
using Iot.Device.Adc;
using Iot.Device.DAC;
using LowThrust.Flight;
using UnitsNet;

namespace LowThrust.Hil;

/// <summary>A change of the enable line, with its <see cref="TimeProvider"/> timestamp.</summary>
internal readonly record struct EnableEdge(long Timestamp, bool IsHigh);

/// <summary>The wires between the Pi and the board, apart from the serial line. It owns the devices that it is given.</summary>
internal sealed class PiHarness : IDisposable
{
    private const ushort BusChannel = 0, CurrentChannel = 1, SunChannel = 2;

    /// <summary>The dummy load counts as on above this share of its rated current.</summary>
    private const double LoadOnShare = 0.5;

    private static readonly TimeSpan PulseWidth = TimeSpan.FromMilliseconds(1), ResetWidth = TimeSpan.FromMilliseconds(10);

    private readonly ConcurrentQueue<EnableEdge> edges = [];
    private readonly RigFile rig;
    private readonly GpioController gpio;
    private readonly TimeProvider time;
    private readonly AD5328? dac;
    private readonly I2cDevice? i2c;
    private readonly Ina219? monitor;

    public PiHarness(RigFile rig, GpioController gpio, SpiDevice? spi, I2cDevice? i2c, TimeProvider time)
    {
        (this.rig, this.gpio, this.i2c, this.time) = (rig, gpio, i2c, time);
        ElectricPotential reference = ElectricPotential.FromVolts(rig.Dac?.ReferenceV ?? 0);
        dac = spi is null ? null : new AD5328(spi, reference, reference);
        monitor = i2c is null ? null : new Ina219(i2c);
    }

    public bool EnableLine => gpio.Read(rig.EnablePin) == PinValue.High;

    public bool? PermitLine => rig.PermitPin is { } pin ? gpio.Read(pin) == PinValue.High : null;

    public bool HasPulse => rig.PulsePin is not null;

    /// <summary>Opens the Pi's own pins and buses.</summary>
    /// <exception cref="BoardLinkException">One of them cannot be opened.</exception>
    public static PiHarness Open(RigFile rig)
    {
        PiHarness? harness = null;
        try
        {
            harness = new PiHarness(
                rig,
                OwnPins.Open(),
                rig.Dac is { } dac
                    ? SpiDevice.Create(new(dac.Bus, dac.ChipSelect) { Mode = SpiMode.Mode1, ClockFrequency = 1_000_000 })
                    : null,
                rig.Monitor is { } monitor ? I2cDevice.Create(new(monitor.Bus, monitor.Address)) : null,
                TimeProvider.System);
            harness.Connect();
            return harness;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException
            or InvalidOperationException or DllNotFoundException)
        {
            harness?.Dispose();
            throw new BoardLinkException(
                $"The rig's pins and buses cannot be opened ({error.Message.TrimEnd('.')}). Run on a Raspberry Pi with SPI and I2C "
                + "switched on, as a member of the groups gpio, spi and i2c.", error);
        }
    }

    /// <summary>Claims the pins. The pull-down makes a board that is off or unplugged read as not firing.</summary>
    public void Connect()
    {
        gpio.OpenPin(rig.EnablePin, PinMode.InputPullDown);
        gpio.RegisterCallbackForPinValueChangedEvent(rig.EnablePin, PinEventTypes.Rising | PinEventTypes.Falling, OnEdge);
        if (rig.PulsePin is { } pulse)
        {
            gpio.OpenPin(pulse, PinMode.Output, PinValue.Low);
        }

        if (rig.ResetPin is { } reset)
        {
            gpio.OpenPin(reset, PinMode.InputPullUp);
        }

        if (rig.PermitPin is { } permit)
        {
            gpio.OpenPin(permit, PinMode.InputPullDown);
        }

        monitor?.Reset();
    }

    /// <summary>The edges since the last call, oldest first.</summary>
    public List<EnableEdge> TakeEdges()
    {
        var taken = new List<EnableEdge>();
        while (edges.TryDequeue(out EnableEdge edge))
        {
            taken.Add(edge);
        }

        return taken;
    }

    /// <summary>Gives one pulse, and returns the timestamp of its rising edge; null without a pulse line.</summary>
    public long? Pulse()
    {
        if (rig.PulsePin is not { } pin)
        {
            return null;
        }

        gpio.Write(pin, PinValue.High);
        long timestamp = time.GetTimestamp();
        time.Sleep(PulseWidth);
        gpio.Write(pin, PinValue.Low);
        return timestamp;
    }

    /// <summary>Pulls reset low and lets it go again. It is never driven high, since the board's watchdog pulls on it too.</summary>
    public void ResetBoard()
    {
        if (rig.ResetPin is { } pin)
        {
            gpio.SetPinMode(pin, PinMode.Output);
            gpio.Write(pin, PinValue.Low);
            time.Sleep(ResetWidth);
            gpio.SetPinMode(pin, PinMode.InputPullUp);
        }
    }

    /// <summary>Puts the readings on the DAC.</summary>
    public void Show(in SensorReadings readings)
    {
        if (rig.Dac is { } wiring)
        {
            Set(BusChannel, 1e-3 * readings.BusMv / wiring.BusFullScaleV, wiring);
            Set(CurrentChannel, 1e-3 * readings.CurrentMa / wiring.CurrentFullScaleA, wiring);
            Set(SunChannel, readings.Sunlit ? 1 : 0, wiring);
        }
    }

    /// <summary>The thruster draws current only while the dummy load really does, so a broken switch shows as a flame-out.</summary>
    public SensorReadings WithMeasuredCurrent(SensorReadings readings) =>
        readings.CurrentMa > 0 && ReadLoadA() < LoadOnShare * rig.Monitor?.LoadA ? readings with { CurrentMa = 0 } : readings;

    public double? ReadLoadA()
    {
        // The binding reads this two's complement register as unsigned, so an offset of one count below zero would be 0.66 V.
        const double VoltsPerCount = 1e-5;
        return monitor is null ? null
            : (short)(int)Math.Round(monitor.ReadShuntVoltage().Volts / VoltsPerCount) * VoltsPerCount / rig.Monitor!.ShuntOhm;
    }

    public void Dispose()
    {
        gpio.Dispose();
        dac?.Dispose();
        monitor?.Dispose();
        i2c?.Dispose();
    }

    private void Set(ushort channel, double share, DacWiring wiring) =>
        dac?.SetVoltage(channel, ElectricPotential.FromVolts(Math.Clamp(share, 0, 1) * wiring.ReferenceV));

    private void OnEdge(object sender, PinValueChangedEventArgs change) =>
        edges.Enqueue(new EnableEdge(time.GetTimestamp(), change.ChangeType == PinEventTypes.Rising));
}
