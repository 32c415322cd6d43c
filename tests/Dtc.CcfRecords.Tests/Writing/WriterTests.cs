using System.Data.Common;

namespace Dtc.CcfRecords.Tests;

public class WriterTests
{
    private static readonly ControlRecord Header = new()
    {
        SignOnId = "G123",
        CreationDate = new DateTime(2026, 3, 2),
        SpoolDate = new DateTime(2026, 3, 3),
        LoadTime = new(1, 15, 42),
    };
    private static readonly DepotfRecord Deposit = Layouts.Depotf.Read(SimpleFile.Record("DEPOTF"));

    private static readonly Gen<CcfWriteOptions> Forms = Gen.Select(
        Gen.OneOfConst([.. CcfEncoding.All]),
        Gen.OneOfConst(SimpleFile.FoundFramings),
        Gen.Enum<CcfEnvelope>(),
        Gen.Bool,
        Gen.OneOfConst<int?>(null, null, 256),
        (encoding, framing, envelope, crLf, length) =>
            new CcfWriteOptions
            {
                Encoding = encoding,
                Framing = framing,
                Envelope = envelope,
                UseCrLf = crLf,
                RecordLength = length,
            }
    );

    public static TheoryData<string> CleanFiles =>
        [
            .. CorpusCase.All.Keys.Where(name =>
                name.StartsWith("clean/", StringComparison.Ordinal)
                || name.EndsWith("ftp-ebcdic", StringComparison.Ordinal)
            ),
        ];

