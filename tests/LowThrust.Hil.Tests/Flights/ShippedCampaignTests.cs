namespace LowThrust.Hil.Tests;

public class ShippedCampaignTests
{
    private const int SampleRuns = 4;

    public static TheoryData<string> Names =>
        [.. TestCase.FilesOf(Repository.PathOf("hil/campaigns")).Select(path => Path.GetFileNameWithoutExtension(path))];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_sample_of_its_flights_passes(string name)
    {
        var campaign = new Campaign(TestCase.Read(Repository.PathOf($"hil/campaigns/{name}.toml")));
        IReadOnlyList<CampaignRun> runs = campaign.Run(Campaign.Seeds(1, SampleRuns), new RunOptions());
        Assert.Empty(runs.Where(run => run.Failures.Count > 0).Select(run => $"seed {run.Seed}: {run.Reason}"));
    }
}
