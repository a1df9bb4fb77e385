namespace LowThrust.Flight.Tests;

public class PlanRejectedTests
{
    private static readonly FlightPlan Sound = new()
    {
        Forces = new ForceModel { Body = Body.Earth, Shadow = ShadowModel.Cylinder },
        Thruster = new Thruster { ThrustN = 0.1, IspS = 1500, DryMassKg = 90 },
        Accuracy = Accuracy.Refined,
        WetMassKg = 100,
        EndS = 86_400,
    };

    [Fact]
    public void The_board_names_the_value_that_it_refuses()
    {
        Assert.Equal("Quantity=IspS Value=-3 Index=0", Refusal(Sound with { Thruster = Sound.Thruster with { IspS = -3 } }));
        Assert.Equal(
            "Quantity=MaxBurnS Value=60 Index=0", Refusal(Sound with { Thruster = Sound.Thruster with { MinBurnS = 90, MaxBurnS = 60 } }));
        Assert.Equal("Quantity=ShadowPadKm Value=-1 Index=0", Refusal(Sound with { Forces = Sound.Forces with { ShadowPadKm = -1 } }));
        Assert.Equal("Quantity=WetMassKg Value=80 Index=0", Refusal(Sound with { WetMassKg = 80 }));
        Assert.Equal(
            "Quantity=TargetAxisKm Value=6000 Index=0",
            Refusal(Sound with { Target = new Target { HasAxis = true, SemiMajorAxisKm = 6000 } }));
    }

    [Fact]
    public void It_names_the_node_too()
    {
        FlightPlan plan = Sound;
        var arc = new PatternArc(1, 0, 0);
        plan.TrySetSteering(Steering.Pattern(ThrustFrame.Tnh, [new(0, arc, arc), new(50, arc, arc), new(40, arc, arc)]));
        Assert.Equal("Quantity=NodeTimeS Value=40 Index=2", Refusal(plan));
    }

    private static string Refusal(in FlightPlan plan)
    {
        var bench = Bench.InLockstep();
        bench.Commands.Upload(plan).ToList().ForEach(frame => bench.Send(frame));
        Packet report = Assert.Single(bench.Heard, packet => packet.Data is FlightEvent { Id: EventId.PlanRejected });
        return report.Arguments["Id=PlanRejected ".Length..];
    }
}
