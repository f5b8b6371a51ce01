<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="#all">
  <xsl:template match="orders">
    <cities>
      <xsl:for-each-group select="order" group-by="customer/city">
        <xsl:sort select="current-grouping-key()"/>
        <city name="{current-grouping-key()}">
          <xsl:for-each-group select="current-group()" group-by="customer/@id">
            <xsl:sort select="count(current-group())" order="descending"/>
            <customer id="{current-grouping-key()}" orders="{count(current-group())}"
                total="{sum(current-group()/xs:decimal(@total))}"/>
          </xsl:for-each-group>
        </city>
      </xsl:for-each-group>
    </cities>
  </xsl:template>
</xsl:stylesheet>
