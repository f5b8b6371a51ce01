<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes" on-no-match="shallow-skip" use-accumulators="customer"/>

  <xsl:accumulator name="customer" initial-value="()" streamable="yes">
    <xsl:accumulator-rule match="customer" phase="end" capture="yes" select="."/>
  </xsl:accumulator>

  <xsl:template match="line">
    <parcel order="{../@id}" sku="{@sku}" city="{accumulator-before('customer')/city}"/>
  </xsl:template>
</xsl:stylesheet>
