using System.Text.Json;
using LowThrust.Hil;

namespace LowThrust.Boards.Tests;

public class SendTests
{
    [Fact]
    public async Task An_operator_uploads_arms_and_tunes_a_board_over_a_serial_port()
    {
        using var cable = new NullModem();
        using var stop = new CancellationTokenSource();
        using var board = new StandInBoard(cable.BoardEnd);
        Task running =
            Task.Factory.StartNew(() => board.Run(stop.Token), stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            Assert.True(Send(cable, 0, "ping").GetProperty("round_trip_ms").GetDouble() > 0);
            JsonElement uploaded = Send(cable, 0, "upload", Repository.PathOf("hil/suite/fix-outage.toml"));
            Assert.Equal("disarmed", uploaded.GetProperty("mode").GetString());
            Assert.Equal("wrong_plan", Send(cable, 3, "arm", "12345678").GetProperty("status").GetString());
            Assert.Equal("no_time", Send(cable, 0, "arm", uploaded.GetProperty("plan_id").GetString()!).GetProperty("mode").GetString());
            Send(cable, 0, "set", "min_bus_v", "26.5");
            JsonElement parameters = Send(cable, 0, "get");
            Assert.Equal(
                (26.5, 6000), (parameters.GetProperty("min_bus_v").GetDouble(), parameters.GetProperty("max_fix_age_s").GetDouble()));
        }
        finally
        {
            await stop.CancelAsync();
            await running;
        }
    }

    private static JsonElement Send(NullModem cable, int exitCode, params string[] words)
    {
        using var send = new Tool("dotnet", [Tool.Cli, "send", "--json", "--port", cable.HostEnd, .. words]);
        (int actual, string output, string error) = send.Finish();
        Assert.True(actual == exitCode, error);
        return JsonElement.Parse(output);
    }
}
