using System.CommandLine;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

internal static partial class Verbs
{
    static partial void AddRigVerbs(RootCommand root)
    {
        root.Add(new FlyVerb().Create());
        root.Add(new HilVerb().Create());
        root.Add(new CampaignVerb().Create());
        root.Add(RecordingVerbs.Replay());
        root.Add(RecordingVerbs.Decode());
        root.Add(SendVerb.Create());
    }

    static partial void ReadRigKeys(TomlSection root) => TestCase.CheckKeys(root);
}
