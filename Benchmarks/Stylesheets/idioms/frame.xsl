<!-- What the idioms work on. Each is put in as the rule "each", which is applied to the items that it names. -->
<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:map="http://www.w3.org/2005/xpath-functions/map" xmlns:array="http://www.w3.org/2005/xpath-functions/array"
    xmlns:f="urn:f" exclude-result-prefixes="#all" expand-text="yes">
  <xsl:output method="text"/>
  <xsl:param name="n" as="xs:integer" required="yes"/>
  <xsl:param name="columns" select="4"/>

  <xsl:variable name="doc">
    <r>
      <head>first</head>
      <xsl:for-each select="1 to $n">
        <x id="i{.}" ref="i{. * 2}" k="{.}" g="g{. mod 10}" h="h{. idiv 4}"
            day="{xs:date('2000-01-01') + xs:dayTimeDuration('P1D') * .}"><s>open</s><v>{. idiv 2}</v></x>
      </xsl:for-each>
    </r>
  </xsl:variable>
  <xsl:variable name="a" select="$doc/r/x"/>
  <xsl:variable name="b" select="$a[@k mod 2 = 0]"/>
  <xsl:variable name="shuffled" as="element()*">
    <xsl:perform-sort select="$a"><xsl:sort select="@k * 7919 mod 10007"/></xsl:perform-sort>
  </xsl:variable>
  <xsl:variable name="ids" as="xs:string*" select="$a/string(@ref)"/>
  <xsl:variable name="numbers" as="xs:integer*" select="$a/(xs:integer(@k) * 2)"/>
  <xsl:variable name="text" select="string-join($ids, ' ')"/>
  <xsl:variable name="astral" select="codepoints-to-string(128512) || $text"/>
  <xsl:variable name="rows" select="$a ! map { 'id': string(@id), 'ref': string(@ref), 'k': number(@k) }"/>
  <xsl:variable name="json" select="map { 'rows': array { $rows } }"/>

  <xsl:key name="g" match="x" use="@g"/>

  <xsl:function name="f:upper" as="xs:string">
    <xsl:param name="text" as="xs:string"/>
    <xsl:sequence select="upper-case($text)"/>
  </xsl:function>

  <xsl:function name="f:at">
    <xsl:param name="items" as="element()*"/>
    <xsl:param name="place" as="xs:integer"/>
    <xsl:sequence select="$items[$place]/@k"/>
  </xsl:function>

  <xsl:function name="f:find">
    <xsl:param name="parent"/>
    <xsl:param name="id"/>
    <xsl:sequence select="$parent/x[@id = $id]/@k"/>
  </xsl:function>

  <xsl:function name="f:total">
    <xsl:param name="items"/>
    <xsl:sequence select="sum($items/@k)"/>
  </xsl:function>

  <xsl:template name="rarely">
    <xsl:param name="p"/>
    <xsl:param name="t" tunnel="yes" select="0"/>
    <xsl:param name="d" select="sum(preceding-sibling::x/@k)"/>
    <xsl:if test="@k = 7">{$p, $t, $d, $d}</xsl:if>
  </xsl:template>

  <xsl:template name="is-last">
    <xsl:param name="row"/>{empty($row/following-sibling::x), ($row/following-sibling::x/v)[1]}</xsl:template>

  <xsl:template name="share">
    <xsl:param name="all"/>{@k idiv sum($all/@k), count($all[@g = 'g1'])}</xsl:template>

  <xsl:template match="." mode="each" priority="-9"/>
  <!-- idiom -->
</xsl:stylesheet>
