namespace LowThrust.Core.Analytic;

/// <summary>
/// The first-order expansion about one frozen orbit: the closed forms of every perturbation, superposed (Zuiani and Vasile, 2.5).
/// An arc is measured by the angle swept in the orbit's plane, whose rate is h / r² exactly. The true longitude moves by that
/// angle plus <see cref="ElementChange.TwistRad"/>.
/// </summary>
internal readonly struct ReferenceOrbit
{
    public readonly Ellipse Ellipse;
    public readonly double AxisKm, MeanMotionRadS;

    private readonly Orbit orbit;
    private readonly double inverseGravityS2Km;

    public ReferenceOrbit(in Orbit orbit, double muKm3S2)
    {
        this.orbit = orbit;
        Ellipse = new Ellipse(orbit);
        AxisKm = orbit.SemiMajorAxisKm;
        inverseGravityS2Km = AxisKm * AxisKm / muKm3S2;
        MeanMotionRadS = Math.Sqrt(muKm3S2 / AxisKm) / AxisKm;
    }

    public EllipseArc Arc(double fromRad, double spanRad) => new(Ellipse, fromRad, spanRad);

    /// <summary>The change of the elements between two true longitudes, in either order and any distance apart.</summary>
    public ElementChange Change(double fromRad, double toRad, in FrozenAccelerations accelerations, double j2RadiusSquaredKm2) =>
        Change(Arc(fromRad, toRad - fromRad), accelerations, j2RadiusSquaredKm2);

    public ElementChange Change(in EllipseArc arc, in FrozenAccelerations accelerations, double j2RadiusSquaredKm2, in Vec3 pole = default)
    {
        ArcIntegrals sum = default;
        AddThrust(ref sum, arc, accelerations, withBulge: false);
        if (j2RadiusSquaredKm2 != 0)
        {
            Oblateness(j2RadiusSquaredKm2, pole).Add(ref sum, arc);
        }

        return ToChange(sum, arc.MeanRad);
    }

    /// <summary>Adds all but J2. Without the bulge, which only the time equation needs, no quadrature is run.</summary>
    public void AddThrust(ref ArcIntegrals sum, in EllipseArc arc, in FrozenAccelerations accelerations, bool withBulge)
    {
        ref readonly Vec3 rtn = ref accelerations.RtnKmS2, tnh = ref accelerations.TnhKmS2, inertial = ref accelerations.InertialKmS2;
        if (rtn.Dot(rtn) + inertial.Dot(inertial) != 0 || tnh.Z != 0)
        {
            AddElementary(ref sum, new ElementaryForms(arc), accelerations);
        }

        if (tnh.X != 0 || tnh.Y != 0)
        {
            var elliptic = new VelocityFrameForms(arc);
            elliptic.AddTangential(ref sum, tnh.X * inverseGravityS2Km);
            elliptic.AddNormal(ref sum, tnh.Y * inverseGravityS2Km);
            sum.WorkBulge += withBulge && tnh.X != 0 ? tnh.X * inverseGravityS2Km * elliptic.TangentialBulge(arc) : 0;
        }
    }

    /// <summary>The pole is in EME2000, or zero for the z axis.</summary>
    public OblatenessForms Oblateness(double j2RadiusSquaredKm2, in Vec3 pole = default)
    {
        double strength = j2RadiusSquaredKm2 / Square(orbit.SemiLatusKm);
        if (pole.Z != 0)
        {
            orbit.GetAxes(out Vec3 f, out Vec3 g, out Vec3 normal);
            return new OblatenessForms(Ellipse, ToPerifocal(pole.Dot(f), pole.Dot(g), pole.Dot(normal)), strength);
        }

        // The z components of the equinoctial axes. J2 cannot tell north from south, so retrograde axes need no sign.
        double tiltSquared = orbit.Q1 * orbit.Q1 + orbit.Q2 * orbit.Q2, scale = 1 / (1 + tiltSquared);
        Vec3 zAxis = ToPerifocal(-2 * orbit.Q1 * scale, 2 * orbit.Q2 * scale, (1 - tiltSquared) * scale);
        return new OblatenessForms(Ellipse, zAxis, strength);
    }

    /// <summary>Gauss's equations (Zuiani and Vasile, 2), once the integrals over an arc of this mean anomaly are known.</summary>
    public ElementChange ToChange(in ArcIntegrals sum, double meanRad)
    {
        double sin = Ellipse.SinPeriapsis, cos = Ellipse.CosPeriapsis;
        double tiltF = sum.TiltX * cos - sum.TiltY * sin, tiltG = sum.TiltX * sin + sum.TiltY * cos;
        double twistRad = orbit.Q2 * tiltG - orbit.Q1 * tiltF, tiltScale = 0.5 * (1 + orbit.Q1 * orbit.Q1 + orbit.Q2 * orbit.Q2);
        return new ElementChange
        {
            AxisKm = 2 * AxisKm * sum.Work,
            P1 = sum.EccentricityX * sin + sum.EccentricityY * cos + orbit.P2 * twistRad,
            P2 = sum.EccentricityX * cos - sum.EccentricityY * sin - orbit.P1 * twistRad,
            Q1 = tiltScale * tiltG,
            Q2 = tiltScale * tiltF,
            TwistRad = twistRad,
            EpochRad = Ellipse.Eccentricity / (1 + Ellipse.AxisRatio) * sum.EccentricityY - 2 * sum.Virial + twistRad,
            DurationS = meanRad / MeanMotionRadS,
        };
    }

    private void AddElementary(ref ArcIntegrals sum, in ElementaryForms forms, in FrozenAccelerations accelerations)
    {
        ref readonly Vec3 rtn = ref accelerations.RtnKmS2, inertial = ref accelerations.InertialKmS2;
        double outOfPlaneKmS2 = rtn.Z + accelerations.TnhKmS2.Z;
        if (inertial.Dot(inertial) != 0)
        {
            orbit.GetAxes(out Vec3 f, out Vec3 g, out Vec3 normal);
            Vec3 perifocal = ToPerifocal(inertial.Dot(f), inertial.Dot(g), inertial.Dot(normal));
            forms.AddInertial(ref sum, perifocal.X * inverseGravityS2Km, perifocal.Y * inverseGravityS2Km);
            outOfPlaneKmS2 += perifocal.Z;
        }

        forms.AddOutOfPlane(ref sum, outOfPlaneKmS2 * inverseGravityS2Km);
        if (rtn.X != 0 || rtn.Y != 0)
        {
            forms.AddRadial(ref sum, rtn.X * inverseGravityS2Km);
            forms.AddTransverse(ref sum, rtn.Y * inverseGravityS2Km);
        }
    }

    private Vec3 ToPerifocal(double f, double g, double normal) =>
        new(f * Ellipse.CosPeriapsis + g * Ellipse.SinPeriapsis, g * Ellipse.CosPeriapsis - f * Ellipse.SinPeriapsis, normal);
}
