using System.Collections.ObjectModel;

namespace Dtc.CcfRecords;

/// <summary>
/// Makes a schema from a <see cref="LayoutDefinition"/>. Every later release must accept what this accepts.
/// </summary>
internal static class DefinitionCompiler
{
    public const int LatestVersion = 2;

    /// <param name="definition">The layout.</param>
    /// <param name="files">Reads the files that the layout names. It is null if there is no folder to look in.</param>
    /// <exception cref="CcfLayoutException">The layout has an error.</exception>
    public static LayoutSchema Compile(LayoutDefinition definition, ICopybookFiles? files)
    {
        definition = definition.Copy();
        Require(
            definition.Version is >= 1 and <= LatestVersion,
            definition,
            "Version",
            $"needs a Version from 1 to {LatestVersion}"
        );
        Require(SchemaRules.IsName(definition.Name), definition, "Name", $"{SchemaRules.NameRule} in Name");
        Require(
            definition.Framing is null || Enum.IsDefined(definition.Framing.Value),
            definition,
            "Framing",
            "has a Framing that is not known"
        );
        string? newerKey = definition.Version == 1 ? DefinitionPrinter.FirstKeyOfVersion2(definition) : null;
        Require(newerKey is null, definition, newerKey ?? "", $"has the key {newerKey}, which needs Version 2");
        try
        {
            return definition.Copybook is { } copybook
                ? CompileAround(copybook, definition, files)
                : new(Declare(definition));
        }
        catch (SchemaException error)
        {
            throw new CcfLayoutException(error.Describe(definition.Name), error.Line);
        }
    }

    private static SchemaDeclaration Declare(LayoutDefinition definition)
    {
        bool hasOwnLengths = definition.Types.Count > 0 && definition.Types.All(type => type.Length is not null);
        int length = definition.RecordLength
            ?? (hasOwnLengths ? definition.Types.Max(type => type.Length.GetValueOrDefault()) : 0);
        Require(
            length is >= 1 and <= RecordLimits.MaxLength,
            definition,
            "RecordLength",
            $"needs the key RecordLength, with a whole number from 1 to {RecordLimits.MaxLength}"
        );

        FieldCompiler[] compilers = [.. definition.Fields.Select((field, index) => new FieldCompiler(field, index))];
        LayoutField?[] compiled = Array.ConvertAll(compilers, compiler => compiler.Compile());
        LayoutField? typeField = Array.Find(compiled, field => field?.Kind == FieldKind.RecordType);
        LayoutOptions options = CreateOptions(definition);
        List<LayoutField> fields = [];
        for (int i = 0; i < compiled.Length; i++)
        {
            if (compiled[i] is not { } field)
            {
                continue;
            }

            LayoutField? chooser = field.Kind == FieldKind.RecordType ? null : typeField;
            fields.Add(
                new(field)
                {
                    RecordTypes = FindTypes(definition.Fields[i].When, definition, chooser, compilers[i].Error),
                }
            );
            if (definition.Fields[i].Confidential)
            {
                options.Confidential.Add(field.Name);
            }
        }

        return new(definition.Name, length, definition.Description ?? "", [.. fields], options)
        {
            Tables = [.. definition.Tables.Select((table, index) => DeclareTable(table, index, definition, typeField))],
            Additions = WithoutFields(definition),
        };
    }

    private static LayoutSchema CompileAround(
        CopybookOptions copybook,
        LayoutDefinition definition,
        ICopybookFiles? files
    )
    {
        bool hasOwnFields =
            definition.Fields.Count > 0 || definition.Tables.Count > 0 || definition.RecordLength is not null;
        Require(
            !hasOwnFields,
            definition,
            "Copybook",
            "has a Copybook, which takes the place of Fields, Tables and RecordLength"
        );
        Require(!string.IsNullOrWhiteSpace(copybook.File), definition, "Copybook", "needs the key File in Copybook");
        Require(
            files is not null,
            definition,
            "Copybook",
            "names a Copybook, so it must be read by RecordLayout.FromFile"
        );

        definition.LengthField ??= copybook.LengthField;

        SchemaDeclaration Complete(SchemaDeclaration declared) =>
            declared with
            {
                Name = definition.Name,
                Description = definition.Description ?? "",
                Options = CreateOptions(definition),
                Additions = WithoutFields(definition),
            };

        string text;
        try
        {
            text = files!.Read(copybook.File!);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new CcfLayoutException(
                $"The copybook {copybook.File} cannot be read: {error.Message}",
                definition.LineOf("Copybook")
            );
        }

        try
        {
            return CopybookReader.Read(text, copybook, files, definition.Types, Complete);
        }
        catch (CcfLayoutException error) when (error.File is null)
        {
            throw error.Line > 0
                ? new CcfLayoutException(error.Reason, error.Line, copybook.File)
                : new CcfLayoutException(error.Reason, definition.LineOf("Copybook"));
        }
    }

    /// <summary>The schema keeps its own fields and tables, so it must not see the caller's.</summary>
    private static LayoutDefinition WithoutFields(LayoutDefinition definition)
    {
        LayoutDefinition copy = definition.Copy();
        copy.Fields = [];
        copy.Tables = [];
        copy.Copybook = null;
        return copy;
    }

    private static LayoutOptions CreateOptions(LayoutDefinition definition) =>
        new()
        {
            DataTypes = definition.DataTypes,
            ValidFrom = definition.ValidFrom,
            Header = definition.Header,
            Trailer = definition.Trailer,
            Count = definition.Count,
            Totals = definition.Totals,
            Key = definition.Key,
        };

    private static VariableTable DeclareTable(
        TableDefinition table,
        int index,
        LayoutDefinition definition,
        LayoutField? typeField
    )
    {
        CcfLayoutException Error(string predicate) => new($"Table {index + 1} {predicate}.", table.Line);

        try
        {
            FieldCondition? condition = table.If is null ? null : FieldCondition.Parse(table.If);
            return new(table.Count ?? "", table.Position, table.ElementLength, table.MaxCount, condition)
            {
                KeepsSize = table.KeepsSize,
                RecordTypes = FindTypes(table.When, definition, typeField, Error),
            };
        }
        catch (FormatException error) when (error is not CcfLayoutException)
        {
            throw Error(error.Message);
        }
    }

    /// <summary>The names of the record types that a <c>When</c> lists.</summary>
    private static ReadOnlyCollection<string> FindTypes(
        IList<string> when,
        LayoutDefinition definition,
        LayoutField? typeField,
        Func<string, CcfLayoutException> createError
    )
    {
        if (when.Count > 0 && typeField is null && definition.Types.Count == 0)
        {
            throw createError("has When, which must list record types of another field of the kind type, or of Types");
        }

        string FindName(string type)
        {
            string? name = typeField is null ? null : RecordTypeFieldCodec.FindName(typeField.Codes, type);
            bool isName =
                type == (typeField?.Codec as RecordTypeFieldCodec)?.Fallback
                || definition.Types.Any(known => known.Name == type);
            return name
                ?? (
                    isName
                        ? type
                        : throw createError(
                            $"has {MessageText.Quote(type)} in When, which is not a record type of "
                                + $"{typeField?.Name ?? "Types"}"
                        )
                );
        }

        return Array.AsReadOnly(when.Select(FindName).ToArray());
    }

    private static void Require(bool condition, LayoutDefinition definition, string key, string predicate)
    {
        if (!condition)
        {
            throw new CcfLayoutException($"The layout file {predicate}.", definition.LineOf(key));
        }
    }
}
