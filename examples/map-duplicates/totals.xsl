<!-- One list of entries, made into a map under four policies for keys that occur twice. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" fixed-namespaces="#standard">

  <xsl:output method="json" indent="yes"/>

  <xsl:template match="sales">
    <xsl:variable name="entries" select="sale ! { string(@product): xs:integer(@units) }"/>
    <xsl:map>
      <xsl:map-entry key="'first'">
        <xsl:map select="$entries" duplicates="'use-first'"/>
      </xsl:map-entry>
      <xsl:map-entry key="'last'">
        <xsl:map select="$entries" duplicates="'use-last'"/>
      </xsl:map-entry>
      <xsl:map-entry key="'total'">
        <xsl:map select="$entries" duplicates="op('+')"/>
      </xsl:map-entry>
      <xsl:map-entry key="'history'">
        <xsl:map select="$entries" duplicates="fn($earlier, $later) { `{$earlier}, then {$later}` }"/>
      </xsl:map-entry>
    </xsl:map>
  </xsl:template>
</xsl:stylesheet>
