namespace Dtc.CcfRecords;

/// <summary>Why the rest of a file cannot be split into records. It stops reading.</summary>
/// <param name="Code">The diagnostic's code.</param>
/// <param name="Description">The part of the message that follows the record number and file offset.</param>
internal sealed record FramingError(CcfCode Code, string Description)
{
    private const string TruncationHint = "The transfer was probably cut short";
    private const string DamageHint = "A byte was probably lost, added or changed before this place.";

    /// <summary>The description for a layout with confidential fields.</summary>
    public string DescriptionWithoutBytes { get; private init; } = Description;

    public static FramingError AmbiguousLine { get; } =
        new(
            CcfCode.InvalidFraming,
            "a line end stands in a packed or binary field, and the bytes read both as one record "
                + "and as two trimmed ones. "
                + "Have the file sent without line ends, or with a header that states its count."
        );

    public static FramingError LineTooLong { get; } =
        new(
            CcfCode.RecordTooLong,
            $"there is no line end within {RecordLimits.MaxLength} bytes, the longest that a record can be. "
                + "The line ends change here, or the file is damaged."
        );

    public static FramingError LineEndInLastRecord { get; } =
        new(
            CcfCode.TruncatedRecord,
            "the last record has a line end where the one before it has a blank, "
                + "so it is one byte shorter than its neighbours."
        );

    public static FramingError Spanned { get; } =
        new(
            CcfCode.InvalidFraming,
            "its descriptor word marks it as a segment of a spanned record (RECFM=VBS), and those are not read. "
                + "Have the file copied to RECFM=VB or FB."
        );

    public static FramingError EndsInFixedRecord(int found, int length) =>
        new(
            CcfCode.TruncatedRecord,
            $"the file ends after {found} of its {length} bytes. {TruncationHint}, "
                + "or a byte was lost or added before this place."
        );

    public static FramingError EndsInRecord(int found, int length) =>
        new(CcfCode.TruncatedRecord, $"the file ends after {found} of its {length} bytes. {TruncationHint}.");

    public static FramingError EndsInLine(int found, int length) =>
        new(
            CcfCode.TruncatedRecord,
            $"the file ends after {found} of its {length} bytes, with no line end. {TruncationHint}."
        );

    public static FramingError EndsInRdwOrBlock(bool isInBlock) =>
        new(
            CcfCode.TruncatedRecord,
            $"the file ends inside a {(isInBlock ? "block" : "descriptor word (RDW)")}. {TruncationHint}."
        );

    public static FramingError InvalidRdwOrBdw(ReadOnlySpan<byte> bytes) =>
        new(
            CcfCode.InvalidFraming,
            $"hex {MessageText.Hex(bytes)} is not a descriptor word (RDW or BDW: a length and two zeros). {DamageHint}"
        )
        {
            DescriptionWithoutBytes =
                $"this is not a descriptor word (RDW or BDW: a length and two zeros). {DamageHint}",
        };

    public static FramingError OverrunsBlock(int length, int left) =>
        new(
            CcfCode.InvalidFraming,
            $"a record of {length} bytes overruns its block, whose descriptor word (BDW) leaves {left}. {DamageHint}"
        );

    public static FramingError LengthUnknown(CcfCode code, string reason) =>
        new(code, $"{reason}, so it is not known where the next record begins. {DamageHint}");

    public static FramingError RdwTooLarge(int length) =>
        new(
            CcfCode.RecordTooLong,
            $"the descriptor word (RDW) gives {length} bytes, and no record has more than {RecordLimits.MaxLength}. "
                + DamageHint
        );
}
