namespace Dtc.CcfRecords;

/// <summary>Working memory that the columns of a batch share, so that it stays in the processor's cache.</summary>
internal sealed class ColumnScratch(int capacity)
{
    /// <summary>The most rows in a batch.</summary>
    public int Capacity { get; } = capacity;

    /// <summary>Up to eight bytes of one field from each record.</summary>
    public ulong[] Gathered { get; } = new ulong[capacity + Column.Slack];

    /// <summary>The text fields of an EBCDIC block as Latin-1, at the same offsets as in the block.</summary>
    public byte[] Translated { get; set; } = [];
}
