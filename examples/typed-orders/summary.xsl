<!-- Sums up orders that have been validated against orders.xsd. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
                xpath-default-namespace="urn:example:orders">
  <xsl:import-schema namespace="urn:example:orders" schema-location="orders.xsd"/>
  <xsl:output indent="yes"/>
  <xsl:mode typed="strict"/>

  <xsl:template match="orders">
    <summary><xsl:apply-templates/></summary>
  </xsl:template>

  <!-- Nothing is cast: prices are decimals, dates are dates, and a missing quantity has its default. -->
  <xsl:template match="order">
    <order id="{@id}" total="{sum(schema-element(line) ! (@price * @quantity))}">
      <xsl:attribute name="days-to-ship"
                     select="if (nilled(shipped)) then 'open' else days-from-duration(shipped - placed)"/>
    </order>
  </xsl:template>
</xsl:stylesheet>
