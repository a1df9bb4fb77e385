using LowThrust.Boards.Nucleo;

namespace LowThrust.Boards.Tests;

/// <summary>The state's slots on a board with no backup battery.</summary>
public class JournalTests
{
    private const int RecordBytes = 100;

    private readonly FakeChip _chip = new();
    private NucleoBoard<FakeBus> _board;

    public JournalTests() => Restart(losesPower: true);

    [Fact]
    public void Both_slots_survive_a_loss_of_power_all_the_way_round_the_ring_and_wear_it_evenly()
    {
        const int Writes = 2 * Journal<FakeBus>.Cells + 3;
        for (int number = 1; number <= Writes; number++)
        {
            Write(number);
            FinishErasing();
            if (number % 61 == 0 || number == Writes)
            {
                Restart(losesPower: true);
                Assert.Equal([number - 1, number], Stored().Order());
            }
        }

        Assert.Equal(Journal<FakeBus>.Sectors + 1, _chip.Erases);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(4)]
    public void Power_lost_in_a_write_leaves_the_earlier_records_and_the_next_write_holds(int wholeFlashWords)
    {
        Write(1);
        Write(2);
        _chip.FlashWordsUntilCut = wholeFlashWords;
        Assert.Throws<PowerLostException>(() => Write(3));
        Restart(losesPower: true);
        Assert.Equal([2, 1], Stored());
        Write(5);
        Restart(losesPower: true);
        Assert.Equal([2, 5], Stored());
    }

    [Fact]
    public void A_write_does_not_wait_for_an_erase_and_a_reset_meanwhile_does_not_lose_it()
    {
        int number = 0;
        while (_chip.Erases == 0)
        {
            Write(++number);
            _board.Service();
        }

        Write(++number);
        Assert.True(_chip.FlashIsBusy);
        Restart(losesPower: false);
        FinishErasing();
        Restart(losesPower: true);
        Assert.Equal([number - 1, number], Stored().Order());
    }

    private void Write(int number) => _board.WriteSlot(number % 2, [.. BitConverter.GetBytes(number), .. new byte[RecordBytes - 4]]);

    private int[] Stored() => [.. Enumerable.Range(0, 2).Select(slot =>
    {
        byte[] bytes = new byte[4];
        _board.ReadSlot(slot, bytes);
        return BitConverter.ToInt32(bytes);
    })];

    private void FinishErasing()
    {
        do
        {
            _board.KickWatchdog();
            _board.Service();
        }
        while (_chip.FlashIsBusy || !_chip.FlashIsLocked);
    }

    private void Restart(bool losesPower)
    {
        _chip.Reset();
        if (losesPower)
        {
            _chip.LoseBackupSram();
        }

        _board = new NucleoBoard<FakeBus>(_chip.Bus);
        Assert.True(_board.Start());
    }
}
