namespace Tests.Streaming.Generating;

/// <summary>Instructions and declarations around the <see cref="ExpressionGrammar"/>, and documents for them.</summary>
internal static class StylesheetGrammar
{
    public const string Rules = """
        Stylesheet
          6× <xsl:mode streamable="$S" «Mode»/><xsl:template match="«Top»"><out>«Content»</out></xsl:template>«Rules»
          2× <xsl:mode streamable="$S" «Mode»/><xsl:template match="«Pattern»" «As»>«Content»</xsl:template>«Rules»
          <xsl:template match="/"><xsl:source-document href="urn:input" streamable="$S" use-accumulators="#all">
            <xsl:for-each select="*"><out>«Content»</out></xsl:for-each></xsl:source-document></xsl:template>«Rules»
          <xsl:template match="a">{count(preceding::*), last()}</xsl:template>
            <xsl:template match="/"><xsl:source-document href="urn:input" streamable="$S">
            <xsl:apply-templates select="*/*" mode="#current"/></xsl:source-document></xsl:template>«Rules»
        Top
          4× /*
          /
          r/*
          document-node(element(r))
        Mode
          3× on-no-match="shallow-copy" use-accumulators="#all"
          2× use-accumulators="#all"
          on-no-match="shallow-skip" use-accumulators="#all"
          on-no-match="deep-copy" use-accumulators="#all"
          on-no-match="shallow-copy" use-accumulators="#all" as="item()*"
          on-no-match="shallow-copy" use-accumulators="#all" as="node()*"
        Rules
          <xsl:mode name="m" streamable="$S" «Mode»/>«Space»
          <xsl:mode name="m" streamable="$S" «Mode»/><xsl:template match="«Pattern»" mode="m" «As»>«Content»</xsl:template>
        Space
          3× ε
          <xsl:strip-space elements="*"/>
        As
          4× ε
          as="item()+"
          2× as="node()*"
          as="element()*"
          as="element(e)?"
          as="xs:string*"
        Pattern
          3× a
          2× *
          b//*
          a/b | c
          r/(a | b)/*[«StillTest»]
          *[@k] except a
          (a | b)[«StillTest»]
          b/descendant::a
          *[@n]/(* intersect b)
          text()
          2× *[«StillTest»]
        Content
          6× «Instruction»
          «Still»«Instruction»
          «Instruction»«Still»
          «Instruction»<xsl:value-of select="self::* ! accumulator-after('seen')"/>
          «Instruction»<xsl:on-empty>none</xsl:on-empty>
          <xsl:on-non-empty>some</xsl:on-non-empty>«Instruction»
        Still
          3× <xsl:value-of select="«StillValue»"/>
          <s n="{@n}"/>
          <xsl:for-each select="«StillNodes»">«Still»</xsl:for-each>
          <xsl:copy select="head(«StillNodes»)[self::*]"/>
          <xsl:sequence select="«StillValue»"/>
          <xsl:call-template name="place"/>
        Instruction
          8× <xsl:value-of select="«Value»"/>
          2× <xsl:sequence select="«Value»"/>
          3× <e><xsl:copy-of select="«Nodes»"/></e>
          <xsl:copy-of select="(«Nodes»)[not(self::attribute())]" copy-namespaces="no"/>
          <xsl:copy-of select="."/>
          <e><xsl:sequence select="«Nodes»"/></e>
          <e xmlns="urn:d">«Content»</e>
          <e xmlns:q="urn:q" xsl:inherit-namespaces="no">«Content»</e>
          <e v="{«Value»}"/>
          2× <xsl:copy>«Content»</xsl:copy>
          <xsl:copy select="head(«Nodes»)">«Content»</xsl:copy>
          <xsl:document>«Content»</xsl:document>
          <xsl:comment>«Content»</xsl:comment>
          3× <xsl:apply-templates mode="m"/>
          2× <xsl:apply-templates select="«Nodes»" mode="m"/>
          <xsl:apply-templates select="*" mode="#current" separator="|"/>
          <xsl:apply-templates select="«Copies»" mode="whole"/>
          <xsl:next-match/>
          <e xsl:use-attribute-sets="set">«Content»</e>
          <xsl:value-of select="«Value»" version="1.0"/>
          <xsl:value-of select="string(«Nodes»), «Nodes» = 3" version="1.0"/>
          <xsl:analyze-string select="string-join(«Value»)" regex="[23]">
            <xsl:matching-substring>({.})</xsl:matching-substring></xsl:analyze-string>
          <xsl:merge><xsl:merge-source for-each-source="'urn:input', 'urn:input'" select="*/«Name»" streamable="$S">
            <xsl:merge-key select="1"/></xsl:merge-source>
            <xsl:merge-action><xsl:copy-of select="current-merge-group()"/></xsl:merge-action></xsl:merge>
          5× <xsl:for-each select="«Nodes»">«Content»</xsl:for-each>
          <xsl:for-each select="«Nodes»" separator=",">«Still»</xsl:for-each>
          <xsl:for-each select="«Copies»">«Still»«Content»</xsl:for-each>
          <xsl:for-each select="«Copies»"><xsl:sort select="@k"/>«Still»</xsl:for-each>
          2× <xsl:iterate select="«Items»"><xsl:param name="i" select="0"/>
            <xsl:on-completion select="$i"/>«Instruction»<xsl:choose><xsl:when test="$i = 3"><xsl:break/></xsl:when>
            <xsl:otherwise><xsl:next-iteration><xsl:with-param name="i" select="$i + 1"/></xsl:next-iteration>
            </xsl:otherwise></xsl:choose></xsl:iterate>
          <xsl:if test="«StillTest»">«Content»</xsl:if>
          <xsl:choose><xsl:when test="«StillTest»">«Content»</xsl:when><xsl:otherwise>«Content»</xsl:otherwise>
            </xsl:choose>
          <xsl:variable name="v">«Content»</xsl:variable>«Still»<xsl:copy-of select="$v"/>
          <xsl:variable name="v" select="«Value»"/><xsl:if test="«StillTest»">{$v}</xsl:if>
          <xsl:variable name="v" select="«Value»"/>«Still»<xsl:value-of select="$v"/>
          <xsl:sequence as="node()*">«Content»</xsl:sequence>
          <xsl:try>«Content»<xsl:catch>caught</xsl:catch></xsl:try>
          3× <xsl:where-populated>«Content»</xsl:where-populated>
          2× <xsl:where-populated><e k="{@k}">«Content»</e></xsl:where-populated>
          3× <xsl:fork><xsl:sequence>«Content»</xsl:sequence><xsl:sequence>«Content»</xsl:sequence></xsl:fork>
          <xsl:variable name="v" as="array(*)"><xsl:array for-each="«Items»" select="«Value»"/></xsl:variable>
            <xsl:value-of select="serialize($v, { 'method': 'adaptive' })"/>
          5× <xsl:for-each-group select="«Items»" «Adjacent»><g>«Group»</g></xsl:for-each-group>
          4× <xsl:fork><xsl:for-each-group select="«Items»" «By»>«Order»<g>«Group»</g></xsl:for-each-group></xsl:fork>
          <xsl:for-each-group select="«Copies»" «By»>«Order»<g>«Group»«Group»</g></xsl:for-each-group>
        Items
          2× *
          «Nodes»
          */copy-of()
          «Copies»
        By
          3× group-by="@k"
          group-by="@k, name(), @k"
          group-by="string(@k), name()" composite="yes"
          group-by="position() mod 2"
          group-by="«StillValue»"
        Order
          3× ε
          <xsl:sort select="string(current-grouping-key()[1])" order="descending"/>
          <xsl:sort select="count(current-group())"/>
        Adjacent
          3× group-adjacent="string(@k)"
          2× group-adjacent="1"
          group-adjacent="«StillValue»"
          group-adjacent="position() idiv 4"
          group-starting-with="«Pattern»"
          group-ending-with="«Pattern»"
          split-when="count($group) = 3"
          split-when="string($next) lt string(foot($group))"
          split-when="exists($next/«StillNodes»)"
          split-when="f:third($next)"
          merge-when="$group-a/@k = $group-b/@k"
        Group
          3× <xsl:value-of select="«Summary»"/>
          3× «Still»<xsl:value-of select="«Summary»"/>
          <xsl:value-of select="{ 1: «Summary», 2: «Summary» }?*"/>
          <xsl:fork><xsl:sequence>«Group»</xsl:sequence><xsl:sequence>«Group»</xsl:sequence></xsl:fork>
          <xsl:if test="«StillTest»">«Group»</xsl:if>
          2× <xsl:copy-of select="«Members»"/>
          <xsl:apply-templates select="«Members»" mode="m"/>
          <xsl:for-each select="«Members»">«Content»</xsl:for-each>
          <xsl:for-each-group select="«Members»" «Adjacent»><h>«Group»</h></xsl:for-each-group>
          <xsl:variable name="v" select="@n + 1"/><xsl:value-of select="count(current-group()[@n &gt; $v])"/>
          <xsl:variable name="g" select="current-group()"/>{count($g)}<xsl:for-each select="1, 2">
            {sum($g/@n)}</xsl:for-each>
          «Content»
        Members
          5× current-group()
          2× current-group()/«Step»
          current-group() ! «Step»
          current-group()[«StillTest»]
          current-group()[«Position»]
          current-group()/«StillNodes»
          tail(current-group())
        Summary
          3× count(«Members»)
          sum(«Members»/@n)
          avg(«Members» ! number(@n))
          min(«Members»/@n)
          sum(«Members»/xs:integer(@n))
          max(«Members» ! string(@k))
          exists(«Members»)
          distinct-values(«Members»/@k)
          string-join(«Members» ! name())
          current-group()[1]/@n
          sum(«Members» ! position())
          count(function-lookup(xs:QName('fn:current-group'), 0)())
          count(current-group#0())
        Document
          3× <r n="1">«Children»«Children»«Children»</r>
          <!--c--><r xmlns:p="urn:p" xml:lang="en" k="x">«Children»«Children»«Children»</r><?p i?>
        Children
          «Text»
          2× «Element»«Element»
          2× «Element»«Children»
          «Text»«Element»«Element»«Element»
        Element
          <b «Attributes»/>
          <a «Attributes»>«Text»</a>
          3× <a «Attributes»>«Children»</a>
          2× <b «Attributes»>«Children»</b>
          <c «Attributes»>«Children»</c>
          <p:a xmlns:p="urn:p" «Attributes»>«Children»</p:a>
        Attributes
          n="2" k="x"
          n="3" k="x"
          n="4" k="y"
          n="7" k="y"
          n="8" k="z"
          n="11"
        Text
          1
          2
          3
          &#32;
          4<!--c-->5
        """;

