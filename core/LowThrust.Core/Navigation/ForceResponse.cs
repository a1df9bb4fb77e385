using LowThrust.Core.Forces;

namespace LowThrust.Core.Navigation;

/// <summary>
/// What thrust, drag and sunlight, each at a scale of one, do to the elements over a stretch of at most a revolution: Gauss's equations
/// summed along the ellipse that blends the stretch's two ends. The errors of that blend slow the filter a little, and do not bias it.
/// </summary>
internal struct ForceResponse
{
    /// <summary>Two Gauss nodes integrate a panel this wide to a few parts in a thousand.</summary>
    private const double WidestPanelRad = 1.1;

    /// <summary>A panel at a low periapsis spans this times √(1 / e), which is twice the width of the density's peak (King-Hele).</summary>
    private const double DragPanelRad = 0.2;

    private const int MostPanels = 32;

    private const double GaussOffset = 0.28867513459481287;

    public ErrorVector Thrust, Drag, Sunlight;

    /// <summary>Of the bulge, at a drag scale of one.</summary>
    public ErrorVector Bulge;

    /// <summary>Of the <see cref="ZonalField"/>, and the swing in δa / a that it has made at the start.</summary>
    public ErrorVector Zonal;
    public double ZonalSwing;

    /// <summary>The speed that drag takes, and the variances that white noise as large as the thrust, or as the drag, would add.</summary>
    public double DragKmS;
    public ElementNoise ThrustNoise, DragNoise;

    public ForceResponse(in NavigationModel model, in OrbitState start, in OrbitState end, in Thrust thrust, double extraBulge)
    {
        var scene = new Scene(model, start, end, thrust);
        double muKm3S2 =
            model.Planned.Body.MuKm3S2, spanRad = end.Orbit.LongitudeRad - start.Orbit.LongitudeRad, e = end.Orbit.Eccentricity;
        double panelRad = Min(WidestPanelRad * Math.Sqrt(1 - e), scene.HasAir ? DragPanelRad / Math.Sqrt(e) : WidestPanelRad);
        int panels = (int)Clamp(Ceiling(spanRad / panelRad), 1, MostPanels);
        double endMeanRad = end.Orbit.LongitudeRad - Kepler.EquationOfCentreRad(end.Orbit);
        for (int node = 0; node < 2 * panels; node++)
        {
            Orbit orbit = Blend(start.Orbit, end.Orbit, (node / 2 + 0.5 + (node % 2 == 0 ? -GaussOffset : GaussOffset)) / panels);
            var place = new OrbitPlace(orbit, muKm3S2);
            double durationS = 0.5 * spanRad / panels * place.SecondsPerRad;
            double laterRad = endMeanRad - orbit.LongitudeRad + Kepler.EquationOfCentreRad(orbit, place.Sin, place.Cos);
            Vec3 thrustKmS2 = scene.ThrustKmS2(place), dragKmS2 = scene.DragKmS2(place, extraBulge, out double perBulge);
            place.Push(ref Thrust, thrustKmS2 * durationS, laterRad);
            place.Push(ref Drag, dragKmS2 * durationS, laterRad);
            place.Push(ref Bulge, dragKmS2 * (perBulge * durationS), laterRad);
            place.Push(ref Sunlight, scene.SunlightKmS2(place) * durationS, laterRad);
            place.Push(ref Zonal, new ZonalField(model.Planned, place, scene.Pole).AccelerationKmS2 * durationS, laterRad);
            DragKmS += dragKmS2.Length * durationS;

            // Their errors are taken to last for a radian.
            ElementNoise unit = ElementNoise.OfPush(orbit, muKm3S2, place.VelocityKmS.Length, durationS * place.SecondsPerRad);
            ThrustNoise.Add(unit, thrustKmS2.Dot(thrustKmS2));
            DragNoise.Add(unit, dragKmS2.Dot(dragKmS2));
        }

        var atStart = new ZonalField(model.Planned, new OrbitPlace(start.Orbit, muKm3S2), scene.Pole);
        ZonalSwing = -start.Orbit.SemiMajorAxisKm * atStart.OverAxisKm;
    }

    /// <summary>Over one revolution of a coast from a state.</summary>
    public static ForceResponse OfRevolution(in NavigationModel model, in OrbitState start, double extraBulge)
    {
        OrbitState end = start;
        end.Orbit.LongitudeRad += TwoPi;
        return new ForceResponse(model, start, end, Core.Thrust.Coast, extraBulge);
    }

