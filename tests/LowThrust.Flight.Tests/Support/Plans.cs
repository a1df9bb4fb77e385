namespace LowThrust.Flight.Tests;

internal static class Plans
{
    public const double DayS = 86400, EpochTtS = 827_280_069.184, Deg = Math.PI / 180;

    public static Orbit LowOrbit => Orbit.From(new KeplerianElements(6878, 0.002, 51.6 * Deg, 100 * Deg, 20 * Deg, 4.0));

    public static Orbit TransferOrbit => Orbit.From(new KeplerianElements(24505.9, 0.725, 7 * Deg, 0, 0, 0));

    /// <summary>Along the velocity whenever the shadow allows.</summary>
    public static FlightPlan Spiral(double days = 30)
    {
        var plan = new FlightPlan
        {
            Forces = new ForceModel { Body = Body.Earth, EpochTtS = EpochTtS, Shadow = ShadowModel.Cylinder },
            Thruster = new Thruster { ThrustN = 0.05, IspS = 1500, DryMassKg = 100, ShadowMarginS = 10 },
            Accuracy = Accuracy.Refined,
            WetMassKg = 200,
            EndS = days * DayS,
        };
        Assert.True(plan.TrySetSteering(Steering.Constant(new Thrust(ThrustFrame.Tnh, new Vec3(1, 0, 0)))));
        return plan;
    }

    /// <summary>Thrust without a break.</summary>
    public static FlightPlan Unshadowed()
    {
        FlightPlan plan = Spiral();
        plan.Forces.Shadow = ShadowModel.None;
        return plan;
    }

    public static FlightPlan Pattern(double perigeeDeg = 40, double apogeeDeg = 90, int nodes = 2, double days = 30, bool hasCenter = true)
    {
        FlightPlan plan = Spiral(days);
        plan.Thruster = new Thruster { ThrustN = 0.35, IspS = 2000, DryMassKg = 1000, ShadowMarginS = 30 };
        plan.Thruster = plan.Thruster with { MinBurnS = 300, MinCoastS = 600, WarmUpS = 45 };
        plan.WetMassKg = 2000;
        PatternNode[] pattern = [.. Enumerable.Range(0, nodes).Select(index =>
            new PatternNode(
                index * 10 * DayS, new PatternArc(perigeeDeg * Deg, Math.PI, 0), new PatternArc(apogeeDeg * Deg, 0, (15 - index) * Deg)))];
        Assert.True(plan.TrySetSteering(Steering.Pattern(ThrustFrame.Rtn, pattern, hasCenter)));
        return plan;
    }
}
