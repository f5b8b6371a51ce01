<!-- Copies JSON, changing only what a rule matches. The built-in rules hand on each entry of a map as a map of one
     entry, and each member of an array as { "value": member }. -->
<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" fixed-namespaces="#standard">

  <xsl:output method="json" indent="yes"/>
  <xsl:mode on-no-match="shallow-copy-all"/>

  <!-- Change an entry. -->
  <xsl:template match="{ 'card' }">
    <xsl:map-entry key="'card'" select="'**** ' || foot(tokenize(?card))"/>
  </xsl:template>

  <!-- Remove a member of an array. -->
  <xsl:template match="{ 'value': { 'cancelled': .[.], * } }"/>

  <!-- Add an entry beside a non-empty array of priced items. -->
  <xsl:template match="{ 'items': array({ 'price', * })[array:size(.) > 0] }">
    <xsl:sequence select="., { 'total': sum(?items?*?price) }"/>
  </xsl:template>
</xsl:stylesheet>
