namespace Dtc.CcfRecords;

/// <summary>
/// Finds a file's form from its first bytes, in three steps.
/// <list type="number">
/// <item>
/// <see cref="HeaderFinder"/> looks for a header, which gives the encoding, the envelope and the layout. Without a
/// header, the caller must give the layout, and <see cref="HeaderlessForm"/> finds the encoding and framing.
/// </item>
/// <item><see cref="FormTrial"/> reads the sample in each possible framing, and picks the one that fits best.</item>
/// <item><see cref="DamagedFiles"/> checks that form for known kinds of transfer damage.</item>
/// </list>
/// </summary>
internal sealed class FormFinder(Sample sample, FormOptions options)
{
    // One or two encodings, the more likely first.
    private readonly CcfEncoding[] _encodings = EncodingsToTry(sample, options);

    public FormResult Find()
    {
        // Bytes that look like blanks can be a valid record if the layout has binary fields.
        bool mayBeBinaryRecord =
            options.Layout is { Schema.HasBinaryBytes: true } layout && sample.Bytes.Length >= layout.RecordLength;
        bool isEmpty = sample.IsEmpty(_encodings[0]) && !mayBeBinaryRecord;
        if (options.Envelope == CcfEnvelope.None)
        {
            return FindWithoutHeader(isEmpty);
        }

        if (isEmpty)
        {
            return FormResult.Failed(DetectionErrors.Empty(sample.Offset + sample.Bytes.Length));
        }

        FoundHeader? header = options.MayHaveHeader ? HeaderFinder.Find(sample, _encodings, options) : null;
        if (header is null)
        {
            return FindWithoutHeader(isEmpty: false);
        }

        FormResult result = FindWithHeader(header);
        return result with { Header = header, Encoding = header.Encoding };
    }

    private static CcfEncoding[] EncodingsToTry(Sample sample, FormOptions options)
    {
        if (sample.HasByteOrderMark)
        {
            return [CcfEncoding.Ascii];
        }

        return options.Encoding is { } given ? [given] : sample.LikelyEncodings();
    }

    private FormResult FindWithHeader(FoundHeader header)
    {
        if (options.Envelope is { } expected && !header.Shape.IsMeantBy(expected))
        {
            string found = $"that of {header.Shape.Envelope}";
            return FormResult.Failed(DetectionErrors.WrongEnvelope(expected, found, header.Offset));
        }

        if (header.IsTrailer)
        {
            return FormResult.Failed(DetectionErrors.TrailerFirst(header.Offset));
        }

        // A layout that the caller has named is used whatever the file's date.
        Func<DateTime?>? readDate = options.Layout is null ? () => header.Decode(null).Record.CreationDate : null;
        RecordLayout? layout = options.KnownLayouts.Find(header.Name, readDate);
        if (options.IsEnvelopeOnly)
        {
            return FindEnvelopeOnly(header, layout);
        }

        if (layout is null || (options.Layout is not null && layout != options.Layout))
        {
            CcfDiagnostic error = DetectionErrors.WrongFunction(header, layout, options);
            return FormResult.Failed(error) with { Layout = layout };
        }

        return Validate(BestTrialWithHeader(header, layout));
    }

    /// <summary>Tries a placeholder layout for each record length that the header may mean.</summary>
    private FormResult FindEnvelopeOnly(FoundHeader header, RecordLayout? knownLayout)
    {
        bool namesFunction = header.Name.Trim().Length > 0;
        IEnumerable<int> lengths = namesFunction
            ? EnvelopeOnlyLayout.PossibleLengths(header, knownLayout, options.RecordLength)
            : [];
        FormTrial? best = lengths
            .Select(length => EnvelopeOnlyLayout.Create(header, length, knownLayout))
            .Select(layout => BestTrialWithHeader(header, layout))
            .OrderBy(trial => trial.BadRecords)
            .ThenBy(trial => trial.UnexplainedBytes)
            .FirstOrDefault();
        if (best is null)
        {
            return FormResult.Failed(header.Decode(null).Error ?? DetectionErrors.NoLength(header.Offset));
        }

        return Validate(best);
    }

