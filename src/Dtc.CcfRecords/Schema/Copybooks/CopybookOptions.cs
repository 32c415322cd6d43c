namespace Dtc.CcfRecords;

/// <summary>What a copybook cannot say. Items are named as in the copybook, with enclosing groups and dots where that is needed.</summary>
public sealed class CopybookOptions
{
    /// <summary>
    /// Which of the items that share bytes a record has, each as <c>FIELD=VALUE:ITEM</c>. Where none is chosen, the first
    /// is read. The others are null.
    /// </summary>
    public IList<string> When { get; } = [];

    /// <summary>For an item that is more than its picture shows, its kind as in a layout file, such as <c>date ccyymmdd</c> or <c>cusip</c>.</summary>
    public IDictionary<string, string> Kinds { get; } = new Dictionary<string, string>();

    /// <summary>Whether a number of all blanks, low-values or high-values is null. Otherwise it is an error.</summary>
    public bool AllowBlankNumbers { get; set; }
}
