namespace Dtc.CcfRecords;

/// <summary>
/// Finds the field that a line of <c>Map</c> declares, by its position and the source text of its value.
/// </summary>
internal sealed class DeclaredFields
{
    private readonly DeclaredLine[] _lines;
    private readonly int[] _firstLineAt;

    public DeclaredFields(LayoutSchema schema, DeclaredLine[] lines)
    {
        Schema = schema;
        _lines = lines;
        _firstLineAt = new int[schema.RecordLength + 1];
        for (int i = lines.Length - 1; i >= 0; i--)
        {
            _firstLineAt[lines[i].Field.Position] = i;
        }
    }

    public LayoutSchema Schema { get; }

    /// <summary>Returns the property name in an expression, such as <c>Quantity</c> in <c>r.Quantity</c>.</summary>
    public static string NameIn(string? expression)
    {
        if (expression is null)
        {
            return "";
        }

        int nameStart = expression.LastIndexOf('.') + 1;
        return expression[nameStart..].TrimStart('@');
    }

    /// <exception cref="InvalidOperationException">The line did not run when the layout was made.</exception>
    public LayoutField Find(int position, string? expression)
    {
        int firstLine = (uint)position < (uint)_firstLineAt.Length ? _firstLineAt[position] : 0;
        for (int i = firstLine; i < _lines.Length; i++)
        {
            if (_lines[i].Field.Position == position && _lines[i].Expression == expression)
            {
                return _lines[i].Field;
            }
        }

        throw UndeclaredFieldError(NameIn(expression));
    }

    public InvalidOperationException UndeclaredFieldError(string name) =>
        new(
            $"In the layout {Schema.Name}, the field {name} is declared only for some values of another field, "
                + "or depends on something that the constructor's body sets. Only a RecordType field may choose "
                + "which lines run, and Map first runs before that body."
        );
}
