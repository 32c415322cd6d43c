namespace Dtc.CcfRecords;

/// <summary>Learns a layout's fields by running its <c>Map</c> once for each record type.</summary>
internal sealed class LayoutDescriber(string? recordType)
{
    private readonly List<FieldDeclaration> _seen = [];

    public static LayoutSchema Describe(RecordLayout layout)
    {
        List<FieldDeclaration> Run(string? type)
        {
            LayoutDescriber describer = new(type);
            layout.ShowTo(describer);
            DeclarationRules.CheckRecord(layout, [.. describer._seen.Select(declaration => new LayoutField(declaration, []))]);
            return describer._seen;
        }

        List<FieldDeclaration> untyped = Run(null);
        string[] types =
        [
            .. untyped
                .Where(field => field.Kind == FieldKind.RecordType)
                .SelectMany(field => new LayoutField(field, []).Codes, (_, code) => code.Value),
        ];
        List<FieldDeclaration>[] runs = types.Length == 0 ? [untyped] : [.. types.Select(Run)];

        LayoutField[] fields =
        [
            .. runs.SelectMany(run => run.OrderBy(field => field.Position))
                .Distinct()
                .Select(field => new LayoutField(
                    field,
                    runs.All(run => run.Contains(field)) ? [] : [.. types.Where((_, i) => runs[i].Contains(field))]
                )),
        ];
        DeclarationRules.CheckAcrossTypes(layout, fields);

        LayoutSchema schema = new(layout.Name, fields);
        DeclarationRules.CheckAssignments(layout, schema);
        return schema;
    }

    /// <summary>Returns the cell that the field's value is exchanged with.</summary>
    public Cell Visit(FieldDeclaration declaration)
    {
        _seen.Add(declaration);
        Cell cell = new();
        if (declaration.Kind == FieldKind.RecordType && recordType is not null)
        {
            Row.ForceType(cell, declaration, recordType);
        }

        return cell;
    }
}
