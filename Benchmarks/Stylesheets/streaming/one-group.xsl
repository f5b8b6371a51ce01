<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="orders">
    <xsl:for-each-group select="order" group-adjacent="name()">
      <group><xsl:copy-of select="current-group()"/></group>
    </xsl:for-each-group>
  </xsl:template>
</xsl:stylesheet>
