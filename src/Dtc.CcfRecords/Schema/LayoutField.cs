namespace Dtc.CcfRecords;

/// <summary>One field of a layout: where it is and how it is read.</summary>
public sealed class LayoutField
{
    internal LayoutField(string name, int position, int length, FieldCodec codec)
    {
        Name = name;
        Position = position;
        Length = length;
        Codec = codec;
        MaxTextLength = codec.MaxLength(length) ?? 0;
    }

    /// <summary>Copies a declared field, so that an object initializer can add to it.</summary>
    internal LayoutField(LayoutField declared)
        : this(declared.Name, declared.Position, declared.Length, declared.Codec)
    {
        RecordTypes = declared.RecordTypes;
        Condition = declared.Condition;
        Minus = declared.Minus;
        ScaleFieldName = declared.ScaleFieldName;
        Line = declared.Line;
        Description = declared.Description;
        Origin = declared.Origin;
    }

    /// <summary>The name of the column or constant. It is empty for binary filler.</summary>
    public string Name { get; }

    /// <summary>
    /// Where the field begins, counted from 1. In a record whose tables are not full, it may begin earlier.
    /// </summary>
    public int Position { get; }

    /// <summary>The length in bytes.</summary>
    public int Length { get; }

    /// <summary>How the bytes are read.</summary>
    public FieldKind Kind => Codec.Kind;

    /// <summary>The number of implied decimal places.</summary>
    public int Scale => Codec.Scale;

    /// <summary>
    /// Whether the field may be all blanks, low-values or high-values in place of a number, code, date or CUSIP.
    /// </summary>
    public bool IsOptional => Codec.IsOptional;

    /// <summary>The names of the record types that have this field. It is empty if all do.</summary>
    public IReadOnlyList<string> RecordTypes { get; internal init; } = [];

    /// <summary>
    /// For a code, flag, record type or constant: each listed value as it appears in the file, with its name.
    /// </summary>
    public IReadOnlyList<KeyValuePair<string, string>> Codes => Codec.Codes;

    /// <summary>
    /// The kind with its details, as a guide would print it: <c>digits? V2</c>, <c>date ccyymmdd</c>.
    /// </summary>
    public string Format
    {
        get
        {
            string fallback = Codec is RecordTypeFieldCodec { Fallback: { } name } ? $" else {name}" : "";
            string when = Condition?.WithoutTextTest is { } condition ? $" when {condition}" : "";
            string sign = Minus is null ? "" : $" minus if {Minus}";
            string scale = ScaleFieldName is null ? "" : $" scale in {ScaleFieldName}";
            return KindText + fallback + sign + scale + when;
        }
    }

    /// <summary>Whether the value is kept out of messages, logs and reports.</summary>
    public bool IsConfidential { get; internal init; }

    internal FieldCodec Codec { get; }

    internal int MaxTextLength { get; }

    /// <summary>The kind as it is written in a layout file.</summary>
    internal string KindText => Condition?.TextTest is { } test ? $"{Codec.Format} if {test}" : Codec.Format;

    /// <summary>When a record has the field, or null if all of its record types do.</summary>
    internal FieldCondition? Condition { get; init; }

    /// <summary>
    /// Whether a record that lacks the field has binary filler in its place, and empty text as its value.
    /// </summary>
    internal bool IsTextOrFiller => Condition?.TextTest is not null;

    /// <summary>
    /// Whether a record that lacks the field may have other fields in its place, and null as its value.
    /// </summary>
    internal bool IsAlternative => Condition is not null && (!IsTextOrFiller || Condition.Groups.Length > 1);

    /// <summary>
    /// When the number is negative, if its sign stands in another field. All its tests name that field.
    /// </summary>
    internal FieldCondition? Minus { get; init; }

    /// <summary>The name of the field that holds the number's decimal places, if there is one.</summary>
    internal string? ScaleFieldName { get; init; }

    /// <summary>
    /// The place and kind of the field that <see cref="ScaleFieldName"/> names. Only a schema's own fields have it.
    /// </summary>
    internal LayoutField? ScaleField { get; init; }

    /// <summary>Whether the sign or the scale stands in another field.</summary>
    internal bool IsLinked => Minus is not null || ScaleFieldName is not null;

    internal string? Description { get; init; }

    /// <summary>What the front end made the field from, if it keeps that for generating classes.</summary>
    internal object? Origin { get; init; }

    /// <summary>The field's line in its layout file, or zero.</summary>
    internal int Line { get; init; }

    /// <summary>Whether some records hold packed or binary bytes here.</summary>
    internal bool MayBeBinary => Codec.IsBinary || IsTextOrFiller;

    /// <summary>Whether a condition or a table names this field.</summary>
    internal bool IsDependedOn { get; init; }

    /// <summary>The index of the field's column, or -1 if it has none.</summary>
    internal int Ordinal { get; init; } = -1;

    internal int Offset => Position - 1;

    internal int End => Offset + Length;

    /// <summary>The name, position, length and format.</summary>
    public override string ToString() => $"{(Name.Length == 0 ? "filler" : Name)} ({Position}/{Length}, {Format})";

    internal ReadOnlySpan<byte> In(ReadOnlySpan<byte> record) => record.Slice(Offset, Length);

    /// <summary>Checks the field's bytes, and puts their value into the cell if one is given.</summary>
    internal CcfCode Decode(ReadOnlySpan<byte> bytes, CcfEncoding encoding, Cell? cell)
    {
        CcfCode code = Codec.Decode(bytes, encoding, out FieldValue value);
        if (code == CcfCode.None && cell is not null)
        {
            cell.Value = value;
            if (Codec.IsText)
            {
                cell.SetTextLength(Codec.DecodeText(bytes, encoding, cell.GetTextBuffer(MaxTextLength)));
            }
            else if (Codec.Storage == Storage.Code)
            {
                cell.DecodedBy = Codec;
            }
        }

        return code;
    }

    internal bool BelongsTo(string? recordType) => RecordTypes.Count == 0 || RecordTypes.Contains(recordType);
}
