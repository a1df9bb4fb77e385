using System.CommandLine;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>The list of verbs. Each family adds itself from its own file.</summary>
internal static partial class Verbs
{
    public static void AddAll(RootCommand root)
    {
        AddPropagationVerbs(root);
        AddPlanVerbs(root);
        AddRigVerbs(root);
        AddBoardVerbs(root);
        AddConjunctionVerbs(root);
        AddDesignVerbs(root);
        AddCompareVerbs(root);
    }

    /// <summary>Asks for the keys that only some verbs use, so that every verb accepts and checks the same scenarios.</summary>
    public static void ReadExtraKeys(TomlSection root) => ReadRigKeys(root);

    static partial void AddPropagationVerbs(RootCommand root);

    static partial void AddPlanVerbs(RootCommand root);

    static partial void AddRigVerbs(RootCommand root);

    static partial void AddBoardVerbs(RootCommand root);

    static partial void AddConjunctionVerbs(RootCommand root);

    static partial void AddDesignVerbs(RootCommand root);

    static partial void AddCompareVerbs(RootCommand root);

    static partial void ReadRigKeys(TomlSection root);
}
