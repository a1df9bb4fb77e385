namespace LowThrust.Core.Conjunctions;

/// <summary>
/// A burn in the small-thrust form, from the reference orbit's own place, with an acceleration on (velocity, h × velocity, h).
/// </summary>
internal readonly ref struct SmallThrustArc : IFourierArc
{
    private readonly ref readonly SmallThrustModel _model;
    private readonly Vec3 _thrust;

    public SmallThrustArc(ref readonly SmallThrustModel model, in Vec3 accelerationKmS2)
    {
        _model = ref model;
        _thrust = accelerationKmS2 / _model.Frame.GravityKmS2;
    }

    public ApsidalElements At(double meanLongitudeRad, out double elapsedS)
    {
        double startRad = _model.Frame.MeanAnomalyRad;
        ApsidalElements change =
            _model.Integral(meanLongitudeRad, meanLongitudeRad).Along(_thrust) - _model.Integral(startRad, meanLongitudeRad).Along(_thrust);
        elapsedS = (meanLongitudeRad - startRad - change.MeanLongitude) / _model.Frame.MeanMotionRadS;
        return (ApsidalElements.Reference(_model.Frame.Eccentricity) + change).At(meanLongitudeRad);
    }
}
