using CsCheck;

namespace LowThrust.Flight.Tests;

/// <summary>The standard form, byte by byte. Commands are spelt out here, so that the ground's codec hides no shared mistake.</summary>
public class PusTests
{
    private const int AllAcknowledgements = 0xF;

    private readonly Bench bench = Bench.InLockstep();

    [Fact]
    public void A_ping_has_the_standard_headers_and_all_three_verifications()
    {
        // Packet 5 from source ABCD, as the first that a board hears.
        IReadOnlyList<Packet> heard = new Bench().Send(Command("1101", "", count: 5, source: 0xABCD));
        const string Stamp = "0000ABCD2F2598AE8CD0E561";
        Assert.Equal(
            [
                $"084DC0000026200501{Stamp}0001{new string('0', 40)}", $"084DC0010014200101{Stamp}184DC005",
                $"084DC0020014200103{Stamp}184DC005", $"084DC0030010201102{Stamp}", $"084DC0040014200107{Stamp}184DC005",
            ],
            heard.Take(5).Select(packet => Convert.ToHexString(packet.Bytes.Span[..^2])));
    }

    [Theory]
    [InlineData("1163", "", "0102 184DC0000A1163")]
    [InlineData("8302", "00", "0102 184DC0000B8302")]
    [InlineData("8302", "", "0107 184DC000")]
    [InlineData("1401", "010009", "1402 0100094038000000000000|0107 184DC000")]
    [InlineData("1401", "020009000A", "1402 0200094038000000000000000A3FF0000000000000|0107 184DC000")]
    [InlineData("1401", "02FFFF0009", "1402 0100094038000000000000|0108 184DC000141401")]
    [InlineData("1401", "0009", "0102 184DC0000B1401")]
    [InlineData("1401", "00", "0102 184DC0000B1401")]
    [InlineData("1401", "020009", "0102 184DC0000B1401")]
    [InlineData("1403", "", "0102 184DC0000B1403")]
    [InlineData("031B", "0102", "0108 184DC0000F031B")]
    public void A_command_gets_the_standard_answer(string id, string data, string expected) => Assert.Equal(
        expected.Split('|'),
        bench.Send(Command(id, data, SpacePacket.AckCompletion)).Select(packet => $"{Hex(packet, 7..9)} {Hex(packet, 21..^2)}"));

    [Theory]
    [InlineData("0101")]
    [InlineData("")]
    public void Housekeeping_is_its_structure_and_then_the_legacy_payload(string request)
    {
        Packet legacy = bench.Send(new CommandWriter { Form = PacketForm.Legacy }.ReportHousekeeping())[1];
        Assert.Equal($"01{Hex(legacy, 17..^2)}", Hex(bench.Send(Command("031B", request, 0)).Single(), 21..^2));
    }

    [Fact]
    public void A_faulty_item_does_not_stop_the_others()
    {
        const string TooHigh = "7FF0000000000000", Two = "4000000000000000";
        Assert.Equal(Rejection.ParameterOutOfRange, bench.Answer(Command("1403", $"030009{Two}000B{TooHigh}000A{Two}")));
        Assert.Equal(
            (2, 2, 0.1),
            (bench.Parameter(ParameterId.MinBusV), bench.Parameter(ParameterId.BusHysteresisV), bench.Parameter(ParameterId.MinCurrentA)));
    }

    [Fact]
    public void The_longest_list_fills_one_report_and_a_longer_one_is_refused()
    {
        static byte[] Get(int count) => Command("1401", $"{count:X2}{string.Concat(Enumerable.Repeat("0009", count))}", 0);
        Assert.Equal($"17{string.Concat(Enumerable.Repeat("00094038000000000000", 23))}", Hex(bench.Send(Get(23)).Single(), 21..^2));
        Assert.Equal(Rejection.WrongDataLength, bench.Answer(Get(24)));
    }

    [Fact]
    public void Reports_are_counted_by_type_and_destination_and_packets_by_APID()
    {
        var legacy = new CommandWriter { Form = PacketForm.Legacy };
        int first = bench.Heard.Count;
        byte[][] pings =
            [Command("1101", "", 0, source: 7), Command("1101", "", 0, source: 8), legacy.Ping(), Command("1101", "", 0, source: 7)];
        Packet[] pongs = [.. pings.Select(ping => bench.Send(ping).Single(packet => packet.Report == ReportId.Pong))];
        Assert.Equal(
            ["00000007", "00000008", "00010007"], pongs.Where(pong => pong.Form == PacketForm.Pus).Select(pong => Hex(pong, 9..13)));
        Assert.Equal([first, first + 1, 1, first + 2], pongs.Select(pong => pong.SequenceCount));
    }