    public static TheoryData<string, Func<string>> Misfits =>
        new()
        {
            {
                "DEPOTF DepositId: \"12345678901\" has 11 characters, and the field holds 10.",
                () => Layouts.Depotf.WriteString(new() { DepositId = "12345678901" })
            },
            {
                "DEPOTF InTransferQuantity: 0.000001 has more than 5 decimal places.",
                () => Layouts.Depotf.WriteString(new() { InTransferQuantity = 0.000001m })
            },
            {
                "DEPOTF InTransferQuantity: 100000000000 is too large*",
                () => Layouts.Depotf.WriteString(new() { InTransferQuantity = 100_000_000_000m })
            },
            { "DTFPXY ShareQuantity: -1 is negative*", () => Layouts.Dtfpxy.WriteString(new() { ShareQuantity = -1 }) },
            {
                "DTFPXY RecordDate: 2070-01-01 lies outside*1970 to 2069*",
                () => Layouts.Dtfpxy.WriteString(new() { RecordDate = new(2070, 1, 1) })
            },
            {
                "DTFPXY RecordDate: 1969-12-31 lies outside*",
                () => Layouts.Dtfpxy.WriteString(new() { RecordDate = new(1969, 12, 31) })
            },
            {
                "DEPOTF InTransferDate: 2026-03-02 09:00:00 has a time of day*",
                () => Layouts.Depotf.WriteString(new() { InTransferDate = new(2026, 3, 2, 9, 0, 0) })
            },
            {
                "DTFPXY Participant: \"00012345\" has 8 characters*",
                () => Layouts.Dtfpxy.WriteString(new() { Participant = "12345" })
            },
            {
                "DEPOTF DepositId: \"a\\x0Ab\" has a line end in it.",
                () => Layouts.Depotf.WriteString(new() { DepositId = "a\nb" })
            },
            {
                "DEPOTF CheckDigit: * is all high-values*",
                () => Layouts.Depotf.WriteString(new() { CheckDigit = "\u00FF" })
            },
            {
                "ENTRY Memo: * has the character U+20AC*",
                () => EntryLayout.Instance.WriteString(new() { Kind = "M", Memo = "\u20AC" })
            },
            {
                "ENTRY Counter: 1 has no place in a record of type M.",
                () => EntryLayout.Instance.WriteString(new() { Kind = "M", Counter = 1 })
            },
            { "ENTRY Fee: 0 has no place*", () => EntryLayout.Instance.WriteString(new() { Kind = "M", Fee = 0 }) },
            {
                "ENTRY Counter: 65536 is too large*",
                () => EntryLayout.Instance.WriteString(new() { Kind = "DT", Counter = 65_536 })
            },
            {
                "ENTRY Counter: -1 is negative*",
                () => EntryLayout.Instance.WriteString(new() { Kind = "DT", Counter = -1 })
            },
            {
                "BALANC Rate: 0.00001 has more than 4*",
                () => BalanceLayout.Instance.WriteString(new() { Rate = 0.00001m })
            },
            { "BALANC Half: -32769 is too large*", () => BalanceLayout.Instance.WriteString(new() { Half = -32_769 }) },
            {
                "DTFLGD RejectionMessage: \"NO\" has no place in a record of type InTransfer.",
                () => Layouts.Dtflgd.WriteString(new() { RejectionMessage = "NO" })
            },
            {
                "DTFLGD IssueDate: * has no place*",
                () =>
                    Layouts.Dtflgd.WriteString(
                        new() { Status = DtflgdStatus.RejectedByDtc, IssueDate = new(2026, 1, 1) }
                    )
            },
            {
                "DTFLGD Status: \"7\" is not a listed record type*",
                () => Layouts.Dtflgd.WriteString(new() { Status = (DtflgdStatus)7 })
            },
            {
                "BDSDEP Status: \"100\" is too large*",
                () => Layouts.Bdsdep.WriteString(new() { Status = (BdsdepStatus)100 })
            },
            {
                "APIBAL ReorganizationSubAccount: \"1\" has no place unless AccountType is RRG.",
                () => Layouts.Apibal.WriteString(new() { ReorganizationSubAccount = "1" })
            },
            {
                "Cf2Ndm SignOnId: *",
                () =>
                    $"{CcfFile.ToBytes(Layouts.Depotf, [], new() { SignOnId = "G0001234" }, new() { Envelope = CcfEnvelope.Cf2Ndm })}"
            },
            {
                "Cf2Ftp LoadTime: *whole seconds.",
                () => $"{CcfFile.ToBytes(Layouts.Depotf, [], new() { LoadTime = TimeSpan.FromDays(1) })}"
            },
            {
                "Cf2Ftp LoadTime: *00.5*",
                () => $"{CcfFile.ToBytes(Layouts.Depotf, [], new() { LoadTime = TimeSpan.FromMilliseconds(500) })}"
            },
            {
                "Cf2Ftp LoadTime: -*",
                () => $"{CcfFile.ToBytes(Layouts.Depotf, [], new() { LoadTime = TimeSpan.FromHours(-1) })}"
            },
            {
                "BALANC Rate: * is too large*",
                () => BalanceLayout.Instance.WriteString(new() { Rate = decimal.MaxValue })
            },
            {
                "DEPOTF DepositId: * looks like UTF-8*",
                () => $"{CcfFile.ToBytes(Layouts.Depotf, [new DepotfRecord { DepositId = "\u00C3\u00A9" }])}"
            },
            {
                "*would be read as a header or trailer.",
                () =>
                    $"{CcfFile.ToBytes(Layouts.Depotf, [new DepotfRecord { Participant = "TRL12345", Cusip = " DEPOTF" }])}"
            },
            {
                "*would be read as an empty line*",
                () => $"{CcfFile.ToBytes(TagLayout.Instance, [new Tag { Number = 0x2020 }])}"
            },
            {
                "A RecordLength of 100 does not suit*175.",
                () => $"{CcfFile.ToBytes(Layouts.Depotf, [], new() { RecordLength = 100 })}"
            },
            {
                "A RecordLength of 50 does not suit*63.",
                () =>
                    $"{CcfFile.ToBytes(Layouts.Dtfrdi, [], null, new() { RecordLength = 50, Framing = CcfFraming.Fixed })}"
            },
        };

