namespace LowThrust.Core.Analytic;

/// <summary>
/// The integrals of an acceleration f along an unperturbed arc, from which every first-order change follows.
/// Units make a = μ = 1, and the axes are perifocal: x to the periapsis, y a quarter turn on.
/// </summary>
internal struct ArcIntegrals
{
    /// <summary>∫ v·f dt: the change of the Keplerian energy.</summary>
    public double Work;

    /// <summary>∫ (2 (v·f) r - (r·f) v - (r·v) f) dt, in the plane: the change of the eccentricity vector.</summary>
    public double EccentricityX, EccentricityY;

    /// <summary>∫ r (f·h) / h² dt: the small rotation that tilts the plane.</summary>
    public double TiltX, TiltY;

    /// <summary>∫ r·f dt, which moves the mean longitude.</summary>
    public double Virial;

    /// <summary>∫ (work so far - half the whole work) dt: the one double integral of the time equation.</summary>
    public double WorkBulge;
}
