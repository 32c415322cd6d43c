namespace Dtc.CcfRecords;

/// <summary>An error in a layout. Each front end turns it into the exception that its callers know.</summary>
/// <param name="field">The field that it is about, or null if it is about the layout.</param>
/// <param name="message">What is wrong, in words that follow the name of the field or of the layout.</param>
/// <param name="line">The line of the layout file, if it is not the field's.</param>
internal sealed class SchemaException(LayoutField? field, string message, int line = 0) : Exception(message)
{
    public LayoutField? Field { get; } = field;

    /// <summary>The line of the layout file, or zero.</summary>
    public int Line { get; } = line > 0 ? line : field?.Line ?? 0;

    public string Describe(string layout) =>
        Field is null ? $"The layout {layout} {Message}." : $"In the layout {layout}, the field {Field} {Message}.";
}
