using System.Buffers;
using System.Collections.Concurrent;

namespace Dtc.CcfRecords.Tool;

/// <summary>Turns batches into text on several cores, and writes it in the file's order.</summary>
internal static class BatchText
{
    public static void Write(CcfFileReader file, Stream output, Action<ColumnBatch, ArrayBufferWriter<byte>> format)
    {
        ConcurrentQueue<ArrayBufferWriter<byte>> spare = [];
        ArrayBufferWriter<byte> Format(ColumnBatch batch)
        {
            ArrayBufferWriter<byte> text = spare.TryDequeue(out ArrayBufferWriter<byte>? used) ? used : new(64 * 1024);
            format(batch, text);
            return text;
        }

        foreach (ArrayBufferWriter<byte> text in file.ReadBatches(Format))
        {
            output.Write(text.WrittenSpan);
            text.ResetWrittenCount();
            spare.Enqueue(text);
        }
    }
}
