<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:output method="json" json-lines="yes"/>

  <xsl:template match="~map(*)">
    <xsl:sequence select="{ 'city': ?customer?city, 'items': sum(?lines?*?quantity), 'id': string(xs:integer(?id)) }"/>
  </xsl:template>
</xsl:stylesheet>
