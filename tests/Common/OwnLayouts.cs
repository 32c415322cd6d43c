namespace Dtc.CcfRecords.TestSupport;

/// <summary>A record with every kind of number that a mainframe writes.</summary>
public record struct Balance
{
    public FixedText Account { get; set; }
    public decimal Amount { get; set; }
    public long Units { get; set; }
    public int Small { get; set; }
    public int Half { get; set; }
    public long Word { get; set; }
    public long Big { get; set; }
    public decimal Rate { get; set; }
    public decimal Change { get; set; }
    public decimal Wide { get; set; }
    public FixedText Note { get; set; }
}

public sealed class BalanceLayout() : RecordLayout<Balance>("BALANC", 80)
{
    public static BalanceLayout Instance { get; } = new();

    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Balance r)
    {
        r.Account = f.Text(1, 6, r.Account);
        r.Amount = f.Packed(7, 6, scale: 2, r.Amount);
        r.Units = f.Packed(13, 10, r.Units);
        r.Small = f.Packed(23, 2, r.Small);
        r.Half = f.Binary(25, 2, r.Half);
        r.Word = f.UnsignedBinary(27, 4, r.Word);
        r.Big = f.Binary(31, 8, r.Big);
        r.Rate = f.Binary(39, 4, scale: 4, r.Rate);
        r.Change = f.SignedDigits(43, 9, scale: 2, r.Change);
        r.Wide = f.Packed(52, 15, scale: 8, r.Wide);
        r.Note = f.Text(67, 10, r.Note);
    }
}

/// <summary>Two record types in one file, told apart by letters, with binary bytes in only one of them.</summary>
public record struct Entry
{
    public FixedText Kind { get; set; }
    public string Memo { get; set; }
    public int Counter { get; set; }
    public DateTime? Day { get; set; }
    public decimal? Fee { get; set; }
}

public sealed class EntryLayout() : RecordLayout<Entry>("ENTRY", 62)
{
    public static EntryLayout Instance { get; } = new();

    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Entry r)
    {
        r.Kind = f.RecordType(1, 2, "M,DT", r.Kind);
        if (r.Kind == "M")
        {
            r.Memo = f.Text(3, 60, r.Memo);
        }
        else
        {
            r.Counter = f.UnsignedBinary(3, 2, r.Counter);
            r.Day = f.Date(5, 5, DateFormat.Yyddd, r.Day);
            r.Fee = f.Packed(10, 3, scale: 2, r.Fee);
        }
    }
}

/// <summary>A layout that accepts any bytes, so that decoding gives no hint of where records begin.</summary>
public record struct Tag
{
    public FixedText Id { get; set; }
    public int Number { get; set; }
    public FixedText Name { get; set; }
}

public sealed class TagLayout() : RecordLayout<Tag>("TAG", 14)
{
    public static TagLayout Instance { get; } = new();

    protected override void Map<TMode>(ref FieldMap<TMode> f, ref Tag r)
    {
        r.Id = f.Text(1, 4, r.Id);
        r.Number = f.UnsignedBinary(5, 2, r.Number);
        r.Name = f.Text(7, 8, r.Name);
    }
}
