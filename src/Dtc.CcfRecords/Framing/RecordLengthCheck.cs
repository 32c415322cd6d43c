namespace Dtc.CcfRecords;

/// <summary>Judges the length that a record has in the file against the length that its fields call for.</summary>
internal static class RecordLengthCheck
{
    /// <summary>Why a record must be rejected for its length, or null.</summary>
    /// <param name="text">The record at its length in the file.</param>
    /// <param name="padded">The same record, padded or cut to the record length.</param>
    /// <param name="rules">What is known about the records.</param>
    /// <param name="framing">What the framing is like.</param>
    /// <param name="lines">The lengths of the other lines, if they are not trimmed.</param>
    public static RejectReason? Check(
        ReadOnlySpan<byte> text,
        ReadOnlySpan<byte> padded,
        RecordRules rules,
        FramingTraits framing,
        LineLengths? lines
    )
    {
        int ownLength = framing.HasOneLength ? padded.Length : rules.LengthOfType(padded);
        if (text.Length > ownLength && !rules.Encoding.IsBlank(text[ownLength..]))
        {
            return new RejectReason(RejectReasonKind.TextPastEnd, ownLength);
        }

        // A trimmed line never ends in a blank, so a short line that does has lost bytes.
        bool hasLostBytes =
            text.Length < lines?.Common
            && text[^1] == rules.Encoding.Blank
            && !lines.Allows(padded, text.Length, rules);
        bool hasGainedBytes = text.Length > lines?.Common;

        // The lines of a short type have no common length to go by, but the layout states theirs.
        bool missesOwnLength =
            framing.MayBeTrimmed
            && lines is null
            && rules.Schema.HasShortTypes
            && text.Length < padded.Length
            && text[^1] == rules.Encoding.Blank
            && text.Length != OwnLength.Nearest(padded, text.Length, rules);
        if (hasLostBytes || hasGainedBytes || missesOwnLength)
        {
            return new RejectReason(RejectReasonKind.WrongLineLength, 0);
        }

        if (text.Length >= padded.Length || framing.HasOneLength)
        {
            return null;
        }

        RecordShape shape = new(rules.Schema, padded, rules.Encoding, stackalloc int[rules.Schema.Tables.Length]);
        int usedLength = shape.Locate(ownLength);
        if (usedLength < text.Length && !rules.Encoding.IsAbsent(text[usedLength..]))
        {
            return new RejectReason(RejectReasonKind.WrongCount, usedLength);
        }

        // Blanks are valid bytes of a binary number, so padding would silently change its value.
        bool isUntrimmed = framing.StatesLength || text.Length == rules.EvidentLength;
        int truncated = isUntrimmed ? OwnLength.IndexOfTruncatedNumber(padded, text.Length, rules) : -1;
        return truncated >= 0 ? new RejectReason(RejectReasonKind.TruncatedNumber, truncated) : null;
    }
}
