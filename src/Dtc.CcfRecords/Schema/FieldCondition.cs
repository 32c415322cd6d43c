namespace Dtc.CcfRecords;

/// <summary>The condition that another field of the record has a value.</summary>
internal sealed class FieldCondition(string fieldName, string value)
{
    public string FieldName => fieldName;

    public string Value => value;

    /// <summary>The field that is named. The schema sets it.</summary>
    public LayoutField Field { get; set; } = null!;

    public bool IsMetBy(ReadOnlySpan<byte> field, CcfEncoding encoding) => encoding.Matches(TextCodec.Trim(field, encoding), value);

    public override string ToString() => $"{fieldName}={value}";
}
