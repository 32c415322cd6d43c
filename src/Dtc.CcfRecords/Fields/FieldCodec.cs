namespace Dtc.CcfRecords;

/// <summary>
/// One kind of field with its details, such as "signed, two decimal places, held in a decimal". Everything that depends
/// on the kind is here: its limits, its column, decoding, encoding and its COBOL picture.
/// </summary>
internal abstract class FieldCodec(FieldKind kind, Storage storage)
{
    public FieldKind Kind { get; } = kind;

    public Storage Storage { get; } = storage;

    /// <summary>Whether the field has a value. Constants and filler have none.</summary>
    public bool HasValue => Storage != Storage.None;

    public bool IsText { get; } = storage == Storage.InlineText || storage == Storage.String;

    public FastPath FastPath { get; protected init; }

    /// <summary>Whether a layout file of version 1 cannot hold this kind.</summary>
    public virtual bool NeedsVersion2 => false;

    /// <summary>
    /// The kind with its details, as <see cref="FieldCodecParser"/> reads it, such as <c>digits? V2</c>.
    /// </summary>
    public abstract string Format { get; }

    /// <summary>Whether the field may be all blanks, low-values or high-values.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The number of implied decimal places.</summary>
    public int Scale { get; protected init; }

    /// <summary>Each listed value as the file spells it, with its name.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Codes { get; protected init; } = [];

    /// <summary>Whether the bytes are not characters, so that they may look like line ends.</summary>
    public virtual bool IsBinary => false;

    /// <summary>Whether blanks that pad a short record would be read as part of a value.</summary>
    public virtual bool TakesBlanksAsData => false;

    protected string OptionalMark => IsOptional ? "?" : "";

    public string ListedCodes => string.Join(" or ", Codes.Select(code => MessageText.Quote(code.Key)));

    /// <summary>
    /// Checks that a field of this kind can have this length and these codes. Returns an error message to put after the
    /// field's name, or null if the field is valid.
    /// </summary>
    public virtual string? Check(int length)
    {
        bool Fits(string spelling) => spelling.Length <= length && CcfEncoding.IndexBeyondLatin1(spelling.AsSpan()) < 0;

        if (!Codes.All(code => Fits(code.Key)))
        {
            return "lists a value that does not fit it";
        }

        int distinctCount = Codes.Select(code => code.Key).Distinct().Count();
        return distinctCount < Codes.Count ? "lists a value twice" : null;
    }

    /// <summary>The maximum number of characters in a value, if the column holds strings.</summary>
    public virtual int? MaxLength(int length) => null;

    /// <summary>The maximum number of digits in a value, if the column holds numbers.</summary>
    public virtual int? Precision(int length) => null;

    /// <summary>Checks a field, and decodes its value unless it is text. It never allocates.</summary>
    public abstract CcfCode Decode(ReadOnlySpan<byte> field, CcfEncoding encoding, out FieldValue value);

    /// <summary>
    /// Copies the text of a valid field into a buffer of <see cref="MaxLength"/> characters, and returns its length.
    /// </summary>
    public virtual int DecodeText(ReadOnlySpan<byte> field, CcfEncoding encoding, Span<char> text) => 0;

    /// <summary>
    /// Writes a value to a field that is filled with blanks. Returns an error message to put after the value, or null
    /// on success.
    /// </summary>
    public abstract string? Encode(Cell cell, Span<byte> field, CcfEncoding encoding);

    /// <summary>Describes a valid value. An error message puts this after "is not".</summary>
    public virtual string Expected(int length) => "text";

    /// <summary>What follows <c>PIC</c> in a copybook.</summary>
    public virtual string Picture(int length) => $"X({length})";

    protected static string? RequireLength(int length, int required) =>
        length == required ? null : $"must be {required} bytes long";

    protected static string? RequireAtMost(int length, int maxLength, string limitDescription) =>
        length <= maxLength ? null : $"is longer than the {maxLength} bytes that {limitDescription}";

    protected static KeyValuePair<string, string> Code(string spelling, string name) => new(spelling, name);

    protected CcfCode FailUnlessAbsent(CcfCode code, ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        IsOptional && encoding.IsAbsent(field) ? CcfCode.None : code;

    protected string? RefuseIfReadAsNull(Cell cell, ReadOnlySpan<byte> field, CcfEncoding encoding) =>
        IsOptional && !cell.Value.IsNull && encoding.IsBlank(field) ? "is all blanks, which are read as null" : null;

    protected string? EncodeNull() => IsOptional ? null : "is not allowed: the field needs a value";
}
