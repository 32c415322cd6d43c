namespace Dtc.CcfRecords;

/// <summary>What the start of a file has shown. It has either a form to read the file in, or the fault that prevents that.</summary>
internal sealed record FormResult(FileForm? Form, CcfDiagnostic? Fault)
{
    public FoundHeader? Header { get; init; }

    public RecordLayout? Layout { get; init; } = Form?.Layout;

    public CcfEncoding? Encoding { get; init; } = Form?.Encoding;

    public CcfFileForm Describe() =>
        new()
        {
            Layout = Layout,
            Encoding = Encoding,
            Framing = Form?.Framing ?? (Header?.Framings is [var only] ? only : null),
            Envelope = Form?.Envelope ?? Header?.Shape.Envelope,
            Header =
                Header?.Decode(Layout) is { Fault: null } decoded
                && !Header.Shape.IsTrailer(Header.Bytes, Header.Encoding)
                    ? decoded.Record
                    : null,
        };
}

/// <summary>Finds a file's form from its first bytes: the header, the layout that it names, and the framing under which the first records decode.</summary>
internal sealed class FormFinder(Sample sample, FormOptions options)
{
    private readonly CcfEncoding[] _encodings = EncodingsToTry(sample, options);

    public FormResult Find()
    {
        // Blanks can be a whole record of a layout with binary fields.
        bool mayBeRecord =
            options.Layout is { Schema.HasBinaryBytes: true } layout && sample.Bytes.Length >= layout.RecordLength;
        bool isEmpty = sample.IsEmpty(_encodings[0]) && !mayBeRecord;
        if (isEmpty && options.Envelope != CcfEnvelope.None)
        {
            return new(null, DetectionErrors.Empty(sample.Offset + sample.Bytes.Length));
        }

        FoundHeader? header =
            options.Envelope == CcfEnvelope.None ? null : HeaderFinder.Find(sample, _encodings, options);
        return header is null
            ? WithoutHeader(isEmpty)
            : WithHeader(header) with
            {
                Header = header,
                Encoding = header.Encoding,
            };
    }

    private static CcfEncoding[] EncodingsToTry(Sample sample, FormOptions options)
    {
        if (sample.HasByteOrderMark)
        {
            return [CcfEncoding.Ascii];
        }

        return options.Encoding is { } named ? [named] : sample.LikelyEncodings();
    }

    private FormResult WithHeader(FoundHeader header)
    {
        if (options.Envelope is { } named && !header.Shape.IsMeantBy(named))
        {
            return new(null, DetectionErrors.OtherEnvelope(named, $"that of {header.Shape.Envelope}", header.Offset));
        }

        if (header.Shape.IsTrailer(header.Bytes, header.Encoding))
        {
            return new(null, DetectionErrors.TrailerFirst(header.Offset));
        }

        RecordLayout? layout = options.KnownLayouts.Find(header.Name);
        if (options.IsEnvelopeOnly)
        {
            return WithHeaderAlone(header, layout);
        }

        if (layout is null || layout != (options.Layout ?? layout))
        {
            return new(null, DetectionErrors.OtherFunction(header, layout, options)) { Layout = layout };
        }

        return Checked(BestWithHeader(header, layout));
    }

    private FormResult WithHeaderAlone(FoundHeader header, RecordLayout? known)
    {
        IEnumerable<int> lengths =
            header.Name.Trim().Length == 0 ? [] : UnknownFunction.LengthsIn(header, known, options.RecordLength);
        FormTrial? best = lengths
            .Select(length => BestWithHeader(header, UnknownFunction.LayoutOf(header, length, known)))
            .OrderBy(trial => trial.Bad)
            .ThenBy(trial => trial.Unexplained)
            .FirstOrDefault();
        return best is null
            ? new(null, header.Decode(null).Fault ?? DetectionErrors.NoLength(header.Offset))
            : Checked(best);
    }

