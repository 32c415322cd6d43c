namespace Dtc.CcfRecords;

/// <summary>
/// The lengths of the lines of a file, or of one of its parts, whose lines are not trimmed. That is so if nearly all of
/// the first lines have one length of at least the record length, or else the length of their own record type.
/// <see cref="RecordCopier"/> can then reject a line that has gained or lost bytes.
/// </summary>
/// <param name="Common">The length of the longest lines.</param>
/// <param name="PaddedTypes">The indexes of the record types whose lines were seen at that length.</param>
internal sealed record LineLengths(int Common, int[] PaddedTypes)
{
    private const int MaxLinesMeasured = 16;
    private const int MaxBytesMeasured = 4 * RecordLimits.MaxLength;

    /// <summary>Measures the data lines at the start of the bytes. Returns false if more bytes are needed.</summary>
    /// <param name="ahead">The unread bytes.</param>
    /// <param name="isAtEnd">Whether the file ends with them.</param>
    /// <param name="framer">A new framer, because a framer has state and the same lines are read again later.</param>
    /// <param name="rules">What is known about the records.</param>
    /// <param name="result">The lengths, or null if the lines seem to be trimmed.</param>
    public static bool TryMeasure(
        ReadOnlySpan<byte> ahead,
        bool isAtEnd,
        Framer framer,
        RecordRules rules,
        out LineLengths? result
    )
    {
        result = null;
        List<int> lengths = [];
        List<int> types = [];
        byte[] padded = new byte[rules.RecordLength];
        int lineCount = 0;
        int position = 0;
        while (lineCount < MaxLinesMeasured && position < MaxBytesMeasured)
        {
            bool hasEnoughBytes = ahead.Length - position >= framer.Lookahead || isAtEnd;
            Frame frame = hasEnoughBytes ? framer.Next(ahead[position..], isAtEnd) : Frame.NeedMore;
            if (frame.Kind == FrameKind.NeedMore)
            {
                return false;
            }

            ReadOnlySpan<byte> line = ahead.Slice(position, frame.IsRecord ? frame.Length : 0);
            bool isEndOrError = frame.Consumed == 0;
            if (isEndOrError || rules.Controls.IsControl(line))
            {
                break;
            }

            if (!rules.Encoding.IsBlank(line))
            {
                bool isUtf8 = rules.MayBeUtf8 && Utf8Text.IsMultiByte(line);
                int length = isUtf8 ? Utf8Text.CountCharacters(line) : line.Length;
                rules.Encoding.CopyPadded(line, padded);
                lineCount++;

                // A line of a shorter record type says nothing about the length of the others.
                bool isOfShorterType =
                    length < rules.RecordLength
                    && !rules.IsDtcFunction
                    && OwnLength.Nearest(padded, length, rules) == length;
                if (!isOfShorterType)
                {
                    lengths.Add(length);
                    types.Add(rules.Schema.TypeIndexOf(padded, rules.Encoding));
                }
            }

            position += frame.Consumed;
        }

        if (FindCommonLength(lengths, rules.RecordLength) is int common)
        {
            List<int> paddedTypes = [];
            for (int line = 0; line < lengths.Count; line++)
            {
                if (lengths[line] == common && !paddedTypes.Contains(types[line]))
                {
                    paddedTypes.Add(types[line]);
                }
            }

            result = new(common, [.. paddedTypes]);
        }

        return true;
    }

    /// <summary>
    /// Whether a line that is shorter than <see cref="Common"/> has a length that its own type may have.
    /// </summary>
    public bool Allows(ReadOnlySpan<byte> padded, int length, RecordRules rules)
    {
        if (rules.Schema.Types.Length > 0)
        {
            return length == OwnLength.Nearest(padded, length, rules);
        }

        // Only Types and a copybook state each type's length. Otherwise, the other lines of the type show it.
        bool isShownByNeighbours =
            rules.Schema.Copybook is null
            && Array.IndexOf(PaddedTypes, rules.Schema.TypeIndexOf(padded, rules.Encoding)) >= 0;
        bool hasFixedLength =
            isShownByNeighbours && rules.Schema.TypeField is not null && rules.Schema.Tables.Length == 0;
        return !hasFixedLength && OwnLength.MayEndAt(padded, length, rules);
    }

    private static int? FindCommonLength(List<int> lengths, int recordLength)
    {
        int maxOutliers = Math.Max(lengths.Count / 4, 1);
        foreach (int length in lengths)
        {
            int occurrences = lengths.Count(other => other == length);
            int outliers = lengths.Count - occurrences;

            // If there are only two lines and they differ, only the record length shows which one is right.
            bool isConfirmed = occurrences > 1 || length == recordLength;
            if (length >= recordLength && outliers <= maxOutliers && isConfirmed)
            {
                return length;
            }
        }

        return null;
    }
}
