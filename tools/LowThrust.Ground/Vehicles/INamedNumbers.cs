using System.Diagnostics.CodeAnalysis;

namespace LowThrust.Ground;

/// <summary>Numbers that a user gives by name: a table of a file, or the options of a command. Keys are spelled as in files.</summary>
public interface INamedNumbers
{
    /// <summary>Null if the key is not given. A value outside the range is an error.</summary>
    double? OptionalNumber(string key, double min = double.MinValue, double max = double.MaxValue);

    /// <summary>The same, for a value above zero.</summary>
    double? OptionalPositive(string key, double max = double.MaxValue);

    /// <summary>The key as the user writes it.</summary>
    string NameOf(string key) => key;

    [SuppressMessage("Naming", "CA1716", Justification = "Only C# implements this.")]
    InputException Error(string key, string cause, string mend);

    InputException Missing(string key, string? mend = null);
}
