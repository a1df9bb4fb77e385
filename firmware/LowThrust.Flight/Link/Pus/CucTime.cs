namespace LowThrust.Flight;

/// <summary>
/// The unsegmented time code of CCSDS 301.0-B-4: a P-field, four bytes of seconds from the GPS epoch, and three of their fraction.
/// Its step is 60 ns, so every microsecond from 1980 to 2116 survives exactly. Outside those years the seconds wrap.
/// </summary>
internal static class CucTime
{
    public const int Bytes = 8, FractionBits = 24;

    /// <summary>An epoch of the mission's choice, four coarse bytes and three fine ones.</summary>
    public const byte PField = 0x2F;

    /// <summary>1980-01-06T00:00:00 UTC, which was 00:00:51.184 TT, is 7,300.5 days less those seconds before J2000.</summary>
    private const long GpsEpochUs = -630_763_148_816_000;

    private const long SecondUs = 1_000_000, FractionMask = (1 << FractionBits) - 1;

    public static void Write(Span<byte> bytes, long timeUs)
    {
        long sinceEpochUs = timeUs - GpsEpochUs;
        long seconds = (sinceEpochUs < 0 ? sinceEpochUs - (SecondUs - 1) : sinceEpochUs) / SecondUs;

        // Rounded up, so that a reader gets the same microsecond whether it truncates or rounds.
        long fraction = (((sinceEpochUs - seconds * SecondUs) << FractionBits) + SecondUs - 1) / SecondUs;
        SpacePacket.Write64(bytes, 0, seconds << FractionBits | fraction);
        bytes[0] = PField;
    }

    public static long Read(ReadOnlySpan<byte> bytes)
    {
        long code = SpacePacket.Read64(bytes, 0);
        return GpsEpochUs + (uint)(code >> FractionBits) * SecondUs + ((code & FractionMask) * SecondUs >> FractionBits);
    }
}
