namespace Dtc.CcfRecords;

/// <summary>
/// Finds a file's form from its first bytes: the header, the layout that it names, and then the reading under which
/// the first records decode. What it has found stays in its properties, also if it then fails.
/// </summary>
internal sealed class FormFinder(RecordLayout? callersLayout, CcfReadOptions options)
{
    private readonly RecordLayout[] _known = [.. callersLayout is null ? [] : new[] { callersLayout }, .. options.Layouts, .. Layouts.All];

    public CcfFileForm Found { get; } = new();

    /// <summary>For a file with no header whose records are not of the caller's layout: the layout that they do fit, if any.</summary>
    public RecordLayout? Lookalike { get; private set; }

    /// <summary>The form, or null if <paramref name="fault"/> says why the file cannot be read.</summary>
    public FileForm? Find(in Sample sample, out CcfDiagnostic? fault)
    {
        CcfEncoding[] encodings =
            sample.IsUnicode ? [CcfEncoding.Ascii]
            : options.Encoding is { } named ? [named]
            : sample.LikelyEncodings();
        bool isEmpty =
            sample.IsEmpty(encodings[0])
            && (sample.Bytes.Length < (callersLayout?.RecordLength ?? int.MaxValue) || !callersLayout!.Schema.HasBinaryBytes);
        FoundHeader? header =
            isEmpty || options.Envelope == CcfEnvelope.None ? null : HeaderFinder.Find(sample, encodings, options, _known);

        FileForm? form = null;
        fault =
            isEmpty && options.Envelope != CcfEnvelope.None ? Refusals.Empty(sample.Offset + sample.Bytes.Length)
            : header is not null ? WithHeader(sample, header, out form)
            : WithoutHeader(sample, encodings, isEmpty, out form);
        if (form is not null)
        {
            (Found.Layout, Found.Encoding, Found.Framing, Found.Envelope) = (form.Layout, form.Encoding, form.Framing, form.Envelope);
            fault ??= RefuseTranslated(sample, form);
        }

        return fault is null ? form : null;
    }

    private CcfDiagnostic? WithHeader(in Sample sample, FoundHeader found, out FileForm? form)
    {
        form = null;
        EnvelopeShape shape = found.Shape;
        long offset = sample.Offset + found.Index;
        (Found.Encoding, Found.Envelope, Found.Framing) = (found.Encoding, shape.Envelope, found.Framings is [var only] ? only : null);
        if (options.Envelope is { } named && named != shape.Envelope)
        {
            return Refusals.OtherEnvelope(named, $"that of {shape.Envelope}", offset);
        }

        if (shape.IsTrailer(found.Bytes, found.Encoding))
        {
            return Refusals.TrailerFirst(offset);
        }

        DecodedControl decoded = ControlDecoder.Decode(shape, found.Bytes, found.Encoding, offset, _known);
        FixedText name = FixedText.DecodeScalar(
            found.Bytes.Length < shape.Created.End ? [] : shape.Created.In(found.Bytes),
            found.Encoding
        );
        RecordLayout? layout = ControlDecoder.Named(name, _known);
        (Found.Layout, Found.Header) = (layout, decoded.Fault is null ? decoded.Record : null);
        if (layout is null && callersLayout is null)
        {
            return decoded.Fault ?? Refusals.UnknownLayout(name, _known, offset + shape.Created.Offset);
        }

        if (layout is null || (callersLayout ?? layout) != layout)
        {
            return decoded.Fault ?? HeaderRules.Check(shape, decoded.Record, offset, callersLayout!, expectedDate: null);
        }

        int length = Math.Min(Math.Max(decoded.Record.RecordLength ?? 0, layout.RecordLength), RecordLayout.MaxRecordLength);
        FileForm basis = new(layout, found.Encoding, shape, new([shape], found.Encoding, _known), length, sample.IsUnicode);
        form = FormTrial.Best(sample, Candidates.For(sample, basis, found.Framings, options.RecordLength), out _);

        // Only framing tells which bytes are the header's own, so one that did not decode here is judged when it is read.
        return (decoded.Fault is null ? HeaderRules.Check(shape, decoded.Record, offset, layout, expectedDate: null) : null)
            ?? Refusals.LengthTooShort(options.RecordLength, length, layout)
            ?? (
                decoded.Warning != CcfCode.None && layout.Schema.HasBinaryNumbers
                    ? TextModeTransfer.Refusal(layout, "the binary fields of its header have changed", offset)
                    : null
            );
    }