    private FormTrial BestTrialWithHeader(FoundHeader header, RecordLayout layout)
    {
        RecordRules rules = options.CreateRules(layout, header.Encoding, header.Shape, sample);

        // The header may state a greater length than the layout's, and the records are then padded to it.
        int statedLength = ControlDecoder.LengthIn(header.Shape, header.Bytes, header.Encoding, layout) ?? 0;
        bool isPadded = statedLength > layout.RecordLength && statedLength <= RecordLimits.MaxLength;
        rules = rules with { RecordLength = isPadded ? statedLength : layout.RecordLength };

        IEnumerable<FileForm> forms = FramingVariant
            .List(sample.Bytes, rules, header.OnlyFraming, options.RecordLength)
            .Select(variant => new FileForm(rules, header.Shape, variant))
            .Where(form => header.Framings.Contains(form.Framing));
        FormTrial best = FormTrial.Best(sample, forms);
        CcfEnvelope envelope = options.Envelope ?? header.Shape.Envelope;
        return best with { Form = best.Form with { Envelope = envelope } };
    }

    /// <summary>Tries the caller's layout. If it is missing or does not fit, finds the best error.</summary>
    private FormResult FindWithoutHeader(bool isEmpty)
    {
        string? foreignFormat = ForeignFiles.Describe(sample.Bytes, isEncodingNamed: options.Encoding is not null);
        bool isForeign = foreignFormat is not null;
        CcfEncoding? likelyEncoding = isForeign || isEmpty ? null : _encodings[0];
        FormResult Fail(CcfDiagnostic error) => FormResult.Failed(error) with { Encoding = likelyEncoding };

        bool requiresHeader = options.Envelope is not (null or CcfEnvelope.None);
        FormTrial? best = null;
        if (options.Layout is not null && !requiresHeader)
        {
            best = BestTrialWithoutHeader(options.Layout);
        }

        bool isPerfectFit = best is { IsPerfectFit: true };
        if (
            !isPerfectFit
            && !isForeign
            && options.MayHaveHeader
            && DamagedFiles.FindShiftedHeader(sample, _encodings, options) is { } shifted
        )
        {
            return Fail(shifted);
        }

        if (requiresHeader)
        {
            string found = foreignFormat ?? QuoteStart();
            return Fail(DetectionErrors.WrongEnvelope(options.Envelope!.Value, found, sample.Offset));
        }

        // Real records can begin like another format by chance, so a layout that mostly fits takes precedence.
        bool hasRdws = best?.Form is { IsFramingEvident: true, Variant.Traits.StatesLength: true };
        bool mostlyFits = best is not null && (isPerfectFit || hasRdws || best.GoodRecords > best.BadRecords);
        if (foreignFormat is not null && !mostlyFits)
        {
            return Fail(DetectionErrors.Foreign(foreignFormat, options.Layout));
        }

        if (best is null)
        {
            return Fail(DetectionErrors.NoLayout(GuessLayout()));
        }

        if (best.GoodRecords == 0 && !isEmpty && options.Layout!.IsDtcFunction)
        {
            best = best with { Form = best.Form with { SuggestedLayout = GuessLayout() } };
        }

        return Validate(best);
    }

    /// <summary>The first bytes of the file for a message, unless they may be confidential.</summary>
    private string QuoteStart()
    {
        // With no layout, any of the bytes may be.
        bool mayBeConfidential = options.Layout is not { Schema.Options.Confidential.Count: 0 };
        return mayBeConfidential ? "something else" : MessageText.Quote(sample.Bytes, _encodings[0]);
    }

    /// <summary>The last checks of the form that was picked.</summary>
    private FormResult Validate(FormTrial best)
    {
        CcfDiagnostic? error =
            options.RecordLength < best.Form.Rules.RecordLength
                ? DetectionErrors.LengthTooShort(options.RecordLength.Value, best.Form)
                : DamagedFiles.Diagnose(sample, best, options);
        return new(best.Form, error);
    }

    private RecordLayout? GuessLayout() =>
        options.KnownLayouts.All.FirstOrDefault(layout => BestTrialWithoutHeader(layout).IsPerfectFit);

    private FormTrial BestTrialWithoutHeader(RecordLayout layout) =>
        new HeaderlessForm(sample, options, layout).Find(_encodings);
}
