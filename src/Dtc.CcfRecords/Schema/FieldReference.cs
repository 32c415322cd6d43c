using System.Text.RegularExpressions;

namespace Dtc.CcfRecords;

/// <summary>
/// What a name means in a check, a <c>Date</c> or a <c>LengthField</c>: the fields of that name, or with
/// <c>Type.Name</c> those in the records of that type alone. A name may lack its groups and subscripts.
/// </summary>
internal sealed class FieldReference
{
    private readonly LayoutSchema _schema;

    public FieldReference(LayoutSchema schema, string name)
    {
        _schema = schema;
        Fields = WithValues(field => field.Name == name);
        if (Fields.Length == 0)
        {
            Fields = WithValues(field => IsSameItem(field, name));
        }

        int dot = name.IndexOf('.');
        if (Fields.Length == 0 && dot >= 0 && schema.RecordTypes.Contains(name[..dot]))
        {
            TypeName = name[..dot];
            Fields = WithValues(field => field.BelongsTo(TypeName) && IsSameItem(field, name[(dot + 1)..]));
        }
    }

    /// <summary>The fields, or none if the name is unknown.</summary>
    public LayoutField[] Fields { get; }

    /// <summary>The record type that the name begins with, if it does.</summary>
    public string? TypeName { get; }

    /// <summary>The fields that are meant in the records of the type with this index.</summary>
    public LayoutField[] In(int type)
    {
        string? name = _schema.NameOfType(type);
        return TypeName is null || TypeName == name ? Array.FindAll(Fields, field => field.BelongsTo(name)) : [];
    }

    private LayoutField[] WithValues(Func<LayoutField, bool> isMeant) =>
        [.. _schema.Fields.Where(field => field.Codec.HasValue && isMeant(field))];

    private bool IsSameItem(LayoutField field, string item)
    {
        bool isItem = Regex.IsMatch(
            field.Name,
            $@"(^|\.){Regex.Escape(item)}(_[0-9]+)*$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
        );

        // A copybook's names ignore letter case. Other layouts do so only for a field with a group or a subscript.
        bool hasGroupOrSubscript = field.Name.Length > item.Length;
        return field.Name == item || (isItem && (_schema.Copybook is not null || hasGroupOrSubscript));
    }
}
