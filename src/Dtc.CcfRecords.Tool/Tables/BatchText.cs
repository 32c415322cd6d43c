using System.Buffers;
using System.Collections.Concurrent;

namespace Dtc.CcfRecords.Tool;

/// <summary>Turns batches into text on several cores, and writes it in the file's order.</summary>
internal static class BatchText
{
    private const int InitialBufferSize = 64 * 1024;

    /// <param name="table">The files.</param>
    /// <param name="output">Where the text goes.</param>
    /// <param name="format">Takes a batch, the values of its source columns, and the buffer for its text.</param>
    public static void Write(
        RecordTable table,
        Stream output,
        Action<ColumnBatch, object?[], ArrayBufferWriter<byte>> format
    )
    {
        ConcurrentQueue<ArrayBufferWriter<byte>> freeBuffers = [];
        foreach ((CcfFileReader file, string name) in table.Files)
        {
            foreach (ArrayBufferWriter<byte> text in file.ReadBatches(batch => Format(batch, file, name)))
            {
                output.Write(text.WrittenSpan);
                text.ResetWrittenCount();
                freeBuffers.Enqueue(text);
            }
        }

        ArrayBufferWriter<byte> Format(ColumnBatch batch, CcfFileReader file, string name)
        {
            object?[] sourceValues = table.GetSourceValues(file, name);
            if (!freeBuffers.TryDequeue(out ArrayBufferWriter<byte>? text))
            {
                text = new(InitialBufferSize);
            }

            format(batch, sourceValues, text);
            return text;
        }
    }
}
