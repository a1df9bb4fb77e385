namespace LowThrust.Conjunction.Tests;

public class RealForcesTests
{
    [Theory]
    [InlineData(7000, 0.001, 98, 0, 24)]
    [InlineData(6728, 0.001, 53, 5, 24)]
    [InlineData(24500, 0.72, 7, 10, 24)]
    [InlineData(42164, 0, 0, 20, 48)]
    public void An_avoidance_under_the_real_forces_holds_in_a_numerical_replay(double aKm, double e, double i, double areaM2, double hours)
    {
        Cdm cdm = Examples.Crossing(new KeplerianElements(aKm, e, i * Examples.Deg, 1, 2, 0.4), 1);
        AvoidanceProblem problem = Examples.Problem(cdm) with { Real = new(areaM2), Shadow = ShadowModel.Cone, LeadS = 3600 * hours };
        Avoidance avoidance = Avoidance.Plan(problem);
        ReferencePropagator Replay(IEnumerable<Burn> burns) =>
            ReferenceBridge.Replay(problem.Forces, problem.Thruster, avoidance.Initial, burns, problem.TcaS);
        ReferencePropagator coasted = Replay([]), burnt = Replay(avoidance.Burns);
        double fromMessageM = 1e3 * (coasted.State.PositionKm.ToCore() - cdm.Primary.State.PositionKm).Length;
        Vec3 displacementM = (burnt.State.PositionKm - coasted.State.PositionKm).ToCore() * 1e3;
        double errorShare = (displacementM - avoidance.DisplacementM).Length / displacementM.Length;

        // The other object is placed relative to the coast, as the message means it.
        Vec3 offsetKm = coasted.State.PositionKm.ToCore() - cdm.Primary.State.PositionKm;
        CartesianState other = new(cdm.Secondary.State.PositionKm + offsetKm, cdm.Secondary.State.VelocityKmS);
        double pc = PlainEncounter.AtClosest(cdm with { Secondary = cdm.Secondary with { State = other } }, burnt).Pc;
        Examples.Note($"{aKm} km: coast {fromMessageM:G3} m off, displacement {errorShare:G2} off, pc {pc:G4} for {avoidance.After.Pc:G4}");

        Assert.True(avoidance is { MeetsLimit: true, Burns.Count: > 0 });
        Assert.InRange(fromMessageM, 0, 2);
        Assert.InRange(errorShare, 0, 1e-4);
        Assert.Equal(pc, avoidance.After.Pc, 2e-3 * pc);
        Assert.DoesNotContain(burnt.Eclipses, dark => avoidance.Burns.Any(burn => burn.EndS > dark.StartS && burn.StartS < dark.EndS));
    }
}
