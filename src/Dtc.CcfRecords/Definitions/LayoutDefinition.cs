namespace Dtc.CcfRecords;

/// <summary>
/// A layout file as a plain object, with a property for each key. <c>RecordLayout.Create</c> checks it and makes a
/// layout of it, and <c>RecordLayout.ToDefinition</c> goes the other way.
/// </summary>
public sealed class LayoutDefinition
{
    /// <summary>
    /// The version of the layout file. In version 2, the default, a DTC envelope is looked for only if there are
    /// <see cref="DataTypes"/> or the options name one.
    /// </summary>
    public int Version { get; set; } = 2;

    /// <summary>The layout's name.</summary>
    public string Name { get; set; } = "";

    /// <summary>What the records are about, in a few words.</summary>
    public string? Description { get; set; }

    /// <summary>The length of a record in bytes, unless its type has a length of its own.</summary>
    public int? RecordLength { get; set; }

    /// <summary>
    /// The name of the file's encoding, as <see cref="CcfEncoding.Find"/> takes it. The options override it.
    /// </summary>
    public string? Encoding { get; set; }

    /// <summary>How records are separated. The options override it.</summary>
    public CcfFraming? Framing { get; set; }

    /// <summary>
    /// With the framing <see cref="CcfFraming.Variable"/>, the field that holds each record's whole length.
    /// </summary>
    public string? LengthField { get; set; }

    /// <summary>The data types that a DTC header may give for the layout. <c>*</c> matches any.</summary>
    public IList<string> DataTypes { get; set; } = [];

    /// <summary>The day from which the sender has used this layout. A file with an earlier date is refused.</summary>
    public DateTime? ValidFrom { get; set; }

    /// <summary>
    /// A copybook, in place of <see cref="Fields"/> and <see cref="RecordLength"/>. Each type then names an 01 level.
    /// </summary>
    public CopybookOptions? Copybook { get; set; }

    /// <summary>The record types. The first that fits a record is its type.</summary>
    public IList<TypeDefinition> Types { get; set; } = [];

    /// <summary>The fields, in the order of their columns.</summary>
    public IList<FieldDefinition> Fields { get; set; } = [];

    /// <summary>The tables whose number of elements stands in a field (COBOL <c>OCCURS DEPENDING ON</c>).</summary>
    public IList<TableDefinition> Tables { get; set; } = [];

    /// <summary>
    /// What the file consists of, such as <c>Header (Trade|Cash)* Trailer</c>, or null if any order is good.
    /// </summary>
    public string? Order { get; set; }

    /// <summary>What each group of records consists of, written like <see cref="Order"/>.</summary>
    public IDictionary<string, string> Groups { get; set; } = new Dictionary<string, string>();

    /// <summary>The counts, totals, sequence numbers and repeated values that the file states.</summary>
    public IList<CheckDefinition> Checks { get; set; } = [];

    /// <summary>The record type that must come first. It is not a row.</summary>
    public string? Header { get; set; }

    /// <summary>The record type that must come last. It is not a row.</summary>
    public string? Trailer { get; set; }

    /// <summary>The field of the <see cref="Header"/> or <see cref="Trailer"/> that counts the data records.</summary>
    public string? Count { get; set; }

    /// <summary>
    /// For each field of the <see cref="Header"/> or <see cref="Trailer"/> that holds a total, the column that it sums.
    /// </summary>
    public IDictionary<string, string> Totals { get; set; } = new Dictionary<string, string>();

    /// <summary>The field that dates the file.</summary>
    public string? Date { get; set; }

    /// <summary>
    /// The type or group that makes one row, with the fields of the headers around it. Null makes every record a row.
    /// </summary>
    public string? Rows { get; set; }

    /// <summary>The columns that identify a row.</summary>
    public IList<string> Key { get; set; } = [];

    /// <summary>The line of each key in the layout file, and of each group as <c>Groups.Name</c>.</summary>
    internal Dictionary<string, int> Lines { get; private set; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>An error that a later call causes does not stand on any line of the file.</summary>
    internal void ForgetLines() => Lines = [];

    internal int LineOf(string key) => Lines.TryGetValue(key, out int line) ? line : 0;

    /// <summary>A copy that shares no list with this one.</summary>
    internal LayoutDefinition Copy()
    {
        LayoutDefinition copy = (LayoutDefinition)MemberwiseClone();
        copy.DataTypes = [.. DataTypes];
        copy.Types = [.. Types.Select(type => type.Copy())];
        copy.Fields = [.. Fields];
        copy.Tables = [.. Tables];
        copy.Groups = new Dictionary<string, string>(Groups);
        copy.Checks = [.. Checks.Select(check => check.Copy())];
        copy.Totals = new Dictionary<string, string>(Totals);
        copy.Key = [.. Key];
        return copy;
    }
}
