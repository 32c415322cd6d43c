namespace Dtc.CcfRecords;

/// <summary>The C# type that holds a field's value.</summary>
internal enum Storage
{
    /// <summary>The field is no column.</summary>
    None,

    /// <summary>Text in a struct such as <see cref="FixedText"/>, which holds only Latin-1.</summary>
    InlineText,
    String,
    Int32,
    Int64,
    Decimal,
    Date,
    Time,
    Boolean,

    /// <summary>An enum in a typed record, and the name of its member in a table.</summary>
    Code,
}
