namespace Dtc.CcfRecords;

/// <summary>Answers framing's questions about the envelope.</summary>
/// <param name="schema">The layout of the data records.</param>
/// <param name="shape">The file's envelope, or null for none.</param>
/// <param name="recognizer">Tells control records from data records.</param>
internal sealed class ControlRecords(LayoutSchema schema, EnvelopeShape? shape, ControlRecognizer recognizer)
    : IControlRecords
{
    public int Length => shape?.Length ?? 0;

    public bool IsControl(ReadOnlySpan<byte> bytes) => recognizer.Matches(bytes);

    public bool IsHeader(ReadOnlySpan<byte> bytes) => recognizer.IsHeader(bytes);

    public int BinaryHeaderLength(ReadOnlySpan<byte> bytes, byte[] lineEnd, RecordRules rules) =>
        shape == EnvelopeShape.Ccf ? CcfHeaderLine.DataLength(bytes, lineEnd, rules) : 0;

    [MethodImpl(AggressiveOptimization)]
    public int CountUntilSpecial(RecordBlock records)
    {
        CcfEncoding encoding = recognizer.Encoding;
        int count = recognizer.CountData(records);
        if (TextModeTransfer.CanDamage(schema, encoding))
        {
            count = TextModeTransfer.CountPreferredSigns(schema, records.Slice(0, count), encoding);
        }

        for (int i = 0; i < count && schema.SenderEnvelope is { } sender; i++)
        {
            if (sender.IsControl(schema.TypeOf(records[i], encoding)))
            {
                return i;
            }
        }

        return count;
    }
}
