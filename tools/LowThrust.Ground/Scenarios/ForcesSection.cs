using LowThrust.Core;
using LowThrust.Core.Forces;
using static LowThrust.Ground.WrittenValues;

namespace LowThrust.Ground;

/// <summary>Reads and writes [forces] and the drag keys of [spacecraft], and writes [body].</summary>
internal static class ForcesSection
{
    /// <summary>UTC is kept within 0.9 s of UT1.</summary>
    private const double MostUt1LessUtcS = 1;

    private const double MaxDragAreaM2 = 1e8, MaxDragCoefficient = 20;

    public static Spacecraft ReadDragKeys(TomlSection section, Spacecraft known) => known with
    {
        DragAreaM2 = section.OptionalNumber("drag_area_m2", 0, MaxDragAreaM2) ?? known.DragAreaM2,
        DragCoefficient = section.OptionalPositive("drag_coefficient", MaxDragCoefficient) ?? known.DragCoefficient,
    };

    public static ForceModel Read(TomlSection root, StartingPoint start, Spacecraft spacecraft)
    {
        TomlSection section = root.Section("forces");
        bool hasRadiation = section.OptionalFlag("srp") ?? false;
        if (hasRadiation && spacecraft.AreaM2 == 0)
        {
            throw root.Section("spacecraft").Missing("area_m2", "Radiation pressure needs it: add area_m2 under [spacecraft].");
        }

        Vec3 inertialMS2 = section.OptionalVector("inertial_m_s2") ?? default;
        if (inertialMS2.Length > Scenario.MaxAccelerationMS2)
        {
            throw section.Error("inertial_m_s2", $"{inertialMS2.Length:G4} m/s² is no perturbation", "Check the unit.");
        }

        int degree = ReadDegree(section, start.Body.Name);
        double? ut1LessUtcS = section.OptionalNumber("ut1_utc_s", -MostUt1LessUtcS, MostUt1LessUtcS);
        return new ForceModel
        {
            Body = ReadBody(root, start.Body, degree),
            EpochTtS = start.Epoch.TtS,
            Shadow = section.OptionalChoice<ShadowModel>("shadow") ?? ShadowModel.Cylinder,
            ShadowPadKm = section.OptionalNumber("shadow_pad_km", 0, start.Body.RadiusKm) ?? 0,
            RadiationAreaM2 = hasRadiation ? spacecraft.AreaM2 * spacecraft.Reflectivity : 0,
            InertialMS2 = inertialMS2,
            GravityDegree = degree,
            ThirdBodies = ReadThirdBodies(section, start.Body.Name),
            DragAreaM2 = ReadDragAreaM2(root, start.Body.Name, spacecraft),
            SolarFluxSfu = section.OptionalNumber("f107", Atmosphere.LeastFluxSfu, Atmosphere.MostFluxSfu) ?? 0,
            Ut1LessUtcS = degree > 0 || ut1LessUtcS is not null ? (ut1LessUtcS ?? 0) + LeapSecondsSince(start.Epoch) : 0,
        };
    }

    public static void Write(TomlWriter toml, Scenario scenario)
    {
        ForceModel forces = scenario.Forces;
        Body body = forces.Body, usual = OrbitSection.Usual(body.Name);
        toml.Table("body");
        toml.Key("name", body.Name);
        toml.Key("mu_km3_s2", Unless(usual.MuKm3S2, body.MuKm3S2));
        toml.Key("radius_km", Unless(usual.RadiusKm, body.RadiusKm));
        toml.Key("j2", body.J2 == 0 ? null : Unless(UsualJ2(body, forces.GravityDegree), body.J2));
        toml.Table("forces");
        toml.Key("j2", body.J2 != 0);
        toml.Key("shadow", forces.Shadow);
        toml.Key("shadow_pad_km", Unless(0, forces.ShadowPadKm));
        toml.Key("srp", forces.RadiationAreaM2 > 0);
        toml.Key("inertial_m_s2", forces.InertialMS2.Length > 0 ? forces.InertialMS2 : null);
        toml.Key("gravity_degree", Unless(0, forces.GravityDegree));
        toml.Key("sun_moon", Flag(scenario, "sun_moon", forces.ThirdBodies));
        toml.Key("drag", Flag(scenario, "drag", forces.DragAreaM2 > 0));
        toml.Key("f107", Unless(0, forces.SolarFluxSfu));
        double ut1LessUtcS = Math.Round(forces.Ut1LessUtcS - LeapSecondsSince(scenario.Epoch), 12);
        toml.Key("ut1_utc_s", forces.Ut1LessUtcS == 0 || (ut1LessUtcS == 0 && forces.HasTrueEquator) ? null : ut1LessUtcS);
    }

