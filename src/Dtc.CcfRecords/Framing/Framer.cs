namespace Dtc.CcfRecords;

internal enum FrameKind
{
    Record,

    /// <summary>A last line with no line end.</summary>
    UnterminatedRecord,

    /// <summary>Bytes that only separate records.</summary>
    Gap,

    /// <summary>The framer must see more bytes.</summary>
    NeedMore,
    End,
    Fault,
}

/// <summary>Where a record lies in the bytes ahead.</summary>
/// <param name="Start">The index of its first byte.</param>
/// <param name="Length">Its length without line end or descriptor word.</param>
/// <param name="Consumed">How many bytes it uses up.</param>
/// <param name="Kind">Whether it is a record at all.</param>
/// <param name="Fault">Why the bytes cannot be cut into records.</param>
internal readonly record struct Frame(
    int Start,
    int Length,
    int Consumed,
    FrameKind Kind = FrameKind.Record,
    FramingFault? Fault = null
)
{
    public static Frame End => new(0, 0, 0, FrameKind.End);

    public static Frame NeedMore => new(0, 0, 0, FrameKind.NeedMore);

    /// <summary>The record's length in characters, which is less than its length in bytes for UTF-8.</summary>
    public int Characters { get; init; } = Length;

    public bool IsRecord => Kind is FrameKind.Record or FrameKind.UnterminatedRecord;

    public static Frame Gap(int length) => new(0, 0, length, FrameKind.Gap);

    public static Frame Failed(FramingFault fault, int start = 0) => new(start, 0, 0, FrameKind.Fault, fault);
}

/// <summary>Cuts bytes into records, in one way of framing.</summary>
/// <param name="lookahead">How many bytes <see cref="Next"/> must see at least, unless the file ends sooner.</param>
internal abstract class Framer(int lookahead)
{
    public int Lookahead { get; } = lookahead;

    /// <summary>Cuts the next record. The result must not depend on how many bytes beyond <see cref="Lookahead"/> are at hand.</summary>
    /// <param name="ahead">The bytes that are not yet used.</param>
    /// <param name="isAtEnd">Whether the file ends with them.</param>
    public abstract Frame Next(ReadOnlySpan<byte> ahead, bool isAtEnd);

    /// <summary>How many of the next <paramref name="most"/> frames are equal to the last one. It may count fewer.</summary>
    /// <param name="bytes">The last frame and those after it.</param>
    /// <param name="frame">The last frame.</param>
    /// <param name="most">How many to look at.</param>
    public abstract int CountEqual(ReadOnlySpan<byte> bytes, Frame frame, int most);

    /// <summary>Passes over frames that <see cref="CountEqual"/> has counted. The bytes end with the last of them.</summary>
    public virtual void Skip(ReadOnlySpan<byte> bytes) { }
}
