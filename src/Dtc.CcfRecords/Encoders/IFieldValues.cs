namespace Dtc.CcfRecords;

/// <summary>Gives <see cref="RecordEncoder"/> the values of one record, each when its field is written.</summary>
internal interface IFieldValues
{
    /// <summary>Whether the field has a value even if the record turns out to lack it, so that a condition may use it.</summary>
    bool HasValue(LayoutField field);

    /// <summary>The value of a field that the record has. It lasts until the next call.</summary>
    Cell ValueOf(LayoutField field);
}