    /// <summary>What the rules refer to. A stylesheet gets those of which it has the key.</summary>
    public static readonly (string Key, string Declaration)[] Declarations =
    [
        ("$name", """<xsl:param name="name" select="'a'"/>"""),
        ("$two", """<xsl:param name="two" select="2"/>"""),
        ("$tree", """<xsl:param name="tree"/>"""),
        ("\"whole\"", """<xsl:template match="node()" mode="whole">{position()}/{last()}:{count(*)}</xsl:template>"""),
        ("\"place\"", """<xsl:template name="place"><xsl:context-item use="absent"/>here</xsl:template>"""),
        ("\"set\"", """
            <xsl:attribute-set name="set" streamable="$S"><xsl:attribute name="s" select="@n"/></xsl:attribute-set>
            """),
        ("f:children", Function("children", "shallow-descent", "node()?", "$n/*")),
        ("f:below", Function("below", "deep-descent", "node()?", "$n//b")),
        ("f:same", Function("same", "filter", "node()?", "$n[@k]")),
        ("f:up", Function("up", "ascent", "node()?", "$n/..")),
        ("f:isEven", Function("isEven", "inspection", "node()?", "$n/@n mod 2 = 0")),
        ("f:size", Function("size", "absorbing", "node()*", "count($n/*)")),
        ("f:third", Function("third", "unclassified", "node()", "count($n/preceding-sibling::*) = 2")),
        ("f:labelled", """
            <xsl:param name="label" select="'#'"/>
            <xsl:function name="f:labelled">
              <xsl:param name="text" required="no" select="$label || name()"/><xsl:sequence select="$text"/>
            </xsl:function>
            """),
        ("'seen'", """
            <xsl:accumulator name="seen" initial-value="0" streamable="$S">
              <xsl:accumulator-rule match="a" select="$value + 1"/>
              <xsl:accumulator-rule match="b[has-children()]" phase="end" select="$value + 100"/>
              <xsl:accumulator-rule match="text()" select="$value + 10000 * string-length()"/>
            </xsl:accumulator>
            """),
        ("'kept'", """
            <xsl:accumulator name="kept" initial-value="()" streamable="$S">
              <xsl:accumulator-rule match="c" phase="end" capture="yes" select="."/>
            </xsl:accumulator>
            """),
    ];

    private static string Function(string name, string category, string type, string body) => $"""
        <xsl:function name="f:{name}" streamability="$F:{category}">
          <xsl:param name="n" as="{type}"/><xsl:sequence select="{body}"/>
        </xsl:function>
        """;
}
