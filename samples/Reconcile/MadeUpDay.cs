using Dtc.CcfRecords;

/// <summary>A day on which one security agrees, and another is 25 shares short.</summary>
internal static class MadeUpDay
{
    public static Stream[] Files() =>
        [
            Balances(("037833100", 1000), ("17275R102", 500)),
            Balances(("037833100", 1150), ("17275R102", 475)),
            Batch(
                "DTFMTM",
                ("037833100", DtfpartStatus.Made, DtfpartAction.Add, 200),
                ("17275R102", DtfpartStatus.Pending, DtfpartAction.Subtract, 25)
            ),
            Batch(
                "DTFMTE",
                ("037833100", DtfpartStatus.Made, DtfpartAction.Subtract, 50),
                ("17275R102", DtfpartStatus.Dropped, DtfpartAction.Subtract, 25)
            ),
        ];

    private static MemoryStream Balances(params (Cusip Cusip, long Quantity)[] rows) =>
        new(
            CcfFile.ToBytes(
                Layouts.Apibal,
                rows.Select(row => new ApibalRecord
                {
                    Participant = "352",
                    Cusip = row.Cusip,
                    ShareQuantity = row.Quantity,
                })
            )
        );

    private static MemoryStream Batch(
        string name,
        params (Cusip Cusip, DtfpartStatus Status, DtfpartAction Action, long Quantity)[] rows
    ) =>
        new(
            CcfFile.ToBytes(
                Layouts.Dtfpart,
                rows.Select(row => new DtfpartRecord
                {
                    Participant = "352",
                    Cusip = row.Cusip,
                    Status = row.Status,
                    Action = row.Action,
                    ShareQuantity = row.Quantity,
                }),
                new ControlRecord { DataTypeCreated = name }
            )
        );
}
