using System.Globalization;
using System.Text.RegularExpressions;

namespace Dtc.CcfRecords.Generator;

/// <summary>A table that becomes a list.</summary>
/// <param name="Key">What tells it from other tables.</param>
/// <param name="Name">Its name in the layout.</param>
/// <param name="MaxCount">The number of its elements.</param>
/// <param name="IsElementary">Whether an element is one field, and not a group.</param>
/// <param name="Variable">Its count, if it has one.</param>
internal sealed record Table(object Key, string Name, int MaxCount, bool IsElementary, VariableTable? Variable);

/// <summary>A field of the first element of all its tables, which stands for those of the other elements.</summary>
/// <param name="Field">The field.</param>
/// <param name="Name">Its name without subscripts.</param>
/// <param name="Tables">Its tables, from the outermost.</param>
/// <param name="Column">Its columns.</param>
internal sealed record FieldPath(LayoutField Field, string Name, Table[] Tables, ColumnIndex Column);

/// <summary>
/// Finds the tables among a record type's fields: by OCCURS in a copybook, and otherwise by names such as
/// <c>Rate_1</c>.
/// </summary>
internal static class TablePaths
{
    public static List<FieldPath> Of(LayoutSchema schema, LayoutField[] fields) =>
        schema.Copybook is null
            ? OfNames(schema, fields)
            : [.. fields.GroupBy(field => OccurrenceOf(field).Item).Select(item => OfItem(schema, [.. item]))];

    private static ItemOccurrence OccurrenceOf(LayoutField field) => (ItemOccurrence)field.Origin!;

    private static FieldPath OfItem(LayoutSchema schema, LayoutField[] occurrences)
    {
        LayoutField first = occurrences[0];
        CobolItem item = OccurrenceOf(first).Item;
        CobolItem[] tables = [.. item.SelfAndAncestors.Where(outer => outer.Occurs is not null).Reverse()];

        int StrideAt(int depth) =>
            (Array.Find(occurrences, field => OccurrenceOf(field).Subscripts[depth] == 2) ?? first).Ordinal
            - first.Ordinal;

        Table ToTable(CobolItem table)
        {
            bool IsMeant(VariableTable one) =>
                one.Offset == table.Offset
                && one.ElementLength == table.Length
                && one.MaxCount == table.Occurs
                && (one.RecordTypes.Count == 0 || one.RecordTypes.Any(first.BelongsTo))
                && table
                    .DependingOn?.Split('.')[^1]
                    .Equals(OccurrenceOf(one.CountField).Item.Name, StringComparison.OrdinalIgnoreCase) == true;

            return new(
                table,
                table.Name ?? "Items",
                table.Occurs!.Value,
                table == item,
                Array.Find(schema.Tables, IsMeant)
            );
        }

        string name = first.Name[..^(tables.Length * "_1".Length)];
        return new(
            first,
            name,
            Array.ConvertAll(tables, ToTable),
            new(first.Ordinal, [.. tables.Select((_, depth) => StrideAt(depth))])
        );
    }

    private static List<FieldPath> OfNames(LayoutSchema schema, LayoutField[] fields)
    {
        List<FieldPath> paths = [];
        foreach (
            IGrouping<string, LayoutField> sameName in fields.GroupBy(field =>
                Regex.Replace(field.Name, "_[0-9]+$", "_")
            )
        )
        {
            LayoutField[] elements = [.. sameName];
            LayoutField first = elements[0];
            int stride = elements[Math.Min(1, elements.Length - 1)].Ordinal - first.Ordinal;

            bool IsElement(LayoutField field, int index) =>
                field.Name == sameName.Key + (index + 1).ToString(CultureInfo.InvariantCulture)
                && field.Ordinal == first.Ordinal + (index * stride)
                && field.Format == first.Format
                && field.Codec.Storage == first.Codec.Storage
                && field.Codes.SequenceEqual(first.Codes);

            bool IsIn(VariableTable table, LayoutField field) =>
                field.Offset >= table.Offset && field.Offset < table.End;

            VariableTable[] around = Array.FindAll(schema.Tables, table => elements.Any(field => IsIn(table, field)));
            bool isWholeTable =
                around is [{ } only]
                && only.MaxCount == elements.Length
                && only.CountField.Ordinal >= 0
                && elements
                    .Select((field, index) => (field.Offset - only.Offset) / only.ElementLength == index)
                    .All(isInPlace => isInPlace);
            if (
                elements.Length > 1
                && elements.Select(IsElement).All(isElement => isElement)
                && (around.Length == 0 || isWholeTable)
            )
            {
                string name = sameName.Key[..^1];
                paths.Add(
                    new(
                        first,
                        name,
                        [new(first, name, elements.Length, IsElementary: true, around.FirstOrDefault())],
                        new(first.Ordinal, [stride])
                    )
                );
            }
            else
            {
                paths.AddRange(elements.Select(field => new FieldPath(field, field.Name, [], new(field.Ordinal, []))));
            }
        }

        return paths;
    }
}
