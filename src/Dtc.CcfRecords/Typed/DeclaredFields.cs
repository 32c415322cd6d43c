namespace Dtc.CcfRecords;

/// <summary>Finds the field that a line of <c>Map</c> declares, by its position and the source text of its value.</summary>
internal sealed class DeclaredFields
{
    private readonly DeclaredLine[] _lines;
    private readonly int[] _firstLineAt;

    public DeclaredFields(LayoutSchema schema, DeclaredLine[] lines)
    {
        (Schema, _lines) = (schema, lines);
        _firstLineAt = new int[schema.RecordLength + 1];
        for (int i = lines.Length - 1; i >= 0; i--)
        {
            _firstLineAt[lines[i].Field.Position] = i;
        }
    }

    public LayoutSchema Schema { get; }

    public static string NameIn(string? expression) =>
        expression?[(expression.LastIndexOf('.') + 1)..].TrimStart('@') ?? "";

    /// <exception cref="InvalidOperationException">The line did not run when the layout was made.</exception>
    public LayoutField Find(int position, string? expression)
    {
        for (int i = (uint)position < (uint)_firstLineAt.Length ? _firstLineAt[position] : 0; i < _lines.Length; i++)
        {
            if (_lines[i].Field.Position == position && _lines[i].Expression == expression)
            {
                return _lines[i].Field;
            }
        }

        throw Undeclared(NameIn(expression));
    }

    public InvalidOperationException Undeclared(string name) =>
        new(
            $"In the layout {Schema.Name}, the field {name} is declared only for some values of another field, or depends on "
                + "something that the constructor's body sets. Only a RecordType field may choose which lines run, and Map first "
                + "runs before that body."
        );
}
