using System.CommandLine;
using LowThrust.Ground;
using LowThrust.Hil;

namespace LowThrust.Cli;

/// <summary>The list of verbs. Each family adds itself from its own file.</summary>
internal static partial class Verbs
{
    public static void AddAll(RootCommand root)
    {
        root.Add(ExamplesVerb.Create());
        AddPropagationVerbs(root);
        AddPlanVerbs(root);
        root.Add(new NavigateVerb().Create());
        AddRigVerbs(root);
        AddBoardVerbs(root);
        AddConjunctionVerbs(root);
        AddDesignVerbs(root);
        AddCompareVerbs(root);
    }

    /// <summary>Asks for the keys that only some verbs use, so that every verb accepts and checks the same scenarios.</summary>
    public static void ReadExtraKeys(TomlSection root) => TestCase.CheckKeys(root);
}
