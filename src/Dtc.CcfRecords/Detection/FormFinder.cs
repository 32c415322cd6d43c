namespace Dtc.CcfRecords;

/// <summary>
/// Finds a file's form from its first bytes, in three steps.
/// <list type="number">
/// <item>
/// <see cref="HeaderFinder"/> looks for a header, which gives the encoding, the envelope and the layout. Without a
/// header, the caller must give the layout, and both ASCII and EBCDIC are candidates.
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

        FoundHeader? header = HeaderFinder.Find(sample, _encodings, options);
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

        RecordLayout? layout = options.KnownLayouts.Find(header.Name);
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
        RecordRules rules = CreateRules(layout, header.Encoding, header.Shape);

        // The header may state a greater length than the layout's, and the records are then padded to it.
        int statedLength = ControlDecoder.LengthIn(header.Shape, header.Bytes, header.Encoding, layout) ?? 0;
        bool isPadded = statedLength > layout.RecordLength && statedLength <= RecordLimits.MaxLength;
        rules = rules with { RecordLength = isPadded ? statedLength : layout.RecordLength };

        IEnumerable<FileForm> forms = CandidateForms(rules, header.Shape, header.OnlyFraming)
            .Where(form => header.Framings.Contains(form.Framing));
        FormTrial best = FormTrial.Best(sample, forms);
        CcfEnvelope envelope = options.Envelope ?? header.Shape.Envelope;
        return best with { Form = best.Form with { Envelope = envelope } };
    }

    /// <summary>Tries the caller's layout. If it is missing or does not fit, finds the best error.</summary>
    private FormResult FindWithoutHeader(bool isEmpty)
    {
        string? foreignFormat = ForeignFiles.Describe(sample.Bytes);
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
        if (!isPerfectFit && !isForeign && DamagedFiles.FindShiftedHeader(sample, _encodings, options) is { } shifted)
        {
            return Fail(shifted);
        }

        if (requiresHeader)
        {
            string found = foreignFormat ?? QuoteStart();
            return Fail(DetectionErrors.WrongEnvelope(options.Envelope!.Value, found, sample.Offset));
        }

        // Real records can begin like another format by chance, so a layout that mostly fits takes precedence.
        bool mostlyFits = best is not null && (isPerfectFit || best.GoodRecords > best.BadRecords);
        if (foreignFormat is not null && !mostlyFits)
        {
            return Fail(DetectionErrors.Foreign(foreignFormat));
        }

        if (best is null)
        {
            return Fail(DetectionErrors.NoLayout(QuoteStart(), GuessLayout()));
        }

        if (best.GoodRecords == 0 && !isEmpty)
        {
            best = best with { Form = best.Form with { SuggestedLayout = GuessLayout() } };
        }

        return Validate(best);
    }

    /// <summary>The first bytes of the file for a message, unless they may be confidential.</summary>
    private string QuoteStart()
    {
        bool hasConfidentialFields = options.Layout?.Schema.Options.Confidential.Count > 0;
        return hasConfidentialFields ? "something else" : MessageText.Quote(sample.Bytes, _encodings[0]);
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

    /// <summary>Picks the encoding as well as the framing, since no header gives it.</summary>
    private FormTrial BestTrialWithoutHeader(RecordLayout layout)
    {
        // Binary numbers distort the character counts by which the encodings were ordered.
        FormTrial first = BestTrialInEncoding(layout, _encodings[0]);
        bool isConclusive = first.IsPerfectFit && !layout.Schema.HasBinaryNumbers;
        if (isConclusive || _encodings.Length == 1)
        {
            return first;
        }

        // Text fields decode in any encoding, so the less likely encoding wins only if it is clearly better.
        FormTrial second = BestTrialInEncoding(layout, _encodings[1]);
        bool hasFarMoreRecords = second.GoodRecords > 2 * first.GoodRecords;
        bool hasBetterText =
            second.UnexplainedBytes <= first.UnexplainedBytes && second.AlphanumericCount > first.AlphanumericCount;
        return hasFarMoreRecords || hasBetterText ? second : first;
    }

    private FormTrial BestTrialInEncoding(RecordLayout layout, CcfEncoding encoding)
    {
        RecordRules rules = CreateRules(layout, encoding, shape: null);
        return FormTrial.Best(sample, CandidateForms(rules, shape: null, options.Framing));
    }

    private RecordRules CreateRules(RecordLayout layout, CcfEncoding encoding, EnvelopeShape? shape)
    {
        RecordRules rules = options.CreateRules(layout, encoding, shape);
        return rules with { MayBeUtf8 = rules.MayBeUtf8 && !sample.HasByteOrderMark };
    }

    private IEnumerable<FileForm> CandidateForms(RecordRules rules, EnvelopeShape? shape, CcfFraming? framing) =>
        FramingVariant
            .List(sample.Bytes, rules, framing, options.RecordLength)
            .Select(variant => new FileForm(rules, shape, variant));
}