    [Theory]
    [MemberData(nameof(CleanFiles))]
    public void The_clean_corpus_files_are_written_byte_for_byte(string name)
    {
        CorpusCase spec = CorpusCase.All[name];
        CcfFileReader file = spec.Read().File!;
        using DbDataReader rows = CcfFile.Open(new MemoryStream(spec.Bytes), file.Layout).AsDataReader();
        MemoryStream written = new();
        using (
            CcfFileWriter writer = CcfFile.Create(
                written,
                file.Layout,
                file.Header,
                new()
                {
                    Encoding = file.Encoding,
                    Framing = file.Framing,
                    Envelope = file.Envelope,
                }
            )
        )
        {
            for (object[] values = new object[rows.FieldCount]; rows.Read(); writer.WriteValues(values))
            {
                rows.GetValues(values);
            }

            writer.Complete();
        }

        // DTFPART's binary filler is not read, and is written as low-values.
        byte[] expected = spec.Bytes;
        foreach (
            LayoutField filler in file.Layout.Fields.Where(field =>
                field.Kind == FieldKind.BinaryFiller && file.Layout == Layouts.Dtfpart
            )
        )
        {
            Enumerable
                .Range(1, 12)
                .ToList()
                .ForEach(record => Array.Clear(expected, (837 * record) + filler.Position - 1, filler.Length));
        }

        written.ToArray().Should().Equal(expected);
    }

    [Fact]
    public void Descriptor_words_and_the_defaults_are_as_the_format_says()
    {
        SimpleFile simple = new(Envelope: CcfEnvelope.Cf2Ndm, Count: 1) { First = 2 };
        byte[] Written(CcfWriteOptions options) => CcfFile.ToBytes(Layouts.Depotf, [Deposit], Header, options);
        Written(new() { Envelope = CcfEnvelope.Cf2Ndm, Framing = CcfFraming.Rdw })
            .Should()
            .Equal((simple with { Framing = CcfFraming.Rdw }).ToBytes());
        Written(new() { Envelope = CcfEnvelope.Cf2Ndm, Framing = CcfFraming.Blocked })
            .Should()
            .Equal(simple.Texts().SelectMany(text => SimpleFile.BehindWord(SimpleFile.BehindWord(Bytes.Of(text)))));
        Written(new() { Envelope = CcfEnvelope.Cf2Ndm, Encoding = CcfEncoding.Ebcdic037 })
            .Should()
            .Equal((simple with { Charset = Charset.Ebcdic, LineEnd = "15" }).ToBytes());
        Bytes
            .Text(CcfFile.ToBytes(Layouts.Dtfrdi, []))
            .Should()
            .StartWith("HDR        DTFRDIDTFRDI00/00/0000/00/0000:00:000046000000000001\nTRL");
    }

    [Theory]
    [MemberData(nameof(Misfits), DisableDiscoveryEnumeration = true)]
    public void A_value_that_does_not_fit_names_its_field(string message, Func<string> write) =>
        Assert.Throws<ArgumentException>(write).Message.Should().Match(message);

