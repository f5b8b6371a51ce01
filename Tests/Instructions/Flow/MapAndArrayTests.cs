namespace Tests.Instructions.Flow;

public class MapAndArrayTests
{
    private const string Entries = """
        <xsl:map-entry key="'b'" select="1"/>
        <xsl:map-entry key="'a'" select="2"/>
        <xsl:sequence select="{ 'b': 3, 'c': 4 }"/>
        <xsl:map-entry key="'b'" select="5"/>
        """;

    [Theory]
    [InlineData("'use-first'", """{"b":1,"a":2,"c":4}""")]
    [InlineData("'use-any'", """{"b":1,"a":2,"c":4}""")]
    [InlineData("'use-last'", """{"b":5,"a":2,"c":4}""")]
    [InlineData("'combine'", """{"b":(1,3,5),"a":2,"c":4}""")]
    [InlineData("'use-' || 'last'", """{"b":5,"a":2,"c":4}""")]
    [InlineData("op('+')", """{"b":9,"a":2,"c":4}""")]
    [InlineData("fn($old, $new) { $old * 10 + $new }", """{"b":135,"a":2,"c":4}""")]
    public void CombinesDuplicatesInThePlaceOfTheFirst(string duplicates, string expected) =>
        Assert.Equal(expected, Show($"""<xsl:map duplicates="{duplicates}">{Entries}</xsl:map>"""));

    [Theory]
    [InlineData("", "XTDE3365")]
    [InlineData("duplicates=\"'reject'\"", "FOJS0003")]
    [InlineData("duplicates=\"'other'\"", "XPTY0004")]
    [InlineData("duplicates='()'", "XPTY0004")]
    [InlineData("duplicates='fn($a, $b, $c) { $a }'", "XPTY0004")]
    [InlineData("select='{}'", "XTSE3185")]
    public void RefusesDuplicates(string attributes, string code) =>
        Assert.Equal(code, Sheet.Error(() => Show($"<xsl:map {attributes}>{Entries}</xsl:map>")));

    [Fact]
    public void RejectsOnlyWhereThereAreDuplicates() => Assert.Equal(
        """{2:"x",1:"y"}""", Show("""<xsl:map duplicates="'reject'" select="{ 2: 'x' }, { 1: 'y' }"/>"""));

    [Fact]
    public void TakesEqualNumbersOfTwoTypesAsOneKey() => Assert.Equal(
        """{1:("x","y")}""", Show("""<xsl:map duplicates="'combine'" select="{ 1: 'x' }, { 1e0: 'y' }"/>"""));

    [Fact]
    public void MakesAnUntypedKeyAString() => Assert.Equal(
        "true",
        Sheet.Body("""
            <xsl:variable name="entry"><xsl:map-entry key="xs:untypedAtomic('k')"/></xsl:variable>
            <xsl:sequence select="map:keys($entry) instance of xs:string"/>
            """));

    [Theory]
    [InlineData("<xsl:array/>", "[]")]
    [InlineData("<xsl:array select='1, [2], 3'/>", "[1,[2],3]")]
    [InlineData("<xsl:array for-each='0 to 2' select='1 to .'/>", "[(),1,(1,2)]")]
    [InlineData("<xsl:array for-each='5, 6' select='position() * last()'/>", "[2,4]")]
    [InlineData("<xsl:array><xsl:array-member/><xsl:array-member select='1, 2'/></xsl:array>", "[(),(1,2)]")]
    [InlineData("<xsl:array select='[(1, 2), 3]/*'/>", "[(1,2),3]")]
    [InlineData("<xsl:array><xsl:array-member select='[(1, 2), 3]/*'/></xsl:array>", "[(1,2,3)]")]
    public void MakesArrays(string instruction, string expected) => Assert.Equal(expected, Show(instruction));

    [Fact]
    public void GivesEachArrayMemberAnIdentity() => Assert.Equal(
        "2",
        Sheet.Body("""
            <xsl:variable name="members"><xsl:array-member select="1"/><xsl:array-member select="1"/></xsl:variable>
            <xsl:sequence select="count($members | $members)"/>
            """));

    [Theory]
    [InlineData("<xsl:map><a/></xsl:map>", "XTTE3375")]
    [InlineData("<xsl:map-entry key='1, 2'/>", "XPTY0004")]
    [InlineData("<xsl:array for-each='1' select='[1]/*, 2'/>", "XTTE4060")]
    public void RefusesContentOfTheWrongKind(string instruction, string code) =>
        Assert.Equal(code, Sheet.Error(() => Show(instruction)));

    [Theory]
    [InlineData("3.0", "XTSE3280")]
    [InlineData("4.0", "XTSE3185")]
    public void RefusesAnEntryWithTwoValues(string version, string code) => Assert.Equal(
        code, Sheet.Error(() => Sheet.Body("<xsl:map-entry key='1' select='2'>3</xsl:map-entry>", version: version)));

    private static string Show(string instruction) => Sheet.Body($$"""
        <xsl:variable name="value">{{instruction}}</xsl:variable>
        <xsl:sequence select="serialize($value, { 'method': 'adaptive' })"/>
        """);
}
