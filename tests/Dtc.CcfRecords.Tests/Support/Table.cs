using System.Data.Common;
using System.Globalization;

namespace Dtc.CcfRecords.Tests;

/// <summary>A file read as a table, with each row as its values between bars.</summary>
internal sealed record Table(List<string> Rows, CcfFileReader? File, CcfDiagnostic? Failure)
{
    public static Table Of(string text, RecordLayout layout, CcfReadOptions? options = null) =>
        Of(Bytes.Of(text), layout, options);

    public static Table Of(byte[] bytes, RecordLayout? layout, CcfReadOptions? options = null)
    {
        (List<string> lines, CcfFileReader? file) = ([], null);
        try
        {
            file = layout is null
                ? CcfFile.Open(new MemoryStream(bytes), options)
                : CcfFile.Open(new MemoryStream(bytes), layout, options);
            using DbDataReader rows = file.AsDataReader();
            while (rows.Read())
            {
                lines.Add(string.Join("|", Enumerable.Range(0, rows.FieldCount).Select(i => Spell(rows.GetValue(i)))));
            }

            return new(lines, file, null);
        }
        catch (CcfFormatException bad)
        {
            return new(lines, file, bad.Diagnostic);
        }
    }

    public static string Spell(object? value) =>
        value switch
        {
            null or DBNull => "null",
            DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    /// <summary>Reads the bytes as a table, and writes its rows again.</summary>
    public static byte[] Rewritten(
        byte[] bytes,
        RecordLayout layout,
        CcfWriteOptions options,
        ControlRecord? header = null
    )
    {
        using MemoryStream output = new();
        using DbDataReader rows = CcfFile
            .Open(new MemoryStream(bytes), layout, new() { Encoding = options.Encoding, Framing = options.Framing })
            .AsDataReader();
        using CcfFileWriter writer = CcfFile.Create(output, layout, header, options);
        for (object[] values = new object[rows.FieldCount]; rows.Read(); writer.WriteValues(values))
        {
            rows.GetValues(values);
        }

        writer.Complete();
        return output.ToArray();
    }

    public void ShouldBe(params string[] rows)
    {
        Failure.Should().BeNull();
        Assert.Equal(rows, Rows);
    }
}
