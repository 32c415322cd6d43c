namespace Dtc.CcfRecords;

/// <summary>A layout's settings other than its fields. They match the optional keys of a layout file.</summary>
public sealed class LayoutOptions
{
    /// <summary>
    /// The data types that a DTC header may give for the layout, if they differ from its name. The writer uses the
    /// first. <c>*</c> matches any data type.
    /// </summary>
    public IList<string> DataTypes { get; set; } = [];

    /// <summary>The columns that identify a record.</summary>
    public IList<string> Key { get; set; } = [];

    /// <summary>The fields that no message, log or report may quote.</summary>
    public IList<string> Confidential { get; set; } = [];

    /// <summary>
    /// The date on which the sender began to use this layout. A file with an earlier date in its header is rejected.
    /// </summary>
    public DateTime? ValidFrom { get; set; }

    /// <summary>
    /// The record type that must come first. It is not returned as a row, and fields that only it has are not columns.
    /// </summary>
    public string? Header { get; set; }

    /// <summary>
    /// The record type that must come last. It is not returned as a row, and fields that only it has are not columns.
    /// </summary>
    public string? Trailer { get; set; }

    /// <summary>The field of the header or trailer that counts the data records.</summary>
    public string? Count { get; set; }

    /// <summary>For each field of the header or trailer that holds a control total, the column that it sums.</summary>
    public IDictionary<string, string> Totals { get; set; } = new Dictionary<string, string>();

    /// <summary>
    /// The columns that come first, in this order. The others follow by position, one record type after another.
    /// </summary>
    public IList<string> ColumnOrder { get; set; } = [];

    /// <summary>
    /// Whether files are written in DTC's envelope when the caller names none. The default is true. False makes a
    /// layout write as a layout file with no <see cref="DataTypes"/> does.
    /// </summary>
    public bool UseDtcEnvelope { get; set; } = true;

    internal LayoutOptions Copy()
    {
        LayoutOptions copy = (LayoutOptions)MemberwiseClone();
        copy.DataTypes = [.. DataTypes];
        copy.ColumnOrder = [.. ColumnOrder];
        copy.Key = [.. Key];
        copy.Confidential = [.. Confidential];
        copy.Totals = new Dictionary<string, string>(Totals);
        return copy;
    }
}
