<!-- A list of figures, each with its number and its chapter's title, without looking back from the figure. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    fixed-namespaces="#standard" expand-text="yes">

  <xsl:output indent="yes" omit-xml-declaration="yes"/>
  <xsl:mode on-no-match="shallow-skip" use-accumulators="#all"/>

  <xsl:accumulator name="number" as="xs:integer+" initial-value="0, 0">
    <xsl:accumulator-rule match="chapter" select="$value[1] + 1, 0"/>
    <xsl:accumulator-rule match="figure" select="$value[1], $value[2] + 1"/>
  </xsl:accumulator>

  <!-- With capture="yes" the rule sees a snapshot of the whole element, markup included. -->
  <xsl:accumulator name="title" as="element(title)?" initial-value="()">
    <xsl:accumulator-rule match="chapter/title" phase="end" capture="yes" select="."/>
  </xsl:accumulator>

  <xsl:template match="book">
    <figures><xsl:apply-templates/></figures>
  </xsl:template>

  <xsl:template match="figure">
    <figure number="{accumulator-before('number') => string-join('.')}" caption="{.}">
      <xsl:copy-of select="accumulator-before('title')"/>
    </figure>
  </xsl:template>
</xsl:stylesheet>
