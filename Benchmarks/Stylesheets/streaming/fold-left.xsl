<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <xsl:template match="orders">
    <orders count="{fold-left(order/copy-of(), 0, fn($count, $order) { $count + count($order/customer) })}"/>
  </xsl:template>
</xsl:stylesheet>