    [Fact]
    public void Whatever_the_writer_accepts_reads_back_equal()
    {
        int accepted = 0;
        RecordLayout[] layouts = [.. Layouts.All, BalanceLayout.Instance, EntryLayout.Instance];
        Gen.Select(Gen.OneOfConst(layouts), Forms, Gen.Int, Gen.OneOfConst(1, 3, 30, 400))
            .ForAll(500, input =>
            {
                (RecordLayout layout, CcfWriteOptions options, int seed, int count) = input;
                options.RecordLength = options.RecordLength < layout.RecordLength ? null : options.RecordLength;
                Random random = new(seed);
                object?[][] offered = [.. Enumerable.Range(0, count).Select(_ => RandomValues(layout, random))];
                (byte[] bytes, List<object?[]> written) = WriteTypedAndUntyped(layout, options, offered);

                bool isBare = options.Envelope == CcfEnvelope.None;
                CcfReadOptions told = new()
                {
                    Encoding = options.Encoding == CcfEncoding.Ebcdic037 ? null : options.Encoding,
                    RecordLength = isBare ? options.RecordLength : null,
                    Envelope = isBare ? options.Envelope : null,
                };
                using DbDataReader rows = CcfFile.Open(new MemoryStream(bytes), layout, told).AsDataReader();
                foreach (object?[] values in written)
                {
                    Assert.True(rows.Read());
                    Assert.Equal(
                        values,
                        values.Select(
                            (_, i) =>
                                rows.IsDBNull(i) ? null
                                : rows[i] is int or long ? rows.GetDecimal(i)
                                : rows[i]
                        )
                    );
                }

                Assert.False(rows.Read());
                accepted += written.Count;
            });
        accepted.Should().BeGreaterThan(10_000);
    }

    [Theory]
    [InlineData(CcfEnvelope.None, 0)]
    [InlineData(CcfEnvelope.None, 2000)]
    [InlineData(CcfEnvelope.Ccf, 2000)]
    [InlineData(CcfEnvelope.Cf2Ftp, 2)]
    [InlineData(CcfEnvelope.Cf2Ftp, 2000)]
    public void A_writer_disposed_without_Complete_leaves_nothing_that_reads_as_good(CcfEnvelope envelope, int count)
    {
        foreach (CcfFraming framing in Enum.GetValues<CcfFraming>())
        {
            MemoryStream stream = new();
            using (
                CcfFileWriter<DepotfRecord> writer = CcfFile.Create(
                    stream,
                    Layouts.Depotf,
                    Header,
                    new() { Envelope = envelope, Framing = framing }
                )
            )
            {
                Enumerable.Repeat(Deposit, count).ToList().ForEach(writer.Write);
            }

            Outcome
                .Of(stream.ToArray(), Layouts.Depotf, new() { Envelope = envelope, MaxRejectedRecords = 9 })
                .Failure.Should()
                .NotBeNull();
        }
    }

    [Fact]
    public async Task A_path_keeps_its_old_file_until_the_new_one_is_complete()
    {
        string folder = Directory.CreateDirectory(Path.Combine(Path.GetTempPath(), Path.GetRandomFileName())).FullName,
            path = Path.Combine(folder, "out.dat");
        File.WriteAllText(path, "old");
        using (CcfFileWriter<DepotfRecord> abandoned = CcfFile.Create(path, Layouts.Depotf))
        {
            abandoned.Write(Deposit);
        }

        (Directory.GetFiles(folder).Length, File.ReadAllText(path)).Should().Be((1, "old"));
        await using (CcfFileWriter<DepotfRecord> writer = CcfFile.Create(path, Layouts.Depotf))
        {
            for (int i = 0; i < 1000; i++)
            {
                await writer.WriteAsync(Deposit);
            }

            await writer.CompleteAsync();
            Assert.Throws<InvalidOperationException>(() => writer.Write(Deposit));
        }

        CcfFile.ReadAll(path, Layouts.Depotf).Should().HaveCount(1000).And.OnlyContain(record => record == Deposit);
        Directory.GetFiles(folder).Should().Equal(path);
        Directory.Delete(folder, recursive: true);
    }

    [Fact]
    public void A_stream_that_cannot_seek_gets_everything_on_Complete()
    {
        TestStream stream = new([]);
        CcfFileWriter<DepotfRecord> writer = CcfFile.Create(
            stream,
            Layouts.Depotf,
            Header,
            new() { Envelope = CcfEnvelope.Ccf, LeaveOpen = true }
        );
        Enumerable.Repeat(Deposit, 1000).ToList().ForEach(writer.Write);
        stream.Written.Length.Should().Be(0);
        writer.Complete();
        writer.Dispose();
        writer.Dispose();

        (Outcome.Of(stream.Written.ToArray()).Records.Count, writer.RecordCount, stream.Disposals)
            .Should()
            .Be((1000, 1000, 0));
        Assert.Throws<ObjectDisposedException>(writer.Complete);
    }

