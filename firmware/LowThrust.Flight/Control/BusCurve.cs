namespace LowThrust.Flight;

/// <summary>What the bus says of the battery. It is regulated down to a knee, and below that falls in step with the charge.</summary>
internal readonly struct BusCurve(in Settings settings)
{
    /// <summary>Of the whole fall. A smaller sag may be the sensor's noise.</summary>
    private const double NoiseShare = 0.05;

    private readonly double _fullV = Max(settings.BusFullV, settings.MinBusV), _emptyV = settings.BusEmptyV;
    private readonly double _kneeCharge = settings.BusKneeCharge;

    /// <summary>The bus shows any charge under this.</summary>
    public double VisibleCharge => _fullV > _emptyV ? _kneeCharge * (1 - NoiseShare) : 0;

    /// <summary>The knee, for a bus that is regulated.</summary>
    public double ChargeAt(double busV) => _fullV > _emptyV ? _kneeCharge * Clamp((busV - _emptyV) / (_fullV - _emptyV), 0, 1) : 0;
}
