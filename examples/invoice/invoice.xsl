<!-- An invoice as a web page, with a subtotal for each rate of tax. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    fixed-namespaces="#standard" expand-text="yes">

  <xsl:output method="html"/>
  <xsl:param name="title" select="'Invoice'"/>

  <xsl:function name="net" as="xs:decimal">
    <xsl:param name="lines" as="element(line)*"/>
    <xsl:sequence select="sum($lines ! (xs:decimal(@quantity) * xs:decimal(@price)))"/>
  </xsl:function>

  <xsl:template match="invoice">
    <html>
      <head><title>{$title} {@number}</title></head>
      <body>
        <table>
          <xsl:for-each-group select="line" group-by="xs:decimal(@vat)">
            <xsl:sort select="current-grouping-key()"/>
            <xsl:apply-templates select="current-group()"/>
            <tr><th>Net at {@vat}%</th><th>{net(current-group()) => format-number('#,##0.00')}</th></tr>
          </xsl:for-each-group>
        </table>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="line">
    <tr><td>{@quantity} × {@product}</td><td>{net(.) => format-number('#,##0.00')}</td></tr>
  </xsl:template>
</xsl:stylesheet>
