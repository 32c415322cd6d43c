using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Dtc.CcfRecords.Generator;

/// <summary>Copies what a class and its attributes say out of the compiler's symbols.</summary>
internal sealed class AttributeReader
{
    private static readonly SymbolDisplayFormat WithNullability =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    private readonly List<Mistake> _mistakes = [];
    private readonly INamedTypeSymbol _root;

    private AttributeReader(INamedTypeSymbol root) => _root = root;

    public static AttributedLayout Read(INamedTypeSymbol root, AttributeData attribute)
    {
        AttributeReader reader = new(root);
        Place place = Place.Of(attribute);
        AttributedClass[] types =
        [
            .. AttributesOf<CcfRecordTypeAttribute>(root).Select(reader.ReadType).OfType<AttributedClass>(),
        ];
        AttributedClass rootClass = reader.ReadClass(root, place, isCreated: types.Length == 0);
        ValueList<string> declarations = new(reader.DeclarationsOf(root, place));
        reader.CheckReservedNames(place);
        return new(
            root.ContainingNamespace.IsGlobalNamespace ? null : root.ContainingNamespace.ToDisplayString(),
            declarations,
            Argument<string>(attribute, 0) ?? "",
            Argument<int>(attribute, 1),
            rootClass,
            new(types),
            new(reader._mistakes.Distinct())
        )
        {
            Order = Named<string>(attribute, nameof(CcfRecordAttribute.Order)),
            DataType = Named<string>(attribute, nameof(CcfRecordAttribute.DataType)),
        };
    }

    private static IEnumerable<AttributeData> AttributesOf<T>(ISymbol symbol) =>
        symbol.GetAttributes().Where(attribute => attribute.AttributeClass?.ToDisplayString() == typeof(T).FullName);

    private static T? Argument<T>(AttributeData attribute, int index) =>
        attribute.ConstructorArguments.ElementAtOrDefault(index).Value is T value ? value : default;

    private static T? Named<T>(AttributeData attribute, string name) =>
        attribute.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Value is T value
            ? value
            : default;

    private static string Escape(string name) =>
        SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : $"@{name}";

    private static IEnumerable<INamedTypeSymbol> SelfAndBases(INamedTypeSymbol type) =>
        type.BaseType is null ? [type] : SelfAndBases(type.BaseType).Append(type);

    private static ITypeSymbol WithoutNullable(ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : type;

    private static FieldType? ValueTypeOf(ITypeSymbol declared)
    {
        ITypeSymbol type = WithoutNullable(declared);
        ValueKind? kind = type.SpecialType switch
        {
            SpecialType.System_String => ValueKind.String,
            >= SpecialType.System_SByte and <= SpecialType.System_UInt64 => ValueKind.Integer,
            SpecialType.System_Decimal => ValueKind.Decimal,
            SpecialType.System_Single or SpecialType.System_Double => ValueKind.Double,
            SpecialType.System_Boolean => ValueKind.Boolean,
            SpecialType.System_DateTime => ValueKind.DateTime,
            _ when type.TypeKind == TypeKind.Enum => ValueKind.Enum,
            _ => type.ToDisplayString() switch
            {
                "System.DateOnly" => ValueKind.DateOnly,
                "System.TimeOnly" => ValueKind.TimeOnly,
                "System.TimeSpan" => ValueKind.TimeSpan,
                _ => null,
            },
        };
        bool isNullable = type.IsValueType
            ? !SymbolEqualityComparer.Default.Equals(type, declared)
            : declared.NullableAnnotation != NullableAnnotation.NotAnnotated;
        return kind is null
            ? null
            : new(type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat), kind.Value, isNullable);
    }

    private static ITypeSymbol? ElementOf(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol { Rank: 1 } array => array.ElementType,
            INamedTypeSymbol { Name: "List" or "IList" or "IReadOnlyList", TypeArguments: [var element] } => element,
            _ => null,
        };

    private void CheckReservedNames(Place place)
    {
        // A method of the user's own is an overload of the generated ones.
        IEnumerable<ISymbol> members = _root.GetMembers().Where(member => member is not IMethodSymbol);
        foreach (ISymbol member in members.Append(_root))
        {
            Require(
                !SourcePrinter.ReservedNames.Contains(member.Name),
                Mistake.Class,
                $"{member.Name} is the name of a member that is generated for {_root.Name}. Rename it.",
                AttributesOf<CcfFieldAttribute>(member).Select(Place.Of).FirstOrDefault() ?? place
            );
        }
    }

