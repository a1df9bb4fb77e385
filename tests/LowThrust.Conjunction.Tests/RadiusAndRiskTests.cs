namespace LowThrust.Conjunction.Tests;

/// <summary>The ways in which a message could make a dangerous conjunction look safe.</summary>
public class RadiusAndRiskTests
{
    private const string Volume = "COMMENT Exclusion Volume Radius = ", Operator = "COMMENT Operator Hard Body Radius = ";

    private static readonly string Crossing = Examples.Text("crossing.cdm");

    [Theory]
    [InlineData("", Volume + "5", Volume + "1", 6, null)]
    [InlineData("", $"{Volume}5\n{Operator}20 [m]", $"{Volume}1\n{Operator}0.00 [m]", 21, null)]
    [InlineData("", $"{Volume}5\n{Operator}NaN", $"{Volume}1\n{Operator}2", 7, null)]
    [InlineData("", "COMMENT Object Radius = 3 m", "HBR = 50 [cm]", 3.5, "that of object 2 alone")]
    [InlineData("", Volume + "5", $"{Volume}1\nHBR = 0.2 [m]", 5.2, "that of object 2 alone")]
    [InlineData("", "", "HBR = 0.2", 0.2, "object 1 has no hard-body radius")]
    [InlineData("", Operator + "20", Operator + "0", 20, "object 2 has no hard-body radius")]
    [InlineData("COMMENT EFFECTIVE_HBR = 20 [m]", Volume + "5", Volume + "1", 20, null)]
    [InlineData("COMMENT HBR = 4", Volume + "5", Volume + "1", 4, null)]
    [InlineData("COMMENT HBR = 10", "HBR = 10", "HBR = 10", 10, null)]
    [InlineData("COMMENT HBR = 4", Operator + "20", Volume + "1", 21, "radius of 4 m is not used")]
    [InlineData("COMMENT HBR = 10\nCOMMENT Combined HBR = 5", "", "", 10, "used as the larger")]
    [InlineData("COMMENT Keep-out radius 20 m", Volume + "5", Volume + "1", 6, "'Keep-out radius 20 m' is not understood")]
    [InlineData("SCREEN_VOLUME_RADIUS = 2000 [m]", Volume + "5", Volume + "1", 6, null)]
    [InlineData("", $"{Volume}1\nAREA_PC = 1200 [m**2]", Volume + "1", 2, "implies a hard-body radius of 19.5 m")]
    [InlineData("COMMENT HBR = 4", "AREA_PC = 12", "AREA_PC = NaN", 4, null)]
    [InlineData("COMMENT HBR = 4\nCOLISION_PROBABILITY = 0.2", "", "", 4, "Did you mean COLLISION_PROBABILITY?")]
    [InlineData("COMMENT HBR = 0.02", "", "", 0.02, "Check its unit")]
    public void Each_objects_best_radius_is_added_and_any_doubt_is_told(
        string header, string first, string second, double radiusM, string? warning)
    {
        Cdm cdm = Parse(("COMMENT HBR = 10 [m]", header), ("= OBJECT1", $"= OBJECT1\n{first}"), ("= OBJECT2", $"= OBJECT2\n{second}"));
        Assert.Equal(radiusM, cdm.Radius.Metres, 1e-12);
        Assert.Equal(warning is null ? 0 : 1, cdm.Warnings.Count);
        Assert.All(cdm.Warnings, text => Assert.Contains(warning!, text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("COMMENT HBR = 8", "COMMENT HBR = 3", 11)]
    [InlineData("COMMENT HBR = 8", Volume + "3", 8)]
    [InlineData(Operator + "8", Volume + "3", 11)]
    public void A_comment_just_above_an_object_is_that_objects(string first, string second, double radiusM) => Assert.Equal(
        radiusM,
        Parse(("COMMENT HBR = 10 [m]", ""), Above("OBJECT = OBJECT1", first), Above("OBJECT = OBJECT2", second)).Radius.Metres);

    [Theory]
    [InlineData("0.2", "differs widely")]
    [InlineData("0", "differs widely")]
    [InlineData("high", "is not compared")]
    [InlineData("3.9e-3", null)]
    [InlineData("NaN", null)]
    public void The_senders_probability_is_compared(string stated, string? warning)
    {
        IReadOnlyList<string> warnings = Assessment.Of(Parse(Above("MISS_DISTANCE", $"COLLISION_PROBABILITY = {stated}"))).Warnings;
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning!, text, StringComparison.Ordinal));
    }

    [Fact]
    public void Not_burning_draws_a_warning_if_the_sender_finds_the_risk_over_the_limit()
    {
        Cdm cdm = Parse(Above("MISS_DISTANCE", "COLLISION_PROBABILITY = 4e-3"));
        Avoidance avoidance = Avoidance.Plan(Examples.Problem(cdm) with { MaxPc = 3.5e-3 });
        Assert.Contains("over the limit", Assert.Single(avoidance.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(4.0680631590769e15)]
    [InlineData(0)]
    public void A_placeholder_covariance_is_named_and_nothing_else_is_blamed(double varianceM2)
    {
        Cdm cdm = Parse();
        cdm = cdm with { Secondary = cdm.Secondary with { CovarianceM2 = [varianceM2, 0, varianceM2, 0, 0, varianceM2] } };
        Assert.Contains("object 2 is a placeholder", Assert.Single(Assessment.Of(cdm).Warnings), StringComparison.Ordinal);
    }

    private static (string, string) Above(string line, string added) => (line, $"{added}\n{line}");

    private static Cdm Parse(params (string From, string To)[] changes) => CdmFile.Parse(
        changes.Aggregate(Crossing, (text, change) => text.Replace(change.From, change.To, StringComparison.Ordinal)), "test.cdm");
}
