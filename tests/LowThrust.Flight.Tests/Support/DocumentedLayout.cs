using System.Buffers.Binary;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;

namespace LowThrust.Flight.Tests;

/// <summary>Bytes laid out as a cell of the interface document says, each field with a value of its own.</summary>
internal sealed partial class DocumentedLayout
{
    private readonly List<(string Path, double Value)> _fields = [];

    public DocumentedLayout(string cell)
    {
        foreach (Match field in Field().Matches(cell))
        {
            Add(field.Groups[1].Value, field.Groups[2].Value);
        }
    }

    public List<byte> Bytes { get; } = [];

    /// <summary>Asserts that the code found each value under the document's name for it.</summary>
    public void AssertReadInto(object data) => Assert.All(_fields, field =>
    {
        object value = field.Path.Split('.').Aggregate(data, (owner, name) =>
            owner.GetType().GetField(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)!.GetValue(owner)!);
        Assert.Equal(field.Value, Convert.ToDouble(value, CultureInfo.InvariantCulture));
    });

    [GeneratedRegex(@"`(\w+) ([\w.]+)`")]
    private static partial Regex Field();

    private void Add(string type, string path)
    {
        string[] parts = type switch { "vec3" => ["X", "Y", "Z"], "cov" => ["Rr", "Tr", "Tt", "Nr", "Nt", "Nn"], _ => [] };
        if (type == "thrust")
        {
            Add("u8", $"{path}.Frame");
            Add("vec3", $"{path}.Direction");
        }
        else if (parts.Length > 0)
        {
            Array.ForEach(parts, part => Add("f64", $"{path}.{part}"));
        }
        else
        {
            int value = path == "NodeCount" ? 1 : type == "bool" ? _fields.Count % 2 : _fields.Count + 1;
            Span<byte> bytes = stackalloc byte[8];
            BinaryPrimitives.WriteInt64BigEndian(bytes, type == "f64" ? BitConverter.DoubleToInt64Bits(value) : value);
            Bytes.AddRange(bytes[^(type == "bool" ? 1 : int.Parse(type[1..], CultureInfo.InvariantCulture) / 8)..]);
            _fields.Add((path, value));
        }
    }
}
