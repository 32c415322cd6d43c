namespace Dtc.CcfRecords;

/// <summary>Makes a property a field, in a class with a <see cref="CcfRecordAttribute"/>.</summary>
/// <param name="position">Where the field begins, counted from 1.</param>
/// <param name="length">Its length in bytes. For an array or a list, this is the length of one element.</param>
/// <param name="kind">
/// The kind as in a layout file, such as <c>cusip</c> or <c>S9(11)V99</c>. It may be left out where the property's type
/// and the length make it plain.
/// </param>
[AttributeUsage(AttributeTargets.Property)]
public sealed class CcfFieldAttribute(int position, int length, string? kind = null) : Attribute
{
    /// <summary>Where the field begins, counted from 1.</summary>
    public int Position { get; } = position;

    /// <summary>The field's length in bytes.</summary>
    public int Length { get; } = length;

    /// <summary>The kind, or null if the property's type gives it.</summary>
    public string? Kind { get; } = kind;

    /// <summary>For an array or a list, the number of elements.</summary>
    public int Count { get; set; }

    /// <summary>
    /// A class that implements <see cref="ICcfConverter{TField, TProperty}"/> and has a constructor without parameters.
    /// </summary>
    public Type? Converter { get; set; }

    /// <summary>Whether the value is kept out of messages, logs and reports.</summary>
    public bool Confidential { get; set; }
}
