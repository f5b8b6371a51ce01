using System.Text;
using System.Text.RegularExpressions;
using XPath.Core.Text.Regexes;

namespace XPath.Core.Reading.Xml.Dtds;

internal enum ContentKind
{
    Empty,
    Any,
    Mixed,
    Elements,
}

/// <summary>
/// What an element type may contain (XML §3.2). The children that it allows are kept as a regular expression over
/// their names, each followed by a space, which is compiled only if a document is validated.
/// </summary>
internal sealed class ContentModel(ContentKind kind, string pattern)
{
    private Regex? _children;

    public ContentKind Kind => kind;

    /// <summary>Reads the production contentspec.</summary>
    public static ContentModel Read(DtdScanner scanner)
    {
        if (scanner.Input.Skip("EMPTY"))
            return new(ContentKind.Empty, "");
        if (scanner.Input.Skip("ANY"))
            return new(ContentKind.Any, ".*");
        if (!scanner.Input.Skip("("))
            throw scanner.Input.Expected("EMPTY, ANY or a content model in parentheses");
        scanner.SkipSpace();
        var pattern = new StringBuilder("(");
        bool isMixed = scanner.Input.Skip("#PCDATA");
        if (isMixed)
            ReadMixed(scanner, pattern);
        else
            ReadChildren(scanner, pattern);
        return new(isMixed ? ContentKind.Mixed : ContentKind.Elements, pattern.ToString());
    }

    /// <summary>Whether it allows children with these names, each followed by a space.</summary>
    public bool Allows(string names, Limits limits)
    {
        _children ??= TimedRegex.Create($"^{pattern}$", RegexOptions.ExplicitCapture);
        return TimedRegex.IsMatch(_children, names, limits);
    }

    private static void ReadName(DtdScanner scanner, StringBuilder pattern)
    {
        string name = scanner.ReadQName("the name of an element").Lexical;
        pattern.Append('(').Append(name.Replace(".", "\\.", StringComparison.Ordinal)).Append(" )");
    }

    private static void ReadMixed(DtdScanner scanner, StringBuilder pattern)
    {
        bool hasNames = false;
        for (scanner.SkipSpace(); scanner.Input.Skip("|"); scanner.SkipSpace())
        {
            scanner.SkipSpace();
            ReadName(scanner, hasNames ? pattern.Append('|') : pattern);
            hasNames = true;
        }
        scanner.Require(hasNames ? ")*" : ")");
        if (!hasNames)
            scanner.Input.Skip("*");
        pattern.Append(")*");
    }

    private static void ReadChildren(DtdScanner scanner, StringBuilder pattern)
    {
        // The separator of each open group, or a space until it has one.
        List<char> groups = [' '];
        while (true)
        {
            for (scanner.SkipSpace(); scanner.Input.Skip("("); scanner.SkipSpace())
            {
                groups.Add(' ');
                pattern.Append('(');
            }
            ReadName(scanner, pattern);
            ReadOccurrence(scanner, pattern);
            while (scanner.Input.Skip(")"))
            {
                ReadOccurrence(scanner, pattern.Append(')'));
                groups.RemoveAt(groups.Count - 1);
                if (groups.Count == 0)
                    return;
            }
            char separator = scanner.Input.Next;
            if (separator is not ('|' or ',') || (groups[^1] != ' ' && groups[^1] != separator))
                throw scanner.Input.Expected(groups[^1] == ' ' ? "a comma, | or )" : $"\"{groups[^1]}\" or )");
            groups[^1] = separator;
            pattern.Append(separator == '|' ? "|" : "");
            scanner.Input.Position++;
        }
    }

    private static void ReadOccurrence(DtdScanner scanner, StringBuilder pattern)
    {
        if (scanner.Input.Next is '?' or '*' or '+')
            pattern.Append(scanner.Input.Buffer[scanner.Input.Position++]);
        scanner.SkipSpace();
    }
}
