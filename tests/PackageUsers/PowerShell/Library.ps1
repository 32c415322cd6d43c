param([string] $Path, [string] $LibraryFolder)
$ErrorActionPreference = 'Stop'

Add-Type -Path (Join-Path $LibraryFolder Dtc.CcfRecords.dll)

# .NET does not follow Set-Location, so it is given a full path. The $null stands for the options.
$deposits = [Dtc.CcfRecords.CcfFile]::ReadAll((Convert-Path $Path), [Dtc.CcfRecords.Layouts]::Depotf, $null)
[decimal] $total = 0
foreach ($deposit in $deposits) { $total += $deposit.OutTransferQuantity }
"$($deposits.Count) records, $total shares"
