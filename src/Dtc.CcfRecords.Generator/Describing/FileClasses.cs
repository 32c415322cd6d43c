using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Dtc.CcfRecords.Generator;

/// <summary>
/// Reads the layout of a <c>CcfLayout</c> item. Only files that the compiler was given are read, so that it sees their
/// changes.
/// </summary>
internal static class FileClasses
{
    public static Output Generate(
        LayoutItem item,
        ImmutableArray<AdditionalText> files,
        Target target,
        CancellationToken token
    )
    {
        string folder = Path.GetDirectoryName(item.Path) ?? "";
        string name = item.Namespace is null ? item.ClassName : $"{item.Namespace}.{item.ClassName}";
        List<(string Name, string Text)> read = [];
        bool isFileMissing = false;

        AdditionalText? Find(string relativePath)
        {
            string path = Path.GetFullPath(Path.Combine(folder, relativePath.Replace('\\', '/')));
            return files.FirstOrDefault(file =>
                Path.GetFullPath(file.Path).Equals(path, StringComparison.OrdinalIgnoreCase)
            );
        }

        string? ReadText(string relativePath)
        {
            string? text = Find(relativePath)?.GetText(token)?.ToString();
            isFileMissing = text is null;
            if (text is not null && !read.Exists(file => file.Name == relativePath))
            {
                read.Add((relativePath, text));
            }

            return text;
        }

        Output Fail(string message, string? relativePath = null, int line = 0)
        {
            AdditionalText? file = Find(relativePath ?? Path.GetFileName(item.Path));
            return new(
                name,
                Source: null,
                new([new(Mistake.Layout, message, Place.Of(file?.Path ?? item.Path, file?.GetText(token), line))])
            );
        }

        if (item.IsNameTaken)
        {
            return Fail($"Another CcfLayout item also makes the class {name}. Set ClassName on one of them.");
        }

        if (!name.Split('.').All(IsName) || SourcePrinter.ReservedNames.Contains(item.ClassName))
        {
            return Fail($"{name} is not a name for a class. Set ClassName or Namespace on its CcfLayout item.");
        }

        try
        {
            RecordLayout layout = RecordLayout
                .FromFile(Path.GetFileName(item.Path), ReadText)
                .WithRows(LayoutSchema.AllRows);
            if (layout.RecordTypes.Count > 1 && item.ClassName == "Record")
            {
                return Fail("Record is the name of the record types' base class. Set ClassName on the CcfLayout item.");
            }

            LayoutClasses classes = new ClassDesigner(item, layout, target).Design(read);
            return new(name, SourcePrinter.Print(classes, target), new([]));
        }
        catch (CcfLayoutException error)
        {
            string advice = isFileMissing
                ? " If the file exists, add it to the project with <AdditionalFiles Include=\"...\" />."
                : "";
            return Fail(error.Reason + advice, error.File, error.Line);
        }
        catch (IOException error)
        {
            return Fail(error.Message);
        }
    }

    private static bool IsName(string text) =>
        SyntaxFacts.IsValidIdentifier(text) && SyntaxFacts.GetKeywordKind(text) == SyntaxKind.None;
}