    /// <summary>Into [spacecraft]. The forces have the last word, since a fit may have changed their area.</summary>
    public static void WriteDragKeys(TomlWriter toml, Scenario scenario)
    {
        Spacecraft spacecraft = scenario.Spacecraft;
        double flownM2 = scenario.Forces.DragAreaM2;
        bool areaAgrees = flownM2 == 0 || flownM2 == spacecraft.DragAreaTimesCoefficientM2;
        bool areaIsRewritten = scenario.Forces.RadiationAreaM2 is > 0 and var litM2 && litM2 != spacecraft.AreaM2 * spacecraft.Reflectivity;
        double? givenM2 = spacecraft.DragAreaM2 ?? (areaIsRewritten ? spacecraft.AreaM2 : null);
        toml.Key("drag_area_m2", areaAgrees ? givenM2 : flownM2 / spacecraft.DragCoefficient);
        toml.Key("drag_coefficient", Unless(new Spacecraft().DragCoefficient, spacecraft.DragCoefficient));
    }

    /// <summary>A force that is off is written only if the scenario named it, since that silences a warning.</summary>
    private static bool? Flag(Scenario scenario, string key, bool isOn) =>
        isOn || scenario.Document.Section("forces").Has(key) ? isOn : null;

    private static int ReadDegree(TomlSection section, BodyName body) =>
        section.OptionalWhole("gravity_degree", 2, Geopotential.MaxDegree) switch
        {
            null => 0,
            _ when body == BodyName.Sun => throw section.Error("gravity_degree", "the Sun is a point mass here", "Remove it."),
            > 2 when body != BodyName.Earth =>
                throw section.Error("gravity_degree", "only the Earth has a field beyond J2", "Give 2, for J2 about this body's own pole."),
            int degree => degree,
        };

    private static Body ReadBody(TomlSection root, Body body, int degree)
    {
        TomlSection section = root.Section("forces");
        if (section.OptionalFlag("j2") == false)
        {
            return degree == 0
                ? body.WithoutJ2
                : throw section.Error("j2", "the field of gravity_degree includes J2", "Remove j2 = false, or remove gravity_degree.");
        }

        return root.Section("body").Has("j2") ? body : new Body(body.Name, body.MuKm3S2, body.RadiusKm, UsualJ2(body, degree));
    }

    /// <summary>With the Earth's field it is EGM2008's own, referred to the body's radius.</summary>
    public static double UsualJ2(Body body, int degree) => degree > 0 && body.Name == BodyName.Earth
        ? Geopotential.J2 * PortableMath.Square(Geopotential.RadiusKm / body.RadiusKm)
        : OrbitSection.Usual(body.Name).J2;

    private static bool ReadThirdBodies(TomlSection section, BodyName body) => section.OptionalFlag("sun_moon") switch
    {
        true when body == BodyName.Sun => throw section.Error("sun_moon", "an orbit about the Sun has no third body here", "Remove it."),
        var flag => flag ?? false,
    };

    private static double ReadDragAreaM2(TomlSection root, BodyName body, Spacecraft spacecraft)
    {
        TomlSection section = root.Section("forces");
        return section.OptionalFlag("drag") != true ? 0
            : body != BodyName.Earth ? throw section.Error("drag", "only the Earth has air here", "Remove it.")
            : spacecraft.DragAreaTimesCoefficientM2 > 0 ? spacecraft.DragAreaTimesCoefficientM2
            : throw root.Section("spacecraft").Missing("drag_area_m2", "Drag needs an area above 0: give drag_area_m2 or area_m2.");
    }

    /// <summary>How many leap seconds followed an epoch, up to the last, of 2017.</summary>
    public static double LeapSecondsSince(Epoch epoch) => Math.Round(epoch.UtcCalendarS - epoch.TtS + EarthOrientation.TtLessUtcS);
}
