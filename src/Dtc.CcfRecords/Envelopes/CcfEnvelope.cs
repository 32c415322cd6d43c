namespace Dtc.CcfRecords;

/// <summary>What surrounds the data records, which depends on how the file was requested.</summary>
public enum CcfEnvelope
{
    /// <summary>
    /// No header or trailer. The file does not name its function, and missing records cannot be detected.
    /// </summary>
    None = 0,

    /// <summary>A CCF header with binary counts, and no trailer.</summary>
    Ccf = 1,

    /// <summary>A header and trailer with a sign-on of four characters, as NDM (Connect:Direct) delivers.</summary>
    Cf2Ndm = 2,

    /// <summary>A header and trailer with a sign-on of eight characters, as FTP delivers.</summary>
    Cf2Ftp = 3,

    /// <summary>Like <see cref="Cf2Ndm"/>, with a sequence number at positions 75 to 80.</summary>
    CcfII = 4,
}
