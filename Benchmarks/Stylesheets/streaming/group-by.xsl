<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="orders">
    <statuses>
      <xsl:fork>
        <xsl:for-each-group select="order" group-by="@status, 'any'">
          <xsl:sort select="current-grouping-key()" order="descending"/>
          <status name="{current-grouping-key()}" first="{@id}">
            <xsl:fork>
              <xsl:sequence><items sum="{sum(current-group()/line/@quantity)}"/></xsl:sequence>
              <xsl:sequence><orders count="{count(current-group())}"/></xsl:sequence>
            </xsl:fork>
          </status>
        </xsl:for-each-group>
      </xsl:fork>
    </statuses>
  </xsl:template>
</xsl:stylesheet>
