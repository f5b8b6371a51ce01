using System.Text;
using XPath.Core;
using Xslt.Schemas;

namespace Tests.Schemas;

public class ContentModelTests
{
    private const int LongestContent = 12;

    /// <summary>Few names make most models ambiguous. With a counter on the outside that is tolerated.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(26)]
    public void RandomModelsAgreeWithBacktracking(int names)
    {
        var random = new Random(names);
        (int valid, int invalid, int next) = (0, 0, 0);
        for (int i = 0; i < 300; i++)
        {
            RandomModel model = i % 10 == 0
                ? RandomModel.All(random)
                : RandomModel.Group(random, 3, () => (char)('a' + (next++ % names)));
            if (names == 3 && model.Kind != "all")
                model = model with { Min = random.Next(1, 3), Max = 2 };
            if (Xsd.Fault(Xsd.Root(model.Xml), Tolerance.Default) is not null)
                continue;
            SchemaSet schemas = Xsd.Load(Xsd.Root(model.Xml), "", Tolerance.Default);
            foreach (string content in Contents(model, random))
            {
                bool matches = model.Matches(content);
                Assert.True(matches == schemas.Accepts(Document(content)), $"{content} against {model.Xml}");
                (valid, invalid) = matches ? (valid + 1, invalid) : (valid, invalid + 1);
            }
        }
        Assert.True(valid > 1500 && invalid > 1500, $"{valid} valid, {invalid} invalid");
    }

    [Fact]
    public void NoAcceptedRestrictionAllowsMoreThanItsBase()
    {
        var random = new Random(1);
        (int accepted, int refused) = (0, 0);
        for (int i = 0; i < 600; i++)
        {
            char name = 'a';
            RandomModel wide = RandomModel.Group(random, 2, () => name++), narrow = wide.Changed(random);
            string fault = Xsd.Fault(Derived(wide.Xml, narrow.Xml));
            (accepted, refused) = fault is null ? (accepted + 1, refused) : (accepted, refused + 1);
            if (fault is null)
                Assert.All(Contents(narrow, random).Where(narrow.Matches), content => Assert.True(wide.Matches(content)));
        }
        Assert.True(accepted > 100 && refused > 100, $"{accepted} accepted, {refused} refused");
    }

    [Theory]
    [InlineData("a{2,2} a", false)]
    [InlineData("a{2,3} a", true)]
    [InlineData("a{0,1} b{0,1} a", true)]
    [InlineData("a{0,1} b a", false)]
    [InlineData("( b{0,1} a ){2,2} b", false)]
    [InlineData("( b{0,1} a{1,2} ){2,2} b", true)]
    [InlineData("( b{0,1} a{2,3} ){2,2} b", false)]
    [InlineData("( b{0,1} a{2,3} ){3,3} b", true)]
    [InlineData("( a b a{0,1} ){1,2}", true)]
    [InlineData("*{0,1} a", false)]
    [InlineData("*{0,1} *", true)]
    public void FindsAmbiguity(string model, bool isAmbiguous) => Assert.Matches(
        isAmbiguous ? "ambiguous" : "^$", Xsd.Fault(Xsd.Root(Sequence(model))) ?? "");

    [Theory]
    [InlineData("a{0,4}", "a a{1,3}", "")]
    [InlineData("*{0,unbounded}", "a b{2,5}", "")]
    [InlineData("( a{1,100} ){1,100}", "a{1,10000}", "")]
    [InlineData("a{0,4}", "a a{1,4}", "it allows <a> after <a>, <a>, <a>, <a>, and that does not")]
    [InlineData("a b", "a b{0,1}", "it can end after <a>, and that cannot")]
    [InlineData("a{0,9000000}", "a a{0,9000000}", "it allows <a> more often than that does")]
    [InlineData("a", "*", "<a> is declared there, but here a wildcard takes it")]
    public void ARestrictionIsJudgedByWhatItAllows(string wide, string narrow, string fault) => Assert.Equal(
        fault == "" ? null : $"This is no restriction of wide: {fault}",
        Xsd.Fault(Derived(Sequence(wide), Sequence(narrow))));

    [Theory]
    [InlineData("a{99999,100000}", 99_998, false)]
    [InlineData("a{99999,100000}", 100_000, true)]
    [InlineData("a{99999,100000}", 100_001, false)]
    [InlineData("( a{1,2} ){20000,20000}", 19_999, false)]
    [InlineData("( a{1,2} ){20000,20000}", 33_333, true)]
    [InlineData("( ( a{1,30} ){1,30} ){1,30}", 27_000, true)]
    [InlineData("( ( a{1,30} ){1,30} ){1,30}", 27_001, false)]
    public void CountsWithoutUnrolling(string model, int count, bool isValid) =>
        Assert.Equal(isValid, Xsd.Load(Xsd.Root(Sequence(model))).Accepts(Document(new string('a', count))));

