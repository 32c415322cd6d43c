namespace Dtc.CcfRecords;

/// <summary>What a layout says beyond its fields. These are the optional keys of a layout file too.</summary>
public sealed class LayoutOptions
{
    /// <summary>The data types that a DTC header may give for the layout, if not its name. The writer takes the first, and <c>*</c> is any.</summary>
    public IList<string> DataTypes { get; set; } = [];

    /// <summary>The columns that identify a record.</summary>
    public IList<string> Key { get; set; } = [];

    /// <summary>The fields that no message, log or report may quote.</summary>
    public IList<string> Confidential { get; set; } = [];

    /// <summary>The day from which the sender has used this layout. A file whose header dates it earlier is refused.</summary>
    public DateTime? ValidFrom { get; set; }

    /// <summary>The record type that must come first. It is no row, and its own fields give no columns.</summary>
    public string? Header { get; set; }

    /// <summary>The record type that must come last. It is no row, and its own fields give no columns.</summary>
    public string? Trailer { get; set; }

    /// <summary>The field of the header or trailer that counts the data records.</summary>
    public string? Count { get; set; }

    /// <summary>For each field of the header or trailer that holds a control total, the column that it sums.</summary>
    public IDictionary<string, string> Totals { get; set; } = new Dictionary<string, string>();

    internal LayoutOptions Copy()
    {
        LayoutOptions copy = (LayoutOptions)MemberwiseClone();
        (copy.DataTypes, copy.Key, copy.Confidential) = ([.. DataTypes], [.. Key], [.. Confidential]);
        copy.Totals = new Dictionary<string, string>(Totals);
        return copy;
    }
}
