param([string] $Path)

ccf convert $Path -o deposits.csv
if ($LASTEXITCODE -ne 0) { throw "ccf ended with status $LASTEXITCODE." }

$deposits = @(Import-Csv deposits.csv -Encoding UTF8)
[decimal] $total = 0
foreach ($deposit in $deposits) {
  # A cast of text to [decimal] can change the last digits of a long number.
  $total += [decimal]::Parse($deposit.OutTransferQuantity, [cultureinfo]::InvariantCulture)
}
"$($deposits.Count) records, $total shares"
