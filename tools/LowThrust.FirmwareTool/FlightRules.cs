using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LowThrust.FirmwareTool;

/// <summary>
/// Names the method behind each thing that the board cannot run. The link would refuse most of them too, but with only a missing symbol
/// to show for it; a static constructor or recursion it would let through.
/// </summary>
internal static class FlightRules
{
    public static IEnumerable<string> Breaches(IEnumerable<TypeDefinition> types)
    {
        List<MethodDefinition> methods = [.. types.SelectMany(type => type.Methods).Where(IsCode)];
        IEnumerable<string> inMethods =
            from method in methods
            from breach in method.Body.Instructions.Select(Breach).Append(StaticConstructor(method)).OfType<string>().Distinct()
            select $"{NameOf(method)} {breach}.";
        return [.. inMethods, .. Recursions(methods)];
    }

    /// <summary>False for the attributes that the C# compiler embeds, which nothing runs.</summary>
    public static bool IsCode(MethodDefinition method) => method.HasBody && method.DeclaringType.BaseType?.Name != nameof(Attribute);

    public static string NameOf(MemberReference member) => $"{member.DeclaringType.GetElementType().FullName}.{member.Name}";

    private static string? StaticConstructor(MethodDefinition method) =>
        method is { IsConstructor: true, IsStatic: true } ? "is a static constructor, which the board never runs" : null;

    private static string? Breach(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Newarr, _) => "allocates an array",
        (Code.Box, not GenericParameter) => "allocates by boxing",
        (Code.Ldstr, _) => "uses a string",
        (Code.Throw, _) => "throws (a switch expression needs a default arm)",
        (_, MethodReference called) when Find(called) is null => $"uses {called.FullName}, which firmware/runtime does not have",
        (Code.Newobj, MethodReference called) when !called.Resolve().DeclaringType.IsValueType =>
            $"allocates a {called.DeclaringType.Name}",
        _ => null,
    };

    private static MethodDefinition? Find(MethodReference method)
    {
        try
        {
            return method.Resolve();
        }
        catch (AssemblyResolutionException)
        {
            return null;
        }
    }

    private static List<string> Recursions(List<MethodDefinition> methods)
    {
        List<string> found = [];
        HashSet<MethodDefinition> unvisited = [.. methods], path = [];
        methods.ForEach(Visit);
        return found;

        void Visit(MethodDefinition method)
        {
            if (path.Contains(method))
            {
                found.Add($"{NameOf(method)} is recursive.");
            }
            else if (unvisited.Remove(method))
            {
                path.Add(method);
                IEnumerable<MethodReference> calls = method.Body.Instructions.Select(each => each.Operand).OfType<MethodReference>();
                calls.Select(Find).OfType<MethodDefinition>().Distinct().ToList().ForEach(Visit);
                path.Remove(method);
            }
        }
    }
}
