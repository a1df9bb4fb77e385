using System.CommandLine;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    private static void AddRigVerbs(RootCommand root)
    {
        root.Add(new FlyVerb().Create());
        root.Add(new HilVerb().Create());
        root.Add(new CampaignVerb().Create());
        root.Add(RecordingVerbs.Replay());
        root.Add(RecordingVerbs.Decode());
        root.Add(SendVerb.Create());
    }
}
