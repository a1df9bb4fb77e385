namespace LowThrust.Reference;

/// <summary>Where the Sun and the Moon are and how the body is turned, at seconds from a model's epoch, unless the model says.</summary>
internal sealed class Surroundings(ReferenceModel model)
{
    private readonly SkyTrack sun = new(timeS => ReferenceSky.SunKm(model.Body, model.EpochTtS + timeS));
    private readonly SkyTrack moon = new(timeS => ReferenceMoon.PositionKm(model.EpochTtS + timeS));
    private readonly SkyTrack pole = new(timeS => ReferenceRotation.Pole(model.Body, model.EpochTtS + timeS));

    /// <summary>Whether the Moon acts on an orbit of the Earth, or the Earth on one of the Moon.</summary>
    public bool HasCompanion { get; } = model is { ThirdBodies: true, Body: ReferenceBody.Earth or ReferenceBody.Moon };

    public double CompanionMuKm3S2 => model.Body == ReferenceBody.Earth ? ReferenceSky.MoonMuKm3S2 : ReferenceSky.EarthMuKm3S2;

    public double CompanionRadiusKm => model.Body == ReferenceBody.Earth ? ReferenceMoon.RadiusKm : ReferenceModel.EarthRadiusKm;

    public Xyz CompanionKm(double timeS) =>
        (model.MoonKm?.Invoke(timeS) ?? moon.AtKm(timeS)) * (model.Body == ReferenceBody.Earth ? 1 : -1);

    public Xyz SunKm(double timeS) => model.FixedSunKm ?? model.SunKm?.Invoke(timeS) ?? sun.AtKm(timeS);

    public Xyz Pole(double timeS) => model.BodyAxes?.Invoke(timeS).Z ?? pole.AtKm(timeS);

    public ReferenceAxes EarthAxes(double timeS) =>
        model.BodyAxes?.Invoke(timeS) ?? ReferenceRotation.EarthAxes(Pole(timeS), model.EpochTtS + model.Ut1MinusTtS + timeS);
}
