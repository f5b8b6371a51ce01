<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:include href="parts/greeting.xsl"/>
  <xsl:output method="text"/>
</xsl:stylesheet>
