using System.CommandLine;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>Options read as a file's keys: --thrust-n is thrust_n.</summary>
internal sealed class OptionNumbers(VerbContext context, params Option<double?>[] options) : INamedNumbers
{
    public double? OptionalNumber(string key, double min, double max) => Given(key) switch
    {
        { } value when value < min || value > max => throw Error(key, $"{value} is out of range", $"Give a value from {min} to {max}."),
        var value => value,
    };

    public double? OptionalPositive(string key, double max) => OptionalNumber(key, double.Epsilon, max);

    public string NameOf(string key) => $"--{key.Replace('_', '-')}";

    public InputException Error(string key, string cause, string mend) => new(NameOf(key), cause, mend);

    public InputException Missing(string key, string? mend) => Error(key, "this option is missing", mend ?? "Add it.");

    private double? Given(string key) => Array.Find(options, option => option.Name == NameOf(key)) is { } found ? context.Get(found) : null;
}
