using LowThrust.Core;
using LowThrust.Core.Conjunctions;

namespace LowThrust.Probe;

/// <summary>The avoidance search with a day's notice, in the memory that the flight application gives it.</summary>
internal static class Workload
{
    private static AvoidanceSearch<ScalarLanes> search;

    public static void Run()
    {
        var low = new KeplerianElements(7000, 0.001, 1.7, 0.35, 0.7, 0.26);
        var transfer = new KeplerianElements(24500, 0.72, 0.12, 1, 2, 0.3);
        var usual = new PositionCovariance(625e-6, -2500e-6, 0.25, 30e-6, -150e-6, 400e-6);
        var tight = new PositionCovariance(1e-8, 0, 4e-8, 0, 0, 1e-8);
        Steering spiral = Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0)));
        Measure("coasting"u8, low, usual, 0.05, Steering.Coast);
        Measure("skipping"u8, low, usual, 0.05, spiral);
        Measure("too_weak"u8, low, usual, 2e-5, Steering.Coast);
        Measure("eccentric"u8, transfer, usual, 0.05, Steering.Coast);
        Measure("eccentric_skipping"u8, transfer, usual, 0.05, spiral);
        Measure("tight_covariance"u8, low, tight, 0.05, Steering.Coast);
    }

    private static void Measure(
        ReadOnlySpan<byte> name, in KeplerianElements orbit, in PositionCovariance covariance, double thrustN, in Steering plan)
    {
        Span<BurnSlot> slots = stackalloc BurnSlot[24];
        Span<Burn> burns = stackalloc Burn[16];
        search.Begin(new AvoidanceRequest
        {
            Forces = new ForceModel { Body = Body.Earth, EpochTtS = 8.2728e8, Shadow = ShadowModel.Cylinder },
            Thruster = new Thruster { ThrustN = thrustN, IspS = 1500, DryMassKg = 250, ShadowMarginS = 10 },
            Start = new OrbitState(0, Orbit.From(orbit), 500),
            Notice = new ConjunctionNotice
            {
                TcaS = 86400,
                PositionRtnKm = new Vec3(0.005, 0.003, 0.003),
                VelocityRtnKmS = new Vec3(0.02, -1.5, 1.5),
                OwnCovariance = covariance,
                OtherCovariance = covariance,
                RadiusKm = 0.01,
                MaxProbability = 1e-5,
            },
            PlanEndS = 1e6,
            EarliestS = 60,
        });

        Status status;
        do
        {
            Meter.Start();
            status = search.Step(plan, slots, burns);
            Meter.Stop();
        }
        while (status == Status.InProgress);

        Meter.Report(name);
        Meter.Print("status"u8, (int)status);
        Meter.Print("burns"u8, search.Result.BurnCount);
    }
}
