using System.Globalization;

namespace LowThrust.Flight.Tests;

/// <summary>Holds docs/link.md to the code.</summary>
public class InterfaceDocumentTests
{
    private static readonly string Document = File.ReadAllText(Repository.PathOf("docs/link.md"));

    [Fact]
    public void It_lists_every_number_and_no_other()
    {
        AssertLists<CommandId>("Commands");
        AssertLists<ReportId>("Reports");
        AssertLists<ParameterId>("Parameters");
        AssertLists<FlightMode>("Modes");
        AssertLists<ThrusterPhase>("Phases");
        AssertLists<Interlocks>("Interlocks");
        AssertLists<EventId>("Events");
        AssertLists<Rejection>("Rejections");
    }

    [Fact]
    public void Commands_have_its_lengths_and_layouts() => Assert.All(Rows("Commands"), row =>
    {
        var id = (CommandId)Number(row[1]);
        var layout = new DocumentedLayout(row[2]);
        int length = layout.Bytes.Count + (id == CommandId.UploadPlan ? 1 : 0);
        Assert.Equal(Rejection.None, CommandLayouts.Check(id, length));
        Assert.Equal(Rejection.WrongDataLength, CommandLayouts.Check(id, length - 1));
        if (row[2] != "")
        {
            layout.AssertReadInto(new PacketReader().Push(new CommandWriter().Frame(id, [.. layout.Bytes])).Single().Data!);
        }
    });

    [Fact]
    public void Reports_have_its_layouts() => Assert.All(Rows("Reports").Where(row => row[2] != ""), row =>
    {
        var layout = new DocumentedLayout(row[2]);
        byte[] packet = [.. new byte[17], .. layout.Bytes, 0, 0];
        SpacePacket.SealReport(packet, (ReportId)Number(row[1]), 0, 0, layout.Bytes.Count);
        layout.AssertReadInto(new PacketReader().Push(Frames.Wrap(packet)).Single().Data!);
    });

    [Fact]
    public void Events_have_its_arguments_in_its_slots() => Assert.All(Rows("Events"), row =>
    {
        IEvent happened = new FlightEvent { Id = (EventId)Number(row[1]), Code = 1, First = 2, Second = 3 }.Typed()!;
        Assert.Equal(
            row[2..5].Select((cell, slot) => (cell, slot + 1.0)).Where(argument => argument.cell != ""),
            happened.GetType().GetFields().Select(
                field => ($"`{field.Name}`", Convert.ToDouble(field.GetValue(happened), CultureInfo.InvariantCulture))));
    });

    [Fact]
    public void A_plan_has_its_layout()
    {
        List<string[]> rows = Rows("Plans");
        DocumentedLayout head = new(string.Concat(rows.SkipLast(1).Select(row => row[1]))), node = new(rows[^1][1]);
        FlightPlan plan = default;
        Wire wire = Wire.Reading([PlanImage.FirstVersion, .. head.Bytes, .. node.Bytes]);
        PlanImage.Transfer(ref wire, ref plan);
        Assert.True(wire.IsComplete);
        head.AssertReadInto(plan);
        node.AssertReadInto(plan.Nodes[0]);
        Assert.Contains(PlanImage.MaxBytes.ToString("N0", CultureInfo.InvariantCulture), Document, StringComparison.Ordinal);
    }

    [Fact]
    public void Parameters_have_its_ranges_and_defaults()
    {
        var bench = Bench.InLockstep();
        Assert.All(Rows("Parameters"), row =>
        {
            var id = (ParameterId)Number(row[1]);
            double[] actual = [Parameters.Least(id), bench.Parameter(id), Parameters.Greatest(id)];
            Assert.Equal(row[2..5].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), actual);
        });
    }

    [Fact]
    public void Its_examples_and_its_keys_are_the_real_ones()
    {
        string documents = Document + File.ReadAllText(Repository.PathOf("docs/packets.md"));
        IEnumerable<string> pings = Enum.GetValues<PacketForm>().Select(
            form => string.Join(' ', new CommandWriter { Form = form }.Ping().Select(value => Convert.ToHexString([value]))));
        Assert.All([.. pings, $"{CommandKeys.Arm:X8}", $"{CommandKeys.Restart:X8}"], text =>
            Assert.Contains($"`{text}`", documents, StringComparison.Ordinal));
    }

    private static void AssertLists<T>(string section)
        where T : struct, Enum => Assert.Equal(
            Enum.GetValues<T>().Select(value => ($"`{value}`", Convert.ToInt32(value, CultureInfo.InvariantCulture))).Where(
                row => row.Item1 != "`None`"),
            Rows(section).Select(row => (row[0], Number(row[1]))));

    private static int Number(string cell) =>
        cell.Split(',').Aggregate(0, (high, low) => high << 8 | int.Parse(low, CultureInfo.InvariantCulture));

    private static List<string[]> Rows(string section) =>
    [
        .. Document.Split('\n').SkipWhile(line => line != $"## {section}").SkipWhile(line => !line.StartsWith('|')).TakeWhile(
            line => line.StartsWith('|'))
            .Skip(2).Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]),
    ];
}