    [Fact]
    public void TwentyThousandOptionalParticlesAreMatched()
    {
        string[] names = [.. Enumerable.Range(0, 20_000).Select(i => $"e{i}")];
        string optional = string.Join(' ', names.Select(name => $"{name}{{0,1}}"));
        SchemaSet schemas = Xsd.Load(Xsd.Root(Sequence($"{optional} middle {optional}")));
        string all = string.Concat(names.Select(name => $"<{name}/>"));

        Assert.True(schemas.Accepts($"<r>{all}<middle/>{all}</r>"));
        Assert.False(schemas.Accepts("<r><e7/><e6/><middle/></r>"));
    }

    [Fact]
    public void GroupsThatDoubleAtEachStepMeetALimit()
    {
        var groups = new StringBuilder("<xs:group name='g40'><xs:sequence><xs:element name='a'/></xs:sequence></xs:group>");
        for (int i = 0; i < 40; i++)
        {
            string twice = Repeat($"<xs:group ref='g{i + 1}'/>", 2);
            groups.Append(null, $"<xs:group name='g{i}'><xs:sequence>{twice}</xs:sequence></xs:group>");
        }

        Assert.Contains("more than", Xsd.Fault(groups + Xsd.Root("<xs:group ref='g0'/>")));
    }

    [Fact]
    public void ThreadsShareTheStatesThatTheyMake()
    {
        SchemaSet schemas = Xsd.Load(Xsd.Root(Sequence("( a{0,3} b{0,3} c ){1,50}")));

        Parallel.For(1, 400, i => Assert.Equal(
            i % 5 < 4 && i / 8 < 50,
            schemas.Accepts(Document(Repeat(new string("ab"[i % 2], i % 5) + "c", 1 + (i / 8))))));
    }

    [Fact]
    public void AnOrdinaryElementAllocatesNothing()
    {
        SchemaSet schemas = Xsd.Load(Xsd.Root("""
            <xs:sequence maxOccurs='unbounded'><xs:element name='a'><xs:complexType><xs:simpleContent>
              <xs:extension base='xs:decimal'>
                <xs:attribute name='unit' default='m'>
                  <xs:simpleType>
                    <xs:restriction base='xs:token'><xs:enumeration value='m'/></xs:restriction>
                  </xs:simpleType>
                </xs:attribute>
                <xs:attribute name='n' type='xs:int' use='required'/>
              </xs:extension>
            </xs:simpleContent></xs:complexType></xs:element></xs:sequence>
            """));
        string xml = $"<r>{Repeat("\n<a n='1'>2.5</a>", 50_000)}</r>";
        Assert.True(schemas.Accepts(xml));

        long before = GC.GetAllocatedBytesForCurrentThread();
        schemas.Accepts(xml);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 * 50_000);
    }

    /// <summary>Contents that a model allows, and the same with a child changed, added or left out.</summary>
    private static IEnumerable<string> Contents(RandomModel model, Random random)
    {
        for (int i = 0; i < 10; i++)
        {
            string content = string.Concat(model.Sample(random).Take(LongestContent));
            int at = random.Next(content.Length + 1);
            yield return content;
            yield return content.Insert(at, content == "" ? "a" : $"{content[random.Next(content.Length)]}");
            yield return at < content.Length ? content.Remove(at, 1) : "";
        }
    }

    private static string Document(string names) => $"<r>{string.Concat(names.Select(name => $"<{name}/>"))}</r>";

    private static string Derived(string wide, string narrow) => $"""
        <xs:complexType name='wide'>{wide}</xs:complexType>
        <xs:complexType name='narrow'>
          <xs:complexContent><xs:restriction base='wide'>{narrow}</xs:restriction></xs:complexContent>
        </xs:complexType>
        """;

    /// <summary>From words such as <c>a</c>, <c>*{0,1}</c>, and the parentheses of a sequence.</summary>
    private static string Sequence(string words)
    {
        Stack<StringBuilder> open = new([new()]);
        foreach (string[] word in $"( {words} )".Split(' ').Select(word => word.Split('{', ',', '}')))
        {
            string occurs = word.Length > 1 ? $"minOccurs='{word[1]}' maxOccurs='{word[2]}'" : "";
            string xml = word[0] switch
            {
                "(" => null,
                ")" => $"<xs:sequence {occurs}>{open.Pop()}</xs:sequence>",
                "*" => $"<xs:any processContents='skip' {occurs}/>",
                var name => $"<xs:element name='{name}' {occurs}/>",
            };
            if (xml is null)
                open.Push(new());
            else
                open.Peek().Append(xml);
        }
        return open.Pop().ToString();
    }
}
