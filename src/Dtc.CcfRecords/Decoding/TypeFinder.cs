using System.Buffers.Binary;

namespace Dtc.CcfRecords;

/// <summary>
/// The fast path for a record's type: compares eight bytes of it with a pattern for each type. It leaves to
/// <see cref="LayoutSchema.TypeIndexOf"/> whatever those bytes do not settle.
/// </summary>
internal sealed class TypeFinder
{
    private const int Width = sizeof(ulong);

    private readonly CcfEncoding _encoding;
    private readonly Pattern[] _patterns;
    private readonly int _offset;

    // For each value of the first byte, the first pattern that allows it. Starting there saves mispredicted branches.
    private readonly int[] _firstCandidates = new int[256];

    public TypeFinder(LayoutSchema schema, CcfEncoding encoding)
    {
        _encoding = encoding;
        IReadOnlyList<(int Offset, string Text)>[] matches = schema.TypeField is { } field
            ? [.. schema.TypeCodes.Select(code => new[] { (field.Offset, code.Key.PadRight(field.Length)) })]
            : Array.ConvertAll(schema.Types, type => type.Match);
        int first = matches.SelectMany(match => match).Select(match => match.Offset).DefaultIfEmpty().Min();
        _offset = Math.Min(first, schema.RecordLength - Width);
        _patterns =
            _offset < 0
                ? []
                :
                [
                    .. matches.Select(
                        (match, type) =>
                            CreatePattern(
                                match,
                                schema.Types.Length > 0 && schema.Types[type].Place != RecordPlace.Middle
                            )
                    ),
                ];
        _firstCandidates.AsSpan().Fill(_patterns.Length);
        for (int type = _patterns.Length - 1; type >= 0; type--)
        {
            Pattern pattern = _patterns[type];
            if ((byte)pattern.Mask == 0)
            {
                _firstCandidates.AsSpan().Fill(type);
            }
            else
            {
                _firstCandidates[(byte)pattern.Bytes] = type;
            }
        }
    }

    /// <param name="schema">The schema for the records' place in the file.</param>
    /// <param name="records">Records of full length.</param>
    /// <param name="types">Takes the index of each one's type, or -1.</param>
    [MethodImpl(AggressiveOptimization)]
    public void FindTypes(LayoutSchema schema, RecordBlock records, Span<int> types)
    {
        for (int row = 0; row < records.Count; row++)
        {
            types[row] = TypeOf(schema, records[row]);
        }
    }

    /// <param name="schema">The schema for the record's place in the file.</param>
    /// <param name="record">A record of full length.</param>
    [MethodImpl(AggressiveInlining)]
    public int TypeOf(LayoutSchema schema, ReadOnlySpan<byte> record)
    {
        Pattern[] patterns = _patterns;
        ulong bytes = patterns.Length == 0 ? 0 : BinaryPrimitives.ReadUInt64LittleEndian(record[_offset..]);
        for (int type = _firstCandidates[(byte)bytes]; type < patterns.Length; type++)
        {
            if ((bytes & patterns[type].Mask) == patterns[type].Bytes)
            {
                return patterns[type].IsComplete ? type : schema.TypeIndexOf(record, _encoding);
            }
        }

        return schema.TypeIndexOf(record, _encoding);
    }

    private Pattern CreatePattern(IReadOnlyList<(int Offset, string Text)> match, bool needsPlace)
    {
        Pattern pattern = new(Mask: 0, Bytes: 0, IsComplete: !needsPlace);
        foreach ((int offset, string text) in match)
        {
            for (int i = 0; i < text.Length; i++)
            {
                int shift = 8 * (offset + i - _offset);
                byte value = _encoding.ToByte(text[i]);
                pattern =
                    shift < 8 * Width && _encoding.ToChar(value) == text[i]
                        ? pattern with
                        {
                            Mask = pattern.Mask | (0xFFUL << shift),
                            Bytes = pattern.Bytes | ((ulong)value << shift),
                        }
                        : pattern with
                        {
                            IsComplete = false,
                        };
            }
        }

        return pattern;
    }

    /// <summary>
    /// A record of a type has these bytes under the mask. If the pattern is complete, nothing else is required.
    /// </summary>
    private readonly record struct Pattern(ulong Mask, ulong Bytes, bool IsComplete);
}
