namespace Dtc.CcfRecords;

/// <summary>
/// Finds the encoding and framing of a file that has no DTC header. The framing's own bytes decide it if they can, and
/// only otherwise how well the records decode. The encoding is the one that gives the better text. Where the bytes
/// cannot tell, the form carries a warning.
/// </summary>
internal sealed class HeaderlessForm(Sample sample, FormOptions options, RecordLayout layout)
{
    // Text of this quality is clean. A lead of this many points, one letter, decides nothing.
    private const double CleanText = 0.9;
    private const double SmallLead = 2;

    // Text that is better by this much decides the encoding, even if its records are bad.
    private const double DecisiveQualityGain = 0.25;

    /// <param name="encodings">One or two encodings, the more likely first.</param>
    public FormTrial Find(CcfEncoding[] encodings)
    {
        FormTrial first = FindFraming(encodings[0]);
        bool isConclusive = first.IsPerfectFit && first.Text.Quality >= CleanText && first.Text.Bytes > 4 * SmallLead;
        if (isConclusive || encodings.Length == 1)
        {
            return first;
        }

        FormTrial second = FindFraming(encodings[1]);
        (FormTrial winner, FormTrial loser) = IsBetter(second, first) ? (second, first) : (first, second);
        bool isUndecided =
            winner.IsPerfectFit
            && loser.IsPerfectFit
            && winner.Text.Bytes > 0
            && winner.Text.Lead(loser.Text) <= SmallLead;
        return isUndecided
            ? WithWarning(winner, DetectionErrors.AmbiguousEncoding(winner.Form.Encoding, loser.Form.Encoding))
            : winner;
    }

    /// <summary>Text fields decode in any encoding, so the less likely one must also give better text.</summary>
    private static bool IsBetter(FormTrial second, FormTrial first)
    {
        // Accents can make worse text than the wrong encoding gives, but valid digits are no chance.
        if (IsProven(first, second) || IsProven(second, first))
        {
            return IsProven(second, first);
        }

        if (second.Text.Bytes == 0 && first.Text.Bytes == 0)
        {
            bool hasOnlyEvidence = second.Form.IsFramingEvident && !first.Form.IsFramingEvident;
            return hasOnlyEvidence
                || (!first.Form.IsFramingEvident && second.UnexplainedBytes < first.UnexplainedBytes);
        }

        double gain = second.Text.Quality - first.Text.Quality;
        bool fitsAsWell =
            second.UnexplainedBytes <= first.UnexplainedBytes || second.GoodRecords > 2 * first.GoodRecords;
        return gain > DecisiveQualityGain || (gain > 0 && fitsAsWell);
    }

    private static bool IsProven(FormTrial trial, FormTrial other) =>
        trial.GoodRecords > trial.BadRecords && trial.ValidCharacterFields > 2 * other.ValidCharacterFields;

    private static FormTrial WithWarning(FormTrial trial, CcfDiagnostic warning) =>
        trial with
        {
            Form = trial.Form with { Warnings = [.. trial.Form.Warnings, warning] },
        };

    private FormTrial FindFraming(CcfEncoding encoding)
    {
        RecordRules rules = options.CreateRules(layout, encoding, shape: null, sample);
        List<FramingEvidence> evidence = RdwEvidence.Find(sample, rules).FindAll(IsAllowed);
        LayoutField? doubtfulField = null;
        if (
            evidence.Count == 0
            && options.Framing is null or CcfFraming.Lines
            && LineEvidence.Find(sample, rules, out doubtfulField) is { } lines
        )
        {
            evidence.Add(lines);
        }

        IEnumerable<FileForm> forms =
            evidence.Count > 0
                ? evidence.Select(found => new FileForm(
                    rules with
                    {
                        EvidentLength = found.RecordLength,
                    },
                    null,
                    found.Variant
                )
                {
                    IsFramingEvident = true,
                })
                : FramingVariant
                    .List(sample.Bytes, rules, options.Framing, options.RecordLength)
                    .Select(variant => new FileForm(rules, null, variant));
        FormTrial best = FormTrial.Best(sample, forms);
        bool isDoubtful = doubtfulField is not null && options.Framing is null;
        return isDoubtful ? WithWarning(best, DetectionErrors.AmbiguousLineEnd(doubtfulField!, layout.Schema)) : best;
    }

    private bool IsAllowed(FramingEvidence evidence) =>
        options.Framing is null || evidence.Variant.Framing == options.Framing;
}
