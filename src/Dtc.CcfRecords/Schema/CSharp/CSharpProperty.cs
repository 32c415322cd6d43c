namespace Dtc.CcfRecords;

/// <summary>The property that holds the fields of one name in a printed record struct.</summary>
internal sealed record CSharpProperty(string Type, bool IsNullable, bool IsEnum);