    private CcfDiagnostic? WithoutHeader(in Sample sample, CcfEncoding[] encodings, bool isEmpty, out FileForm? form)
    {
        form = null;
        string? foreign = ForeignFiles.Describe(sample.Bytes);
        Found.Encoding = foreign is null && !isEmpty ? encodings[0] : null;
        if (options.Envelope is { } named && named != CcfEnvelope.None)
        {
            return Refusals.OtherEnvelope(named, foreign ?? MessageText.Quote(sample.Bytes, encodings[0]), sample.Offset);
        }

        if (callersLayout is null)
        {
            return foreign is not null
                ? Refusals.Foreign(foreign)
                : Refusals.NoLayout(MessageText.Quote(sample.Bytes, encodings[0]), GuessLayout(sample, encodings));
        }

        FileForm best = BestWithoutHeader(sample, callersLayout, encodings, out FormTrial trial);
        if (foreign is not null && !trial.IsPerfect && trial.Good <= trial.Bad)
        {
            return Refusals.Foreign(foreign);
        }

        // Otherwise another framing would take the file, and among its rejects a shifted record might decode.
        bool wordsRead = best.Framing is CcfFraming.Rdw or CcfFraming.Blocked && trial.Good > 0;
        if (
            options.Framing is null
            && !trial.IsPerfect
            && !wordsRead
            && FormTrial.IndexOfLateDescriptorWords(sample, best with { Encoding = encodings[0] }, trial.Good) is { } index
        )
        {
            return Refusals.LateDescriptorWords(sample.Offset + index);
        }

        form = best;
        Lookalike = trial.Good == 0 && !isEmpty ? GuessLayout(sample, encodings) : null;
        return Refusals.LengthTooShort(options.RecordLength, callersLayout.RecordLength, callersLayout)
            ?? (options.ExpectedCreationDate is { } date ? Refusals.Undated(date) : null);
    }

    private RecordLayout? GuessLayout(in Sample sample, CcfEncoding[] encodings)
    {
        foreach (RecordLayout layout in _known)
        {
            BestWithoutHeader(sample, layout, encodings, out FormTrial trial);
            if (trial.IsPerfect)
            {
                return layout;
            }
        }

        return null;
    }

    private FileForm BestWithoutHeader(in Sample sample, RecordLayout layout, CcfEncoding[] encodings, out FormTrial trial)
    {
        List<FileForm> candidates = [];
        foreach (CcfEncoding encoding in encodings)
        {
            // Unless the caller says that there is no envelope, a control record further on shows that the header was lost.
            ControlRecognizer controls = new(options.Envelope is null ? EnvelopeShape.Distinct : [], encoding, _known);
            FileForm basis = new(layout, encoding, Shape: null, controls, layout.RecordLength, sample.IsUnicode);
            candidates.AddRange(
                Candidates.For(sample, basis, options.Framing is { } framing ? [framing] : sample.PossibleFramings(), options.RecordLength)
            );
        }

        return FormTrial.Best(sample, candidates, out trial);
    }

    private static CcfDiagnostic? RefuseTranslated(in Sample sample, FileForm form) =>
        !TextModeTransfer.CanDamage(form.Layout, form.Encoding) ? null
        : sample.IsUnicode ? TextModeTransfer.Refusal(form.Layout, "it begins with a byte order mark", 0)
        : FormTrial.IndexOfTranslatedRecord(sample, form) is { } index
            ? TextModeTransfer.RefusalOfRecord(form.Layout, sample.Offset + index)
        : null;
}
