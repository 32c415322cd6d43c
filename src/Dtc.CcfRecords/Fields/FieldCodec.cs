namespace Dtc.CcfRecords;

/// <summary>
/// One kind of field with its details, such as "signed, two decimal places, held in a decimal". All that depends on the
/// kind is here: its limits, its column, decoding, encoding and its COBOL picture.
/// </summary>
internal abstract class FieldCodec(FieldKind kind, Storage storage)
{
    public FieldKind Kind { get; } = kind;

    public Storage Storage { get; } = storage;

    /// <summary>Whether the field has a value. A constant and filler have none.</summary>
    public bool HasValue => Storage != Storage.None;

    public bool IsText { get; } = storage == Storage.InlineText || storage == Storage.String;

    public FastPath FastPath { get; protected init; }

    /// <summary>The kind as a guide would print it: <c>digits? V2</c>.</summary>
    public abstract string Format { get; }

    /// <summary>Whether the field may be all blanks, low-values or high-values.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The number of implied decimal places.</summary>
    public int Scale { get; protected init; }

    /// <summary>Each listed value as the file spells it, with its name.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Codes { get; protected init; } = [];

    /// <summary>Whether the bytes are not characters, so that they may look like line ends.</summary>
    public virtual bool IsBinary => false;

    protected string OptionalMark => IsOptional ? "?" : "";

    public string ListedCodes => string.Join(" or ", Codes.Select(code => MessageText.Quote(code.Key)));

    /// <summary>Why a field of this kind and length cannot be, in words that follow its name, or null if it can.</summary>
    public virtual string? Check(int length)
    {
        if (Codes.Any(code => code.Key.Length > length || CcfEncoding.IndexBeyondLatin1(code.Key.AsSpan()) >= 0))
        {
            return "lists a value that does not fit it";
        }

        return Codes.Select(code => code.Key).Distinct().Count() < Codes.Count ? "lists a value twice" : null;
    }

    /// <summary>The most characters of a value, if the column holds strings.</summary>
    public virtual int? MaxLength(int length) => null;

    /// <summary>The most digits of a value, if the column holds numbers.</summary>
    public virtual int? Precision(int length) => null;

    /// <summary>Checks a field, and gives its value unless that is text. It never allocates.</summary>
    public abstract CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value);

    /// <summary>Copies the text of a good field into room for <see cref="MaxLength"/> characters, and returns its length.</summary>
    public virtual int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text) => 0;

    /// <summary>Writes a value over blanks. Returns why it does not fit, in words that follow the value, or null if it does.</summary>
    public abstract string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding);

    /// <summary>What a bad field should have been, in words that follow "is not".</summary>
    public virtual string Expected(int length) => "text";

    /// <summary>What follows <c>PIC</c> in a copybook.</summary>
    public virtual string Picture(int length) => $"X({length})";

    protected static string? RequireLength(int length, int required) =>
        length == required ? null : $"must be {required} bytes long";

    protected static string? RequireAtMost(int length, int most, string holder) =>
        length <= most ? null : $"is longer than the {most} bytes that {holder}";

    protected static KeyValuePair<string, string> Code(string spelling, string name) => new(spelling, name);

    protected CcfCode FailUnlessAbsent(CcfCode code, ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        IsOptional && encoding.IsAbsent(field) ? CcfCode.None : code;

    protected string? EncodeNull() => IsOptional ? null : "is not allowed: the field needs a value";
}
