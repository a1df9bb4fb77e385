using System.Globalization;
using LowThrust.Flight;
using LowThrust.Ground;

namespace LowThrust.Hil;

/// <summary>The board's parameters as scenarios and the command line spell them.</summary>
internal static class ParameterNames
{
    public static string Of(ParameterId id) => Spelling.Of(id);

    /// <summary>Takes the spelling of docs/link.md too.</summary>
    public static ParameterId Parse(string name)
    {
        ParameterId[] all = Enum.GetValues<ParameterId>();
        int index = Array.FindIndex(all, id => id.ToString().Equals(name.Replace("_", ""), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? all[index]
            : throw new InputException(
                InputException.Quote(name), "the board has no such parameter", Spelling.Suggest(name, [.. all.Select(Of)]));
    }

    public static double ParseValue(ParameterId id, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Parameters.Allows(id, value)
            ? value
            : throw new InputException(
                Of(id),
                $"{InputException.Quote(text)} is not allowed",
                $"Give a number from {Parameters.Least(id)} to {Parameters.Greatest(id)}, and a whole one for a count.");
}
