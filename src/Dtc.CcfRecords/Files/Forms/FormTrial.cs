namespace Dtc.CcfRecords;

/// <summary>How the first records fare when a file is read in one form.</summary>
/// <param name="Good">Data records that decode, and control records after the first.</param>
/// <param name="Bad">Data records that do not.</param>
/// <param name="Failed">Whether framing broke down.</param>
/// <param name="HeaderSwallows">Whether the header would take in something other than blanks as its filler.</param>
internal readonly record struct FormTrial(int Good, int Bad, bool Failed, bool HeaderSwallows)
{
    private const int RecordsTried = 32;

    public bool IsPerfect => Good > 0 && IsClean && !HeaderSwallows;

    private bool IsClean => Bad == 0 && !Failed;

    /// <summary>The first form that reads without a flaw, or else the one that reads best.</summary>
    public static FileForm Best(in Sample sample, List<FileForm> candidates, out FormTrial trial)
    {
        FileForm best = candidates[0];
        trial = Run(sample, best);
        for (int i = 1; i < candidates.Count && !trial.IsPerfect; i++)
        {
            FormTrial next = Run(sample, candidates[i]);
            if (next.Beats(trial, candidates[i], best))
            {
                (best, trial) = (candidates[i], next);
            }
        }

        return best;
    }

    /// <summary>Where the first record stands whose packed numbers show a text-mode transfer, if any in the sample does.</summary>
    public static int? IndexOfTranslatedRecord(in Sample sample, FileForm form)
    {
        RecordScanner scanner = new(form);
        for (int index = 0; sample.TryPeek(index, scanner.Framer.Reach, out ReadOnlySpan<byte> ahead); index += scanner.Frame.Consumed)
        {
            switch (scanner.Next(ahead))
            {
                case Scanned.End or Scanned.Fault:
                    return null;
                case Scanned.Data
                    when TextModeTransfer.Damaged(
                        form.Layout,
                        scanner.Record(ahead),
                        form.Encoding,
                        isBad: !form.Layout.Accepts(scanner.Record(ahead), form.Encoding, out _)
                    ):
                    return index + scanner.Frame.Start;
            }
        }

        return null;
    }

    /// <summary>Where records behind descriptor words begin, if that is past the start and more of them decode than <paramref name="good"/>.</summary>
    public static int? IndexOfLateDescriptorWords(in Sample sample, FileForm form, int good)
    {
        FileForm rdw = form with { Framing = CcfFraming.Rdw };
        int last = Math.Min(sample.Bytes.Length, form.RecordLength + (3 * DescriptorFramer.WordLength));
        for (int index = 1; index < last; index++)
        {
            if (DescriptorFramer.ReadWord(sample.Bytes[index..]) > 0 && Run(sample, rdw, index).Good > good)
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>Whether this trial of a form is better than that of one which was thought more likely.</summary>
    private bool Beats(FormTrial earlier, FileForm form, FileForm earlierForm)
    {
        if (form.Encoding != earlierForm.Encoding)
        {
            // Text decodes in any encoding, so the less likely one must do far better.
            return Good > 2 * earlier.Good;
        }

        // Cut as Fixed, a file's first record decodes by chance, and two short lines can add up to one record.
        bool isOtherFraming = form.Framing != earlierForm.Framing;
        if (
            isOtherFraming
            && form.Framing == CcfFraming.Fixed
            && Good > 0
            && (Good == earlier.Good || (Good == 1 && Bad > 2 && earlier.Bad > 2))
        )
        {
            return false;
        }

        // With no good record to show for it, another stride must not turn a file that was cut into one bad record.
        (int, bool, bool, bool) Merit(FormTrial trial) =>
            (trial.Good, trial.IsClean, !trial.HeaderSwallows, !trial.Failed && (isOtherFraming || trial.Good > 0));
        return (IsPerfect && 2 * Good > earlier.Good) || Merit(this).CompareTo(Merit(earlier)) > 0;
    }

    private static FormTrial Run(in Sample sample, FileForm form, int start = 0)
    {
        RecordScanner scanner = new(form);
        FormTrial trial = default;
        bool awaitsHeader = form.Shape is not null;
        for (
            int index = start;
            trial.Good + trial.Bad < RecordsTried && sample.TryPeek(index, scanner.Framer.Reach, out ReadOnlySpan<byte> ahead);
            index += scanner.Frame.Consumed
        )
        {
            Scanned scanned = scanner.Next(ahead);
            ReadOnlySpan<byte> record = scanner.Record(ahead);
            switch (scanned)
            {
                case Scanned.Fault
                    when form.Framing == CcfFraming.Lines && (scanner.Fault.Code == CcfCode.InvalidFraming || IsOverpadded(form, ahead)):
                    // A line that reads in two ways, or has only too many blanks, must not hand the file to another framing.
                    return trial with { Good = trial.Good + 1, Failed = true };
                case Scanned.End or Scanned.Fault:
                    return trial with { Failed = scanned == Scanned.Fault };
                case Scanned.Control when awaitsHeader:
                    awaitsHeader = false;
                    trial = trial with { HeaderSwallows = !form.Encoding.IsBlank(record[Math.Min(record.Length, form.Shape!.Length)..]) };
                    break;
                case Scanned.Control:
                case Scanned.Data
                    when form.Layout.Accepts(record, form.Encoding, out _)
                        && !(form.Framing == CcfFraming.Fixed && HasLineEndInText(form, record)):
                    trial = trial with { Good = trial.Good + 1 };
                    break;
                case Scanned.Data or Scanned.Defective:
                    trial = trial with { Bad = trial.Bad + 1 };
                    break;
            }
        }

        return trial;
    }

    private static bool IsOverpadded(FileForm form, ReadOnlySpan<byte> line) =>
        line.Length > RecordLayout.MaxRecordLength
        && form.Encoding.IsBlank(line[Math.Max(form.RecordLength, EnvelopeShape.CardLength)..(RecordLayout.MaxRecordLength + 1)]);

    /// <summary>Text never fails to decode, so this is what shows a layout of only text that lines are being cut in the wrong places.</summary>
    private static bool HasLineEndInText(FileForm form, ReadOnlySpan<byte> record)
    {
        LayoutSchema schema = form.Layout.Schema;
        for (int i = 0; i < record.Length; i++)
        {
            if (
                LineEnds.MayBegin(record[i])
                && LineEnds.LengthAt(record[i..], form.Encoding) > 0
                && schema.FieldCovering(i, schema.TypeOf(record, form.Encoding)) is not null
                && !schema.IsBinaryAt(record, i, form.Encoding)
            )
            {
                return true;
            }
        }

        return false;
    }
}
