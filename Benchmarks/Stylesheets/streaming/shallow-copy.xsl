<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes" on-no-match="shallow-copy"/>

  <xsl:template match="note"/>

  <xsl:template match="city">
    <town><xsl:value-of select="upper-case(.)"/></town>
  </xsl:template>

  <xsl:template match="@status[. = 'cancelled']">
    <xsl:attribute name="void" select="'yes'"/>
  </xsl:template>
</xsl:stylesheet>
