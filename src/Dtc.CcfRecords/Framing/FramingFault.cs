namespace Dtc.CcfRecords;

/// <summary>Why a file cannot be cut into records from some place on.</summary>
/// <param name="Code">The diagnostic's code.</param>
/// <param name="Finding">What was found, in words that follow the place.</param>
internal sealed record FramingFault(CcfCode Code, string Finding)
{
    private const string CutShort = "The transfer was probably cut short";
    private const string Shifted = "A byte was probably lost, added or changed before this place.";

    public static FramingFault AmbiguousLine { get; } =
        new(
            CcfCode.InvalidFraming,
            "a line end stands in a packed or binary field, and the bytes read both as one record and as two trimmed ones. "
                + "Have the file sent without line ends, or with a header that states its count."
        );

    public static FramingFault EndlessLine { get; } =
        new(
            CcfCode.RecordTooLong,
            $"there is no line end within {RecordLimits.MaxLength} bytes, the longest that a record can be. The line ends change here, or the file is damaged."
        );

    public static FramingFault LineEndInLastRecord { get; } =
        new(
            CcfCode.TruncatedRecord,
            "the last record has a line end where the one before it has a blank, so it is one byte shorter than its neighbours."
        );

    public static FramingFault Spanned { get; } =
        new(
            CcfCode.InvalidFraming,
            "its descriptor word marks it as a segment of a spanned record (RECFM=VBS), and those are not read. Have the file copied to RECFM=VB or FB."
        );

    public static FramingFault EndsInFixedRecord(int found, int length) =>
        new(
            CcfCode.TruncatedRecord,
            $"the file ends after {found} of its {length} bytes. {CutShort}, or a byte was lost or added before this place."
        );

    public static FramingFault EndsInRecord(int found, int length) =>
        new(CcfCode.TruncatedRecord, $"the file ends after {found} of its {length} bytes. {CutShort}.");

    public static FramingFault EndsInLine(int found, int length) =>
        new(
            CcfCode.TruncatedRecord,
            $"the file ends after {found} of its {length} bytes, with no line end. {CutShort}."
        );

    public static FramingFault EndsInWord(bool isInBlock) =>
        new(
            CcfCode.TruncatedRecord,
            $"the file ends inside a {(isInBlock ? "block" : "descriptor word (RDW)")}. {CutShort}."
        );

    public static FramingFault NoWord(ReadOnlySpan<byte> word) =>
        new(
            CcfCode.InvalidFraming,
            $"hex {MessageText.Hex(word)} is no descriptor word (RDW or BDW: a length and two zeros). {Shifted}"
        );

    public static FramingFault OverrunsBlock(int length, int left) =>
        new(
            CcfCode.InvalidFraming,
            $"a record of {length} bytes overruns its block, whose descriptor word (BDW) leaves {left}. {Shifted}"
        );

    public static FramingFault WordTooLarge(int length) =>
        new(
            CcfCode.RecordTooLong,
            $"the descriptor word (RDW) gives {length} bytes, and no record has more than {RecordLimits.MaxLength}. {Shifted}"
        );
}
