<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="orders">
    <last id="{max(for $order in order/copy-of() return $order[line]/xs:integer(@id))}"/>
  </xsl:template>
</xsl:stylesheet>
