using XPath.Core.Functions.Library;
using XPath.Core.Types;

namespace Tests.Types;

public class SubtypingTests
{
    [Theory]
    [InlineData("xs:byte", "xs:numeric?")]
    [InlineData("empty-sequence()", "node()*")]
    [InlineData("xs:error", "empty-sequence()")]
    [InlineData("enum('a', 'b')", "(enum('b') | enum('a', 'c'))")]
    [InlineData("enum('a')", "xs:string")]
    [InlineData("element(a|b)", "(element(a) | element(*:b))")]
    [InlineData("element(a, xs:untyped)", "element(a, xs:anyType)")]
    [InlineData("element(a, xs:anyType)", "element(a)")]
    [InlineData("attribute(a, xs:int)", "attribute(*, xs:numeric)")]
    [InlineData("document-node(a|b)", "(document-node(a) | document-node(b|c))")]
    [InlineData("jnode('k', xs:int)", "jnode(*, xs:decimal)")]
    [InlineData("jnode(())", "gnode()")]
    [InlineData("fn(item()) as xs:int", "fn(node()) as xs:integer?")]
    [InlineData("map(xs:string, xs:int)", "fn(xs:string) as xs:int?")]
    [InlineData("array(xs:int)", "fn(xs:byte) as xs:integer")]
    [InlineData("record(a as xs:int)", "record(b as node()?, a)")]
    [InlineData("record(a as xs:int)", "map(xs:string, xs:integer)")]
    [InlineData("record()", "record(*)")]
    [InlineData("fn:random-number-generator-record", "map(*)")]
    public void TheFirstIsASubtypeOfTheSecondOnly(string narrow, string wide)
    {
        Assert.True(Subtyping.IsSubtype(Signature.ParseType(narrow), Signature.ParseType(wide)));
        Assert.False(Subtyping.IsSubtype(Signature.ParseType(wide), Signature.ParseType(narrow)));
    }

    [Theory]
    [InlineData("item()", "(gnode() | xs:anyAtomicType | fn(*))")]
    [InlineData("element()", "element(*, xs:anyType?)")]
    [InlineData("record(a, b)", "record(b, a)")]
    public void TheTwoAreEquivalent(string one, string other) =>
        Assert.True(Subtyping.AreEquivalent(Signature.ParseType(one).Item, Signature.ParseType(other).Item));

    [Theory]
    [InlineData("(function($a as xs:int) as node()+)?", "(fn(xs:int) as node()+)?")]
    [InlineData("record('a b' as enum('x'), c)", "record(\"a b\" as enum(\"x\"), c)")]
    [InlineData("document-node(*:a|Q{u}*)", "document-node(element(*:a|Q{u}*))")]
    public void ATypeIsWrittenAsItIsRead(string type, string written) =>
        Assert.Equal(written, Signature.ParseType(type).ToString());
}
