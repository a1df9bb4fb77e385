using LowThrust.Ground;
using LowThrust.Reference;

namespace LowThrust.Flight.Tests;

/// <summary>A lockstep flight against the numerical reference, which thrusts by the board's pins and its published pointing.</summary>
internal sealed class TestFlight
{
    private readonly Random _random = new(7);
    private readonly FlightPlan _plan;
    private Thrust _pointing, _thrust;
    private long _wakeClockUs, _clockAtMarkUs;
    private double _markS, _nextFixS;
    private int _heard;

    public TestFlight(in FlightPlan plan, Orbit orbit, double thrustScale = 1, double dragMS2 = 0)
    {
        _plan = plan;
        ReferenceModel truth = plan.Forces.ToReference() with
        {
            FurtherForces = dragMS2 > 0 ? (in ReferenceState state) => state.VelocityKmS.Unit * (-1e-3 * dragMS2) : null,
        };
        ReferenceState start = new OrbitState(0, orbit, plan.WetMassKg).ToReference(truth.MuKm3S2);
        Thruster rated = plan.Thruster;
        Thruster real = rated with { ThrustN = thrustScale * rated.ThrustN, AccelerationMS2 = thrustScale * rated.AccelerationMS2 };
        Truth = new ReferencePropagator(truth, real.ToReference(), start);
        Bench.Do(Bench.Commands.Upload(plan));
        Bench.Do(Bench.Commands.Arm(CommandWriter.IdOf(plan)));
    }

    public Bench Bench { get; } = Bench.InLockstep();

    public ReferencePropagator Truth { get; }

    public double TimeS => Truth.State.TimeS;

    public double FixIntervalS { get; set; } = 3600;

    public double PositionSigmaKm { get; set; }

    public double VelocitySigmaKmS { get; set; }

    /// <summary>Set it before flying.</summary>
    public double DriftPpm { get; init; }

    /// <summary>Otherwise the sun sensor always reads lit, so that only the schedule keeps thrust out of shadow.</summary>
    public bool HasSunSensor { get; init; }

    public int MaxTicks { get; init; }

    public bool SendsFixes { get; set; } = true;

    public bool HasFlame { get; set; } = true;

    public SensorReadings Sensors { get; set; } = Bench.Healthy;

    public List<Burn> Burns { get; } = [];

    /// <summary>When the enable line changed, starting with a rise.</summary>
    public List<double> EdgesS { get; } = [];

    public int Steps { get; private set; }

    public bool IsFiring => _thrust.IsOn;

    public long ClockUs => _clockAtMarkUs + (long)Math.Round((TimeS - _markS) * (1e6 + DriftPpm));

    public long NowUs => BoardTime.ToUs(_plan.Forces.EpochTtS, TimeS);

    public void FlyTo(double endS)
    {
        for (Step(); TimeS < endS; Step())
        {
            double wakeS = _wakeClockUs == long.MaxValue ? endS : _markS + (_wakeClockUs - _clockAtMarkUs) / (1e6 + DriftPpm);
            Assert.True(wakeS > TimeS);
            double fromS = TimeS;
            Truth.AdvanceTo(Math.Min(Math.Min(wakeS, endS), _nextFixS), _thrust, HasSunSensor);
            Assert.True(Truth.Outcome is ReferenceOutcome.Done or ReferenceOutcome.ShadowEdge);
            if (_thrust.IsOn)
            {
                bool continues = Burns.Count > 0 && Burns[^1].EndS == fromS && ThrustLog.AreSame(Burns[^1].Thrust, _thrust);
                Burn burn = new(continues ? Burns[^1].StartS : fromS, TimeS, _thrust);
                Burns.RemoveRange(Burns.Count - (continues ? 1 : 0), continues ? 1 : 0);
                Burns.Add(burn);
            }
        }
    }

    public NavigationFix Fix(Vec3 offsetKm = default) => new()
    {
        TimeUs = NowUs,
        PositionKm = Truth.State.PositionKm.ToCore() + Noise(PositionSigmaKm) + offsetKm,
        VelocityKmS = Truth.State.VelocityKmS.ToCore() + Noise(VelocitySigmaKmS),
        PositionSigmaKm = PositionSigmaKm,
        VelocitySigmaKmS = VelocitySigmaKmS,
    };

    public void SendFix(NavigationFix fix)
    {
        Bench.Do(Bench.Commands.SetTime(NowUs), Bench.Commands.Fix(fix));
        Exchange();
    }

    public void JumpClock(double jumpS)
    {
        _clockAtMarkUs += (long)(jumpS * 1e6);
        Exchange(isNextTick: true);
    }

    public void Reset()
    {
        Bench.Reset();
        (_clockAtMarkUs, _markS) = (0, TimeS);
        Exchange();
    }

    private void Step()
    {
        Exchange();
        if (TimeS >= _nextFixS)
        {
            _nextFixS += FixIntervalS;
            if (SendsFixes)
            {
                SendFix(Fix());
            }
        }
    }

    private SensorReadings Sense() => Sensors with
    {
        CurrentMa = HasFlame && Bench.Hardware.Enable ? Sensors.CurrentMa : 0,
        Sunlit = Sensors.Sunlit && !(HasSunSensor && Truth.InShadow),
    };

    private void Exchange(bool isNextTick = false)
    {
        // The current follows the line, as the board sees in a second step.
        bool wasEnabled = Bench.Hardware.Enable;
        _wakeClockUs = Bench.Step(ClockUs, Sense(), isNextTick, MaxTicks).WakeClockUs;
        _wakeClockUs = Bench.Hardware.Enable == wasEnabled ? _wakeClockUs : Bench.Step(ClockUs, Sense(), false, MaxTicks).WakeClockUs;
        Steps++;
        for (; _heard < Bench.Heard.Count; _heard++)
        {
            _pointing = Bench.Heard[_heard].Data is Pointing pointing ? pointing.Thrust : _pointing;
        }

        bool isFiring = Bench.Hardware.Enable && Bench.Hardware.Throttle > 0;
        Assert.True(!isFiring || _pointing.IsOn, "Thrust with no pointing.");
        _thrust = isFiring && HasFlame ? _pointing : Thrust.Coast;
        if (Bench.Hardware.Enable != (EdgesS.Count % 2 == 1))
        {
            EdgesS.Add(TimeS);
        }
    }

    private Vec3 Noise(double sigma) => new Vec3(Gaussian(), Gaussian(), Gaussian()) * sigma;

    private double Gaussian() => Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * Math.Cos(2 * Math.PI * _random.NextDouble());
}
