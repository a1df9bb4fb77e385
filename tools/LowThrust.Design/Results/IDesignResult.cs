using System.Text.Json.Nodes;

namespace LowThrust.Design;

/// <summary>A headline figure. Whatever follows the number is in its unit.</summary>
internal readonly record struct Figure(string Label, string Value, string Unit);

/// <summary>What a design verb prints, for people and for programs.</summary>
internal interface IDesignResult
{
    VerifiedDesign Design { get; }

    string Title { get; }

    IEnumerable<Figure> Figures { get; }

    IEnumerable<string> Warnings { get; }

    JsonObject ToJson();
}
