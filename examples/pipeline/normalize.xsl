<!-- The first stage: JSON to tidy XML. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match=".">
    <orders>
      <xsl:for-each select="?*">
        <order id="{?id}" customer="{normalize-space(?customer)}">
          <xsl:for-each select="?lines?*">
            <line product="{lower-case(?product)}" units="{?units}"/>
          </xsl:for-each>
        </order>
      </xsl:for-each>
    </orders>
  </xsl:template>
</xsl:stylesheet>
