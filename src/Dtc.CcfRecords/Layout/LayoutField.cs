using System.Globalization;

namespace Dtc.CcfRecords;

/// <summary>One field of a layout: where it stands and how it is read.</summary>
public sealed class LayoutField
{
    internal LayoutField(FieldDeclaration declaration, string[] recordTypes)
    {
        Declaration = declaration;
        Name = FieldDeclaration.NameIn(declaration.Expression);
        RecordTypes = Array.AsReadOnly(recordTypes);
        Codes = Array.AsReadOnly(ListCodes(declaration));
    }

    /// <summary>The name of the property or constant. It is empty for binary filler.</summary>
    public string Name { get; }

    /// <summary>Where the field begins, counted from 1.</summary>
    public int Position => Declaration.Position;

    /// <summary>The length in bytes.</summary>
    public int Length => Declaration.Length;

    /// <summary>How the bytes are read.</summary>
    public FieldKind Kind => Declaration.Kind;

    /// <summary>The number of implied decimal places.</summary>
    public int Scale => Declaration.Scale;

    /// <summary>Whether the field may be all blanks, low-values or high-values in place of a number, code or date.</summary>
    public bool IsOptional => Declaration.IsOptional;

    /// <summary>The names of the record types that have this field. It is empty if all do.</summary>
    public IReadOnlyList<string> RecordTypes { get; }

    /// <summary>For a code, flag, record type or constant: each listed value as the file spells it, with its name.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Codes { get; }

    /// <summary>The kind with its details, as a guide would print it: <c>digits? V2</c>, <c>date ccyymmdd</c>.</summary>
    public string Format =>
        Kind switch
        {
            FieldKind.Date => $"date {DateCodec.Picture(Declaration.DateFormat)}",
            FieldKind.Text when Declaration.Condition is not null => $"text if {ConditionName}={Declaration.Listed}",
            FieldKind.RecordType => "type",
            FieldKind.BinaryFiller => "binary filler",
            _ => Kind switch
            {
                FieldKind.SignedDigits => "signed",
                FieldKind.UnsignedBinary => "unsigned binary",
                _ => Kind.ToString().ToLowerInvariant(),
            }
                + (IsOptional ? "?" : "")
                + (Scale > 0 ? $" V{Scale}" : ""),
        };

    internal FieldDeclaration Declaration { get; }

    /// <summary>The index of the field's column, or -1 for a constant or filler.</summary>
    internal int Ordinal { get; set; } = -1;

    /// <summary>The field that decides whether this one is text, if any does.</summary>
    internal LayoutField? Condition { get; set; }

    internal int Offset => Position - 1;

    internal int End => Offset + Length;

    internal string ConditionName => FieldDeclaration.NameIn(Declaration.Condition);

    internal bool IsBinary => Kind is FieldKind.Packed or FieldKind.Binary or FieldKind.UnsignedBinary or FieldKind.BinaryFiller;

    /// <summary>The name, place and format.</summary>
    public override string ToString() => $"{(Name.Length == 0 ? "filler" : Name)} ({Position}/{Length}, {Format})";

    internal ReadOnlySpan<byte> In(ReadOnlySpan<byte> record) => record.Slice(Offset, Length);

    internal bool Covers(int index) => index >= Offset && index < End;

    internal bool BelongsTo(string? recordType) => RecordTypes.Count == 0 || RecordTypes.Contains(recordType);

    private static KeyValuePair<string, string>[] ListCodes(FieldDeclaration field) =>
        field switch
        {
            { Codes: { } codes } =>
            [
                .. codes.Members.Select(code =>
                    Pair(code.Number.ToString(CultureInfo.InvariantCulture).PadLeft(Math.Max(field.Length, 0), '0'), code.Name)
                ),
            ],
            { Kind: FieldKind.Flag } => [Pair(field.WhenTrue.ToString(), "true"), Pair(field.WhenFalse.ToString(), "false")],
            { Kind: FieldKind.RecordType, Listed: { } types } => [.. types.Split(',').Select(type => Pair(type, type))],
            { Kind: FieldKind.Constant, Listed: { } constant } => [Pair(constant, "")],
            _ => [],
        };

    private static KeyValuePair<string, string> Pair(string spelling, string name) => new(spelling, name);
}
