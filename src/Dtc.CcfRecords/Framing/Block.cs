namespace Dtc.CcfRecords;

internal enum BlockKind
{
    /// <summary>Data records at full length, ready to be decoded.</summary>
    Data,

    /// <summary>
    /// One data record that is rejected whatever its fields hold: see <see cref="Block.RejectReason"/>.
    /// </summary>
    Rejected,

    /// <summary>One header or trailer, exactly as it is in the file.</summary>
    Control,

    /// <summary>The end of the file.</summary>
    End,

    /// <summary>The rest of the file cannot be split into records: see <see cref="Block.Error"/>.</summary>
    Error,
}

/// <summary>
/// The result of one read from a <see cref="BlockReader"/>. It is valid until the next read.
/// <para>
/// Where a block must end: <c>BlockChecker</c> looks for errors of the file only in the first record of a block, and
/// the properties of a block apply to all of its records. So a block ends before each of these records, which then gets
/// a block of its own:
/// </para>
/// <list type="bullet">
/// <item>A header or trailer, whether it is DTC's or the sender's.</item>
/// <item>A record whose packed signs may be the result of a transfer in text mode.</item>
/// <item>The file's first or last record, if that can decide its type (<see cref="Place"/>).</item>
/// <item>A record that framing rejects (<see cref="RejectReason"/>).</item>
/// <item>A last line that may be truncated (<see cref="MayBeTruncated"/>).</item>
/// </list>
/// <para>
/// <see cref="IControlRecords.CountUntilSpecial"/> finds the first two kinds, and <see cref="RecordCopier"/> the last two.
/// The records of a block also have one length and one stride. So a block that is read in place ends before a record of
/// another length, a record that must be copied, and anything that is skipped; a block of copies ends before a record
/// that is longer than <see cref="RecordRules.RecordLength"/>. A block may always end sooner than it must.
/// </para>
/// </summary>
/// <param name="Kind">What the block holds.</param>
/// <param name="Records">The records. For an error, these are the bytes at which framing stopped.</param>
/// <param name="First">The position of the first record in the window's buffer.</param>
internal readonly record struct Block(BlockKind Kind, RecordBlock Records, Frame First)
{
    /// <summary>The position of each record in the window's buffer, if the records are copies.</summary>
    public ArraySegment<Frame>? Frames { get; init; }

    /// <summary>Whether this is the file's first or last record, if that can decide its type.</summary>
    public RecordPlace Place { get; init; }

    /// <summary>Whether these are bytes that follow the trailer, and were not split into records.</summary>
    public bool IsAfterTrailer { get; init; }

    /// <summary>The length that a data record has in this part of the file.</summary>
    public int RecordLength { get; init; }

    /// <summary>The error, in a block of kind <see cref="BlockKind.Error"/>.</summary>
    public FramingError? Error { get; init; }

    /// <summary>Why the record is rejected, in a block of kind <see cref="BlockKind.Rejected"/>.</summary>
    public RejectReason? RejectReason { get; init; }

    /// <summary>Whether this is a short last line with no line end, in a file whose lines are trimmed.</summary>
    public bool MayBeTruncated { get; init; }

    /// <summary>
    /// Whether a record so far looked like UTF-8 but was not decoded, because the file is
    /// <see cref="CcfFraming.Fixed"/>.
    /// </summary>
    public bool FollowsUnreadUtf8 { get; init; }

    /// <summary>The length of nearly every line, or null unless the file consists of untrimmed lines.</summary>
    public int? CommonLineLength { get; init; }

    /// <summary>The position of a record in the window's buffer.</summary>
    public Frame FrameOf(int index) =>
        Frames is { } frames ? frames.Array![frames.Offset + index] : First with { Start = StartOf(index) };

    /// <summary>The start of <see cref="FrameOf"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public int StartOf(int index) => Frames is null ? First.Start + (index * Records.Stride) : FrameOf(index).Start;

    public Block Slice(int index, int count) =>
        this with
        {
            Records = Records.Slice(index, count),
            First = FrameOf(index),
            Frames = Frames is { } frames
                ? new ArraySegment<Frame>(frames.Array!, frames.Offset + index, count)
                : (ArraySegment<Frame>?)null,
        };
}

internal enum RejectReasonKind
{
    /// <summary>The record has a character that is not in Latin-1.</summary>
    BeyondLatin1,

    /// <summary>The record is too long, and the extra bytes are not all blanks.</summary>
    TextPastEnd,

    /// <summary>A line of an untrimmed file has gained or lost bytes.</summary>
    WrongLineLength,

    /// <summary>A record with an RDW ends inside a binary number, or before it.</summary>
    TruncatedNumber,

    /// <summary>A variable-length record has more table elements than its count field says.</summary>
    WrongCount,
}

/// <summary>Why framing rejects one record. Unlike a <see cref="FramingError"/>, this need not stop reading.</summary>
/// <param name="Kind">What is wrong.</param>
/// <param name="Index">The index in the record at which it is wrong.</param>
/// <param name="CodePoint">The character, for <see cref="RejectReasonKind.BeyondLatin1"/>.</param>
internal readonly record struct RejectReason(RejectReasonKind Kind, int Index, int CodePoint = 0);