    private FormTrial BestWithHeader(FoundHeader header, RecordLayout layout)
    {
        int stated = ControlDecoder.LengthIn(header.Shape, header.Bytes, header.Encoding, layout) ?? 0;
        RecordRules rules = Rules(layout, header.Encoding, header.Shape, [header.Shape]);
        rules.RecordLength =
            stated > layout.RecordLength && stated <= RecordLimits.MaxLength ? stated : layout.RecordLength;
        CcfFraming? framing = header.Framings is [var only] ? only : null;
        FormTrial best = FormTrial.Best(
            sample,
            Forms(rules, framing).Where(form => header.Framings.Contains(form.Framing))
        );
        return best with { Form = best.Form with { Envelope = options.Envelope ?? header.Shape.Envelope } };
    }

    private FormResult WithoutHeader(bool isEmpty)
    {
        string? foreign = ForeignFiles.Describe(sample.Bytes);
        FormResult Refuse(CcfDiagnostic fault) =>
            new(null, fault) { Encoding = foreign is null && !isEmpty ? _encodings[0] : null };

        FormTrial? best = options is { Layout: not null, Envelope: null or CcfEnvelope.None }
            ? BestWithoutHeader(options.Layout)
            : null;
        if (
            best?.IsFlawless != true
            && foreign is null
            && DamagedFiles.FindLateHeader(sample, _encodings, options) is { } late
        )
        {
            return Refuse(late);
        }

        string start =
            options.Layout?.Schema.Options.Confidential.Count > 0
                ? "something else"
                : MessageText.Quote(sample.Bytes, _encodings[0]);
        if (options.Envelope is { } named && named != CcfEnvelope.None)
        {
            return Refuse(DetectionErrors.OtherEnvelope(named, foreign ?? start, sample.Offset));
        }

        if (best is null)
        {
            return Refuse(
                foreign is null ? DetectionErrors.NoLayout(start, GuessLayout()) : DetectionErrors.Foreign(foreign)
            );
        }
        if (foreign is not null && !best.IsFlawless && best.Good <= best.Bad)
        {
            return Refuse(DetectionErrors.Foreign(foreign));
        }

        return Checked(
            best.Good == 0 && !isEmpty ? best with { Form = best.Form with { Lookalike = GuessLayout() } } : best
        );
    }

    private FormResult Checked(FormTrial best) =>
        new(
            best.Form,
            DetectionErrors.LengthTooShort(options.RecordLength, best.Form)
                ?? DamagedFiles.Diagnose(sample, best, options)
        );

    private RecordLayout? GuessLayout() =>
        options.KnownLayouts.All.FirstOrDefault(layout => BestWithoutHeader(layout).IsFlawless);

    private FormTrial BestWithoutHeader(RecordLayout layout)
    {
        // A control record further on shows that the header was lost.
        FormTrial In(CcfEncoding encoding) =>
            FormTrial.Best(sample, Forms(Rules(layout, encoding, null, EnvelopeShape.Distinct), options.Framing));

        FormTrial likely = In(_encodings[0]);
        if ((likely.IsFlawless && !layout.Schema.HasBinaryNumbers) || _encodings.Length == 1)
        {
            return likely;
        }

        // Text decodes in any encoding, so the less likely one must do far better. But binary numbers may have made the first seem likely.
        FormTrial other = In(_encodings[1]);
        bool hasBetterText = other.Unexplained <= likely.Unexplained && other.UsualCharacters > likely.UsualCharacters;
        return other.Good > 2 * likely.Good || hasBetterText ? other : likely;
    }

    private RecordRules Rules(
        RecordLayout layout,
        CcfEncoding encoding,
        EnvelopeShape? shape,
        IReadOnlyList<EnvelopeShape> controlShapes
    ) =>
        new(
            layout,
            encoding,
            shape,
            new(controlShapes, encoding, options.KnownLayouts.DataTypes)
            {
                OnlyWholeHeaders = options.Envelope == CcfEnvelope.None,
            }
        )
        {
            MayBeUtf8 = !sample.HasByteOrderMark && RecordRules.CanBeUtf8(layout, encoding),
        };

    private IEnumerable<FileForm> Forms(RecordRules rules, CcfFraming? framing) =>
        FramingVariant
            .List(sample.Bytes, rules, framing, options.RecordLength)
            .Select(variant => new FileForm(rules, variant));
}
