namespace Dtc.CcfRecords;

internal enum ConditionResult : byte
{
    NotTried,
    Met,
    NotMet,

    /// <summary>A field that the condition tests is not valid.</summary>
    Unreadable,
}

/// <summary>
/// Remembers what a condition gave for the bytes that it tests, if those are few and close together. It is not
/// thread-safe.
/// </summary>
internal sealed class ConditionCache
{
    private const int IndexBits = 6;

    private readonly FieldCondition _condition;
    private readonly int _offset;
    private readonly int _length;
    private readonly (ulong Bytes, ConditionResult Result)[] _known = [];

    public ConditionCache(FieldCondition condition, LayoutSchema schema)
    {
        _condition = condition;
        _offset = condition.Tests.Select(test => test.Field.Offset).DefaultIfEmpty().Min();
        int end = condition.Tests.Select(test => test.Field.End).DefaultIfEmpty().Max();
        _length = end - _offset;
        if (_length is > 0 and <= sizeof(ulong) && Array.TrueForAll(schema.Tables, table => end <= table.Offset))
        {
            _known = new (ulong, ConditionResult)[1 << IndexBits];
        }
    }

    /// <summary>Spreads a few bytes over the indexes of a table with this many bits.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Hash(ulong bytes, int bits) => (int)((bytes * 0x9E37_79B9_7F4A_7C15) >> (64 - bits));

    [MethodImpl(AggressiveInlining)]
    public ConditionResult Test(in RecordShape shape)
    {
        if (_known.Length == 0)
        {
            return Compute(shape);
        }

        ulong bytes = DigitGroups.Load(shape.Bytes, _offset, _length, eightZeros: 0);
        ref (ulong Bytes, ConditionResult Result) known = ref _known[Hash(bytes >> (64 - (8 * _length)), IndexBits)];
        if (known.Bytes != bytes || known.Result == ConditionResult.NotTried)
        {
            known = (bytes, Compute(shape));
        }

        return known.Result;
    }

    [MethodImpl(NoInlining)]
    private ConditionResult Compute(in RecordShape shape)
    {
        if (!shape.CanTest(_condition))
        {
            return ConditionResult.Unreadable;
        }

        return shape.IsMet(_condition) ? ConditionResult.Met : ConditionResult.NotMet;
    }
}
