namespace Dtc.CcfRecords.Generator;

/// <summary>
/// Prints the private class that fills objects from columns, and gives their values back for writing.
/// </summary>
internal sealed class MapperPrinter(LayoutClasses classes, Target target, CodeWriter code)
{
    private const string Row = $"{SourcePrinter.Library}.ColumnRow row";

    private readonly CSharpNames _methodNames = new(
        "Read",
        "ReadAll",
        "ReadAsync",
        "ReadAllAsync",
        "ReadText",
        "Write",
        "WriteAll",
        "WriteAsync"
    );
    private readonly List<(string Class, string Interface)> _converters = [];
    private readonly Queue<Action> _methods = new();
    private readonly Dictionary<ClassContent, string> _writeMethods = [];

    private string OrNull => target.HasNullableReferences ? "?" : "";

    private string Values => $"object{OrNull}[] values";

    public void Print()
    {
        code.Gap();
        code.Open($"private sealed class Mapper : {SourcePrinter.Library}.RecordMapper<{classes.RecordName}>");
        code.Line("public static readonly Mapper Instance = new Mapper();");
        code.Gap();
        code.Line(
            "private Mapper() : "
                + $"base({SourcePrinter.Library}.RecordLayout"
                + $".FromFile({CSharpNames.Literal(classes.Files[0].Name)}, ReadText)) {{ }}"
        );
        PrintCreate();
        PrintGetValues();
        if (classes.HasParents)
        {
            code.Gap();
            code.Line(
                $"protected override void SetParent({classes.RecordName} record, {classes.RecordName} "
                    + "parent) => record.Parent = parent;"
            );
        }

        while (_methods.Count > 0)
        {
            code.Gap();
            _methods.Dequeue()();
        }

        for (int i = 0; i < _converters.Count; i++)
        {
            code.Gap();
            code.Line(
                $"private static readonly {_converters[i].Interface} Converter{i + 1} = new {_converters[i].Class}();"
            );
        }

        PrintFiles();
        code.Close();
    }

    private static string Indexes(int depth, string type = "") =>
        string.Concat(Enumerable.Range(0, depth).Select(i => $", {type}{ColumnIndex.Variable(i)}"));

    private void PrintCreate()
    {
        code.Gap();
        code.Open($"protected override {classes.RecordName} Create({Row})");
        if (classes.Records[0].RecordType is null)
        {
            code.Line($"return {Read(classes.Records[0], "Record", depth: 0)};");
        }
        else
        {
            code.Open("switch (row.RecordType)");
            foreach (ClassContent record in classes.Records)
            {
                code.Line(
                    record == classes.Records[^1] ? "default:" : $"case {CSharpNames.Literal(record.RecordType!)}:"
                );
                code.Line($"    return {Read(record, record.Name, depth: 0)};");
            }

            code.Close();
        }

        code.Close();
    }

    private void PrintGetValues()
    {
        code.Gap();
        code.Open($"protected override void GetValues({classes.RecordName} record, {Values})");
        if (classes.Records[0].RecordType is null)
        {
            PrintRecordType(classes.Schema.RecordTypes.FirstOrDefault(IsRowType));
            PrintWrite(classes.Records[0], "record", "Record", depth: 0);
            code.Close();
            return;
        }

        // A record type may derive from another, so the exact class decides first.
        foreach (bool isExact in classes.DeclaresClasses ? [false] : new[] { true, false })
        {
            foreach (ClassContent record in classes.Records)
            {
                code.Gap();
                code.Open(
                    isExact
                        ? $"if (record.GetType() == typeof({record.FullName}))"
                        : $"if (record is {record.FullName})"
                );
                PrintRecordType(record.RecordType);
                code.Line($"{WriteMethodOf(record, depth: 0)}(({record.FullName})record, values);");
                code.Line("return;");
                code.Close();
            }
        }

        code.Gap();
        code.Line(
            "throw new global::System.ArgumentException(record.GetType().Name + "
                + $"{CSharpNames.Literal($" is not a record type of {classes.Schema.Name}.")});"
        );
        code.Close();
    }

    private bool IsRowType(string type) =>
        classes.Schema.SenderEnvelope?.IsControl(type) != true
        && !classes.Schema.IsSkipped(classes.Schema.IndexesOfType(type)[0]);

    private void PrintRecordType(string? type)
    {
        if ((classes.Schema.TypeColumnField ?? classes.Schema.TypeField) is { } field && type is not null)
        {
            code.Line($"values[{field.Ordinal}] = {CSharpNames.Literal(type)};");
        }
    }

