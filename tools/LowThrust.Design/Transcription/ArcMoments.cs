namespace LowThrust.Design;

/// <summary>A place on an ellipse by its eccentric longitude K, with e sin E and e cos E for its eccentric anomaly E.</summary>
internal readonly record struct EccentricPoint(Dual Rad, Dual Sin, Dual Cos, Dual ESin, Dual ECos)
{
    public Dual MeanRad => Rad - ESin;

    public static EccentricPoint At(in Dual p1, in Dual p2, in Dual trueLongitudeRad)
    {
        (Dual sin, Dual cos) = Dual.SinCos(trueLongitudeRad);
        Dual rad = trueLongitudeRad - 2 * Dual.Atan((p2 * sin - p1 * cos) / (1 + Dual.Sqrt(1 - p1 * p1 - p2 * p2) + p1 * sin + p2 * cos));
        (sin, cos) = Dual.SinCos(rad);
        return new EccentricPoint(rad, sin, cos, p2 * sin - p1 * cos, p2 * cos + p1 * sin);
    }
}

/// <summary>
/// Time integrals along an arc of an ellipse with a = μ = 1, in the equinoctial axes f and g. The position is linear in
/// cos K and sin K, and dt = r dK with r = 1 - P2 cos K - P1 sin K, so each is elementary.
/// </summary>
internal readonly struct ArcMoments
{
    public readonly Dual AxisRatio, EccentricRad, MeanRad, RadiusChange;

    /// <summary>∫ r dt, ∫ (r⃗ / r) dt and ∫ r⃗ dt.</summary>
    public readonly Dual Radius, DirectionF, DirectionG, PositionF, PositionG;

    /// <summary>∫ (work so far - half the whole work) dt, for a unit acceleration.</summary>
    public readonly Dual RadialBulge, TransverseBulge;

    public ArcMoments(in Dual p1, in Dual p2, in Dual fromRad, in Dual toRad)
    {
        EccentricPoint start = EccentricPoint.At(p1, p2, fromRad), end = EccentricPoint.At(p1, p2, toRad);
        AxisRatio = Dual.Sqrt(1 - p1 * p1 - p2 * p2);
        EccentricRad = end.Rad - start.Rad;
        MeanRad = end.MeanRad - start.MeanRad;
        RadiusChange = start.ECos - end.ECos;

        // Integrals of cos K, sin K and their products by K, and then of cos K and sin K by time.
        Dual cos = end.Sin - start.Sin, sin = start.Cos - end.Cos, sinCos = 0.5 * cos * (end.Sin + start.Sin);
        Dual cosCos = 0.5 * (EccentricRad + end.Sin * end.Cos - start.Sin * start.Cos), sinSin = EccentricRad - cosCos;
        Dual timedCos = cos - p2 * cosCos - p1 * sinCos, timedSin = sin - p2 * sinCos - p1 * sinSin;

        Dual beta = 1 / (1 + AxisRatio), fCos = 1 - p1 * p1 * beta, mixed = p1 * p2 * beta, gSin = 1 - p2 * p2 * beta;
        Radius = MeanRad - p2 * timedCos - p1 * timedSin;
        DirectionF = fCos * cos + mixed * sin - p2 * EccentricRad;
        DirectionG = mixed * cos + gSin * sin - p1 * EccentricRad;
        PositionF = fCos * timedCos + mixed * timedSin - p2 * MeanRad;
        PositionG = mixed * timedCos + gSin * timedSin - p1 * MeanRad;
        RadialBulge = Radius - (1 - 0.5 * (start.ECos + end.ECos)) * MeanRad;
        TransverseBulge = AxisRatio * (RadiusChange - 0.5 * EccentricRad * (start.ESin + end.ESin));
    }
}
