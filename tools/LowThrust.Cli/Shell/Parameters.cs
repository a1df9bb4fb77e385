using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using LowThrust.Ground;

namespace LowThrust.Cli;

/// <summary>Arguments and options that refuse bad values in the same words. An option that is not given is null.</summary>
internal static class Parameters
{
    public static Argument<string> Scenario() => new("SCENARIO") { Description = "A scenario file; 'lowthrust new' writes one." };

    public static Option<string> File(string name, string description) => new(name) { Description = description, HelpName = "FILE" };

    public static Option<double?> Positive(string name, string description, double max = double.MaxValue) => Number(
        name, description, value => value > 0 && value <= max, max == double.MaxValue ? "above zero" : $"above zero and at most {max}");

    public static Option<double?> Number(string name, string description, double min, double max) =>
        Number(name, description, value => value >= min && value <= max, $"from {min} to {max}");

    public static Option<int?> Whole(string name, string description, int min, int max = int.MaxValue) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
            int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out int value) && value >= min && value <= max
            ? value
            : Refuse<int>(result, name, $"Give a whole number from {min} to {max}."),
    };

    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        T[] choices = Enum.GetValues<T>();
        string[] words = Array.ConvertAll(choices, choice => Spelling.Of(choice).Replace('_', '-'));
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', words),
            CustomParser = result => Array.IndexOf(words, result.Tokens[0].Value.ToLowerInvariant()) is >= 0 and var index
                ? choices[index]
                : Refuse<T>(result, name, Spelling.Suggest(result.Tokens[0].Value, words)),
        };
    }

    private static Option<double?> Number(string name, string description, Func<double, bool> fits, string range) => new(name)
    {
        Description = description,
        HelpName = "X",
        CustomParser = result => double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && fits(value) ? value : Refuse<double>(result, name, $"Give a number {range}, with a decimal point and no unit."),
    };

    private static T? Refuse<T>(ArgumentResult result, string name, string mend)
        where T : struct
    {
        result.AddError($"{name}: {InputException.Quote(result.Tokens[0].Value)} is not valid. {mend}");
        return null;
    }
}
