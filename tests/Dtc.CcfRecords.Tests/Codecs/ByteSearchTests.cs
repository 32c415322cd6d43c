namespace Dtc.CcfRecords.Tests;

public class ByteSearchTests
{
    [Theory]
    [InlineData(4095, 1)]
    [InlineData(4096, 1)]
    [InlineData(20_000, 1)]
    [InlineData(20_000, 7)]
    public void Line_ends_are_counted_however_many_there_are(int length, int distance)
    {
        byte[] bytes = [.. Enumerable.Range(1, length).Select(i => (byte)(i % distance == 0 ? '\n' : 'A'))];
        ByteSearch.Count(bytes, (byte)'\n').Should().Be(length / distance);
    }
}
