namespace Dtc.CcfRecords;

/// <summary>Working memory that the columns of a batch share, so that it stays in the processor's cache.</summary>
internal sealed class ColumnScratch(int capacity)
{
    /// <summary>Room for a word of each record.</summary>
    public ulong[] Words { get; } = new ulong[capacity + Column.Slack];

    /// <summary>The text fields of an EBCDIC block as Latin-1, each as far from the start as it is in the block.</summary>
    public byte[] Translated { get; set; } = [];
}