    [Theory]
    [InlineData(PacketForm.Pus, PacketForm.Legacy)]
    [InlineData(PacketForm.Legacy, PacketForm.Pus)]
    public void Unasked_reports_and_a_restart_keep_the_form_of_the_latest_command(PacketForm earlier, PacketForm latest)
    {
        bench.Send(new CommandWriter { Form = earlier }.Ping());
        bench.Heard.Clear();
        bench.Commands.Form = latest;
        bench.Send(bench.Commands.Restart(wipeStorage: true));
        bench.Send(Frames.Flip(new CommandWriter { Form = earlier }.Ping(), 5, 1));
        bench.Send(bench.Commands.CutPower(3));
        bench.Send(bench.Commands.SetParameter(ParameterId.MinBusV, 20));
        Assert.Equal((2, 1), (bench.Events(EventId.Booted).Count, bench.Events(EventId.BadFrame).Count));
        Assert.All(bench.Heard, packet => Assert.Equal(latest, packet.Form));
    }

    [Fact]
    public void Both_forms_carry_the_same_flight()
    {
        static List<(long, string)> Fly(PacketForm form)
        {
            var flight = new TestFlight(Plans.Spiral(), Plans.LowOrbit);
            flight.Bench.Commands.Form = form;
            flight.Bench.Heard.Clear();
            flight.FlyTo(12_000);
            Assert.NotEmpty(flight.Bench.Events(EventId.BurnEnded));
            IEnumerable<Packet> unasked = flight.Bench.Heard.Where(packet => packet.Data is not (Verification or StepDone));
            return [.. unasked.Select(packet => (packet.TimeUs, $"{packet}"))];
        }

        Assert.Equal(Fly(PacketForm.Legacy), Fly(PacketForm.Pus));
    }

    [Fact]
    public void Every_microsecond_from_1980_to_2116_survives_the_time_code() =>
        Gen.Long[-630_763_148_816_000, 3_664_204_147_183_999].Check(5000, timeUs =>
        {
            byte[] code = new byte[CucTime.Bytes];
            CucTime.Write(code, timeUs);
            Assert.Equal(timeUs, CucTime.Read(code));
        });

    [Fact]
    public void An_earlier_time_wraps_by_whole_seconds()
    {
        byte[] code = new byte[CucTime.Bytes];
        CucTime.Write(code, -630_763_148_816_000 - 250_000);
        Assert.Equal("2FFFFFFFFFC00000", Convert.ToHexString(code));
    }

    [Fact]
    public void A_full_outbox_loses_whole_reports_and_leaves_a_gap_in_the_counts()
    {
        IReadOnlyList<Packet> sent = bench.Send(Command("031B", $"17{string.Concat(Enumerable.Repeat("01", 23))}", 0));
        Packet next = bench.Send(Command("031B", "", 0)).Single();
        Assert.InRange(sent.Count, 4, 22);
        Assert.Equal((23, 23), (sent.Count + (int)((Housekeeping)next.Data!).LostReports, next.SequenceCount - sent[0].SequenceCount));
    }

    [Fact]
    public void Any_data_in_a_standard_service_is_answered_and_never_faults() =>
        Gen.Select(Gen.Int[0, 2], Gen.Byte[0, 4].Array[0, 32]).Check(2000, request =>
        {
            string[] services = ["031B", "1401", "1403"];
            byte[] command = Command(services[request.Item1], Convert.ToHexString(request.Item2));
            Assert.Contains(Bench.InLockstep().Send(command), packet => packet.Data is Verification);
        });

    private static string Hex(Packet packet, Range range) => Convert.ToHexString(packet.Bytes.Span[range]);

    private static byte[] Command(string id, string data, int acknowledgements = AllAcknowledgements, int count = 0, int source = 0)
    {
        byte[] body = Convert.FromHexString($"184D{0xC000 + count:X4}{data.Length / 2 + 6:X4}2{acknowledgements:X}{id}{source:X4}{data}");
        int crc = SpacePacket.Crc16(body, body.Length);
        return Frames.Wrap([.. body, (byte)(crc >> 8), (byte)crc]);
    }
}
