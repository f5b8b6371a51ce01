<!-- The third stage: a page with the total of each order. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    fixed-namespaces="#standard" expand-text="yes">
  <xsl:output method="html"/>
  <xsl:param name="title"/>

  <xsl:template match="orders">
    <html>
      <head><title>{$title}</title></head>
      <body><ul><xsl:apply-templates/></ul></body>
    </html>
  </xsl:template>

  <xsl:template match="order">
    <li>{@customer}: {sum(line/xs:decimal(@amount)) => format-number('0.00')}</li>
  </xsl:template>
</xsl:stylesheet>
