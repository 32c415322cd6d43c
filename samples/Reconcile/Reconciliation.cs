using Dtc.CcfRecords;

internal sealed class Position
{
    public long Yesterday { get; set; }

    public long Moved { get; set; }

    public long Today { get; set; }

    public long Break => Today - (Yesterday + Moved);
}

/// <summary>Yesterday's closing positions plus the day's transactions, against today's closing positions.</summary>
internal sealed class Reconciliation
{
    public const string Rules = """
        These rules are our reading of DTC's guides, and have not been tried on a real day:
          Only a transaction whose Status is Made moves a position.
          Action says whether ShareQuantity, with its own sign, is added or subtracted.
          All of a participant's accounts in one CUSIP are summed.
          Each side of a swing has a record of its own, so ContraCusip moves nothing.
        """;

    private readonly SortedDictionary<(ParticipantId, Cusip), Position> _positions = [];
    private readonly HashSet<string> _batches = [];

    public Reconciliation(Stream yesterday, Stream today, Stream[] batches)
    {
        foreach (ApibalRecord balance in CcfFile.ReadAll(yesterday, Layouts.Apibal))
        {
            PositionOf(balance.Participant, balance.Cusip).Yesterday += balance.ShareQuantity;
        }

        foreach (ApibalRecord balance in CcfFile.ReadAll(today, Layouts.Apibal))
        {
            PositionOf(balance.Participant, balance.Cusip).Today += balance.ShareQuantity;
        }

        Array.ForEach(batches, AddBatch);
    }

    public IEnumerable<KeyValuePair<(ParticipantId, Cusip), Position>> Breaks =>
        _positions.Where(position => position.Value.Break != 0);

    public IEnumerable<string> MissingBatches => Layouts.Dtfpart.DataTypes.Except(_batches);

    private void AddBatch(Stream stream)
    {
        using CcfFileReader<DtfpartRecord> batch = CcfFile.Open(stream, Layouts.Dtfpart);
        foreach (
            DtfpartRecord transaction in batch
                .ReadRecords()
                .Where(transaction => transaction.Status == DtfpartStatus.Made)
        )
        {
            PositionOf(transaction.Participant, transaction.Cusip).Moved += transaction.Action switch
            {
                DtfpartAction.Add => transaction.ShareQuantity,
                DtfpartAction.Subtract => -transaction.ShareQuantity,
                DtfpartAction.NoUpdate or DtfpartAction.None => 0,
                _ => throw new InvalidDataException(
                    $"A transaction in {transaction.Cusip} has the unknown action {(char)transaction.Action}."
                ),
            };
        }

        foreach (string name in batch.Headers.Select(header => header.DataTypeCreated.ToString()))
        {
            if (!_batches.Add(name))
            {
                throw new InvalidDataException(
                    $"The batch {name} was given twice, so its transactions would count twice."
                );
            }
        }
    }

    private Position PositionOf(ParticipantId participant, Cusip cusip) =>
        _positions.TryGetValue((participant, cusip), out Position? position)
            ? position
            : _positions[(participant, cusip)] = new();
}
