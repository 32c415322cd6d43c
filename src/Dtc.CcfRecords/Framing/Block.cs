namespace Dtc.CcfRecords;

internal enum BlockKind
{
    /// <summary>Data records at full length, ready for their layout.</summary>
    Data,

    /// <summary>One data record with a <see cref="Block.Defect"/>, which is bad whatever its fields hold.</summary>
    Defective,

    /// <summary>One header or trailer, as the file has it.</summary>
    Control,
    End,

    /// <summary>The file cannot be cut into records from here on: see <see cref="Block.Fault"/>.</summary>
    Fault,
}

/// <summary>What a <see cref="BlockReader"/> hands out. It lasts until the reader is asked again.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Records">The records. For a fault, these are the bytes at which framing stopped.</param>
/// <param name="First">Where the first record stands in the window's buffer.</param>
internal readonly record struct Block(BlockKind Kind, RecordBlock Records, Frame First)
{
    /// <summary>Where each record stands in the window's buffer, if the records are copies.</summary>
    public Frame[]? Frames { get; init; }

    public FramingFault? Fault { get; init; }

    public RecordDefect? Defect { get; init; }

    /// <summary>Whether this is a short last line with no line end, in a file whose lines are trimmed.</summary>
    public bool MayBeCut { get; init; }

    /// <summary>Whether records so far look like UTF-8 that cannot be read as such, because the file is <see cref="CcfFraming.Fixed"/>.</summary>
    public bool FollowsUnreadUtf8 { get; init; }

    /// <summary>The length of nearly every line, if the lines are not trimmed.</summary>
    public int? UsualLineLength { get; init; }

    /// <summary>Where a record stands in the window's buffer.</summary>
    public Frame FrameOf(int index) => Frames?[index] ?? First with { Start = First.Start + (index * Records.Stride) };
}

internal enum DefectKind
{
    BeyondLatin1,
    TextPastEnd,

    /// <summary>A line of an untrimmed file has gained or lost bytes.</summary>
    UnusualLength,

    /// <summary>A record behind a descriptor word ends inside a binary number, or before it.</summary>
    CutNumber,

    /// <summary>A record with a length of its own has more elements than its count says.</summary>
    WrongCount,
}

/// <summary>What framing found wrong with a record.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Index">Where in the record it is.</param>
/// <param name="CodePoint">The character, if one lies beyond Latin-1.</param>
internal readonly record struct RecordDefect(DefectKind Kind, int Index, int CodePoint = 0);
