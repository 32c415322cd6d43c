using System.Data.Common;

namespace Dtc.CcfRecords;

public static partial class CcfFile
{
    /// <summary>Opens a file as a table, with the layout that its header names. See <see cref="CcfFileReader.AsDataReader"/>.</summary>
    /// <exception cref="CcfFormatException">The file is empty, has no header or a bad one, or names no known layout.</exception>
    public static DbDataReader OpenDataReader(string path, CcfReadOptions? options = null) => Open(path, options).AsDataReader();

    /// <inheritdoc cref="OpenDataReader(string, CcfReadOptions)"/>
    public static DbDataReader OpenDataReader(Stream stream, CcfReadOptions? options = null) => Open(stream, options).AsDataReader();
}
