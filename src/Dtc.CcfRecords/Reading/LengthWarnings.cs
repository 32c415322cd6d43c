namespace Dtc.CcfRecords;

/// <summary>
/// Finds records that are read although they are longer or shorter than the layout calls for. Only blanks differ, so
/// that may be padding or trimming. But it is also what a layout with one field of the wrong length looks like.
/// </summary>
/// <param name="form">The file's form.</param>
/// <param name="paddedLength">The length that the caller says the records are padded to, if any.</param>
internal sealed class LengthWarnings(FileForm form, int? paddedLength)
{
    private readonly HashSet<int> _lengthsSeenExactly = [];
    private readonly HashSet<int> _lengthsMissedByOne = [];
    private bool _sawTrimmedLine;

    /// <summary>What is suspect about the length of a record, or null.</summary>
    /// <param name="padded">The record at its full length.</param>
    /// <param name="length">Its length in the file.</param>
    /// <param name="schema">The schema for its place in the file.</param>
    public string? Check(ReadOnlySpan<byte> padded, int length, LayoutSchema schema)
    {
        RecordRules rules = schema == form.Rules.Schema ? form.Rules : form.Rules with { Schema = schema };
        int expected = OwnLength.Nearest(padded, length, rules);
        if (length == expected || length == paddedLength)
        {
            _lengthsSeenExactly.Add(expected);
            return null;
        }

        // Trimming leaves no blank at the end of a line, and should not reach into a number.
        bool looksTrimmed =
            form.Variant.Traits.MayBeTrimmed
            && length < form.Rules.RecordLength
            && padded[length - 1] != form.Encoding.Blank
            && OwnLength.IndexOfTruncatedNumber(padded, length, rules) < 0;
        if (!looksTrimmed)
        {
            return Describe("the record has", length, expected);
        }

        if (length == expected - 1)
        {
            _lengthsMissedByOne.Add(expected);
        }
        else
        {
            _sawTrimmedLine = true;
        }

        return null;
    }

    /// <summary>Lines that all lack exactly one byte are hardly trimmed.</summary>
    public string? CheckAtEnd()
    {
        int[] missed = [.. _lengthsMissedByOne.Except(_lengthsSeenExactly)];
        return _sawTrimmedLine || missed.Length == 0 ? null : Describe("lines have", missed.Min() - 1, missed.Min());
    }

    private string Describe(string subject, int length, int expected) =>
        $"{subject} {MessageText.Count(length, "byte")}, and the {form.Layout.Schema.Noun} {expected}. "
        + "If a field has the wrong length, the columns after it are shifted."
        + (
            length > form.Rules.RecordLength
                ? " If the records are only padded, give their length (--record-length)."
                : ""
        );
}
