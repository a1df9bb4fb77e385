using LowThrust.Core.Navigation;

namespace LowThrust.Flight;

/// <summary>
/// The filter's part of the stored record. Its scales are among the parameters, which come first. The log of thrust is not stored, so a
/// filter that is read back knows nothing of the thrust after it.
/// </summary>
internal static class FilterRecord
{
    /// <summary>The first byte. Release 0.1.0 stored a lone fix, with a byte that said whether there was one.</summary>
    private const int NoFix = 0, LoneFix = 1, NoOrbit = 2, WithOrbit = 3;

    /// <summary>
    /// A record of another plan keeps its orbit, to judge the next fix by, if it is known to have the same epoch and body.
    /// </summary>
    public static void Transfer(ref Wire wire, ref OrbitFilter filter, in NavigationModel model, bool isOfThisPlan)
    {
        int form = wire.Count(filter.HasOrbit ? WithOrbit : NoOrbit, WithOrbit);
        if (form is NoFix or LoneFix)
        {
            ReadLoneFix(ref wire, ref filter, model, form == LoneFix && isOfThisPlan);
        }
        else
        {
            double epochTtS = wire.F64(model.Planned.EpochTtS), muKm3S2 = wire.F64(model.Planned.Body.MuKm3S2);
            filter.HasOrbit = form == WithOrbit && epochTtS == model.Planned.EpochTtS && muKm3S2 == model.Planned.Body.MuKm3S2;
            wire.Field(ref filter.FixTimeS);
            wire.Field(ref filter.State);
            wire.Field(ref filter.ExcessKmS2);
            wire.Field(ref filter.ExtraBulge);
            TransferFactors(ref wire, ref filter.Covariance);
        }

        filter.ThrustIsUnknown |= wire.IsReading;
    }

    /// <summary>
    /// Each keeps the upper half of its bits, which is six digits. Factors that are rounded still make a covariance. The last state is not
    /// stored but learnt again, and the others keep the doubt that they owed to it.
    /// </summary>
    private static void TransferFactors(ref Wire wire, ref FactoredCovariance covariance)
    {
        FactoredCovariance copy = covariance;
        ref FactoredCovariance stored = ref wire.IsReading ? ref covariance : ref copy;
        stored.Reset(ErrorState.Zonal, NavigationModel.ZonalPriorSigma);
        Span<double> factors = stored.Packed;
        for (int index = 0; index < FactoredCovariance.Entries - ErrorState.Count; index++)
        {
            int upper = (int)((BitConverter.DoubleToInt64Bits(factors[index]) + (1L << 31)) >> 32);
            wire.Field(ref upper);
            factors[index] = BitConverter.Int64BitsToDouble((long)upper << 32);
        }
    }

    private static void ReadLoneFix(ref Wire wire, ref OrbitFilter filter, in NavigationModel model, bool exists)
    {
        double fixTimeS = wire.F64(0), positionSigmaKm = wire.F64(0), velocitySigmaKmS = wire.F64(0);
        OrbitState state = default;
        wire.Field(ref state);

        // The scale on which the fix had been carried.
        wire.F64(0);
        if (exists)
        {
            CartesianState carried = state.Orbit.ToCartesian(model.Planned.Body.MuKm3S2);
            filter.Start(model, new Fix(state.TimeS, carried, positionSigmaKm, velocitySigmaKmS), state.MassKg);
            filter.FixTimeS = fixTimeS;
        }
    }
}
