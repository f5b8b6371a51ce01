<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:f="urn:functions" exclude-result-prefixes="#all">
  <xsl:template match="orders">
    <checks>
      <xsl:for-each select="order">
        <xsl:variable name="id" select="xs:integer(@id)"/>
        <order id="{$id}" fibonacci="{f:fibonacci($id mod 14)}" words="{f:backwards(tokenize(note))}"/>
      </xsl:for-each>
    </checks>
  </xsl:template>

  <xsl:function name="f:fibonacci" as="xs:integer">
    <xsl:param name="n" as="xs:integer"/>
    <xsl:sequence select="if ($n lt 2) then $n else f:fibonacci($n - 1) + f:fibonacci($n - 2)"/>
  </xsl:function>

  <xsl:function name="f:backwards" as="xs:string*">
    <xsl:param name="words" as="xs:string*"/>
    <xsl:if test="exists($words)">
      <xsl:sequence select="f:backwards(tail($words)), head($words)"/>
    </xsl:if>
  </xsl:function>
</xsl:stylesheet>
