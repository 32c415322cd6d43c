namespace Dtc.CcfRecords;

/// <summary>
/// On a class with a <see cref="CcfRecordAttribute"/>, names a derived class that is one of the file's record types.
/// The first that fits a record is its type.
/// </summary>
/// <param name="type">The derived class.</param>
/// <param name="text">The text that such a record has at <see cref="Position"/>. With none, every record fits.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
public sealed class CcfRecordTypeAttribute(Type type, string text) : Attribute
{
    /// <summary>The derived class.</summary>
    public Type Type { get; } = type;

    /// <summary>The text that such a record has at <see cref="Position"/>.</summary>
    public string Text { get; } = text;

    /// <summary>Where <see cref="Text"/> begins, counted from 1.</summary>
    public int Position { get; set; } = 1;

    /// <summary>The length of such a record, or zero if it is that of the layout.</summary>
    public int Length { get; set; }
}
