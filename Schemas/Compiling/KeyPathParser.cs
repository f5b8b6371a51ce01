using Xslt.Schemas.Components;

namespace Xslt.Schemas.Compiling;

/// <summary>
/// Parses the subset of XPath that a selector or a field may use (XSD 1.1 part 1 §3.11.6.2, §3.11.6.3).
/// </summary>
internal sealed class KeyPathParser(SchemaElement element)
{
    private readonly string _text = element["xpath"]!;
    private int _position;

    private ReadOnlySpan<char> Rest => _text.AsSpan(_position);

    public KeyPaths Parse()
    {
        List<KeyPath> paths = [];
        do
        {
            paths.Add(ParsePath());
        }
        while (Skip("|"));
        return Rest.IsEmpty ? new KeyPaths(_text, [.. paths]) : throw Unexpected();
    }

    private KeyPath ParsePath()
    {
        bool startsAtAnyDepth = Skip(".", "//");
        List<NameTest> steps = [];
        do
        {
            if (element.Kind == "field" && (Skip("@") || Skip("attribute", "::")))
                return new KeyPath(startsAtAnyDepth, [.. steps], ParseNameTest(""));
            if (Skip("child", "::") || !Skip("."))
                steps.Add(ParseNameTest(element.XPathNamespace()));
        }
        while (Skip("/"));
        return new KeyPath(startsAtAnyDepth, [.. steps], null);
    }

    private NameTest ParseNameTest(string defaultNamespace)
    {
        if (Skip("*"))
            return NameTest.Any;
        string first = ReadName();
        if (Rest is not [':', not ':', ..])
            return new NameTest(defaultNamespace, first);
        string uri = element.Node.Scope.Lookup(first)
            ?? throw element.Error($"The prefix {first} is not declared", "xpath");
        _position++;
        bool isAny = Rest is ['*', ..];
        _position += isAny ? 1 : 0;
        return new NameTest(uri, isAny ? null : ReadName());
    }

    private string ReadName()
    {
        int length = XmlCharacters.NCNameLength(Rest);
        _position += length > 0 ? length : throw Unexpected();
        return _text[(_position - length).._position];
    }

    /// <summary>Passes over space, and then over some tokens if they are all there.</summary>
    private bool Skip(params ReadOnlySpan<string> tokens)
    {
        _position = _text.Length - Rest.TrimStart(' ').Length;
        ReadOnlySpan<char> rest = Rest;
        foreach (string token in tokens)
        {
            if (!rest.StartsWith(token))
                return false;
            rest = rest[token.Length..].TrimStart(' ');
        }
        _position = _text.Length - rest.Length;
        return true;
    }

    private ProcessingException Unexpected()
    {
        string fault = Rest.IsEmpty ? "ends too early" : $"cannot go on with {StringValues.Quote(Rest)}";
        string example = element.Kind == "field" ? "a/@b" : ".//a/b | c";
        return element.Error(
            $"The {element.Kind} {StringValues.Quote(_text)} {fault}. It must be a plain path, such as {example}",
            "xpath");
    }
}
