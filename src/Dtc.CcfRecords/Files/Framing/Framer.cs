namespace Dtc.CcfRecords;

[Flags]
internal enum FrameTraits
{
    None = 0,

    /// <summary>The record is UTF-8 with characters of more than one byte.</summary>
    Utf8 = 1,

    /// <summary>A last line with no line end.</summary>
    Unterminated = 2,

    /// <summary>No record: bytes that only separate records.</summary>
    Gap = 4,

    /// <summary>No record: the file has ended.</summary>
    End = 8,

    /// <summary>No record: see <see cref="Framer.Fault"/>.</summary>
    Fault = 16,
}

/// <summary>Where the next record lies in the bytes ahead, and how many of them it uses up.</summary>
internal readonly record struct Frame(int Start, int Length, int Consumed, FrameTraits Traits = FrameTraits.None)
{
    public static Frame End => new(0, 0, 0, FrameTraits.End);

    public static Frame Gap(int length) => new(0, 0, length, FrameTraits.Gap);

    public bool Is(FrameTraits trait) => (Traits & trait) != 0;
}

/// <summary>Cuts bytes into records. It knows nothing of streams, and nothing of what headers say.</summary>
internal abstract class Framer(int reach)
{
    protected const string CutShort = "The transfer was probably cut short";

    /// <summary>How many bytes <see cref="Next"/> is shown. If it gets fewer, the file ends with them.</summary>
    public int Reach { get; } = reach;

    /// <summary>Why the last frame was a fault, in words that follow its place.</summary>
    public (CcfCode Code, string Finding) Fault { get; private set; }

    public abstract Frame Next(ReadOnlySpan<byte> ahead);

    /// <summary>
    /// How many of the next <paramref name="most"/> frames are just like the last one, so that <see cref="Next"/> need
    /// not be asked for them. It may count fewer. The bytes begin with that last frame, and hold them all.
    /// </summary>
    public abstract int CountAlike(ReadOnlySpan<byte> bytes, Frame frame, int most);

    /// <summary>The likely cause of a bad record, if its frame shows one. The bytes are those that it was cut from.</summary>
    public virtual string? Explain(ReadOnlySpan<byte> ahead) => null;

    protected Frame Fail(CcfCode code, string finding)
    {
        Fault = (code, finding);
        return new(0, 0, 0, FrameTraits.Fault);
    }
}
