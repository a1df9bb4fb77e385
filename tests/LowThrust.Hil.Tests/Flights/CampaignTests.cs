namespace LowThrust.Hil.Tests;

public class CampaignTests
{
    private static readonly TestCase Example = TestCase.Read(Repository.PathOf("examples/leo-campaign.toml"));

    [Fact]
    public void A_flight_that_arrives_before_its_faults_has_not_failed()
    {
        string text = Setups.LowOrbit[..Setups.LowOrbit.IndexOf("steering", StringComparison.Ordinal)]
            .Replace("0.15", "30", StringComparison.Ordinal) + "target = { a_km = 6985, minimize = \"time\" }";
        var campaign = new Campaign(TestCase.Of(ScenarioFile.Parse(text, readExtraKeys: TestCase.CheckKeys)));
        IReadOnlyList<CampaignRun> runs = campaign.Run(Campaign.Seeds(1, 2), new RunOptions());
        Assert.Contains(runs, run => run.Faults.All(fault => fault.AtS == 0));
        Assert.All(runs, run => Assert.Equal("", run.Reason));
    }

    [Fact]
    public void A_fixed_set_of_faulty_flights_passes_and_any_of_them_repeats_alone()
    {
        IReadOnlyList<CampaignRun> runs = new Campaign(Example).Run(Campaign.Seeds(1, 100), new RunOptions());
        Assert.Empty(runs.Where(run => run.Failures.Count > 0).Select(run => $"seed {run.Seed}: {run.Reason}"));
        Assert.Equal(Enum.GetValues<FaultKind>().Length - 1, runs.SelectMany(run => run.Faults).DistinctBy(fault => fault.Kind).Count());
        Assert.InRange(runs.Count(run => run.Faults.Contains(new Fault(FaultKind.SunSensorStuckLit, 0, double.PositiveInfinity))), 35, 65);
        Assert.Equal(100, runs.DistinctBy(run => run.TelemetrySha256).Count());
        Assert.Equal(runs[36].TelemetrySha256, new Campaign(Example).Run([37], new RunOptions())[0].TelemetrySha256);
    }

    [Fact]
    public void A_board_that_gives_up_fails_to_keep_its_plan()
    {
        TestCase dry = Example with { Setup = Example.Setup with { Faults = [new Fault(FaultKind.EmptyTank, 100)] } };
        Assert.Equal("keeps_plan", new Campaign(dry).Run([1], new RunOptions())[0].Failures.Single().Name);
    }

    [Theory]
    [InlineData("dawn-dusk-onset", 70024)]
    [InlineData("untold-drag", 70024)]
    public void A_path_that_drifts_from_the_ground_s_is_no_lost_plan(string name, int seed) =>
        Assert.DoesNotContain(
            new Campaign(Setups.Stored(name)).Run([seed], new RunOptions())[0].Failures, check => check.Name == "keeps_plan");

    [Fact]
    public void Shards_share_out_the_seeds() =>
        Assert.Equal(Campaign.Seeds(10, 11), Enumerable.Range(1, 3).SelectMany(shard => Campaign.Seeds(10, 11, shard, 3)).Order());

    [Fact]
    public void Percentiles_are_by_nearest_rank()
    {
        var spread = new Spread("x", [.. Enumerable.Range(1, 200).Select(value => (double)value)]);
        Assert.Equal([1, 2, 10, 100, 190, 198, 200], Spread.Marks.Select(mark => spread.At(mark.Share)));
    }

    [Fact]
    public void An_upset_strikes_while_the_avoidance_burns()
    {
        TestCase calm = Setups.Shipped("conjunction-while-coasting");
        calm = calm with { Setup = calm.Setup with { Faults = [] } };
        var upset = new ConjunctionCase([calm.Conjunctions!.Encounters[0] with { IsUpset = true }]);
        double atS = Assert.Single(upset.Prepare(calm.Setup).Faults).AtS;
        Assert.Contains(FlightRun.Emulate(calm.Conjunctions.Prepare(calm.Setup)).Burns, burn => burn.StartS < atS && atS < burn.EndS);
    }

    [Fact]
    public void A_flight_too_short_to_show_a_recovery_is_refused() =>
        Assert.Contains(
            "duration_days", Assert.Throws<InputException>(() => new Campaign(Setups.Case())).Message, StringComparison.Ordinal);
}
