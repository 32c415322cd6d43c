using System.Data.Common;

namespace Dtc.CcfRecords;

public abstract partial class CcfFileReader
{
    /// <summary>
    /// The records that are left, as a table with the layout's <see cref="RecordLayout.Columns"/>. Reading it moves
    /// this reader, and closing it closes the file.
    /// </summary>
    /// <exception cref="InvalidOperationException">The file has been read to its end already.</exception>
    public DbDataReader AsDataReader() => Core.IsComplete ? throw ReadBefore() : new CcfDataReader(this);

    /// <summary>Whether a record is left. It stays for whoever reads next.</summary>
    internal bool Peek()
    {
        bool found = Read();
        if (found)
        {
            Core.Unread();
        }

        return found;
    }
}
