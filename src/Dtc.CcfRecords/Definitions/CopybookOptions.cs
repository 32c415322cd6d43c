namespace Dtc.CcfRecords;

/// <summary>
/// Facts about a layout that a copybook cannot express. Items are named as in the copybook. Qualify an ambiguous name
/// with its group, as in <c>GROUP.ITEM</c>.
/// </summary>
public sealed class CopybookOptions
{
    /// <summary>In a <see cref="LayoutDefinition"/>, the path of the copybook. <c>FromCopybook</c> ignores it.</summary>
    public string? File { get; set; }

    /// <summary>
    /// Chooses among items that share bytes. Each entry is <c>FIELD=VALUE:ITEM</c>, and means that a record has the
    /// item when the field has the value. If no entry matches, the first item is read. The items not read are null.
    /// </summary>
    public IList<string> When { get; } = [];

    /// <summary>
    /// Maps an item's name to a kind that replaces the one from its picture. A kind is written as in a layout file,
    /// such as <c>date ccyymmdd</c> or <c>cusip</c>.
    /// </summary>
    public IDictionary<string, string> Kinds { get; } = new Dictionary<string, string>();

    /// <summary>
    /// Whether a numeric field of all blanks, low-values or high-values is read as null. Otherwise it is an error.
    /// </summary>
    public bool AllowBlankNumbers { get; set; }
}
