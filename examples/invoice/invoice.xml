<?xml version="1.0" encoding="UTF-8"?>
<invoice number="2026-041" currency="EUR">
  <line product="Copper pipe, 2 m" quantity="12" price="8.40" vat="19"/>
  <line product="Installation manual" quantity="1" price="24.00" vat="7"/>
  <line product="Valve &amp; seal kit" quantity="3" price="15.25" vat="19"/>
</invoice>
