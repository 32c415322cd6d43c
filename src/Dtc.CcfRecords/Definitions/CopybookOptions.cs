namespace Dtc.CcfRecords;

/// <summary>
/// Facts about a layout that a copybook cannot express. Items are named as in the copybook. Qualify an ambiguous name
/// with its group, as in <c>GROUP.ITEM</c>.
/// </summary>
public sealed class CopybookOptions
{
    /// <summary>
    /// The path of the copybook. <c>COPY</c> takes its members from that folder, and is refused without one.
    /// </summary>
    public string? File { get; set; }

    /// <summary>
    /// Chooses among items that share bytes. Each entry is <c>FIELD=VALUE:ITEM</c>, and means that a record has the
    /// item when the field has the value. A test may also be the name of a level 88, and <c>&amp;</c> joins tests that
    /// must all hold. If no entry matches, the first item is read. The items not read are null.
    /// </summary>
    public IList<string> When { get; } = [];

    /// <summary>
    /// Maps an item's name to a kind that replaces the one from its picture. A kind is written as in a layout file,
    /// such as <c>date ccyymmdd</c> or <c>cusip</c>. In a name, <c>*</c> is any characters. A group that is given a kind
    /// is read as one item.
    /// </summary>
    public IDictionary<string, string> Kinds { get; } = new Dictionary<string, string>();

    /// <summary>
    /// Whether a numeric field of all blanks, low-values or high-values is read as null. Otherwise it is an error.
    /// </summary>
    public bool AllowBlankNumbers { get; set; }

    /// <summary>
    /// Whether the file is from a machine that puts the low byte first and has IEEE floating point. That holds for
    /// <c>COMP-5</c>, <c>BINARY-LONG</c> and its like, <c>COMP-1</c> and <c>COMP-2</c>. It holds for <c>COMP</c> and
    /// <c>BINARY</c> only if the copybook has none of those, since most compilers keep the high byte first there.
    /// </summary>
    public bool LittleEndian { get; set; }

    /// <summary>
    /// Whether the program had <c>DECIMAL-POINT IS COMMA</c>, which swaps the two in edited pictures.
    /// </summary>
    public bool DecimalComma { get; set; }

    /// <summary>
    /// Whether a <c>DEPENDING ON</c> table always takes its greatest size. Elements past its count are still null.
    /// </summary>
    public bool FixedTables { get; set; }

    /// <summary>
    /// The item that holds each record's whole length, in a file of the framing <see cref="CcfFraming.Variable"/>.
    /// </summary>
    public string? LengthField { get; set; }
}
