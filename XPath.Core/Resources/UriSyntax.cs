namespace XPath.Core.Resources;

/// <summary>Checks URI references. Spaces and the other extensions of legacy extended IRIs are accepted.</summary>
internal static class UriSyntax
{
    public static UriReference Parse(string text, ErrorCode invalid)
    {
        text = FileUris.OfHost(text);
        var uri = UriReference.Parse(text);
        return WhyInvalid(text, uri) is { } reason
            ? throw invalid.Error($"{StringValues.Quote(text)} is not a valid URI: {reason}")
            : uri;
    }

    private static string? WhyInvalid(string text, UriReference uri)
    {
        for (int i = text.IndexOf('%'); i >= 0; i = text.IndexOf('%', i + 1))
        {
            if (!Uri.IsHexEncoding(text, i))
                return "a percent sign must be followed by two hexadecimal digits";
        }
        if (uri is { Scheme.Length: 2, Path: ['\\', ..] })
            return "it is a Windows path. Write it as file:///C:/folder/name";
        if (uri.Fragment.LastIndexOf('#') > 0)
            return "it has more than one #";
        if (!uri.IsAbsolute && uri.Authority.Length == 0 && uri.Path.Split('/', 2)[0].Contains(':'))
            return "what comes before its colon is not a scheme";
        return null;
    }
}
