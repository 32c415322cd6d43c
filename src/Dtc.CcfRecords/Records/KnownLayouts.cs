namespace Dtc.CcfRecords;

/// <summary>The layouts that a header may name: the caller's own, and then the built-in ones.</summary>
internal sealed class KnownLayouts(RecordLayout[] own)
{
    public string[] DataTypes { get; } =
    [.. own.SelectMany(layout => layout.DataTypes), .. Layouts.Functions.SelectMany(function => function.DataTypes)];

    public IEnumerable<RecordLayout> All => own.Concat(Layouts.All);

    public RecordLayout? Find(string dataType) =>
        Array.Find(own, layout => layout.Schema.IsNamedBy(dataType))
        ?? Array.Find(Layouts.Functions, function => function.DataTypes.Contains(dataType))?.Layout();
}
