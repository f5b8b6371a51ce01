<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template name="xsl:initial-template">
    <xsl:value-of select="doc('../main.xsl')//xsl:include/@href"/>
  </xsl:template>
</xsl:stylesheet>
