namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>Checks the syntax of content models (XML §3.2). Only validation would need more of them.</summary>
internal static class ContentModels
{
    /// <summary>Reads the production contentspec. True if it allows elements and no text.</summary>
    public static bool Read(DtdScanner scanner)
    {
        if (scanner.Input.Skip("EMPTY") || scanner.Input.Skip("ANY"))
            return false;
        if (!scanner.Input.Skip("("))
            throw scanner.Input.Expected("EMPTY, ANY or a content model in parentheses");
        scanner.SkipSpace();
        bool isMixed = scanner.Input.Skip("#PCDATA");
        if (isMixed)
            ReadMixed(scanner);
        else
            ReadChildren(scanner);
        return !isMixed;
    }

    private static void ReadMixed(DtdScanner scanner)
    {
        bool hasNames = false;
        for (scanner.SkipSpace(); scanner.Input.Skip("|"); scanner.SkipSpace())
        {
            scanner.SkipSpace();
            scanner.ReadQName("the name of an element");
            hasNames = true;
        }
        scanner.Require(hasNames ? ")*" : ")");
        if (!hasNames)
            scanner.Input.Skip("*");
    }

    private static void ReadChildren(DtdScanner scanner)
    {
        // The separator of each open group, or a space until it has one.
        List<char> groups = [' '];
        while (true)
        {
            for (scanner.SkipSpace(); scanner.Input.Skip("("); scanner.SkipSpace())
                groups.Add(' ');
            scanner.ReadQName("the name of an element");
            for (SkipOccurrence(scanner); groups.Count > 0 && scanner.Input.Skip(")"); SkipOccurrence(scanner))
                groups.RemoveAt(groups.Count - 1);
            if (groups.Count == 0)
                return;
            char separator = scanner.Input.Next;
            if (separator is not ('|' or ',') || (groups[^1] != ' ' && groups[^1] != separator))
                throw scanner.Input.Expected(groups[^1] == ' ' ? "a comma, | or )" : $"\"{groups[^1]}\" or )");
            groups[^1] = separator;
            scanner.Input.Position++;
        }
    }

    private static void SkipOccurrence(DtdScanner scanner)
    {
        if (scanner.Input.Next is '?' or '*' or '+')
            scanner.Input.Position++;
        scanner.SkipSpace();
    }
}
