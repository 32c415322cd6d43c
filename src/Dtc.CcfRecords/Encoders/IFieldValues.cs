namespace Dtc.CcfRecords;

/// <summary>Gives <see cref="RecordEncoder"/> the values of one record, each when its field is written.</summary>
internal interface IFieldValues
{
    /// <summary>The record's type, if the layout has <c>Types</c>.</summary>
    DeclaredType? Type { get; }

    /// <summary>
    /// Whether a value was given for the field. A condition may test it even if the record turns out to lack the field.
    /// </summary>
    bool HasValue(LayoutField field);

    /// <summary>The value of a field that the record has. It is valid until the next call.</summary>
    Cell ValueOf(LayoutField field);
}
