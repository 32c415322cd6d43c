namespace Dtc.CcfRecords;

/// <summary>
/// The score of one candidate form. A trial reads the first records of the sample in that form, and counts the bytes
/// that the form does not explain: those of bad records, and all that follow a framing error. The form with the fewest
/// wins. Bytes are compared, not records, because each form cuts the same bytes into a different number of records.
/// </summary>
/// <param name="Form">The form that was tried.</param>
/// <param name="GoodRecords">The data records that decode, and the control records other than the first header.</param>
/// <param name="BadRecords">The data records that do not decode.</param>
/// <param name="UnexplainedBytes">The score. It is <see cref="int.MaxValue"/> if too few records were good.</param>
internal sealed record FormTrial(FileForm Form, int GoodRecords, int BadRecords, int UnexplainedBytes)
{
    private const int RecordsTried = 32;
    private const int MaxCharactersCounted = 2048;

    /// <summary>How much the fields that are not binary look like text, in good records and in bad ones.</summary>
    public TextScore Text { get; private init; }

    /// <summary>How many digits, dates, flags and constants are valid. Each is so in only one encoding.</summary>
    public int ValidCharacterFields { get; private init; }

    /// <summary>Whether every good record has one of its own lengths, so that none is trimmed or padded.</summary>
    public bool HasExactLengths { get; private init; }

    public bool IsPerfectFit => GoodRecords > 0 && UnexplainedBytes == 0;

    /// <summary>
    /// The first of the forms with the fewest unexplained bytes. Among perfect fits in one framing, the first whose
    /// records need no trimming or padding wins.
    /// </summary>
    public static FormTrial Best(Sample sample, IEnumerable<FileForm> forms)
    {
        FormTrial? best = null;
        foreach (FileForm form in forms)
        {
            if (best is { IsPerfectFit: true } && form.Framing != best.Form.Framing)
            {
                continue;
            }

            FormTrial trial = Run(sample, form);
            if (trial is { IsPerfectFit: true, HasExactLengths: true })
            {
                return trial;
            }

            bool isFirstPerfectFit = trial.IsPerfectFit && best is not { IsPerfectFit: true };
            if (best is null || isFirstPerfectFit || trial.UnexplainedBytes < best.UnexplainedBytes)
            {
                best = trial;
            }
        }

        return best!;
    }

    public static FormTrial Run(Sample sample, FileForm form)
    {
        InputWindow window = sample.OpenWindow();
        BlockReader reader = new(window, form.Variant, form.Rules) { MaxRecords = 1 };
        int bytesTried = RecordsTried * Math.Max(form.Rules.RecordLength, RecordLimits.CardLength);
        int end = window.Start + Math.Min(sample.Bytes.Length, bytesTried);
        Tally tally = new(form);

        // Blank lines at the start prove nothing, so the trial goes past its end until it has counted a record.
        while (window.Start < end || !tally.HasRecords)
        {
            if (!reader.TryRead(out Block block) || block.Kind == BlockKind.End)
            {
                break;
            }

            if (block.Kind == BlockKind.Error)
            {
                tally.AddFramingError(block, bytesLeft: end - window.Start);
                break;
            }

            // Only the bytes before the end count, so that all forms are scored on the same bytes.
            int bytesBeforeEnd = Math.Min(block.First.Consumed, end - block.First.Start);
            tally.AddRecord(block, length: Math.Max(bytesBeforeEnd, 1));
        }

        return tally.ToTrial();
    }

    /// <summary>The running counts of one trial.</summary>
    private sealed class Tally(FileForm form)
    {
        private bool _awaitsHeader = form.Shape is not null;
        private bool _isFramingBroken;
        private int _goodRecords;
        private int _badRecords;
        private int _unexplainedBytes;
        private TextScore _text;
        private int _validCharacterFields;
        private bool _hasExactLengths = true;

        public bool HasRecords => _goodRecords + _badRecords > 0;

        public void AddFramingError(in Block block, int bytesLeft)
        {
            // An ambiguous line still counts as evidence that the file consists of lines.
            if (block.Error == FramingError.AmbiguousLine && block.First.Length > 0)
            {
                _goodRecords++;
                _unexplainedBytes += Math.Max(bytesLeft - block.First.Length, 0);
                return;
            }

            // A file can be truncated in the right form too.
            _isFramingBroken = block.Error!.Code != CcfCode.TruncatedRecord;
            _unexplainedBytes += Math.Max(bytesLeft, 1);
        }

        public void AddRecord(in Block block, int length)
        {
            if (block.Kind == BlockKind.Control)
            {
                AddControlRecord(block, length);
                return;
            }

            // A header has already settled the encoding.
            if (form.Shape is null)
            {
                AddText(form.Layout.Schema.At(block.Place), block.Records[0], block.First.Characters);
            }

            double plausibility =
                block.Kind == BlockKind.Data ? Plausibility(form.Layout.Schema.At(block.Place), block.Records[0]) : 0;
            if (plausibility > 0)
            {
                AddGoodRecord(block, length, plausibility);
            }
            else
            {
                AddBadRecord(block, length);
            }
        }

