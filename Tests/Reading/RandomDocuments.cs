using CsCheck;

namespace Tests.Reading;

internal static class RandomDocuments
{
    private static readonly Gen<string> Name = Gen.OneOfConst("a", "b-1", "p:a", "q:é", "aRatherLongElementName", "名");

    private static readonly Gen<string> Characters = Gen.OneOfConst(
        "x", "some longer words", " ", "\n", "\r\n", "\r", "\t", "é", "😀", "\u0085", "'", "]", "] ]>", "&amp;", "&lt;",
        "&#13;",
        "&#x9;", "&#x1F600;", "&e;", "&quot;").Array[0, 5].Select(string.Concat);

    private static readonly Gen<string> Attributes = Gen.Select(Name, Characters).Array[0, 3].Select(all =>
        string.Concat(all.DistinctBy(one => one.Item1).Select(one => $"\n{one.Item1} = \"{one.Item2}\"")));

    private static readonly Gen<string> Content = Gen.Recursive<string>((depth, inner) => Gen.OneOf(
        Characters,
        Characters.Select(text => $"<![CDATA[{text}<]]>"),
        Characters.Select(text => $"<!--{text}<-->"),
        Characters.Select(text => $"<?t x{text}?>"),
        Gen.Const("&m;"),
        Gen.Select(Name, Attributes, (name, attributes) => $"<{name}{attributes} />"),
        Gen.Select(
            Name,
            Gen.OneOfConst("", " xmlns='urn:d'", " xmlns=''", " xmlns:p='urn:other'"),
            Attributes,
            depth > 3 ? Characters : inner,
            (name, declaration, attributes, content) => $"<{name}{declaration}{attributes}>{content}</{name} >"))
        .Array[0, 5].Select(string.Concat));

    /// <summary>Well-formed documents that use most of XML.</summary>
    public static Gen<string> Any { get; } = Content.Select(content =>
        "<?xml version='1.0'?>\r\n<!DOCTYPE r [<!ENTITY e 'one&#x20;two'><!ENTITY m '<a>&e;</a>'>"
        + $"<!ATTLIST a d CDATA 'given'>]><r xmlns:p='urn:p' xmlns:q='urn:q'>{content}</r><!--end-->");
}
