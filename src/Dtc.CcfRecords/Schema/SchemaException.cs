namespace Dtc.CcfRecords;

/// <summary>An error in a layout. Each front end converts it to the exception that its callers expect.</summary>
/// <param name="field">The field that has the error, or null if it concerns the whole layout.</param>
/// <param name="message">The rest of a sentence whose subject is the field or the layout.</param>
internal sealed class SchemaException(LayoutField? field, string message) : Exception(message)
{
    public LayoutField? Field { get; } = field;

    public string Describe(string layout) =>
        Field is null ? $"The layout {layout} {Message}." : $"In the layout {layout}, the field {Field} {Message}.";
}
