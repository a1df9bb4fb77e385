namespace LowThrust.Flight.Tests;

public class StateStoreTests
{
    private readonly FakeHardware _hardware = new();
    private StateStore _store;

    [Fact]
    public void Blank_storage_has_no_record() => Assert.Null(Load());

    [Fact]
    public void A_save_brings_a_stale_store_up_to_date()
    {
        _store.Invalidate();
        Assert.True(_store.IsStale);
        Assert.True(Save(7, isArmed: true));
        Assert.False(_store.IsStale);
        Assert.Equal(7, Load());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void Damage_to_either_slot_cannot_bring_back_an_armed_record(int slot)
    {
        Save(1, isArmed: true);
        Save(2, isArmed: false);
        _hardware.Slots[slot][SlotPair.HeaderBytes] ^= 0xFF;
        Assert.Equal(2, Load());
    }

    [Fact]
    public void A_write_that_does_not_hold_fails_and_leaves_the_last_record()
    {
        Save(1, isArmed: true);
        _hardware.BytesUntilPowerLoss = 3;
        Assert.False(Save(2, isArmed: true));
        Assert.Equal(1, Load());
    }

    private bool Save(int value, bool isArmed)
    {
        var board = new FakeBoard(_hardware);
        byte[] record = new byte[StateStore.RecordBytes];
        Wire writer = StateStore.Writer(record);
        writer.U8(value);
        PowerCut none = default;
        return _store.TrySave(ref board, record, writer, isArmed, ref none);
    }

    private int? Load()
    {
        var board = new FakeBoard(_hardware);
        return default(StateStore).TryLoad(ref board, new byte[StateStore.RecordBytes], out Wire reader) ? reader.U8(0) : null;
    }
}
