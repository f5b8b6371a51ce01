<?xml version="1.0" encoding="UTF-8"?>
<statement>
  <line date="2026-01-05" balance="120 EUR">Deposit</line>
  <line date="2026-01-09" balance="74.5 EUR">Groceries</line>
  <line date="2026-01-12" balance="62.25 EUR">Train</line>
</statement>
