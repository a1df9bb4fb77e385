using CsCheck;

namespace LowThrust.Ground.Tests;

public class EpochTests
{
    // Vallado, Fundamentals of Astrodynamics, example 3-15, and the definitions of J2000 and of GPS time.
    [Theory]
    [InlineData("2004-04-06T07:51:28.386009Z", TimeScale.Tai, "2004-04-06T07:52:00.3860090")]
    [InlineData("2004-04-06T07:51:28.386009Z", TimeScale.Tt, "2004-04-06T07:52:32.5700090")]
    [InlineData("2000-01-01T11:58:55.816Z", TimeScale.Tt, "2000-01-01T12:00:00.0000000")]
    [InlineData("1980-01-06T00:00:00Z", TimeScale.Gps, "1980-01-06T00:00:00.0000000")]
    [InlineData("2006-06-02T23:59:46Z", TimeScale.Gps, "2006-06-03T00:00:00.0000000")]
    [InlineData("1972-01-01T00:00:00Z", TimeScale.Tai, "1972-01-01T00:00:10.0000000")]
    [InlineData("2026-03-20T12:00:00Z", TimeScale.Tai, "2026-03-20T12:00:37.0000000")]
    public void Scales_agree_with_published_dates(string utc, TimeScale scale, string other)
    {
        Assert.Equal(other, Epoch.Parse(utc).Format(scale));
        Assert.Equal(utc, Epoch.Parse(other, scale).ToString());
    }

    [Fact]
    public void The_core_counts_from_J2000() =>
        Assert.Equal(2453101.828154745, 2451545 + Epoch.Parse("2004-04-06T07:51:28.386009").TtS / 86400, 2e-9);

    [Fact]
    public void The_last_leap_second_exists_once()
    {
        Epoch before = Epoch.Parse("2016-12-31T23:59:59");
        string[] dates = [.. Enumerable.Range(0, 4).Select(seconds => before.AddSeconds(seconds).ToString())];
        Assert.Equal(["2016-12-31T23:59:59Z", "2016-12-31T23:59:60Z", "2017-01-01T00:00:00Z", "2017-01-01T00:00:01Z"], dates);
        Assert.Equal(1.5, Epoch.Parse("2016-12-31T23:59:60.5").SecondsSince(before));
        Assert.Equal(1, Epoch.Parse("2017-01-01T00:59:60+01:00").SecondsSince(before));
    }

    [Theory]
    [InlineData("2026-079T12:00:00")]
    [InlineData("2026-03-20t12:00:00z")]
    [InlineData(" 2026-03-20 12:00 ")]
    [InlineData("2026/3/20 12:00:00,000 UTC")]
    [InlineData("2026-03-20T14:00:00+02:00")]
    [InlineData("2026-03-21T01:00:00+1300")]
    [InlineData("2026-03-20T12:00:18 GPS")]
    public void One_instant_has_many_spellings(string text) => Assert.Equal("2026-03-20T12:00:00Z", Epoch.Parse(text).ToString());

    [Theory]
    [InlineData("2015-12-31T23:59:60", "not a leap second")]
    [InlineData("2016-12-31T23:59:60 TAI", "not a leap second")]
    [InlineData("2016-12-31T23:59:61", "not a date")]
    [InlineData("2026-02-29", "not a date")]
    [InlineData("2026-366T00:00:00", "not a date")]
    [InlineData("01/02/2026", "not a date")]
    [InlineData("2026-03-20T02:00:00 PM", "not a date")]
    [InlineData("0026-03-20T12:00:00", "outside the years")]
    public void Impossible_and_ambiguous_dates_are_refused(string text, string cause)
    {
        Assert.False(Epoch.TryParse(text, TimeScale.Utc, out _, out string problem));
        Assert.Contains(cause, problem, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_instant_near_a_month_end_reads_back_in_every_scale() =>
        Gen.Select(Gen.Int[1960, 2100], Gen.Bool, Gen.Double[-80, 80], Gen.Enum<TimeScale>()).Check(3000, sample =>
        {
            (int year, bool july, double offsetS, TimeScale scale) = sample;
            Epoch epoch = Epoch.Parse($"{year}-{(july ? 7 : 1):00}-01").AddSeconds(offsetS);
            Assert.Equal(epoch, Epoch.Parse(epoch.Format(scale), scale));
        });
}
