<!-- Makes a statement of a ledger of any size, holding only the header and one entry at a time. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" fixed-namespaces="#standard"
    exclude-result-prefixes="#all" expand-text="yes">

  <xsl:output indent="yes"/>
  <xsl:mode streamable="yes" use-accumulators="header"/>

  <xsl:accumulator name="header" initial-value="()" streamable="yes">
    <xsl:accumulator-rule match="header" phase="end" capture="yes" select="."/>
  </xsl:accumulator>

  <xsl:template match="ledger">
    <statement>
      <xsl:iterate select="entry/copy-of()">
        <xsl:param name="before" select="0"/>
        <xsl:variable name="after" select="$before + xs:decimal(@amount)"/>
        <line date="{date}" balance="{$after} {accumulator-before('header')/currency}">{text}</line>
        <xsl:next-iteration>
          <xsl:with-param name="before" select="$after"/>
        </xsl:next-iteration>
      </xsl:iterate>
    </statement>
  </xsl:template>
</xsl:stylesheet>
