namespace Dtc.CcfRecords;

/// <summary>The layouts that a header may name: the caller's own, and then the built-in ones.</summary>
internal sealed class KnownLayouts(RecordLayout[] own)
{
    public string[] DataTypes { get; } =
    [.. own.SelectMany(layout => layout.DataTypes), .. Layouts.Functions.SelectMany(function => function.DataTypes)];

    public IEnumerable<RecordLayout> All => own.Concat(Layouts.All);

    /// <summary>
    /// Of the caller's layouts with this data type, the one that holds from the latest day on or before the file's date.
    /// If none holds yet, a built-in one that does is taken. Otherwise it is the first, which then refuses the file.
    /// </summary>
    /// <param name="dataType">The data type in the file's header.</param>
    /// <param name="readDate">Gives the date in that header. It is called only if there is a choice.</param>
    public RecordLayout? Find(string dataType, Func<DateTime?>? readDate = null)
    {
        RecordLayout[] named = Array.FindAll(own, layout => layout.Schema.IsNamedBy(dataType));
        if (
            readDate is null
            || Array.TrueForAll(named, layout => ValidFrom(layout) is null)
            || readDate() is not { } date
        )
        {
            return named.FirstOrDefault() ?? FindBuiltIn(dataType);
        }

        bool Holds(RecordLayout? layout) => layout is not null && !(ValidFrom(layout) > date);

        return named.Where(Holds).OrderByDescending(ValidFrom).FirstOrDefault()
            ?? (Holds(FindBuiltIn(dataType)) ? FindBuiltIn(dataType) : named[0]);
    }

    private static DateTime? ValidFrom(RecordLayout layout) => layout.Schema.Options.ValidFrom;

    private static RecordLayout? FindBuiltIn(string dataType) =>
        Array.Find(Layouts.Functions, function => function.DataTypes.Contains(dataType))?.Layout();
}
