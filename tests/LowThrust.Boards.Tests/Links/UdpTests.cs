using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace LowThrust.Boards.Tests;

/// <summary>Every socket here is the test's own or the product's, on loopback, at a port that the system chose.</summary>
public sealed class UdpTests : IDisposable
{
    private static readonly byte[] Ping = new PacketReader().Push(new CommandWriter().Ping())[0].Bytes.ToArray();

    private readonly UdpClient ground = Open(), archive = Open();
    private readonly NullModem cable = new();

    public void Dispose()
    {
        ground.Dispose();
        archive.Dispose();
        cable.Dispose();
    }

    [Fact]
    public void The_board_verb_answers_plain_packets_and_serves_its_serial_port_too()
    {
        using var board =
            new Tool("dotnet", Tool.Cli, "board", "--json", "--port", cable.BoardEnd, "--udp", "0", "--udp-to", $"{Local(archive).Port}");
        IPEndPoint address = AddressOf(board, archive);
        ground.Send(new byte[1000], address);
        Assert.Equal("Id=BadFrame Cause=FrameTooLong Count=1", Await(ground, ReportId.Warning).Arguments);
        Assert.Equal("26.5", Send("--udp", $"{address}", "set", "min_bus_v", "26.5").GetProperty("min_bus_v").ToString());
        Assert.Equal("26.5", Send("--port", cable.HostEnd, "get", "min_bus_v").GetProperty("min_bus_v").ToString());
        Assert.Equal("Id=MinBusV Value=26.5", Await(archive, ReportId.Parameter).Arguments);
        Assert.Equal($"{address}", Stop(board).GetProperty("udp").GetString());
    }

    [Fact]
    public void The_bridge_carries_a_plan_to_a_serial_board()
    {
        using var board = new Tool("dotnet", Tool.Cli, "board", "--json", "--port", cable.BoardEnd);
        using var bridge = new Tool("dotnet", Tool.Cli, "bridge", "--json", "--port", cable.HostEnd, "--udp", "0");
        JsonElement status = Send("--udp", $"{AddressOf(bridge, ground).Port}", "upload", Repository.PathOf("hil/suite/fix-outage.toml"));
        Assert.Equal("disarmed", status.GetProperty("mode").GetString());
        Assert.True(Stop(bridge).GetProperty("bytes_received").GetInt64() > 0);
    }

    [Fact]
    public void An_operator_gives_a_time_and_a_fix_and_gets_the_predicted_path()
    {
        using var folder = new ScratchFolder();
        using var board = new Tool("dotnet", Tool.Cli, "board", "--udp", "0");
        string address = $"{AddressOf(board, ground)}", scenario = Repository.PathOf("examples/leo-campaign.toml");

        // A busy machine may pause the board for longer than the usual limit, and it would then forget the time.
        Send("--udp", address, "set", "clock_jump_s", "600");
        Send("--udp", address, "set", "path_span_s", "3600");
        Send("--udp", address, "upload", scenario);
        Send("--udp", address, "time", "2026-03-20T12:00:00Z");
        Send("--udp", address, "fix", scenario);
        int points = Send("--udp", address, "path", folder.PathOf("path.oem")).GetProperty("points").GetInt32();

        // Each state of an OEM is an epoch and six numbers. The orbit stays within a(1 ± e), and J2's 20 km.
        double[][] states = [.. File.ReadLines(folder.PathOf("path.oem")).Where(line => line.StartsWith("2026-", StringComparison.Ordinal))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..].Select(Convert.ToDouble).ToArray())];
        Assert.Equal((61, 61), (points, states.Length));
        Assert.All(states, state => Assert.InRange(Math.Sqrt(state[..3].Sum(km => km * km)), 6888, 7068));
    }

    [Fact]
    public void Two_programs_that_command_at_once_each_hear_the_answers()
    {
        using var gateway = new UdpGateway(new IPEndPoint(IPAddress.Loopback, 0), subscriber: null, Assert.Fail);
        using var board = new EmulatorLink();
        foreach (UdpClient client in (UdpClient[])[ground, archive])
        {
            client.Send(Ping, gateway.Local);
            board.Write(gateway.Receive(TimeSpan.FromSeconds(60)));
        }

        byte[] answers = new byte[4096];
        gateway.Send(answers.AsSpan(0, board.Read(answers, TimeSpan.Zero)));
        Assert.Equal(Await(ground, ReportId.Pong).SequenceCount, Await(archive, ReportId.Pong).SequenceCount);
    }

    [Theory]
    [InlineData("nothing could reach it")]
    [InlineData("not a UDP address", "--udp", "70000")]
    [InlineData("not a UDP address", "--udp", "127.0.0.1")]
    [InlineData("cannot be opened", "--udp", "TAKEN")]
    [InlineData("Add --udp", "--udp-to", "TAKEN")]
    [InlineData("come back as commands", "--udp", "TAKEN", "--udp-to", "TAKEN")]
    public void A_bad_address_is_refused(string words, params string[] options)
    {
        using var board =
            new Tool("dotnet", [Tool.Cli, "board", .. options.Select(word => word == "TAKEN" ? $"{Local(ground).Port}" : word)]);
        (int exitCode, _, string error) = board.Finish();
        Assert.Equal(2, exitCode);
        Assert.Contains(words, error, StringComparison.Ordinal);
    }

    private static UdpClient Open() => new(new IPEndPoint(IPAddress.Loopback, 0)) { Client = { ReceiveTimeout = 60_000 } };

    private static IPEndPoint Local(UdpClient client) => (IPEndPoint)client.Client.LocalEndPoint!;

    private static Packet Await(UdpClient client, ReportId id)
    {
        while (true)
        {
            IPEndPoint? sender = null;
            var packet = new Packet(client.Receive(ref sender), Rejection.None);
            Assert.Equal(Rejection.None, packet.Damage);
            if (packet.Report == id)
            {
                return packet;
            }
        }
    }

    private static JsonElement Send(params string[] words) => JsonElement.Parse(Tool.Run("dotnet", [Tool.Cli, "send", "--json", .. words]));

    private static JsonElement Stop(Tool tool)
    {
        tool.Signal("TERM");
        (int exitCode, string output, string error) = tool.Finish();
        Assert.True(exitCode == 0, error);
        return JsonElement.Parse(output);
    }

    /// <summary>Finds the tool's socket among its open files, requires it to be on loopback, and pings it until a listener hears.</summary>
    private IPEndPoint AddressOf(Tool tool, UdpClient listener)
    {
        string? local = null;
        Tool.WaitUntil(
            () =>
            {
                HashSet<string?> open = [.. new DirectoryInfo($"/proc/{tool.Id}/fd").GetFiles().Select(file => file.LinkTarget)];
                local = File.ReadLines("/proc/net/udp").Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                    .FirstOrDefault(row => open.Contains($"socket:[{row[9]}]"))?[1];
                return local is not null;
            },
            "the socket to open");
        var address = new IPEndPoint(Convert.ToUInt32(local![..8], 16), Convert.ToInt32(local[9..], 16));
        Assert.Equal(IPAddress.Loopback, address.Address);
        Tool.WaitUntil(() => ground.Send(Ping, address) > 0 && listener.Client.Poll(500_000, SelectMode.SelectRead), "a first report");
        Await(listener, ReportId.Pong);
        return address;
    }
}