    [Fact]
    public void After_a_failure_of_the_stream_the_file_cannot_be_completed()
    {
        using CcfFileWriter<DepotfRecord> writer = CcfFile.Create(
            new TestStream([]) { Failure = (0, new IOException()) },
            Layouts.Depotf,
            null,
            new() { Envelope = CcfEnvelope.None }
        );
        Assert.Throws<IOException>(writer.Complete);
        Assert.Throws<InvalidOperationException>(writer.Complete);
    }

    [Fact]
    public void Values_of_the_wrong_number_or_type_are_refused_and_nothing_is_half_written()
    {
        using CcfFileWriter writer = CcfFile.Create(new MemoryStream(), (RecordLayout)Layouts.Dtfrdi),
            codes = CcfFile.Create(new MemoryStream(), (RecordLayout)Layouts.Dtflgd);
        Assert.Throws<ArgumentException>(() => writer.WriteValues([])).Message.Should().Contain("5 columns");
        Assert
            .Throws<ArgumentException>(() => writer.WriteValues(["A", "yes", 1, 1, true]))
            .Message.Should()
            .Be("DTFRDI IsEligible: \"yes\" is not a Boolean.");
        Assert
            .Throws<ArgumentException>(() => writer.WriteValues(["A", true, null, 1, true]))
            .Message.Should()
            .Contain("MinimumQuantity: null is not allowed");
        Assert
            .Throws<ArgumentException>(() => codes.WriteValues([null, "Lost", .. new object[9]]))
            .Message.Should()
            .Contain("one of InTransfer, OutTransfer");
        writer.RecordCount.Should().Be(0);

        byte[] bytes = new byte[46];
        Assert.Throws<ArgumentException>(() =>
            Layouts.Dtfrdi.Write(new() { IncrementQuantity = -1 }, bytes, CcfEncoding.Ascii)
        );
        Assert.Throws<ArgumentException>(() => Layouts.Depotf.Write(Deposit, bytes, CcfEncoding.Ascii));
        bytes.Should().OnlyContain(b => b == 0);
    }

    [Fact]
    public void Untyped_values_are_held_to_the_same_rules()
    {
        static string Written(RecordLayout layout, params (string Column, object? Value)[] given)
        {
            MemoryStream stream = new();
            using CcfFileWriter writer = CcfFile.Create(stream, layout, null, new() { Envelope = CcfEnvelope.None });
            writer.WriteValues([
                .. layout.Columns.Select(column =>
                    given
                        .Where(pair => pair.Column == column.Name)
                        .Select(pair => pair.Value)
                        .DefaultIfEmpty(column.Precision is null ? null : 0)
                        .Single()
                ),
            ]);
            writer.Complete();
            return Bytes.Text(stream.ToArray());
        }

        Written(Layouts.Bdsdep, ("IsTest", true), ("Status", "12"))
            .Should()
            .Match("*TBDSDEP*")
            .And.Subject.Substring(88, 3)
            .Should()
            .Be("000");
        Assert
            .Throws<ArgumentException>(() =>
                Written(Layouts.Cf2Ndm, ("RecordId", "HDR"), ("LoadTime", new TimeSpan(25, 0, 0)))
            )
            .Message.Should()
            .Contain("whole seconds");
        Assert
            .Throws<ArgumentException>(() => Written(Layouts.Dtfpxy, ("Participant", "123456789")))
            .Message.Should()
            .Contain("9 characters");
        Assert
            .Throws<ArgumentException>(() => Written(Layouts.Dtfpxy, ("Participant", "\u20AC")))
            .Message.Should()
            .Contain("U+20AC");
        Assert
            .Throws<ArgumentException>(() => Written(BalanceLayout.Instance, ("Units", 9_300_000_000_000_000_000m)))
            .Message.Should()
            .Contain("too large");
        Assert
            .Throws<ArgumentException>(() => Written(Layouts.Dtfpxy, ("RecordDate", TimeSpan.Zero)))
            .Message.Should()
            .Contain("not a DateTime");
    }

