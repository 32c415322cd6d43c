namespace Dtc.CcfRecords;

/// <summary>What a framing is like. Reading and writing ask these, and not which framing it is.</summary>
/// <param name="HasSeparators">Whether the file itself marks where each record ends.</param>
/// <param name="StatesLength">Whether a descriptor word or the record itself gives its exact length.</param>
/// <param name="MayBeTrimmed">Whether a record may have lost its trailing blanks.</param>
/// <param name="HasBlocks">Whether records are grouped in blocks that each begin with a BDW.</param>
internal sealed record FramingTraits(
    bool HasSeparators = false,
    bool StatesLength = false,
    bool MayBeTrimmed = false,
    bool HasBlocks = false
)
{
    private static readonly FramingTraits Fixed = new();
    private static readonly FramingTraits Lines = new(HasSeparators: true, MayBeTrimmed: true);
    private static readonly FramingTraits Rdw = new(HasSeparators: true, StatesLength: true);
    private static readonly FramingTraits Blocked = Rdw with { HasBlocks = true };

    public static FramingTraits Variable { get; } = new(StatesLength: true);

    /// <summary>Whether every record takes the full length, whatever its type and counts.</summary>
    public bool HasOneLength => !HasSeparators && !StatesLength;

    public static FramingTraits Of(CcfFraming framing) =>
        framing switch
        {
            CcfFraming.Fixed => Fixed,
            CcfFraming.Lines => Lines,
            CcfFraming.Rdw => Rdw,
            CcfFraming.Blocked => Blocked,
            CcfFraming.Variable => Variable,
            _ => throw new ArgumentOutOfRangeException(nameof(framing)),
        };
}
