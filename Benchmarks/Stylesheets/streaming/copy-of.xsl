<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="orders">
    <summary>
      <xsl:for-each select="order/copy-of()">
        <order id="{@id}" city="{customer/city}" items="{sum(line/@quantity)}"/>
      </xsl:for-each>
    </summary>
  </xsl:template>
</xsl:stylesheet>
