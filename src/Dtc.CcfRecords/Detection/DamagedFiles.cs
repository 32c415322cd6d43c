namespace Dtc.CcfRecords;

/// <summary>
/// Names damage that reading would blame on something else, or would notice only after handing out records. Each
/// check undoes one kind of damage in the sample and tries the form again.
/// </summary>
internal static class DamagedFiles
{
    public static CcfDiagnostic? Diagnose(Sample sample, FormTrial best, FormOptions options) =>
        FindTranslatedNumbers(sample, best.Form)
        ?? (best.IsFlawless ? null : FindTranslatedWords(sample, best) ?? FindLateWords(sample, best, options));

    /// <summary>A valid header that follows a banner, a command's echo or a length.</summary>
    public static CcfDiagnostic? FindLateHeader(Sample sample, CcfEncoding[] encodings, FormOptions options)
    {
        const int NearStart = 8 * 1024;
        ControlRecognizer[] recognizers =
        [
            .. encodings.Select(encoding => new ControlRecognizer(
                EnvelopeShape.Distinct,
                encoding,
                options.KnownLayouts.DataTypes
            )
            {
                OnlyWholeHeaders = true,
            }),
        ];
        for (
            int index = 1;
            index < Math.Min(sample.Bytes.Length, NearStart) && options.Envelope != CcfEnvelope.None;
            index++
        )
        {
            // The middle of a trailer has the fields of a CCF header.
            if (
                recognizers.Any(controls =>
                    controls.Matches(sample.Bytes[index..]) && !controls.IsInsideControl(sample.Bytes, index)
                )
            )
            {
                return DetectionErrors.BytesBeforeHeader(sample.Offset + index);
            }
        }

        return null;
    }

    private static CcfDiagnostic? FindTranslatedNumbers(Sample sample, FileForm form)
    {
        LayoutSchema schema = form.Layout.Schema;
        if (!TextModeTransfer.CanDamage(schema, form.Encoding))
        {
            return null;
        }

        if (sample.HasByteOrderMark)
        {
            return TextModeTransfer.Refusal(form.Layout, "it begins with a byte order mark", 0);
        }

        BlockReader reader = new(sample.OpenWindow(), form.Variant, form.Rules) { MaxRecords = 1 };
        while (reader.TryRead(out Block block) && block.Kind is not (BlockKind.End or BlockKind.Fault))
        {
            if (
                block.Kind == BlockKind.Data
                && TextModeTransfer.Damaged(
                    schema,
                    block.Records[0],
                    form.Encoding,
                    !form.Rules.IsValid(block.Records[0])
                )
            )
            {
                return TextModeTransfer.RefusalOfRecord(
                    form.Layout,
                    sample.Offset + block.First.Start - sample.Segment.Offset
                );
            }
        }

        return null;
    }

    /// <summary>Descriptor words that lead from record to record only when the file is translated back to EBCDIC.</summary>
    private static CcfDiagnostic? FindTranslatedWords(Sample sample, FormTrial best)
    {
        if (
            best.Form.Encoding.IsEbcdic
            || sample.Bytes[..Math.Min(sample.Bytes.Length, RdwVariant.WordLength)].IndexOf((byte)0) < 0
        )
        {
            return null;
        }

        byte[] original = sample.Bytes.ToArray();
        TextModeTransfer.Undo(original);
        RecordRules rules = best.Form.Rules.In(CcfEncoding.Ebcdic037);
        FormTrial undone = FormTrial.Best(
            sample with
            {
                Segment = new(original),
            },
            RdwVariant.List(original).Select(variant => new FileForm(rules, variant))
        );
        return undone.IsFlawless ? DetectionErrors.TranslatedWords() : null;
    }

    /// <summary>Descriptor words that begin only past the start. Another framing would take the file, and a shifted record might decode.</summary>
    private static CcfDiagnostic? FindLateWords(Sample sample, FormTrial best, FormOptions options)
    {
        bool beginsWithWord = best.Form.Variant is RdwVariant words && (best.Good > 0 || words.IsSegment(sample.Bytes));
        if (options.Framing is not null || best.Form.Rules.Shape is not null || beginsWithWord)
        {
            return null;
        }

        int last = Math.Min(sample.Bytes.Length, best.Form.Rules.RecordLength + (3 * RdwVariant.WordLength));
        for (int index = 1; index < last; index++)
        {
            Sample rest = sample.Skip(index);
            if (
                RdwVariant
                    .List(rest.Bytes)
                    .Any(variant =>
                        variant.IsLikely && FormTrial.Run(rest, best.Form with { Variant = variant }).Good > best.Good
                    )
            )
            {
                return DetectionErrors.LateDescriptorWords(rest.Offset);
            }
        }

        return null;
    }
}
