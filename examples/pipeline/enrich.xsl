<!-- The second stage: each line gets its amount with tax. The prices come from a function written in C#. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:shop="urn:shop">
  <xsl:param name="vat" as="xs:decimal"/>
  <xsl:mode on-no-match="shallow-copy"/>

  <xsl:template match="line">
    <xsl:copy>
      <xsl:copy-of select="@*"/>
      <xsl:attribute name="amount" select="shop:price(@product) * xs:integer(@units) * (1 + $vat div 100)"/>
    </xsl:copy>
  </xsl:template>
</xsl:stylesheet>
