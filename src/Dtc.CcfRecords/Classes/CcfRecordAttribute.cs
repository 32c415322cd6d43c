namespace Dtc.CcfRecords;

/// <summary>
/// Makes a partial class or record the layout of a file. The package Dtc.CcfRecords.Generator gives it static methods
/// that read and write the properties that have a <see cref="CcfFieldAttribute"/>.
/// </summary>
/// <param name="name">The layout's name. A DTC header with this data type means this layout.</param>
/// <param name="length">The length of a record in bytes.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class CcfRecordAttribute(string name, int length) : Attribute
{
    /// <summary>The layout's name.</summary>
    public string Name { get; } = name;

    /// <summary>The length of a record in bytes.</summary>
    public int Length { get; } = length;

    /// <summary>
    /// The order of the record types, by the names of their classes, such as <c>Header Trade* Trailer</c>.
    /// </summary>
    public string? Order { get; set; }

    /// <summary>The data type of DTC's header, if the file is written with one.</summary>
    public string? DataType { get; set; }
}