    /// <summary>An expression that reads something. A class or a list gets a method of its own.</summary>
    private string Read(Content content, string name, int depth)
    {
        if (content is ValueContent value)
        {
            return value.Converter is { } converter
                ? $"{ConverterName(converter)}.Read({ValueCode.Read(value, target)})"
                : ValueCode.Read(value, target);
        }

        string method = _methodNames.TakeNew($"Read {name}");
        _methods.Enqueue(() =>
        {
            string type = content is ClassContent result ? result.FullName : ((ListContent)content).Type.ToString();
            code.Open($"private static {type} {method}({Row}{Indexes(depth, "int ")})");
            if (content is ClassContent owner)
            {
                PrintReadClass(owner, depth);
            }
            else
            {
                PrintReadList((ListContent)content, name, depth);
            }

            code.Close();
        });
        return $"{method}(row{Indexes(depth)})";
    }

    private void PrintReadClass(ClassContent owner, int depth)
    {
        string ReadProperty(Property property) => Read(property.Content, property.Name, depth);

        IEnumerable<string> arguments = owner.Arguments.Select(name =>
            ReadProperty(owner.Properties.Find(property => property.Name == name))
        );
        code.Open($"return new {owner.FullName}({string.Join(", ", arguments)})");
        foreach (Property property in owner.Properties.Where(property => !owner.Arguments.Contains(property.Name)))
        {
            code.Line($"{property.Name} = {ReadProperty(property)},");
        }

        code.Close(";");
    }

    private void PrintReadList(ListContent list, string name, int depth)
    {
        string index = ColumnIndex.Variable(depth);
        string element = Read(list.Element, $"{name} Item", depth + 1);
        string count = list.Count is null
            ? $"{list.MaxCount}"
            : $"row.IsNull({list.Count}) ? 0 : (int)global::System.Math.Max("
                + $"global::System.Math.Min(row.GetInt64({list.Count}), {list.MaxCount}), 0)";
        code.Line($"int count = {count};");
        code.Line(
            list.Type.IsArray ? $"var list = new {list.Type.Element}[count];" : $"var list = new {list.Type}(count);"
        );
        code.Open($"for (int {index} = 0; {index} < count; {index}++)");
        code.Line(list.Type.IsArray ? $"list[{index}] = {element};" : $"list.Add({element});");
        code.Close();
        code.Gap();
        code.Line("return list;");
    }

    private string WriteMethodOf(ClassContent owner, int depth)
    {
        if (!_writeMethods.TryGetValue(owner, out string? method))
        {
            method = _methodNames.TakeNew($"Write {owner.Name}");
            _writeMethods.Add(owner, method);
            _methods.Enqueue(() =>
            {
                code.Open($"private static void {method}({owner.FullName} record, {Values}{Indexes(depth, "int ")})");
                owner.Properties.ForEach(property =>
                    PrintWrite(property.Content, $"record.{property.Name}", property.Name, depth)
                );
                code.Close();
            });
        }

        return method;
    }

    private void PrintWrite(Content content, string source, string name, int depth)
    {
        switch (content)
        {
            case ValueContent value:
                source = value.Converter is { } converter ? $"{ConverterName(converter)}.Write({source})" : source;
                code.Line($"values[{value.Column}] = {ValueCode.Write(value, source)};");
                break;
            case ClassContent owner:
                code.Line($"{WriteMethodOf(owner, depth)}({source}, values{Indexes(depth)});");
                break;
            case ListContent list:
                string index = ColumnIndex.Variable(depth);
                string count = $"CountOf({source}, {list.MaxCount}, {CSharpNames.Literal(name)})";
                if (list is { SetsCount: true, Count: not null })
                {
                    code.Line($"values[{list.Count}] = {count};");
                }

                code.Open($"for (int {index} = 0, count = {count}; {index} < count; {index}++)");
                PrintWrite(
                    list.Element,
                    $"{source}{(target.HasNullableReferences && !classes.DeclaresClasses ? "!" : "")}[{index}]",
                    name,
                    depth + 1
                );
                code.Close();
                break;
        }
    }

    private string ConverterName((string Class, string Interface) converter)
    {
        if (!_converters.Contains(converter))
        {
            _converters.Add(converter);
        }

        return $"Converter{_converters.IndexOf(converter) + 1}";
    }

    /// <summary>
    /// The files are kept as they are, so that the layout at run time has every check and warning of theirs.
    /// </summary>
    private void PrintFiles()
    {
        code.Gap();
        code.Open($"private static string{OrNull} ReadText(string path)");
        foreach ((string name, string text) in classes.Files)
        {
            code.Open($"if (path == {CSharpNames.Literal(name)})");
            code.Open("return string.Join(\"\\n\", new[]");
            foreach (string line in text.Replace("\r\n", "\n").Split('\n'))
            {
                code.Line($"{CSharpNames.Literal(line)},");
            }

            code.Close(");");
            code.Close();
            code.Gap();
        }

        code.Line("return null;");
        code.Close();
    }
}
