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
    private const int MaxCharactersCounted = 256;

    /// <summary>
    /// How many capital letters, digits and blanks the good records have outside their binary fields. This decides
    /// between encodings, and is counted only if the layout has binary numbers.
    /// </summary>
    public int AlphanumericCount { get; private init; }

    public bool IsPerfectFit => GoodRecords > 0 && UnexplainedBytes == 0;

    /// <summary>The first perfect fit, or else the first of the forms with the fewest unexplained bytes.</summary>
    public static FormTrial Best(Sample sample, IEnumerable<FileForm> forms)
    {
        FormTrial? best = null;
        foreach (FileForm form in forms)
        {
            FormTrial trial = Run(sample, form);
            if (trial.IsPerfectFit)
            {
                return trial;
            }

            if (best is null || trial.UnexplainedBytes < best.UnexplainedBytes)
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
        private int _alphanumericCount;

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

            double plausibility = block.Kind == BlockKind.Data ? Plausibility(block.Records[0]) : 0;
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
            return new(form, _goodRecords, _badRecords, score) { AlphanumericCount = _alphanumericCount };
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
            if (LayoutIncludesRdw(block.First.Length))
            {
                _unexplainedBytes++;
            }

            if (form.Layout.Schema.HasBinaryNumbers)
            {
                int unpaddedLength = Math.Min(block.First.Characters, form.Rules.RecordLength);
                _alphanumericCount += CountAlphanumeric(block.Records[0][..unpaddedLength]);
            }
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

        /// <summary>
        /// Whether the layout seems to declare the RDW as its first field, as IMS copybooks do: it begins with a
        /// binary field, and is longer than the record by exactly an RDW.
        /// </summary>
        private bool LayoutIncludesRdw(int recordLength) =>
            form.Variant.Traits is { StatesLength: true, HasBlocks: false }
            && recordLength + RdwVariant.RdwLength == form.Rules.RecordLength
            && form.Layout.Fields[0] is { Position: 1, Codec.IsBinary: true };

        private int CountAlphanumeric(ReadOnlySpan<byte> record)
        {
            int count = 0;
            for (int i = 0; i < Math.Min(record.Length, MaxCharactersCounted); i++)
            {
                if (Sample.IsAlphanumeric(form.Encoding.ToChar(record[i])) && !form.Rules.IsBinaryAt(record, i))
                {
                    count++;
                }
            }

            return count;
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
        private double Plausibility(ReadOnlySpan<byte> record)
        {
            if (!form.Rules.IsValid(record))
            {
                return 0;
            }

            if (form.Variant.Traits.HasSeparators)
            {
                return 1;
            }

            LayoutSchema schema = form.Layout.Schema;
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
