<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:mode on-no-match="shallow-copy-all"/>
  <xsl:output method="json"/>

  <xsl:template match="{ 'note' }"/>

  <xsl:template match="{ 'city' }">
    <xsl:map-entry key="'town'" select="upper-case(?city)"/>
  </xsl:template>
</xsl:stylesheet>
