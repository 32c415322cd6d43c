namespace Dtc.CcfRecords;

/// <summary>How the start of a file fares when it is read in one form. Every form is judged on the same bytes.</summary>
/// <param name="Form">The form.</param>
/// <param name="Good">Data records that decode, and control records after the first.</param>
/// <param name="Bad">Data records that do not.</param>
/// <param name="Unexplained">The bytes that the form does not account for. The form with the fewest is the file's.</param>
internal sealed record FormTrial(FileForm Form, int Good, int Bad, int Unexplained)
{
    private const int RecordsTried = 32;

    /// <summary>How many letters, digits and blanks the good records have outside their binary fields.</summary>
    public int UsualCharacters { get; private init; }

    public bool IsFlawless => Good > 0 && Unexplained == 0;

    /// <summary>The best of the forms. Among equals, that is the first.</summary>
    public static FormTrial Best(Sample sample, IEnumerable<FileForm> forms)
    {
        FormTrial? best = null;
        foreach (FileForm form in forms)
        {
            FormTrial trial = Run(sample, form);
            if (trial.IsFlawless)
            {
                return trial;
            }

            best = best?.Unexplained <= trial.Unexplained ? best : trial;
        }

        return best!;
    }

    public static FormTrial Run(Sample sample, FileForm form)
    {
        InputWindow window = sample.OpenWindow();
        BlockReader reader = new(window, form.Variant, form.Rules) { MaxRecords = 1 };
        int tried = Math.Min(
                sample.Bytes.Length,
                RecordsTried * Math.Max(form.Rules.RecordLength, RecordLimits.CardLength)
            ),
            end = window.Start + tried;
        (int good, int bad, int unexplained, int usual) = (0, 0, 0, 0);
        bool awaitsHeader = form.Rules.Shape is not null,
            isBroken = false;

        // Blank lines at the start are no evidence, so at least one data record is tried.
        while (
            (window.Start < end || good + bad == 0) && reader.TryRead(out Block block) && block.Kind != BlockKind.End
        )
        {
            int length = Math.Max(Math.Min(block.First.Consumed, end - block.First.Start), 1);
            if (block.Kind == BlockKind.Fault)
            {
                // A line that reads in two ways is a line all the same.
                int explained = block.Fault == FramingFault.AmbiguousLine ? block.First.Length : 0;
                good += explained > 0 ? 1 : 0;
                isBroken = explained == 0 && block.Fault!.Code != CcfCode.TruncatedRecord;
                unexplained += Math.Max(end - window.Start - explained, explained > 0 ? 0 : 1);
                break;
            }

            if (block.Kind == BlockKind.Control)
            {
                unexplained += Math.Min(length, FillerText(form, block.Records[0]));
                good += awaitsHeader ? 0 : 1;
                awaitsHeader = false;
            }
            else if (
                block.Kind == BlockKind.Data
                && Plausibility(form, block.Records[0]) is > 0 and double plausibility
            )
            {
                good++;
                unexplained +=
                    (int)Math.Ceiling(length * (1 - plausibility))
                    + (DeclaresItsWord(form, block.First.Length) ? 1 : 0);
                usual += form.Layout.Schema.HasBinaryNumbers
                    ? CountUsualCharacters(
                        form,
                        block.Records[0][..Math.Min(block.First.Characters, form.Rules.RecordLength)]
                    )
                    : 0;
            }
            else
            {
                // Lines of one length are lines, even if all are too long for the layout.
                bad++;
                unexplained +=
                    block.Defect?.Kind == DefectKind.TextPastEnd && block.UsualLineLength == block.First.Characters
                        ? 0
                        : length;
            }
        }

        // Cut in the wrong way, a file's first record often decodes by chance.
        bool hasEvidence = good > 1 || (good == 1 && bad <= 2 && !isBroken);
        return new(form, good, bad, hasEvidence || unexplained == 0 ? unexplained : int.MaxValue)
        {
            UsualCharacters = usual,
        };
    }

    /// <summary>Whether a record lacks just the descriptor word that its layout begins with, as IMS copybooks do.</summary>
    private static bool DeclaresItsWord(FileForm form, int length) =>
        form.Framing == CcfFraming.Rdw
        && length + RdwVariant.WordLength == form.Rules.RecordLength
        && form.Layout.Fields[0] is { Position: 1, Codec.IsBinary: true };

    private static int CountUsualCharacters(FileForm form, ReadOnlySpan<byte> record)
    {
        int count = 0;
        for (int i = 0; i < Math.Min(record.Length, 256); i++)
        {
            count += Sample.IsUsual(form.Encoding.ToChar(record[i])) && !form.Rules.IsBinaryAt(record, i) ? 1 : 0;
        }

        return count;
    }

    /// <summary>How much text a control record has past its own fields. That may be filler, or data records that it has swallowed.</summary>
    private static int FillerText(FileForm form, ReadOnlySpan<byte> control)
    {
        int own = form.Rules.ControlLength == 0 ? control.Length : Utf8Text.LengthOf(control, form.Rules.ControlLength);
        ReadOnlySpan<byte> filler = control[
            (form.Framing == CcfFraming.Fixed ? Math.Min(form.Rules.ControlLength, own) : own)..
        ];
        return filler.Length - filler.Count(form.Encoding.Blank);
    }

    /// <summary>
    /// From 0 to 1. Text and filler never fail to decode, so a line end inside a record is what shows that a file of
    /// lines is being cut as <see cref="CcfFraming.Fixed"/>. In filler it may also be data.
    /// </summary>
    private static double Plausibility(FileForm form, ReadOnlySpan<byte> record)
    {
        double plausibility = form.Rules.IsValid(record) ? 1 : 0;
        RecordShape shape = new(
            form.Layout.Schema,
            record,
            form.Encoding,
            stackalloc int[form.Layout.Schema.Tables.Length]
        );
        for (int i = 0; i < record.Length && plausibility > 0 && form.Framing == CcfFraming.Fixed; i++)
        {
            if (
                LineEnds.MayBegin(record[i])
                && LineEnds.LengthAt(record[i..], form.Encoding) > 0
                && !form.Rules.IsBinaryAt(record, i)
            )
            {
                plausibility = shape.FieldAt(i) is null ? 0.5 : 0;
            }
        }

        return plausibility;
    }
}
