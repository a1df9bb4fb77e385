using LowThrust.Core.Conjunctions;

namespace LowThrust.Flight;

/// <summary>A position covariance in km², on the object's own radial, transverse and normal axes.</summary>
public struct RtnCovariance
{
    public double Rr, Tr, Tt, Nr, Nt, Nn;

    internal readonly PositionCovariance ToCore() => new(Rr, Tr, Tt, Nr, Nt, Nn);

    internal void Transfer(ref Wire wire)
    {
        wire.Field(ref Rr);
        wire.Field(ref Tr);
        wire.Field(ref Tt);
        wire.Field(ref Nr);
        wire.Field(ref Nt);
        wire.Field(ref Nn);
    }
}

/// <summary>A conjunction, relative to the path that the spacecraft flies if it keeps to its plan.</summary>
public struct ConjunctionCommand : IWired
{
    public long TcaUs;

    /// <summary>
    /// The other object less the spacecraft, on the spacecraft's radial, transverse and normal axes. The velocity is inertial.
    /// </summary>
    public Vec3 PositionRtnKm, VelocityRtnKmS;

    public RtnCovariance OwnCovarianceKm2, OtherCovarianceKm2;

    /// <summary>The sum of the two objects' radii.</summary>
    public double RadiusKm;

    public double MaxProbability;

    void IWired.Transfer(ref Wire wire) => Transfer(ref wire);

    internal void Transfer(ref Wire wire)
    {
        wire.Field(ref TcaUs);
        wire.Field(ref PositionRtnKm);
        wire.Field(ref VelocityRtnKmS);
        OwnCovarianceKm2.Transfer(ref wire);
        OtherCovarianceKm2.Transfer(ref wire);
        wire.Field(ref RadiusKm);
        wire.Field(ref MaxProbability);
    }

    internal readonly ConjunctionNotice ToNotice(double tcaS) => new()
    {
        TcaS = tcaS,
        PositionRtnKm = PositionRtnKm,
        VelocityRtnKmS = VelocityRtnKmS,
        OwnCovariance = OwnCovarianceKm2.ToCore(),
        OtherCovariance = OtherCovarianceKm2.ToCore(),
        RadiusKm = RadiusKm,
        MaxProbability = MaxProbability,
    };
}

/// <summary>A conjunction with the spacecraft's state in the message, in EME2000, which places the other object for any path.</summary>
public struct LocatedConjunction : IWired
{
    public ConjunctionCommand Conjunction;
    public Vec3 OwnPositionKm, OwnVelocityKmS;

    internal readonly bool HasState => OwnPositionKm.Dot(OwnPositionKm) != 0;

    internal readonly CartesianState Own => new(OwnPositionKm, OwnVelocityKmS);

    void IWired.Transfer(ref Wire wire)
    {
        Conjunction.Transfer(ref wire);
        wire.Field(ref OwnPositionKm);
        wire.Field(ref OwnVelocityKmS);
    }
}
