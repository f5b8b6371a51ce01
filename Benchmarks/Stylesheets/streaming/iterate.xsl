<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="orders">
    <balances>
      <xsl:iterate select="order">
        <xsl:param name="before" as="xs:decimal" select="0"/>
        <xsl:variable name="after" select="$before + xs:decimal(@total)"/>
        <balance order="{@id}" total="{$after}"/>
        <xsl:next-iteration>
          <xsl:with-param name="before" select="$after"/>
        </xsl:next-iteration>
      </xsl:iterate>
    </balances>
  </xsl:template>
</xsl:stylesheet>
