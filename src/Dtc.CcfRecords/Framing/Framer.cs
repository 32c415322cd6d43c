namespace Dtc.CcfRecords;

internal enum FrameKind
{
    Record,

    /// <summary>A last line with no line end.</summary>
    UnterminatedRecord,

    /// <summary>Bytes between records that are skipped, such as a BDW or a byte order mark.</summary>
    Gap,

    /// <summary>The framer must see more bytes.</summary>
    NeedMore,

    /// <summary>The end of the file.</summary>
    End,

    /// <summary>The bytes cannot be split into records.</summary>
    Error,
}

/// <summary>What a <see cref="Framer"/> found next: the position of a record, or why there is none.</summary>
/// <param name="Start">
/// The index of the record's first byte. A framer counts from the first unread byte, and a <see cref="Block"/> from the
/// start of the window's buffer.
/// </param>
/// <param name="Length">The length of the record without its line end or RDW.</param>
/// <param name="Consumed">The length with the line end or RDW. It is zero unless this is a record or a gap.</param>
/// <param name="Kind">What was found.</param>
/// <param name="Error">Why the bytes cannot be split into records.</param>
internal readonly record struct Frame(
    int Start,
    int Length,
    int Consumed,
    FrameKind Kind = FrameKind.Record,
    FramingError? Error = null
)
{
    public static Frame End => new(0, 0, 0, FrameKind.End);

    public static Frame NeedMore => new(0, 0, 0, FrameKind.NeedMore);

    /// <summary>The record's length in characters, which is less than its length in bytes for UTF-8.</summary>
    public int Characters { get; init; } = Length;

    public bool IsRecord => Kind is FrameKind.Record or FrameKind.UnterminatedRecord;

    public static Frame Gap(int length) => new(0, 0, length, FrameKind.Gap);

    public static Frame Failed(FramingError error, int start = 0) => new(start, 0, 0, FrameKind.Error, error);
}

/// <summary>
/// Splits bytes into records for one <see cref="FramingVariant"/>. <see cref="Next"/> finds one record and handles
/// every case. <see cref="CountEqual"/> and <see cref="Skip"/> are the fast path for a run of records like that one.
/// A framer has state, so each record must go through either <see cref="Next"/> or <see cref="Skip"/>, once.
/// </summary>
/// <param name="lookahead">The minimum number of bytes for <see cref="Next"/>, unless the file ends sooner.</param>
internal abstract class Framer(int lookahead)
{
    public int Lookahead { get; } = lookahead;

    /// <summary>
    /// Finds the next frame. Bytes beyond <see cref="Lookahead"/> may replace <see cref="Frame.NeedMore"/> with a
    /// result, but must not change a result.
    /// </summary>
    /// <param name="ahead">The unread bytes.</param>
    /// <param name="isAtEnd">Whether the file ends with them.</param>
    public abstract Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd);

    /// <summary>Counts the following frames that have the same shape as this one. It may stop early.</summary>
    /// <param name="bytes">The bytes of <paramref name="frame"/> and of the frames after it.</param>
    /// <param name="frame">The frame that <see cref="Next"/> last returned.</param>
    /// <param name="maxCount">The maximum number of frames to count.</param>
    public abstract int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int maxCount);

    /// <summary>Updates the state for frames that <see cref="CountEqual"/> counted, given their bytes.</summary>
    public virtual void Skip(ReadOnlySpan<byte> bytes) { }

    /// <inheritdoc cref="BlockReader.ContinueWith"/>
    public virtual void ContinueWith(RecordRules next) { }
}
