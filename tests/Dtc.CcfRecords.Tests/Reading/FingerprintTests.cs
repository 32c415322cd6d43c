using System.IO.Compression;

namespace Dtc.CcfRecords.Tests;

public class FingerprintTests
{
    // SHA-256 of "OWN 2026-03-02", LF, and "AB" and "CDEF" padded to 80 characters, in UTF-16LE.
    private const string Expected = "063506d16771dfc38325b2924dc993e142f7dd13417b5737bceac309db9a0613";

    [Theory]
    [InlineData(CcfEnvelope.Ccf)]
    [InlineData(CcfEnvelope.CcfII)]
    [InlineData(CcfEnvelope.Cf2Ftp)]
    [InlineData(CcfEnvelope.Cf2Ndm)]
    public void Every_form_has_the_same_fingerprint(CcfEnvelope envelope)
    {
        foreach (CcfEncoding encoding in new[] { CcfEncoding.Ascii, CcfEncoding.Ebcdic037 })
        {
            foreach (CcfFraming framing in new[] { CcfFraming.Fixed, CcfFraming.Lines, CcfFraming.Rdw })
            {
                byte[] bytes = Write(
                    new()
                    {
                        Envelope = envelope,
                        Encoding = encoding,
                        Framing = framing,
                    }
                );
                using MemoryStream packed = new();
                using (GZipStream gzip = new(packed, CompressionMode.Compress))
                {
                    gzip.Write(bytes, 0, bytes.Length);
                }

                FingerprintOf(bytes).Should().Be(Expected);
                FingerprintOf(packed.ToArray()).Should().Be(Expected);
            }
        }
    }

    [Theory]
    [InlineData("2026-03-02", "New")]
    [InlineData("2026-03-03", "Old")]
    public void The_date_of_the_file_chooses_among_layouts_of_one_name(string newFrom, string field)
    {
        CcfReadOptions options = new() { Layouts = [Own("Old", "2020-01-01"), Own("New", newFrom)] };
        using CcfFileReader file = CcfFile.Open(Write(new()), options);

        file.Layout.Fields[0].Name.Should().Be(field);
    }

    [Fact]
    public void Text_of_its_own_encoding_and_binary_blanks_are_the_same_in_every_encoding()
    {
        string? ascii = OfBinary("C3BC" + "4040" + "41", CcfEncoding.Ascii);

        OfBinary("C3BC" + "4040" + "C1", CcfEncoding.Ebcdic037).Should().Be(ascii);
        OfBinary("C3BC" + "4040" + "41" + "0000000000", CcfEncoding.Ascii).Should().NotBe(ascii);
    }

    private static string? OfBinary(string hex, CcfEncoding encoding)
    {
        RecordLayout layout = RecordLayout.FromCopybook(
            "05 U PIC XX. 05 N PIC 9(4) COMP-5. 05 T PIC X.",
            new() { Kinds = { ["U"] = "text utf-8" } }
        );
        byte[] bytes =
        [
            .. Enumerable.Range(0, hex.Length / 2).Select(i => Convert.ToByte(hex.Substring(2 * i, 2), 16)),
        ];
        CcfReadOptions options = new()
        {
            ComputeFingerprint = true,
            Encoding = encoding,
            Framing = CcfFraming.Fixed,
        };
        using CcfFileReader file = CcfFile.Open(bytes, layout, options);
        while (file.Read()) { }

        return file.Fingerprint;
    }

    private static RecordLayout Own(string field = "Text", string validFrom = "2020-01-01") =>
        RecordLayout.FromJson(
            $$"""
            { "Version": 1, "Name": "OWN", "RecordLength": 80, "DataTypes": ["OWN"], "ValidFrom": "{{validFrom}}",
              "Fields": [{ "Name": "{{field}}", "Position": 1, "Length": 80, "Kind": "text" }] }
            """
        );

    private static byte[] Write(CcfWriteOptions options)
    {
        using MemoryStream stream = new();
        ControlRecord header = new() { CreationDate = new DateTime(2026, 3, 2) };
        using CcfFileWriter writer = CcfFile.Create(stream, Own(), header, options);
        writer.WriteValues(["AB"]);
        writer.WriteValues(["CDEF"]);
        writer.Complete();
        return stream.ToArray();
    }

    private static string? FingerprintOf(byte[] bytes)
    {
        using CcfFileReader file = CcfFile.Open(bytes, Own(), new CcfReadOptions { ComputeFingerprint = true });
        while (file.Read())
        {
            file.Fingerprint.Should().BeNull();
        }

        return file.Fingerprint;
    }
}
