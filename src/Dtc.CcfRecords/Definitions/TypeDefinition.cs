namespace Dtc.CcfRecords;

/// <summary>
/// One of the <see cref="LayoutDefinition.Types"/>. With neither <see cref="Match"/> nor <see cref="At"/>, it fits
/// every record.
/// </summary>
public sealed class TypeDefinition
{
    /// <summary>The type's name.</summary>
    public string Name { get; set; } = "";

    /// <summary>Positions, counted from 1, and the text that must stand at each.</summary>
    public IDictionary<int, string> Match { get; set; } = new Dictionary<int, string>();

    /// <summary><c>first</c> or <c>last</c> for that record of the file, or null.</summary>
    public string? At { get; set; }

    /// <summary>The length of this type's records, if it is not the layout's.</summary>
    public int? Length { get; set; }

    /// <summary>Whether such records may stand anywhere, and are not seen by rows, order or checks.</summary>
    public bool Skip { get; set; }

    /// <summary>The writer ends the file with such records, up to a multiple of this many.</summary>
    public int? FillTo { get; set; }

    internal int Line { get; init; }

    internal TypeDefinition Copy()
    {
        TypeDefinition copy = (TypeDefinition)MemberwiseClone();
        copy.Match = new Dictionary<int, string>(Match);
        return copy;
    }
}
