<ledger>
  <header><owner>Ada</owner><currency>EUR</currency></header>
  <entry amount="120.00"><date>2026-01-05</date><text>Deposit</text></entry>
  <entry amount="-45.50"><date>2026-01-09</date><text>Groceries</text></entry>
  <entry amount="-12.25"><date>2026-01-12</date><text>Train</text></entry>
</ledger>
