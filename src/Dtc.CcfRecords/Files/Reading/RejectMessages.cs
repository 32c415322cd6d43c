namespace Dtc.CcfRecords;

/// <summary>Describes a rejected record: its place, what was found, and the likely cause where the bytes show one.</summary>
internal sealed class RejectMessages(FileForm form, RecordScanner scanner, RecordLayout? lookalike)
{
    private readonly ControlRecognizer _anyControl = new(EnvelopeShape.Distinct, form.Encoding, [form.Layout]);

    public CcfDiagnostic Describe(RecordError error, long number, long offset, ReadOnlySpan<byte> ahead)
    {
        ReadOnlySpan<byte> record = scanner.Record(ahead);
        string finding =
            error.Code == CcfCode.InvalidCharacter
                ? RecordMessages.ForeignCharacter(scanner.ForeignCharacter)
                : RecordMessages.Finding(form.Layout, scanner.RecordLength, error, record, form.Encoding);
        string? cause =
            error.Code == CcfCode.InvalidCharacter ? null
            : _anyControl.ShapeOf(record) is { } shape
                ? $"The record looks like a header or trailer of {shape.Envelope}, but the file is read with the envelope {form.Envelope}."
            : lookalike is not null ? $"The records read as {lookalike.Name}, so this is probably another function's file."
            : scanner.Frame.Is(FrameTraits.Unterminated) && scanner.MayHaveBeenCut
                ? "The line has no line end, so the transfer was probably cut short."
            : scanner.Framer.Explain(ahead);
        string message =
            $"{RecordMessages.Place($"{form.Layout.Name} record {number}", error, offset)}: {finding}{(cause is null ? "" : " " + cause)}";
        return new(CcfSeverity.Error, error.Code, message, number, offset, error.Field);
    }
}
