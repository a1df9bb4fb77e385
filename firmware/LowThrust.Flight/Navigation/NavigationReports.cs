using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>The filter as it stands, at the last fix or a little after. Vectors are in EME2000.</summary>
internal struct Estimate : IWired
{
    public long TimeUs;
    public Vec3 PositionKm, VelocityKmS;

    /// <summary>Radial, transverse and normal.</summary>
    public Vec3 PositionSigmaRtnKm;
    public double DragScale, DragScaleSigma, SunlightScale, SunlightScaleSigma, PropellantReserveKg;

    /// <summary>What the uncertainty asks for at the time of the report. The plan's hold where they are larger.</summary>
    public double ShadowMarginS, ShadowPadKm;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Estimate Of(in OrbitFilter filter, in Belief belief, double reserveKg)
    {
        CartesianState state = filter.Whereabouts(belief.Forces.Body).Orbit.ToCartesian(belief.Forces.Body.MuKm3S2);
        return new Estimate
        {
            TimeUs = belief.Time.ToUs(filter.State.TimeS),
            PositionKm = state.PositionKm,
            VelocityKmS = state.VelocityKmS,
            PositionSigmaRtnKm = filter.PositionSigmaRtnKm(belief.Forces.Body),
            DragScale = filter.DragScale,
            DragScaleSigma = filter.Covariance.Sigma(ErrorState.Drag),
            SunlightScale = filter.SunlightScale,
            SunlightScaleSigma = filter.Covariance.Sigma(ErrorState.Sunlight),
            PropellantReserveKg = reserveKg,
            ShadowMarginS = belief.Clearance.MarginS(belief.Time.NowS),
            ShadowPadKm = belief.Clearance.PadKm(belief.Time.NowS),
        };
    }

    public void Transfer(ref Wire wire)
    {
        wire.Field(ref TimeUs);
        wire.Field(ref PositionKm);
        wire.Field(ref VelocityKmS);
        wire.Field(ref PositionSigmaRtnKm);
        wire.Field(ref DragScale);
        wire.Field(ref DragScaleSigma);
        wire.Field(ref SunlightScale);
        wire.Field(ref SunlightScaleSigma);
        wire.Field(ref PropellantReserveKg);
        wire.Field(ref ShadowMarginS);
        wire.Field(ref ShadowPadKm);
    }
}

/// <summary>One state of the predicted path in EME2000, with its covariance by rows of three.</summary>
internal struct PathPoint : IWired
{
    /// <summary>It is this one of so many, from zero.</summary>
    public int Index, Count;
    public BodyName Body;
    public long TimeUs;
    public Vec3 PositionKm, VelocityKmS;

    /// <summary>Of the position: the variances of x, y and z, and the covariances yx, zx and zy.</summary>
    public Vec3 PositionVarianceKm2, PositionCovarianceKm2;

    /// <summary>Of one component of the velocity with the position's three.</summary>
    public Vec3 VxWithPositionKm2S, VyWithPositionKm2S, VzWithPositionKm2S;

    /// <summary>Of the velocity, as for the position.</summary>
    public Vec3 VelocityVarianceKm2S2, VelocityCovarianceKm2S2;

    /// <summary>Takes the covariance's lower triangle, row by row.</summary>
    public void SetCovariance(scoped ReadOnlySpan<double> c)
    {
        PositionVarianceKm2 = new Vec3(c[0], c[2], c[5]);
        PositionCovarianceKm2 = new Vec3(c[1], c[3], c[4]);
        VxWithPositionKm2S = new Vec3(c[6], c[7], c[8]);
        VyWithPositionKm2S = new Vec3(c[10], c[11], c[12]);
        VzWithPositionKm2S = new Vec3(c[15], c[16], c[17]);
        VelocityVarianceKm2S2 = new Vec3(c[9], c[14], c[20]);
        VelocityCovarianceKm2S2 = new Vec3(c[13], c[18], c[19]);
    }

    public void Transfer(ref Wire wire)
    {
        Index = wire.U16(Index);
        Count = wire.U16(Count);
        Body = (BodyName)wire.U8((int)Body);
        wire.Field(ref TimeUs);
        wire.Field(ref PositionKm);
        wire.Field(ref VelocityKmS);
        wire.Field(ref PositionVarianceKm2);
        wire.Field(ref PositionCovarianceKm2);
        wire.Field(ref VxWithPositionKm2S);
        wire.Field(ref VyWithPositionKm2S);
        wire.Field(ref VzWithPositionKm2S);
        wire.Field(ref VelocityVarianceKm2S2);
        wire.Field(ref VelocityCovarianceKm2S2);
    }
}
