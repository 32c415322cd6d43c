namespace Dtc.CcfRecords.Tool;

/// <summary>
/// <see cref="RecordLayout.Inspect"/> sees a record alone, so it never finds a type that is known by its place.
/// </summary>
internal static class PlacedTypes
{
    /// <summary>Returns a layout in which the record is known by its text, if its type is one of those.</summary>
    /// <param name="layout">The file's layout.</param>
    /// <param name="record">The record's text.</param>
    /// <param name="isItsType">Whether a type that has a place is the record's type.</param>
    public static RecordLayout LayoutFor(RecordLayout layout, string record, Func<TypeDefinition, bool> isItsType)
    {
        LayoutDefinition definition = layout.ToDefinition();
        TypeDefinition? type = definition.Types.FirstOrDefault(type => type.At is not null && isItsType(type));
        if (type is null || record.Length == 0)
        {
            return layout;
        }

        type.At = null;
        if (type.Match.Count == 0)
        {
            type.Match[1] = record[..Math.Min(record.Length, type.Length ?? layout.RecordLength)];
        }

        return RecordLayout.Create(definition);
    }
}
