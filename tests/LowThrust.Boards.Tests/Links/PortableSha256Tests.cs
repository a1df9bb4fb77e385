using System.Security.Cryptography;

namespace LowThrust.Boards.Tests;

public class PortableSha256Tests
{
    [Fact]
    public void It_equals_the_platforms_at_every_length_across_several_blocks()
    {
        byte[] bytes = new byte[300];
        new Random(1).NextBytes(bytes);
        var hash = new PortableSha256();
        for (int length = 0; length < bytes.Length; length++)
        {
            Assert.Equal(SHA256.HashData(bytes.AsSpan(0, length)), hash.GetCurrentHash());
            hash.AppendData([bytes[length]]);
        }
    }
}
