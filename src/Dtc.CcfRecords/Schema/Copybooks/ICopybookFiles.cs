namespace Dtc.CcfRecords;

/// <summary>Reads the files that a layout refers to, so that making a schema does no I/O itself.</summary>
internal interface ICopybookFiles
{
    string Read(string path);

    /// <summary>
    /// The text of a member that COPY names, from the copybook's own folder. It is null if that has none.
    /// </summary>
    string? ReadMember(string copybookPath, string member);
}
