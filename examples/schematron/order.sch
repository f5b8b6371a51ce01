<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
  <title>Rules for orders</title>

  <pattern id="amounts">
    <rule context="order">
      <let name="sum" value="sum(line/(xs:decimal(@price) * xs:integer(@quantity)))"/>
      <assert id="ORD-1" test="xs:decimal(@total) = $sum">
        The total is <value-of select="@total"/>, but the lines add up to <value-of select="$sum"/>.
      </assert>
    </rule>
    <rule context="line">
      <report id="ORD-2" role="warning" test="@quantity > 100" diagnostics="bulk">This is a large quantity.</report>
    </rule>
  </pattern>

  <diagnostics>
    <diagnostic id="bulk">Ask whether <value-of select="@item"/> is in stock.</diagnostic>
  </diagnostics>
</schema>
