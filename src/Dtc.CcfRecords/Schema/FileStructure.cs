namespace Dtc.CcfRecords;

/// <summary>
/// The order of a layout's records, the checks that their fields state, and the field that dates the file.
/// </summary>
internal sealed class FileStructure
{
    /// <param name="schema">The layout, with its fields and record types complete.</param>
    /// <param name="definition">The keys that version 2 of the layout file adds.</param>
    /// <exception cref="SchemaException">The order or a check has an error.</exception>
    public FileStructure(LayoutSchema schema, LayoutDefinition definition)
    {
        SenderEnvelope? envelope = schema.SenderEnvelope;
        SchemaRules.RequireAt(
            envelope is null || definition.Order is null,
            definition.LineOf("Order"),
            "has both an Order and a Header or Trailer. Name those in the Order, and their Count and Totals in Checks"
        );
        SchemaRules.RequireAt(
            definition.Checks.Count <= SchemaLimits.Checks,
            definition.LineOf("Checks"),
            $"has more than {SchemaLimits.Checks} checks"
        );

        HasOrder = definition.Order is not null || envelope is not null;
        Groups = new GroupParser(schema, definition).Parse();
        Start = OrderState.StartOf(File);
        CheckCompiler compiler = new(schema, Groups);
        foreach (ControlTotal total in envelope?.Totals ?? [])
        {
            compiler.Add(total, envelope!);
        }

        foreach (CheckDefinition check in definition.Checks)
        {
            compiler.Add(check);
        }

        compiler.ExtendTotalsToRepeatedFields();
        Checks = compiler.Checks;
        StepsByType = compiler.StepsByType;
        ChecksByGroup = Array.ConvertAll(Groups, group =>
            Checks.Where(check => check.Group == group).OrderBy(check => check.Kind).ToArray()
        );
        CountsByGroup = Array.ConvertAll(Groups, group =>
            Array.FindAll(Checks, check => check.CountedGroups.Contains(group))
        );
        StatingFields = [.. Steps.SelectMany(one => one.Step.Stating.Select(field => (one.Type, field)))];
        NamesDate = definition.Date is not null;
        DateFieldByType = FindDateFields(schema, definition);
    }

    /// <summary>Whether the layout states an order. Otherwise the file is one group that takes any record.</summary>
    public bool HasOrder { get; }

    /// <summary>Every group after those that it holds.</summary>
    public RecordGroup[] Groups { get; }

    public RecordGroup File => Groups[^1];

    /// <summary>The state before the file's first record.</summary>
    public OrderState Start { get; }

    /// <summary>
    /// Whether the file's last item is required and comes once, so that a file that was cut lacks it.
    /// </summary>
    public bool EndsWithTrailer => HasOrder && File.Items[^1] is { IsOptional: false, IsSingleRecord: true };

    public ControlCheck[] Checks { get; }

    public CheckStep[][] StepsByType { get; }

    public IEnumerable<(int Type, CheckStep Step)> Steps =>
        StepsByType.SelectMany((steps, type) => steps.Select(step => (type, step)));

    /// <summary>The fields that state the value of a check, each with a record type in which it does.</summary>
    public HashSet<(int Type, LayoutField Field)> StatingFields { get; }

    /// <summary>
    /// The checks that cover each group. Counts come first, since a lost record explains a wrong total.
    /// </summary>
    public ControlCheck[][] ChecksByGroup { get; }

    /// <summary>The checks that count each group.</summary>
    public ControlCheck[][] CountsByGroup { get; }

    /// <summary>For each record type, its field that dates the file, if it has one.</summary>
    public LayoutField?[] DateFieldByType { get; }

    /// <summary>Whether the layout has the key <c>Date</c>, which counts even inside one of DTC's envelopes.</summary>
    public bool NamesDate { get; }

    public bool HasDate => Array.Exists(DateFieldByType, date => date is not null);

    /// <summary>Whether the loss of any record or whole group breaks the order or a count.</summary>
    /// <param name="isMade">Whether a check is made for every instance of its group.</param>
    public bool DetectsLostRecords(Func<ControlCheck, bool> isMade) => HasOrder && DetectsLossIn(File, [], [], isMade);

    private static LayoutField?[] FindDateFields(LayoutSchema schema, LayoutDefinition definition)
    {
        FieldReference? date = definition.Date is null ? null : new(schema, definition.Date);
        LayoutField[] fields = date?.Fields ?? [];
        SchemaRules.RequireAt(
            definition.Date is null
                || (fields.Length > 0 && Array.TrueForAll(fields, field => field.Kind == FieldKind.Date)),
            definition.LineOf("Date"),
            $"has no date field {definition.Date} for its Date"
        );

        LayoutField? DateOf(int type)
        {
            bool isHeader =
                definition.Date is null
                && schema.SenderEnvelope?.Header is { } header
                && schema.RecordTypes[type] == header;
            return isHeader ? schema.SenderEnvelope!.DateField : date?.In(type).FirstOrDefault();
        }

        return [.. Enumerable.Range(0, schema.TypeCount).Select(DateOf)];
    }

    /// <param name="group">The group.</param>
    /// <param name="countedTypes">The types that the enclosing groups count.</param>
    /// <param name="countedGroups">The groups that they count.</param>
    /// <param name="isMade">See <see cref="DetectsLostRecords"/>.</param>
    private bool DetectsLossIn(
        RecordGroup group,
        HashSet<int> countedTypes,
        HashSet<RecordGroup> countedGroups,
        Func<ControlCheck, bool> isMade
    )
    {
        countedTypes = [.. countedTypes];
        countedGroups = [.. countedGroups];
        foreach (ControlCheck check in ChecksByGroup[group.Index].Where(IsExactAndAlwaysStated).Where(isMade))
        {
            countedGroups.UnionWith(check.CountedGroups);
            countedTypes.UnionWith(
                group.AllTypes.Where(type => StepsByType[type].Any(step => step.Check == check && step.IsCounted))
            );
        }

        bool IsCounted(RecordGroup inner) =>
            countedGroups.Contains(inner) || inner.Items.Any(item => !item.IsOptional && AreCounted(item));
        bool AreCounted(GroupItem item) => item.Types.All(countedTypes.Contains) && item.Groups.All(IsCounted);

        return group.Items.All(item => (!item.IsOptional && !item.Repeats) || AreCounted(item))
            && group
                .Items.SelectMany(item => item.Groups)
                .Distinct()
                .All(inner => DetectsLossIn(inner, countedTypes, countedGroups, isMade));
    }

    private bool IsExactAndAlwaysStated(ControlCheck check)
    {
        bool States(int type) => StepsByType[type].Any(step => step.Check == check && step.Stating.Length > 0);

        return check is { Kind: CheckKind.Count, Definition: { Per: null or 1, If: null } }
            && check.Group.Items.Any(item => !item.IsOptional && item.Groups.Length == 0 && item.Types.All(States));
    }
}