    private void CheckRequiredMembers(
        INamedTypeSymbol type,
        IMethodSymbol constructor,
        string[] initialized,
        Place place
    )
    {
        if (constructor.GetAttributes().Any(one => one.AttributeClass?.Name == "SetsRequiredMembersAttribute"))
        {
            return;
        }

        IEnumerable<ISymbol> required = SelfAndBases(type)
            .SelectMany(one => one.GetMembers())
            .Where(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true });
        foreach (ISymbol member in required)
        {
            Require(
                initialized.Contains(member.Name),
                Mistake.Class,
                $"{member.Name} is required, so it needs a CcfField attribute and no parameter of the constructor.",
                place
            );
        }
    }

    private IEnumerable<string> DeclarationsOf(INamedTypeSymbol type, Place place)
    {
        bool isPartial = type.DeclaringSyntaxReferences.All(part =>
            part.GetSyntax() is TypeDeclarationSyntax declaration
            && declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
        );
        Require(
            isPartial && !type.IsGenericType,
            Mistake.Class,
            $"{type.Name} must be partial and not generic, so that methods can be added to {_root.Name}.",
            place
        );
        string keyword = (type.IsRecord, type.TypeKind) switch
        {
            (true, TypeKind.Struct) => "record struct",
            (true, _) => "record",
            (_, TypeKind.Struct) => "struct",
            (_, TypeKind.Interface) => "interface",
            _ => "class",
        };
        IEnumerable<string> outer = type.ContainingType is null ? [] : DeclarationsOf(type.ContainingType, place);
        return outer.Append($"partial {keyword} {Escape(type.Name)}");
    }

    private AttributedClass? ReadType(AttributeData attribute)
    {
        Place place = Place.Of(attribute);
        INamedTypeSymbol? type = Argument<INamedTypeSymbol>(attribute, 0);
        bool isDerived = type is not null && SelfAndBases(type).Contains(_root, SymbolEqualityComparer.Default);
        if (!Require(isDerived, Mistake.Class, $"A record type must be a class that derives from {_root.Name}.", place))
        {
            return null;
        }

        int position = Named<int?>(attribute, nameof(CcfRecordTypeAttribute.Position)) ?? 1;
        return ReadClass(type!, place, isCreated: true) with
        {
            Match = (position, Argument<string>(attribute, 1) ?? ""),
            Length = Named<int>(attribute, nameof(CcfRecordTypeAttribute.Length)),
        };
    }

    private AttributedClass ReadClass(INamedTypeSymbol type, Place place, bool isCreated)
    {
        (IPropertySymbol Property, AttributeData Attribute)[] fields =
        [
            .. SelfAndBases(type)
                .SelectMany(one => one.GetMembers().OfType<IPropertySymbol>())
                .SelectMany(property =>
                    AttributesOf<CcfFieldAttribute>(property).Select(attribute => (property, attribute))
                ),
        ];
        string? FindProperty(IParameterSymbol parameter) =>
            fields
                .Where(field => SymbolEqualityComparer.Default.Equals(field.Property.Type, parameter.Type))
                .Select(field => field.Property.Name)
                .FirstOrDefault(name => name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));

        IMethodSymbol? constructor = type
            .InstanceConstructors.Where(one =>
                IsAccessible(one) && one.Parameters.All(parameter => FindProperty(parameter) is not null)
            )
            .OrderByDescending(one => one.Parameters.Length)
            .FirstOrDefault();
        string[] arguments = constructor is null
            ? []
            : [.. constructor.Parameters.Select(parameter => FindProperty(parameter)!)];
        Require(
            !isCreated || (constructor is not null && !type.IsAbstract),
            Mistake.Class,
            $"{type.Name} must not be abstract, and needs a constructor whose parameters, if any, "
                + "have the names and types of its fields.",
            place
        );
        if (isCreated && constructor is not null)
        {
            string[] initialized = [.. fields.Select(field => field.Property.Name).Except(arguments)];
            CheckRequiredMembers(type, constructor, initialized, place);
        }

        foreach ((IPropertySymbol property, AttributeData attribute) in isCreated ? fields : [])
        {
            bool canSet =
                arguments.Contains(property.Name) || (property.SetMethod is { } setter && IsAccessible(setter));
            bool canGet = property is { IsStatic: false, GetMethod: { } getter } && IsAccessible(getter);
            Require(
                canGet && canSet,
                Mistake.Property,
                $"{property.Name} must be an instance property with get, and with set, init or a "
                    + "parameter of the constructor.",
                Place.Of(attribute)
            );
        }

        return new(
            type.Name,
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            new(fields.Select(field => ReadProperty(field.Property, field.Attribute)).OfType<AttributedProperty>()),
            new(arguments.Select(Escape)),
            place
        );
    }

    /// <summary>Generated code stands inside the class that has the layout.</summary>
    private bool IsAccessible(ISymbol member) =>
        member.DeclaredAccessibility
            is Accessibility.Public
                or Accessibility.Internal
                or Accessibility.ProtectedOrInternal
        || SymbolEqualityComparer.Default.Equals(member.ContainingType, _root);

    private AttributedProperty? ReadProperty(IPropertySymbol property, AttributeData attribute)
    {
        Place place = Place.Of(attribute);
        int count = Named<int>(attribute, nameof(CcfFieldAttribute.Count));
        INamedTypeSymbol? converter = Named<INamedTypeSymbol>(attribute, nameof(CcfFieldAttribute.Converter));
        ITypeSymbol? element = converter is not null && count == 0 ? null : ElementOf(property.Type);
        bool hasCount = element is null ? count == 0 : count is >= 1 and <= SchemaLimits.Fields;
        Require(
            hasCount,
            Mistake.Property,
            $"{property.Name} needs a Count from 1 to {SchemaLimits.Fields} if it is an array or a "
                + "list, and none otherwise.",
            place
        );

        ITypeSymbol type = element ?? property.Type;
        INamedTypeSymbol? conversion = converter?.AllInterfaces.FirstOrDefault(one =>
            one is { Name: nameof(ICcfConverter<,>), TypeArguments: [_, var result] }
            && SymbolEqualityComparer.Default.Equals(result, type)
        );
        bool canConvert =
            conversion is not null
            && converter is { IsAbstract: false, IsUnboundGenericType: false }
            && converter.InstanceConstructors.Any(one => one.Parameters.IsEmpty && IsAccessible(one));
        if (
            !Require(
                converter is null || canConvert,
                Mistake.Property,
                $"The converter of {property.Name} must implement ICcfConverter<TField, {type}> and "
                    + "have a constructor without parameters.",
                place
            )
        )
        {
            return null;
        }

        type = conversion?.TypeArguments[0] ?? type;
        if (ValueTypeOf(type) is not { } valueType)
        {
            Require(
                false,
                Mistake.Property,
                $"No field can be read as {type}. Give {property.Name} another type, or a Converter.",
                place
            );
            return null;
        }

        IEnumerable<IFieldSymbol> members =
            valueType.Kind == ValueKind.Enum ? WithoutNullable(type).GetMembers().OfType<IFieldSymbol>() : [];
        return new(
            Escape(property.Name),
            valueType,
            Argument<int>(attribute, 0),
            Argument<int>(attribute, 1),
            Argument<string>(attribute, 2),
            place
        )
        {
            List = element is null
                ? null
                : new(element.ToDisplayString(WithNullability), IsArray: property.Type is IArrayTypeSymbol),
            Count = count,
            Converter = conversion is null
                ? null
                : (converter!.ToDisplayString(WithNullability), conversion.ToDisplayString(WithNullability)),
            IsConfidential = Named<bool>(attribute, nameof(CcfFieldAttribute.Confidential)),
            EnumMembers = new(
                members
                    .Where(member => member.HasConstantValue)
                    .Select(member =>
                        (
                            member.Name,
                            (long)
                                Math.Min(
                                    Convert.ToDecimal(member.ConstantValue, CultureInfo.InvariantCulture),
                                    long.MaxValue
                                )
                        )
                    )
            ),
        };
    }

    private bool Require(bool condition, DiagnosticDescriptor rule, string message, Place place)
    {
        if (!condition)
        {
            _mistakes.Add(new(rule, message, place));
        }

        return condition;
    }
}
