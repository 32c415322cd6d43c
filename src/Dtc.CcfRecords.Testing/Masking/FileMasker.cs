namespace Dtc.CcfRecords.Testing;

/// <summary>Makes one masked copy of a file that has one byte a character, with one key.</summary>
internal sealed class FileMasker(byte[] file, FileParts cut, MadeUpBytes madeUp)
{
    private const int MaxSignatureLength = 32;

    private readonly CcfEncoding _encoding = cut.Encoding;
    private readonly byte[] _copy = [.. file];

    /// <summary>Returns null if a made-up total does not fit its field.</summary>
    public byte[]? TryMask(bool zeroesSummands)
    {
        foreach (FilePart part in cut.Parts.Where(part => part.Schema is null))
        {
            madeUp.MaskText(_copy.AsSpan(part.Start, part.Length));
        }

        madeUp.MaskText(_copy.AsSpan(cut.RestStart));
        List<FilePart> records = cut.Parts.FindAll(part => part.Schema is not null);
        if (cut.Form is { } form && !TryMaskRecords(form.Layout.Schema, records, zeroesSummands))
        {
            return null;
        }

        new EnvelopeRestorer(file, _copy, cut, madeUp).Restore();
        RestoreSignature();
        return _copy;
    }

    private bool TryMaskRecords(LayoutSchema schema, List<FilePart> records, bool zeroesSummands)
    {
        RecordMasker masker = new(schema, madeUp, records.Count) { ZeroesSummands = zeroesSummands };
        List<FilePart> masked = records.ConvertAll(record =>
            record with
            {
                Bytes = masker.Mask(record.Schema!, record.Bytes),
            }
        );
        if (schema.Structure is not null)
        {
            HashSet<(int, LayoutField)> wrongSums = new ControlRepair(schema, _encoding, records).FindWrongSums();
            if (
                !new ControlRepair(schema, _encoding, masked).TryRepair(wrongSums, mendsCounts: false)
                && !zeroesSummands
            )
            {
                return false;
            }
        }

        for (int i = 0; i < records.Count; i++)
        {
            PutBack(records[i], masked[i].Bytes);
        }

        if (cut.Form!.Variant.Traits == FramingTraits.Variable)
        {
            MaskUnfinishedRecord(schema, masker);
        }

        return true;
    }

    /// <summary>Where a record gives its own length, the one at which framing fails must keep that length.</summary>
    private void MaskUnfinishedRecord(LayoutSchema schema, RecordMasker masker)
    {
        int length = Math.Min(file.Length - cut.RestStart, schema.RecordLength);
        byte[] padded = new byte[schema.RecordLength];
        _encoding.CopyPadded(file.AsSpan(cut.RestStart, length), padded);
        RecordPlace place = cut.Parts.Count == 0 ? RecordPlace.First : RecordPlace.Middle;
        masker.Mask(schema.At(place), padded).AsSpan(0, length).CopyTo(_copy.AsSpan(cut.RestStart));
    }

    private void PutBack(FilePart original, byte[] masked)
    {
        Span<byte> target = _copy.AsSpan(original.Start, original.Length);
        int length = Math.Min(masked.Length, target.Length);
        bool isUtf8 = !target[..length].SequenceEqual(original.Bytes.AsSpan(0, length));
        madeUp.MaskText(target);
        if (!isUtf8)
        {
            masked.AsSpan(0, length).CopyTo(target);
            return;
        }

        // A character of several bytes has been masked as such already, and the others take their place in the record.
        int position = 0;
        for (int i = 0; i < target.Length && position < masked.Length; i++)
        {
            target[i] = target[i] < 0x80 && masked[position] < 0x80 ? masked[position] : target[i];
            position += i + 1 < target.Length && target[i + 1] is >= 0x80 and < 0xC0 ? 0 : 1;
        }
    }

    /// <summary>Keeps the few bytes by which a file of another format, such as a zip archive, is recognized.</summary>
    private void RestoreSignature()
    {
        string? format = cut.Parts.Count == 0 ? ForeignFiles.Describe(file, isEncodingNamed: false) : null;
        for (
            int i = 0;
            i < Math.Min(file.Length, MaxSignatureLength)
                && format is not null
                && ForeignFiles.Describe(_copy, isEncodingNamed: false) != format;
            i++
        )
        {
            _copy[i] = file[i];
        }
    }
}
