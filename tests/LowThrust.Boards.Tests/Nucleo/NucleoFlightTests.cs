using LowThrust.Boards.Nucleo;
using LowThrust.Core;

namespace LowThrust.Boards.Tests;

/// <summary>The whole flight application on the real drivers and the fake chip.</summary>
public class NucleoFlightTests
{
    [Fact]
    public void It_sends_the_emulators_telemetry_and_fires_on_its_pin()
    {
        using IBoardLink nucleo = new FakeNucleo(), emulator = new EmulatorLink();
        Assert.Equal(Fly(emulator), Fly(nucleo));
        Assert.True(nucleo.EnableLine);
    }

    [Fact]
    public void Flash_torn_by_a_loss_of_power_neither_faults_the_next_boot_nor_loses_the_old_plan()
    {
        using var nucleo = new FakeNucleo();
        var bench = new Bench(nucleo);
        bench.Launch(Bench.LowOrbit, Accuracy.Refined);
        uint oldId = bench.ActivePlanId();
        FlightPlan next = Bench.PlanOf(Bench.LowOrbit, Accuracy.Analytic);
        nucleo.Write(bench.Commands.Disarm());
        bench.Step(0);
        nucleo.CutPowerAfter(64);
        bench.Upload(next);
        Assert.Throws<PowerLostException>(() => bench.Step(0));

        nucleo.Reset();
        bench.Step(0);
        Assert.Equal(oldId, bench.ActivePlanId());
        bench.Upload(next);
        Assert.Equal(CommandWriter.IdOf(next), bench.ActivePlanId());
    }

    private static List<string> Fly(IBoardLink link)
    {
        var bench = new Bench(link);
        bench.StepUntil(bench.Launch(Bench.LowOrbit, Accuracy.Refined), step => step.ClockUs > 1e10 && step.Enable);
        return [.. bench.Heard.Select(packet => Convert.ToHexString(packet.Bytes.Span))];
    }

    private sealed class FakeNucleo : IBoardLink
    {
        private readonly FakeChip _chip = new();
        private NucleoBoard<FakeBus> _board;
        private FlightApplication<NucleoBoard<FakeBus>, ScalarLanes> _application;

        public FakeNucleo() => Reset();

        public string Name => "the fake chip";

        public bool? EnableLine => _chip.Output("PE9");

        public bool CanReset => true;

        public bool PowerIsCut => false;

        public void Write(ReadOnlySpan<byte> bytes) => Array.ForEach(bytes.ToArray(), _chip.Incoming.Enqueue);

        public int Read(Span<byte> buffer, TimeSpan timeout)
        {
            for (int idlePolls = 0; idlePolls < 2 * ByteRing.Capacity;)
            {
                _board.OnSerialInterrupt();
                idlePolls = _application.Poll(ref _board) ? 0 : idlePolls + 1;
                _board.Service();
            }

            int count = _chip.Sent.Count;
            _chip.Sent.CopyTo(buffer);
            _chip.Sent.Clear();
            return count;
        }

        public void Reset()
        {
            _chip.Reset();
            _chip.LoseBackupSram();
            _chip.Incoming.Clear();
            _chip.Sent.Clear();
            _board = new NucleoBoard<FakeBus>(_chip.Bus);
            Assert.True(_board.Start());
            _application.Boot(ref _board);
        }

        public void CutPowerAfter(int storageBytes) => _chip.FlashWordsUntilCut = storageBytes / 32;

        public void Dispose()
        {
        }
    }
}
