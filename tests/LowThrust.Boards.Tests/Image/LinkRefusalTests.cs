using LowThrust.FirmwareTool;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace LowThrust.Boards.Tests;

public sealed class LinkRefusalTests : IDisposable
{
    private const string Board = "LowThrust.Boards.Mps2.dll";

    private readonly ScratchFolder _folder = new();

    public LinkRefusalTests()
    {
        foreach (string path in Directory.GetFiles(Repository.PathOf("firmware/boards/mps2-an500/bin/Release/net10.0"), "*.dll"))
        {
            File.Copy(path, _folder.PathOf(Path.GetFileName(path)));
        }
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void An_allocation_in_the_flight_application_fails_the_link()
    {
        AddAllocationToPoll();
        Assert.Contains("FlightApplication`2.Poll allocates an array", LinkError());
        Assert.Matches("undefined reference to .RhpNewArray", LinkError("--no-rules"));
    }

    [Theory]
    [InlineData(nameof(Offenders.NewObject), "allocates")]
    [InlineData(nameof(Offenders.Box), "allocates by boxing")]
    [InlineData(nameof(Offenders.Throw), "throws")]
    [InlineData(nameof(Offenders.Text), "uses a string")]
    [InlineData(nameof(Offenders.Sine), "uses System.Double System.Math::Sin")]
    [InlineData(nameof(Offenders.Recurse), "is recursive")]
    [InlineData(".cctor", "is a static constructor")]
    public void Each_broken_rule_is_named_with_its_method(string method, string breach)
    {
        File.Copy(Repository.PathOf("firmware/runtime/bin/Release/net10.0/System.Runtime.dll"), _folder.PathOf("System.Runtime.dll"));
        using var code = new FlightAssemblies(_folder.Root);
        using var tests =
            ModuleDefinition.ReadModule(typeof(Offenders).Assembly.Location, new ReaderParameters { AssemblyResolver = code });
        TypeDefinition offenders = tests.GetType($"{typeof(LinkRefusalTests).FullName}/{nameof(Offenders)}");
        Assert.Contains(
            FlightRules.Breaches([offenders]), message => message.Contains($"Offenders.{method} {breach}", StringComparison.Ordinal));
    }

    [Fact]
    public void The_check_of_the_core_links_every_public_method()
    {
        string symbols = Tool.Run("arm-none-eabi-nm", Tool.Artifact("firmware/core.elf"));
        Assert.All(
            from type in typeof(Core.Vec3).Assembly.GetExportedTypes()
            from method in type.GetMethods()
            where method.DeclaringType == type && !method.IsAbstract
            select $"{type.Name.Replace('`', '_')}{(type.IsGenericType ? "<[^ \n]*>" : "")}__{method.Name}",
            pattern => Assert.Matches(pattern, symbols));
    }

    private string LinkError(params string[] options)
    {
        using var link = new Tool(
            Repository.PathOf("firmware/link.sh"),
            [.. options, _folder.PathOf(Board), "firmware/boards/mps2-an500/memory.ld", _folder.PathOf("image.elf")]);
        (int exitCode, _, string error) = link.Finish();
        Assert.NotEqual(0, exitCode);
        Assert.False(File.Exists(_folder.PathOf("image.elf")));
        return error;
    }

    /// <summary>As if Poll began with <c>Keep(new byte[8])</c>.</summary>
    private void AddAllocationToPoll()
    {
        using var resolver = new DefaultAssemblyResolver();
        resolver.AddSearchDirectory(_folder.Root);
        var reading = new ReaderParameters { ReadWrite = true, AssemblyResolver = resolver };
        using var flight = ModuleDefinition.ReadModule(_folder.PathOf("LowThrust.Flight.dll"), reading);
        TypeDefinition owner = flight.GetType(typeof(BoardTime).FullName);
        var keep =
            new MethodDefinition("Keep", MethodAttributes.Static, flight.TypeSystem.Void) { NoInlining = true, NoOptimization = true };
        keep.Parameters.Add(new ParameterDefinition(flight.TypeSystem.Object));
        keep.Body.GetILProcessor().Emit(OpCodes.Ret);
        owner.Methods.Add(keep);

        ILProcessor poll =
            flight.GetType(typeof(FlightApplication<,>).FullName).Methods.Single(method => method.Name == "Poll").Body.GetILProcessor();
        var first = poll.Body.Instructions[0];
        poll.InsertBefore(first, poll.Create(OpCodes.Ldc_I4_8));
        poll.InsertBefore(first, poll.Create(OpCodes.Newarr, flight.TypeSystem.Byte));
        poll.InsertBefore(first, poll.Create(OpCodes.Call, keep));
        flight.Write();
    }

    private static class Offenders
    {
        public static readonly double Root = Math.Sqrt(2);

        public static object NewObject() => new();

        public static void Box(int value, out object boxed) => boxed = value;

        public static void Throw(Exception error) => throw error;

        public static string Text() => "text";

        public static double Sine(double x) => Math.Sin(x);

        public static int Recurse(int depth) => depth == 0 ? 0 : 1 + Recurse(depth - 1);
    }
}
