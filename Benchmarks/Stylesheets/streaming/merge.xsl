<xsl:stylesheet version="4.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="xs">
  <xsl:mode streamable="yes"/>

  <!-- The input is opened twice more, and so stands for two files of its size. -->
  <xsl:template match="/">
    <xsl:variable name="file" select="document-uri(.)"/>
    <merged>
      <xsl:merge>
        <xsl:merge-source name="placed" for-each-source="$file" select="orders/order" streamable="yes">
          <xsl:merge-key select="xs:integer(@id)"/>
        </xsl:merge-source>
        <xsl:merge-source name="open" for-each-source="$file" select="orders/order[@status = 'open']" streamable="yes">
          <xsl:merge-key select="xs:integer(@id)"/>
        </xsl:merge-source>
        <xsl:merge-action>
          <order id="{current-merge-key()}" open="{exists(current-merge-group('open'))}"/>
        </xsl:merge-action>
      </xsl:merge>
    </merged>
  </xsl:template>
</xsl:stylesheet>
