<!-- Makes an XMark auction ten times as large. Each copy has its own identifiers, so a join's result grows tenfold too. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:mode on-no-match="shallow-copy"/>
  <xsl:mode name="copy" on-no-match="shallow-copy"/>

  <xsl:template match="item | person | category | open_auction | closed_auction">
    <xsl:variable name="record" select="."/>
    <xsl:for-each select="1 to 10">
      <xsl:apply-templates select="$record" mode="copy">
        <xsl:with-param name="number" select="." tunnel="yes"/>
      </xsl:apply-templates>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="@id | @item | @person | @category | @open_auction" mode="copy">
    <xsl:param name="number" tunnel="yes"/>
    <xsl:attribute name="{name()}" select="., $number" separator="-"/>
  </xsl:template>
</xsl:stylesheet>
