using System.Text;

namespace Dtc.CcfRecords.Tool;

/// <summary>The names that each record type lists for one column of codes or letters, in UTF-8.</summary>
internal sealed class CodesByType
{
    private readonly int _typeOrdinal;
    private readonly (byte[] Type, byte[][]? Names)[] _listedTypes;
    private readonly byte[][]? _fallbackNames;

    /// <param name="layout">A layout that has record types.</param>
    /// <param name="fields">The fields that share the column.</param>
    public CodesByType(RecordLayout layout, LayoutField[] fields)
    {
        byte[][]? NamesWhere(Func<string, bool> isType)
        {
            LayoutField? match = Array.Find(fields, field => field.RecordTypes.Any(isType));
            return match is null ? null : NamesOf(match);
        }

        _typeOrdinal = layout.Columns.ToList().FindIndex(column => column.Kind == FieldKind.RecordType);
        string[] types = [.. layout.Columns[_typeOrdinal].Fields[0].Codes.Select(code => code.Value)];
        _listedTypes = [.. types.Select(type => (Encoding.UTF8.GetBytes(type), NamesWhere(other => other == type)))];
        _fallbackNames = NamesWhere(type => !types.Contains(type));
    }

    public static byte[][] NamesOf(LayoutField field) =>
        [.. field.Codes.Select(code => code.Value).Append("None").Select(Encoding.UTF8.GetBytes)];

    /// <summary>The names that a row's type lists, or null if that type lacks the column.</summary>
    public byte[][]? NamesFor(ColumnBatch batch, int row)
    {
        ReadOnlySpan<byte> rowType = batch.GetText(_typeOrdinal)[row];
        foreach ((byte[] type, byte[][]? names) in _listedTypes)
        {
            if (rowType.SequenceEqual(type))
            {
                return names;
            }
        }

        return _fallbackNames;
    }
}
