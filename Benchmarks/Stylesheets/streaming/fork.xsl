<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="orders">
    <totals>
      <xsl:fork>
        <xsl:sequence><items sum="{sum(.//line/@quantity)}"/></xsl:sequence>
        <xsl:sequence><orders count="{count(order)}"/></xsl:sequence>
      </xsl:fork>
    </totals>
  </xsl:template>
</xsl:stylesheet>
