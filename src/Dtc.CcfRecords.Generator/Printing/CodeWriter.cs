using System.Text;

namespace Dtc.CcfRecords.Generator;

/// <summary>Writes indented lines of C#. They end in LF on every system.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;
    private bool _isAtStartOfBlock = true;

    public void Line(string line)
    {
        _text.Append(' ', 4 * _depth).Append(line).Append('\n');
        _isAtStartOfBlock = false;
    }

    /// <summary>Writes an empty line, unless nothing comes before it in its block.</summary>
    public void Gap() => _text.Append(_isAtStartOfBlock ? "" : "\n");

    public void Summary(string text)
    {
        string oneLine = string.Join(" ", text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        string printable = string.Concat(oneLine.Where(character => !char.IsControl(character)));
        Gap();
        Line($"/// <summary>{printable.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;")}</summary>");
    }

    public void Open(string line)
    {
        Line(line);
        Line("{");
        _depth++;
        _isAtStartOfBlock = true;
    }

    public void Close(string after = "")
    {
        _depth--;
        Line("}" + after);
    }

    public override string ToString() => _text.ToString();
}