        public FormTrial ToTrial()
        {
            // The first record often decodes by chance in a wrong framing, so one good record is weak evidence.
            bool hasEvidence = _goodRecords > 1 || (_goodRecords == 1 && _badRecords <= 2 && !_isFramingBroken);
            int score = hasEvidence || _unexplainedBytes == 0 ? _unexplainedBytes : int.MaxValue;
            return new(form, _goodRecords, _badRecords, score)
            {
                Text = _text,
                ValidCharacterFields = _validCharacterFields,
                HasExactLengths = _hasExactLengths,
            };
        }

        private void AddControlRecord(in Block block, int length)
        {
            _unexplainedBytes += Math.Min(length, CountNonBlankFiller(block.Records[0]));

            // Every candidate form finds the first header, so it is not evidence for any of them.
            if (!_awaitsHeader)
            {
                _goodRecords++;
            }

            _awaitsHeader = false;
        }

        private void AddGoodRecord(in Block block, int length, double plausibility)
        {
            _goodRecords++;
            _unexplainedBytes += (int)Math.Ceiling(length * (1 - plausibility));

            // The penalty lets a form win that keeps the RDW as part of the record.
            if (RdwEvidence.IsPartOfLayout(form.Variant, block.First.Length, form.Rules))
            {
                _unexplainedBytes++;
            }

            int found = block.First.Characters;
            _hasExactLengths &=
                !form.Variant.Traits.HasSeparators || found == OwnLength.Nearest(block.Records[0], found, form.Rules);
        }

        private void AddBadRecord(in Block block, int length)
        {
            _badRecords++;

            // Lines of equal length show that the framing is right, even if they are too long for the layout.
            bool isTooLong = block.RejectReason?.Kind == RejectReasonKind.TextPastEnd;
            bool hasCommonLength = block.CommonLineLength == block.First.Characters;
            if (!isTooLong || !hasCommonLength)
            {
                _unexplainedBytes += length;
            }
        }

        /// <summary>Filler may hold any bytes, so only the fields are scored.</summary>
        private void AddText(LayoutSchema schema, ReadOnlySpan<byte> record, int length)
        {
            RecordShape shape = new(schema, record, form.Encoding, stackalloc int[schema.Tables.Length]);
            int end = Math.Min(Math.Min(length, record.Length), MaxCharactersCounted);
            foreach (LayoutField field in shape.Fields)
            {
                int offset = field.Codec.IsBinary ? -1 : shape.OffsetOf(field);
                if (offset < 0 || offset >= end)
                {
                    continue;
                }

                ReadOnlySpan<byte> bytes = record[offset..Math.Min(offset + field.Length, end)];
                int bytesBefore = _text.Bytes;
                foreach (byte b in bytes)
                {
                    _text = _text.Add(b, form.Encoding);
                }

                bool canBeInvalid = !field.Codec.IsText && field.Kind != FieldKind.Letter && _text.Bytes > bytesBefore;
                if (
                    canBeInvalid
                    && bytes.Length == field.Length
                    && field.Decode(bytes, form.Encoding, null) == CcfCode.None
                )
                {
                    _validCharacterFields++;
                }
            }
        }

        /// <summary>
        /// Counts the bytes after a control record's fields that are not blank. They may be data records that a wrong
        /// framing has joined to the control record.
        /// </summary>
        private int CountNonBlankFiller(ReadOnlySpan<byte> control)
        {
            int controlLength = form.Rules.Controls.Length;
            int fillerStart = controlLength == 0 ? control.Length : Utf8Text.LengthOf(control, controlLength);
            if (!form.Variant.Traits.HasSeparators)
            {
                fillerStart = Math.Min(controlLength, fillerStart);
            }

            ReadOnlySpan<byte> filler = control[fillerStart..];
            return filler.Length - filler.Count(form.Encoding.Blank);
        }

        /// <summary>
        /// How likely it is that the record was cut correctly: 0, 0.5 or 1. Text and filler always decode, so only a
        /// line end inside a record shows that a file of lines is being read as <see cref="CcfFraming.Fixed"/>.
        /// </summary>
        private double Plausibility(LayoutSchema schema, ReadOnlySpan<byte> record)
        {
            if (!RecordDecoder.IsValid(schema, record, form.Encoding))
            {
                return 0;
            }

            if (form.Variant.Traits.HasSeparators)
            {
                return 1;
            }

            RecordShape shape = new(schema, record, form.Encoding, stackalloc int[schema.Tables.Length]);
            double plausibility = 1;
            for (int i = 0; i < record.Length; i++)
            {
                bool isLineEnd = LineEnds.MayBegin(record[i]) && LineEnds.LengthAt(record[i..], form.Encoding) > 0;
                if (!isLineEnd || form.Rules.IsBinaryAt(record, i))
                {
                    continue;
                }

                if (shape.FieldAt(i) is not null)
                {
                    return 0;
                }

                // Filler can hold any bytes, so a line end there is inconclusive.
                plausibility = 0.5;
            }

            return plausibility;
        }
    }
}
