<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xpath-default-namespace="http://www.w3.org/2005/xpath-functions"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="rows">
    <orders>
      <xsl:for-each select="row/copy-of()">
        <order id="{field[1]}" total="{field[3]}"><xsl:value-of select="field[4]"/></order>
      </xsl:for-each>
    </orders>
  </xsl:template>
</xsl:stylesheet>