    private static Orbit Blend(in Orbit start, in Orbit end, double share) => start with
    {
        SemiLatusKm = start.SemiLatusKm + share * (end.SemiLatusKm - start.SemiLatusKm),
        P1 = start.P1 + share * (end.P1 - start.P1),
        P2 = start.P2 + share * (end.P2 - start.P2),
        LongitudeRad = start.LongitudeRad + share * (end.LongitudeRad - start.LongitudeRad),
    };

    /// <summary>What holds still over the stretch. Directions are on the axes of longitude 0, longitude 90° and the normal.</summary>
    private readonly struct Scene
    {
        public readonly bool HasAir;
        public readonly Vec3 Pole;

        private readonly Atmosphere _air;
        private readonly ThrustFrame _frame;
        private readonly Vec3 _thrustKmS2, _sunlightKmS2, _apex;
        private readonly double _dragPerDensity, _equatorKm, _shadowKm, _lightnessKm3S2;

        public Scene(in NavigationModel model, in OrbitState start, in OrbitState end, in Thrust thrust)
        {
            ref readonly ForceModel forces = ref model.Planned;
            double timeS = 0.5 * (start.TimeS + end.TimeS), massKg = 0.5 * (start.MassKg + end.MassKg);
            start.Orbit.GetAxes(out Vec3 f, out Vec3 g, out Vec3 normal);
            var axes = new Triad(f, g, normal);
            _frame = thrust.Frame;
            _thrustKmS2 = (_frame == ThrustFrame.Inertial ? axes.Resolve(thrust.Direction) : thrust.Direction)
                * model.Thruster.AccelerationKmS2(massKg);
            _equatorKm = forces.Body.RadiusKm;
            Pole = axes.Resolve(new Vec3(0, 0, 1));
            HasAir = model.FeelsAir(start.Orbit);
            if (HasAir)
            {
                _air = new Atmosphere(forces);
                _apex = axes.Resolve(Atmosphere.Apex(forces.SunKm(timeS)));
                _dragPerDensity = 500 * model.DragAreaM2 / massKg;
            }

            if (forces.Body.Name == BodyName.Sun)
            {
                _lightnessKm3S2 = RadiationPressure.BoundKmS2(forces, massKg) * Square(Sun.AuKm);
            }
            else if (RadiationPressure.IsOn(forces))
            {
                _sunlightKmS2 = axes.Resolve(RadiationPressure.AccelerationKmS2(forces, timeS, default, massKg));
                _shadowKm = forces.CastsShadow ? _equatorKm : 0;
            }
        }

        public Vec3 ThrustKmS2(in OrbitPlace place)
        {
            if (_frame != ThrustFrame.Tnh)
            {
                return _frame == ThrustFrame.Rtn ? _thrustKmS2 : place.ToRtn(_thrustKmS2);
            }

            Vec3 along = place.VelocityKmS.Unit, push = _thrustKmS2;
            return new Vec3(along.X * push.X - along.Y * push.Y, along.Y * push.X + along.X * push.Y, push.Z);
        }

        /// <summary>Also gives the share by which it grows for each unit of the bulge's scale.</summary>
        public Vec3 DragKmS2(in OrbitPlace place, double extraBulge, out double perBulge)
        {
            const double step = 1e-3;
            perBulge = 0;
            if (!HasAir)
            {
                return default;
            }

            Vec3 pole = place.ToRtn(Pole);
            Vec3 windKmS = new Vec3(0, pole.Z, -pole.Y) * (EarthOrientation.SpinRadS * place.RadiusKm) - place.VelocityKmS;
            double heightKm = Atmosphere.HeightKm(new ScalarLane(place.RadiusKm), new ScalarLane(pole.X), _equatorKm).Value;
            heightKm = Max(heightKm, Atmosphere.ReentryHeightKm);
            double cosFromApex = place.ToRtn(_apex).X, densityKgM3 = _air.DensityKgM3(heightKm, cosFromApex * (1 + extraBulge));
            perBulge = densityKgM3 > 0 ? (_air.DensityKgM3(heightKm, cosFromApex * (1 + extraBulge + step)) / densityKgM3 - 1) / step : 0;
            return windKmS * (_dragPerDensity * densityKgM3 * windKmS.Length);
        }

        public Vec3 SunlightKmS2(in OrbitPlace place)
        {
            Vec3 light = place.ToRtn(_sunlightKmS2);
            bool isDark =
                light.X > 0 && (light.Y * light.Y + light.Z * light.Z) * Square(place.RadiusKm) < light.Dot(light) * Square(_shadowKm);
            return isDark ? default : light + new Vec3(_lightnessKm3S2 / Square(place.RadiusKm), 0, 0);
        }
    }
}
