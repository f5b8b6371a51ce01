<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" exclude-result-prefixes="#all">
  <!-- A fold, written with xsl:iterate because Saxon-HE 9.9 has no higher-order functions. -->
  <xsl:template match="orders">
    <stock>
      <xsl:iterate select="order/line">
        <xsl:param name="stock" as="map(*)" select="map {}"/>
        <xsl:on-completion>
          <xsl:for-each select="map:keys($stock)">
            <xsl:sort select="."/>
            <sku name="{.}" cities="{map:size($stock(.))}" quantity="{sum($stock(.)?*)}"/>
          </xsl:for-each>
        </xsl:on-completion>
        <xsl:variable name="sku" select="string(@sku)"/>
        <xsl:variable name="city" select="string(../customer/city)"/>
        <xsl:variable name="old" select="($stock($sku), map {})[1]"/>
        <xsl:variable name="new" select="map:put($old, $city, ($old($city), 0)[1] + xs:integer(@quantity))"/>
        <xsl:next-iteration>
          <xsl:with-param name="stock" select="map:put($stock, $sku, $new)"/>
        </xsl:next-iteration>
      </xsl:iterate>
    </stock>
  </xsl:template>
</xsl:stylesheet>
