using System.Device.Gpio;
using System.Text.Json;
using LowThrust.Core;
using LowThrust.Ground;

namespace LowThrust.Boards.Tests;

public sealed class SerialTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly NullModem _cable = new();

    public void Dispose()
    {
        _cable.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void A_missing_port_is_named() =>
        Assert.StartsWith($"{_folder.PathOf("ttyACM9")}: there is no such serial port", Refusal(_folder.PathOf("ttyACM9")));

    [Fact]
    public void A_plain_file_is_not_a_port_and_is_left_alone()
    {
        string path = _folder.Write("notes.txt", "notes");
        Assert.Contains("cannot be opened as a serial port", Refusal(path));
        Assert.Equal("notes", File.ReadAllText(path));
    }

    [Fact]
    public void A_busy_port_says_so()
    {
        using var holder = new StandInBoard(_cable.HostEnd);
        Assert.Contains("busy", Refusal(_cable.HostEnd));
    }

    [Fact]
    public void A_silent_port_says_so_and_is_released()
    {
        Assert.Contains("silent", Refusal(_cable.HostEnd));
        using var next = new StandInBoard(_cable.HostEnd);
    }

    [Fact]
    public async Task A_stand_in_board_drives_its_pin_and_drops_it_when_the_cable_is_pulled()
    {
        var gpio = new FakeGpio();
        using var pin = new EnablePin(17, new GpioController(gpio));
        Task running = Task.Factory.StartNew(
            () =>
            {
                using var board = new StandInBoard(_cable.BoardEnd, onEnable: pin.Drive);
                board.Run(TestContext.Current.CancellationToken);
            },
            TestContext.Current.CancellationToken,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        using var link = new SerialLink(_cable.HostEnd);
        var bench = new Bench(link);
        bench.StepUntil(bench.Launch(Bench.LowOrbit, Accuracy.Refined), step => step.Enable);
        Assert.Equal(PinValue.High, gpio.Levels[17]);

        _cable.Unplug();

        await Assert.ThrowsAsync<BoardLinkException>(
            () => running.WaitAsync(TimeSpan.FromSeconds(60), TestContext.Current.CancellationToken));
        Assert.Equal(PinValue.Low, gpio.Levels[17]);
        Assert.Throws<BoardLinkException>(() => link.Read(new byte[1], TimeSpan.FromSeconds(60)));
    }

    [Fact]
    public void The_board_verb_flies_as_the_emulator_does_and_keeps_its_plan_between_runs()
    {
        using var emulator = new EmulatorLink();
        Bench expected = Fly(emulator);
        string storage = _folder.PathOf("board.slots");
        RunBoardVerb(storage, link => Assert.Equal(expected.Heard.Select(Hex), Fly(link).Heard.Select(Hex)));
        RunBoardVerb(storage, link => Assert.Equal(expected.ActivePlanId(), new Bench(link).ActivePlanId()));
    }

    [Fact]
    public void A_storage_file_of_version_1_opens()
    {
        string path = _folder.PathOf("board.slots");
        File.Copy(Repository.PathOf("tests/LowThrust.Boards.Tests/Fixtures/version-1.slots"), path);
        using var storage = new BoardStorage(path);
        byte[] bytes = new byte[6];
        storage.Read(3, bytes);
        Assert.Equal("slot 3"u8.ToArray(), bytes);
    }

    [Fact]
    public void Another_kind_of_file_is_not_taken_for_storage()
    {
        string path = _folder.Write("scenario.toml", "duration_days = 1");
        Assert.Contains("not a board's storage", Assert.Throws<InputException>(() => new BoardStorage(path)).Message);
        Assert.Equal("duration_days = 1", File.ReadAllText(path));
    }

    private static string Refusal(string port) => Assert.Throws<BoardLinkException>(() => BoardLinks.Open($"serial:{port}")).Message;

    private static string Hex(Packet packet) => Convert.ToHexString(packet.Bytes.Span);

    private static Bench Fly(IBoardLink link)
    {
        var bench = new Bench(link);
        bench.Restart(wipeStorage: true);
        bench.Heard.Clear();
        bench.StepUntil(bench.Launch(Bench.LowOrbit, Accuracy.Refined), step => step.ClockUs > 3e10);
        return bench;
    }

    private void RunBoardVerb(string storage, Action<IBoardLink> use)
    {
        using var board = new Tool("dotnet", Tool.Cli, "board", "--port", _cable.BoardEnd, "--storage", storage, "--json");
        string device = new FileInfo(_cable.BoardEnd).LinkTarget!;
        Tool.WaitUntil(
            () => new DirectoryInfo($"/proc/{board.Id}/fd").GetFiles().Any(file => file.LinkTarget == device), "the port to open");
        using (var link = new SerialLink(_cable.HostEnd))
        {
            use(link);
        }

        board.Signal("TERM");
        (int exitCode, string output, string error) = board.Finish();
        Assert.True(exitCode == 0, error);
        Assert.True(JsonElement.Parse(output).GetProperty("bytes_sent").GetInt64() > 0);
    }
}
