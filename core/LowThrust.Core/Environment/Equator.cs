namespace LowThrust.Core;

/// <summary>
/// The true equator of a body. The poles of the Moon and Mars are from Archinal and others, "Report of the IAU Working Group on
/// Cartographic Coordinates and Rotational Elements: 2009", with the Moon's four largest periodic terms.
/// </summary>
internal static class Equator
{
    /// <summary>The north pole in EME2000, at seconds of Terrestrial Time from J2000.</summary>
    public static Vec3 Pole(BodyName body, double timeTtS)
    {
        double t = timeTtS / Sun.CenturyS;
        return body switch
        {
            BodyName.Earth => EarthOrientation.Pole(timeTtS),
            BodyName.Moon => MoonPole(t),
            BodyName.Mars => Direction(317.68143 - 0.1061 * t, 52.88650 - 0.0609 * t),
            _ => new Vec3(0, 0, 1),
        };
    }

    /// <summary>The first axis is the Earth's true equinox, or where another body's equator rises through that of EME2000.</summary>
    public static Triad Axes(BodyName body, double timeTtS)
    {
        if (body == BodyName.Earth)
        {
            return EarthOrientation.TrueOfDate(timeTtS);
        }

        Vec3 pole = Pole(body, timeTtS), node = body == BodyName.Sun ? new Vec3(1, 0, 0) : new Vec3(-pole.Y, pole.X, 0).Unit;
        return new Triad(node, pole.Cross(node), pole);
    }

    private static Vec3 MoonPole(double t)
    {
        double days = 36525 * t;
        SinCos((125.045 - 0.0529921 * days) * RadPerDeg, out double sin1, out double cos1);
        SinCos((250.089 - 0.1059842 * days) * RadPerDeg, out double sin2, out double cos2);
        SinCos((260.008 + 13.0120009 * days) * RadPerDeg, out double sin3, out double cos3);
        SinCos((176.625 + 13.3407154 * days) * RadPerDeg, out double sin4, out double cos4);
        return Direction(
            269.9949 + 0.0031 * t - 3.8787 * sin1 - 0.1204 * sin2 + 0.0700 * sin3 - 0.0172 * sin4,
            66.5392 + 0.0130 * t + 1.5419 * cos1 + 0.0239 * cos2 - 0.0278 * cos3 + 0.0068 * cos4);
    }

    private static Vec3 Direction(double rightAscensionDeg, double declinationDeg)
    {
        SinCos(rightAscensionDeg * RadPerDeg, out double sin, out double cos);
        SinCos(declinationDeg * RadPerDeg, out double z, out double level);
        return new Vec3(level * cos, level * sin, z);
    }
}
