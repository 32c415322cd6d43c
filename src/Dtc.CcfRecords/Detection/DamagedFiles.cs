namespace Dtc.CcfRecords;

/// <summary>
/// Recognizes transfer damage that reading would report as some other error, or only after it has returned records.
/// Each check undoes one kind of damage in the sample, by translating it back to EBCDIC or by skipping its first bytes.
/// If the sample then reads better, the file has that damage.
/// </summary>
internal static class DamagedFiles
{
    private const int MaxBytesBeforeHeader = 8 * 1024;

    /// <summary>The error for a file that is damaged although <paramref name="best"/> fits it best, or null.</summary>
    public static CcfDiagnostic? Diagnose(Sample sample, FormTrial best, FormOptions options)
    {
        if (FindTranslatedNumbers(sample, best.Form) is { } error)
        {
            return error;
        }

        if (best.IsPerfectFit || best.Form.IsFramingEvident)
        {
            return null;
        }

        return FindTranslatedRdws(sample, best, options) ?? FindShiftedRdws(sample, best, options);
    }

    /// <summary>Looks for a valid header after other bytes, such as a banner, an echoed command or a length.</summary>
    public static CcfDiagnostic? FindShiftedHeader(Sample sample, CcfEncoding[] encodings, FormOptions options)
    {
        if (options.Envelope == CcfEnvelope.None)
        {
            return null;
        }

        ControlRecognizer CreateRecognizer(CcfEncoding encoding) =>
            options.CreateRecognizer(options.Layout, encoding, shape: null).ForValidHeaders();

        ControlRecognizer[] recognizers = Array.ConvertAll(encodings, CreateRecognizer);
        int end = Math.Min(sample.Bytes.Length, MaxBytesBeforeHeader);
        for (int index = 1; index < end; index++)
        {
            foreach (ControlRecognizer controls in recognizers)
            {
                // The middle of a trailer looks like a CCF header, so a match inside a control record does not count.
                if (controls.Matches(sample.Bytes[index..]) && !controls.IsInsideControl(sample.Bytes, index))
                {
                    return DetectionErrors.BytesBeforeHeader(sample.Offset + index);
                }
            }
        }

        return null;
    }

    /// <summary>Looks for packed or binary numbers that were translated as if they were text.</summary>
    private static CcfDiagnostic? FindTranslatedNumbers(Sample sample, FileForm form)
    {
        LayoutSchema schema = form.Layout.Schema;
        if (!TextModeTransfer.CanDamage(schema, form.Encoding))
        {
            return null;
        }

        if (sample.HasByteOrderMark)
        {
            return TextModeTransfer.TranslatedFileError(form.Layout, "it begins with a byte order mark", 0);
        }

        BlockReader reader = new(sample.OpenWindow(), form.Variant, form.Rules) { MaxRecords = 1 };
        while (reader.TryRead(out Block block) && block.Kind is not (BlockKind.End or BlockKind.Error))
        {
            if (block.Kind != BlockKind.Data)
            {
                continue;
            }

            ReadOnlySpan<byte> record = block.Records[0];
            bool isBad = !form.Rules.IsValid(record);
            if (TextModeTransfer.IsDamaged(schema, record, form.Encoding, isBad))
            {
                long offset = sample.Offset + block.First.Start - sample.Segment.Offset;
                return TextModeTransfer.TranslatedRecordError(form.Layout, offset);
            }
        }

        return null;
    }

    /// <summary>Looks for RDWs whose lengths are right only after the sample is translated back to EBCDIC.</summary>
    private static CcfDiagnostic? FindTranslatedRdws(Sample sample, FormTrial best, FormOptions options)
    {
        // Translation leaves the zero bytes of an RDW unchanged.
        ReadOnlySpan<byte> start = sample.Bytes[..Math.Min(sample.Bytes.Length, RdwVariant.RdwLength)];
        bool mayBeginWithRdw = start.IndexOf((byte)0) >= 0;
        if (best.Form.Encoding.IsEbcdic || !mayBeginWithRdw)
        {
            return null;
        }

        byte[] original = sample.Bytes.ToArray();
        TextModeTransfer.Undo(original);
        Sample restored = sample with { Segment = new(original) };
        RecordRules rules = options.CreateRules(best.Form.Layout, CcfEncoding.Ebcdic037, best.Form.Shape, restored);
        rules = rules with { RecordLength = best.Form.Rules.RecordLength };
        IEnumerable<FileForm> forms = RdwVariant
            .List(original)
            .Select(variant => new FileForm(rules, best.Form.Shape, variant));
        return FormTrial.Best(restored, forms).IsPerfectFit ? DetectionErrors.TranslatedRdws() : null;
    }

    /// <summary>
    /// Looks for RDWs that begin after the first byte, because the start of the file was lost. Without this check the
    /// file would be read in another framing, in which a shifted record might decode to wrong values.
    /// </summary>
    private static CcfDiagnostic? FindShiftedRdws(Sample sample, FormTrial best, FormOptions options)
    {
        bool hasHeader = best.Form.Shape is not null;
        bool beginsWithRdw =
            best.Form.Variant is RdwVariant rdw && (best.GoodRecords > 0 || rdw.IsSegment(sample.Bytes));
        if (options.Framing is not null || hasHeader || beginsWithRdw)
        {
            return null;
        }

        // The first intact RDW is at most one record and its descriptor words away.
        int end = Math.Min(sample.Bytes.Length, best.Form.Rules.RecordLength + (3 * RdwVariant.RdwLength));
        for (int index = 1; index < end; index++)
        {
            Sample rest = sample.Skip(index);
            foreach (RdwVariant variant in RdwVariant.List(rest.Bytes).Where(variant => variant.IsLikely))
            {
                FormTrial trial = FormTrial.Run(rest, best.Form with { Variant = variant });
                if (trial.GoodRecords > best.GoodRecords)
                {
                    return DetectionErrors.ShiftedRdws(rest.Offset);
                }
            }
        }

        return null;
    }
}
