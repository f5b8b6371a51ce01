<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="orders">
    <sorted>
      <xsl:for-each select="order">
        <xsl:sort select="customer/@id"/>
        <xsl:sort select="@total" data-type="number" order="descending"/>
        <order id="{@id}" customer="{customer/@id}" total="{@total}"/>
      </xsl:for-each>
    </sorted>
  </xsl:template>
</xsl:stylesheet>
