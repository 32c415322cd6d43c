namespace Dtc.CcfRecords;

/// <summary>Makes the <see cref="LayoutDefinition"/> of a schema. A copybook's fields are written out.</summary>
internal static class DefinitionPrinter
{
    /// <param name="schema">The layout.</param>
    /// <param name="listsDataTypes">Whether the data types are listed even if they are only the layout's name.</param>
    public static LayoutDefinition Print(LayoutSchema schema, bool listsDataTypes)
    {
        LayoutOptions options = schema.Options.Copy();
        LayoutDefinition definition = schema.Declared.Additions.Copy();
        definition.ForgetLines();
        definition.Name = schema.Name;
        definition.Description = schema.Description.Length > 0 ? schema.Description : null;
        definition.RecordLength = schema.Declared.RecordLength;
        definition.DataTypes = listsDataTypes ? [.. schema.DataTypes] : [];
        definition.ValidFrom = options.ValidFrom;
        definition.Fields = [.. schema.Fields.Select(field => Print(field, schema))];
        definition.Tables = [.. schema.Tables.Select(table => Print(table, schema))];
        definition.Header = options.Header;
        definition.Trailer = options.Trailer;
        definition.Count = options.Count;
        definition.Totals = options.Totals;
        definition.Key = options.Key;
        if (schema.Copybook is not null)
        {
            SpellOutNames(definition, schema);
        }

        // In version 1, fields of one name must be one column.
        bool hasQualifiedColumns = schema.Columns.Any(column => column.Name != column.Field.Name);
        bool needsVersion2 =
            FirstKeyOfVersion2(definition) is not null
            || hasQualifiedColumns
            || schema.Fields.Any(field =>
                field.Codec.NeedsVersion2 || field.Condition?.Tests.Any(test => test.Through is not null) == true
            );
        definition.Version = needsVersion2 ? 2 : 1;
        return definition;
    }

    /// <summary>The first key that version 1 does not have, or null.</summary>
    public static string? FirstKeyOfVersion2(LayoutDefinition definition)
    {
        (string Key, bool IsGiven)[] keys =
        [
            ("Encoding", definition.Encoding is not null),
            ("Framing", definition.Framing is not null),
            ("LengthField", definition.LengthField is not null),
            ("Copybook", definition.Copybook is not null),
            ("Types", definition.Types.Count > 0),
            ("Order", definition.Order is not null),
            ("Groups", definition.Groups.Count > 0),
            ("Checks", definition.Checks.Count > 0),
            ("Date", definition.Date is not null),
            ("Rows", definition.Rows is not null),
            ("SignField", definition.Fields.Any(field => field.SignField is not null)),
            ("ScaleField", definition.Fields.Any(field => field.ScaleField is not null)),
            ("Description in Fields", definition.Fields.Any(field => field.Description is not null)),
            ("KeepsSize", definition.Tables.Any(table => table.KeepsSize)),
            ("When in Tables", definition.Tables.Any(table => table.When.Count > 0)),
        ];
        return Array.Find(keys, key => key.IsGiven).Key;
    }

    /// <summary>Writes names in full where that is possible, since only a copybook's may be in any letter case.</summary>
    private static void SpellOutNames(LayoutDefinition definition, LayoutSchema schema)
    {
        string[] NamesOf(string name)
        {
            FieldReference reference = new(schema, name);
            string type = reference.TypeName is null ? "" : reference.TypeName + ".";
            return [.. reference.Fields.Select(field => type + field.Name).Distinct().DefaultIfEmpty(name)];
        }

        string NameOf(string name) => NamesOf(name) is [string only] ? only : name;
        IEnumerable<string> SummandsOf(string name) =>
            name is ['-', ..] ? NamesOf(name[1..]).Select(found => "-" + found) : NamesOf(name);

        definition.Date = definition.Date is null ? null : NameOf(definition.Date);
        definition.LengthField = definition.LengthField is null ? null : NameOf(definition.LengthField);
        foreach (CheckDefinition check in definition.Checks)
        {
            check.Field = NameOf(check.Field);
            check.Sum = [.. check.Sum.SelectMany(SummandsOf)];
            check.If = check.If is null
                ? null
                : FieldCondition
                    .Parse(check.If)
                    .Select(test => test with { FieldName = NameOf(test.FieldName) })
                    .ToString();
        }
    }

    private static FieldDefinition Print(LayoutField field, LayoutSchema schema)
    {
        bool isFlag = field.Kind == FieldKind.Flag;
        bool listsValues = field.Kind is FieldKind.RecordType or FieldKind.Code or FieldKind.Letter;
        return new()
        {
            Name = field.Name.Length > 0 ? field.Name : null,
            Position = field.Position,
            Length = field.Length,
            Kind = field.KindText,
            Type = NonDefaultType(field),
            Values = (listsValues ? field.Codes : []).ToDictionary(code => code.Key, code => code.Value),
            Value = field.Kind == FieldKind.Constant ? field.Codes[0].Key : null,
            True = isFlag ? field.Codes[0].Key : null,
            False = isFlag ? field.Codes[1].Key : null,
            Fallback = field == schema.TypeField ? schema.Fallback : null,
            When = Spell(field.RecordTypes, schema),
            If = field.Condition?.WithoutTextTest?.ToString(),
            SignField = field.Minus?.Tests.First().FieldName,
            Minus = [.. (field.Minus?.Tests ?? []).Select(test => test.Value)],
            ScaleField = field.ScaleFieldName,
            Confidential = field.IsConfidential,
            Description = field.Description,
        };
    }

    private static TableDefinition Print(VariableTable table, LayoutSchema schema) =>
        new()
        {
            Count = table.CountName,
            Position = table.Position,
            ElementLength = table.ElementLength,
            MaxCount = table.MaxCount,
            KeepsSize = table.KeepsSize,
            When = Spell(table.RecordTypes, schema),
            If = table.Condition?.ToString(),
        };

    /// <summary>Record types as the file spells them.</summary>
    private static List<string> Spell(IEnumerable<string> types, LayoutSchema schema) =>
        [
            .. types.Select(type =>
                schema.TypeCodes.Where(code => code.Value == type).Select(code => code.Key).FirstOrDefault() ?? type
            ),
        ];

    /// <summary>The type of a number, if it is not the one that its kind and length give.</summary>
    private static string? NonDefaultType(LayoutField field) =>
        field.Codec is NumberFieldCodec
        && FieldCodecParser.Parse(field.Codec.Format, new(field.Length)).Storage != field.Codec.Storage
            ? field.Codec.Storage.CSharpName
            : null;
}
