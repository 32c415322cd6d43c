using System.Buffers;
using System.Collections.Concurrent;

namespace Dtc.CcfRecords.Tool;

/// <summary>Turns batches into text on several cores, and writes it in the file's order.</summary>
internal static class BatchText
{
    /// <param name="table">The files.</param>
    /// <param name="output">Where the text goes.</param>
    /// <param name="format">Takes a batch, the values of its source columns, and the room for its text.</param>
    public static void Write(
        RecordTable table,
        Stream output,
        Action<ColumnBatch, object?[], ArrayBufferWriter<byte>> format
    )
    {
        ConcurrentQueue<ArrayBufferWriter<byte>> spare = [];
        ArrayBufferWriter<byte> Format(ColumnBatch batch, object?[] source)
        {
            ArrayBufferWriter<byte> text = spare.TryDequeue(out ArrayBufferWriter<byte>? used) ? used : new(64 * 1024);
            format(batch, source, text);
            return text;
        }

        foreach (
            ArrayBufferWriter<byte> text in table.Files.SelectMany(one =>
                one.File.ReadBatches(batch => Format(batch, table.SourceOf(one.File, one.Name)))
            )
        )
        {
            output.Write(text.WrittenSpan);
            text.ResetWrittenCount();
            spare.Enqueue(text);
        }
    }
}
