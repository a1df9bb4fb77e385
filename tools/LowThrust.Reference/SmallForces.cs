using static LowThrust.Reference.GaussRule;

namespace LowThrust.Reference;

/// <summary>
/// The field beyond J2, third bodies and drag at the nodes of one step. They cost the most and barely depend on the last metres of the
/// path, so a step holds them through its last passes.
/// </summary>
internal sealed class SmallForces(ReferenceModel model, Surroundings around)
{
    /// <summary>Eight Gauss nodes integrate this much of the phase of the field's shortest wave to a millionth of that wave.</summary>
    private const double LongestPhaseRad = 11;

    private readonly ReferenceAxes[] axes = new ReferenceAxes[Count];
    private readonly int maxDegree = model.Body == ReferenceBody.Earth ? Math.Min(model.GravityDegree, Egm2008.MaxDegree) : 0;

    public Xyz[] TotalKmS2 { get; } = new Xyz[Count];

    /// <summary>The field's part of the total.</summary>
    public Xyz[] FieldKmS2 { get; } = new Xyz[Count];

    /// <summary>The size of drag's part.</summary>
    public double[] DragKmS2 { get; } = new double[Count];

    public static SmallForces? Of(ReferenceModel model, Surroundings around) =>
        model.GravityDegree > 0 || model.ThirdBodies || model.HasDrag ? new SmallForces(model, around) : null;

    /// <summary>Shortens a step until it resolves the field, which is too small for the step's own control to notice.</summary>
    public double LimitS(in ReferenceState state, double lengthS, double sign)
    {
        if (maxDegree == 0)
        {
            return lengthS;
        }

        double radiusKm = state.PositionKm.Length, fallKm = -sign * lengthS * state.PositionKm.Dot(state.VelocityKmS) / radiusKm;
        double lowestKm = Math.Max(model.RadiusKm, radiusKm - Math.Max(0, fallKm));
        double rateRadS = state.PositionKm.Cross(state.VelocityKmS).Length / (lowestKm * lowestKm) + ReferenceRotation.EarthSpinRadS;
        return Math.Min(lengthS, LongestPhaseRad / (GravityField.DegreeAt(lowestKm, maxDegree) * rateRadS));
    }

    public void Evaluate(ReadOnlySpan<ReferenceState> nodes)
    {
        if (maxDegree > 0)
        {
            EvaluateField(nodes);
        }

        for (int node = 0; node < Count; node++)
        {
            Xyz drag = model.HasDrag ? Drag(nodes[node]) : default;
            TotalKmS2[node] = FieldKmS2[node] + drag + (model.ThirdBodies ? Tides(nodes[node]) : default);
            DragKmS2[node] = drag.Length;
        }
    }

    private void EvaluateField(ReadOnlySpan<ReferenceState> nodes)
    {
        double lowestKm = double.PositiveInfinity;
        for (int node = 0; node < Count; node++)
        {
            axes[node] = around.EarthAxes(nodes[node].TimeS);
            FieldKmS2[node] = axes[node].Resolve(nodes[node].PositionKm);
            lowestKm = Math.Min(lowestKm, nodes[node].PositionKm.Length);
        }

        GravityField.Accelerate(GravityField.DegreeAt(lowestKm, maxDegree), FieldKmS2);
        for (int node = 0; node < Count; node++)
        {
            FieldKmS2[node] = axes[node].Compose(FieldKmS2[node]);
        }
    }

    private Xyz Tides(in ReferenceState state)
    {
        Xyz sun = model.Body == ReferenceBody.Sun
            ? default
            : ReferenceSky.TideKmS2(ReferenceSky.SunMuKm3S2, around.SunKm(state.TimeS), state.PositionKm);
        return around.HasCompanion
            ? sun + ReferenceSky.TideKmS2(around.CompanionMuKm3S2, around.CompanionKm(state.TimeS), state.PositionKm)
            : sun;
    }

    /// <summary>Half the density times the square of the wind, in air that turns with the Earth.</summary>
    private Xyz Drag(in ReferenceState state)
    {
        Xyz pole = around.Pole(state.TimeS), windKmS = state.VelocityKmS - pole.Cross(state.PositionKm) * ReferenceRotation.EarthSpinRadS;
        double densityKgM3 = model.DensityKgM3?.Invoke(state.TimeS, state.PositionKm)
            ?? model.Air(new AirPoint(state.TimeS, state.PositionKm, pole, around.SunKm(state.TimeS), model.RadiusKm), model.F107);
        return windKmS * (-0.5e3 * densityKgM3 * model.DragAreaM2 / state.MassKg * windKmS.Length);
    }
}