    /// <summary>Gives each row to both writers, which must accept the same rows and write the same bytes.</summary>
    private static (byte[] Bytes, List<object?[]> Accepted) WriteTypedAndUntyped(
        RecordLayout layout,
        CcfWriteOptions options,
        object?[][] rows
    )
    {
        TypedRecords records = TypedRecords.For(layout);
        MemoryStream typedFile = new();
        MemoryStream untypedFile = new();
        using CcfFileWriter typed = records.CreateWriter(typedFile, Header, options);
        using CcfFileWriter untyped = CcfFile.Create(untypedFile, layout, Header, options);
        List<object?[]> accepted = [];
        foreach (object?[] values in rows)
        {
            string? typedError = ErrorOf(records.PrepareWrite(typed, values));
            string? untypedError = ErrorOf(() => untyped.WriteValues(values));
            Assert.Equal(untypedError, typedError);
            if (typedError is null)
            {
                accepted.Add(values);
            }
        }

        typed.Complete();
        untyped.Complete();
        Assert.Equal(untypedFile.ToArray(), typedFile.ToArray());
        return (typedFile.ToArray(), accepted);
    }

    private static string? ErrorOf(Action write)
    {
        try
        {
            write();
            return null;
        }
        catch (ArgumentException error)
        {
            return error.Message;
        }
    }

    /// <summary>Values that mostly fit, and now and then do not.</summary>
    private static object?[] RandomValues(RecordLayout layout, Random random)
    {
        string Text(int length) =>
            string.Concat(
                    Enumerable
                        .Range(0, random.Next(length + 1))
                        .Select(_ => random.Next(40) == 0 ? (char)random.Next(256) : "HDRT0123 /:"[random.Next(11)])
                )
                .TrimEnd(' ', '\0');
        object?[] values =
        [
            .. layout.Columns.Select(column =>
                column.Codec.IsText ? "" : (column.Kind == FieldKind.Letter ? "None" : null)
            ),
        ];
        string? type = null;
        foreach (
            LayoutField field in layout.Fields.Where(field =>
                field.Ordinal >= 0 && field.BelongsTo(type) && !field.IsTextOrFiller
            )
        )
        {
            decimal number = Math.Floor(
                (decimal)Math.Pow(10, random.NextDouble() * Math.Min(layout.Columns[field.Ordinal].Precision ?? 0, 18))
            );
            values[field.Ordinal] = field.Kind switch
            {
                FieldKind.Text or FieldKind.Cusip => Text(field.Length),
                FieldKind.Participant => random.Next(12_000).ToString("00000000"),
                FieldKind.Date => random.Next(9) == 0 ? null : new DateTime(1969, 1, 1).AddDays(random.Next(37_500)),
                FieldKind.Flag => random.Next(2) == 0,
                FieldKind.Time => TimeSpan.FromSeconds(random.Next(86_400)),
                FieldKind.Code or FieldKind.RecordType or FieldKind.Letter => field
                    .Codes[random.Next(field.Codes.Count)]
                    .Value,
                _ when field.IsOptional && random.Next(4) == 0 => null,
                _ => (random.Next(9) == 0 ? 10 : number)
                    * new decimal(
                        1,
                        0,
                        0,
                        field.Kind is FieldKind.Packed or FieldKind.Binary or FieldKind.SignedDigits
                            && random.Next(2) == 0,
                        (byte)field.Scale
                    ),
            };
            type = field.Kind == FieldKind.RecordType ? (string?)values[field.Ordinal] : type;
        }

        return values;
    }
}
