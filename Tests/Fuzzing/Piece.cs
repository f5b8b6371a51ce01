namespace Tests.Fuzzing;

/// <summary>
/// A stretch of text that is probably a unit of its grammar, whichever that is: a word, a number, a string, a group in
/// brackets, an item of a list, a tag, an element or an attribute. Pieces of one kind can stand in for each other.
/// </summary>
internal readonly record struct Piece(string Kind, int Start, int End)
{
    private const string Openers = "([{", Closers = ")]}";

    public string Of(string text) => text[Start..End];

    public string Replace(string text, string replacement) => text[..Start] + replacement + text[End..];

    public static List<Piece> AllOf(string text)
    {
        List<Piece> pieces = [new("item", 0, text.Length)];
        FindWords(text, pieces);
        FindQuoted(text, '"', pieces);
        FindQuoted(text, '\'', pieces);
        FindGroups(text, pieces);
        FindMarkup(text, pieces);
        return pieces;
    }

    private static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '-' or ':' or '_';

    private static void FindWords(string text, List<Piece> pieces)
    {
        for (int start = 0, end; start < text.Length; start = end)
        {
            bool isNumber = char.IsAsciiDigit(text[start]), isWord = char.IsLetter(text[start]);
            end = start + 1;
            while (end < text.Length && (isWord ? IsInName(text[end]) : isNumber && char.IsAsciiDigit(text[end])))
                end++;
            string kind = isNumber ? "number" : !isWord ? "symbol" : text.AsSpan(end) is ['(', ..] ? "callee" : "word";
            if (text[start] != ' ')
                pieces.Add(new(kind, start, end));
        }
    }

    /// <summary>Strings, and attributes. The value of an attribute is of the kind that its name gives.</summary>
    private static void FindQuoted(string text, char quote, List<Piece> pieces)
    {
        int end = -1;
        while (text.IndexOf(quote, end + 1) is >= 0 and var start && (end = text.IndexOf(quote, start + 1)) >= 0)
        {
            pieces.Add(new("string", start + 1, end));
            if (text.AsSpan(0, start) is not [.., '='] || text.LastIndexOf(' ', start) is not (>= 0 and var space))
                continue;
            pieces.Add(new(text[space..start], start + 1, end));
            pieces.Add(new("attribute", space, end + 1));
        }
    }

    private static void FindGroups(string text, List<Piece> pieces)
    {
        Stack<(int Group, int Item)> open = [];
        int item = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (Openers.Contains(text[i]))
            {
                open.Push((i, item));
                item = i + 1;
            }
            else if (Closers.Contains(text[i]) && open.Count > 0)
            {
                pieces.Add(new("item", item, i));
                (int group, item) = open.Pop();
                pieces.Add(new($"group {text[i]}", group, i + 1));
            }
            else if (text[i] is ',' or '|' or ';' or '\n' or Input.Divider)
            {
                pieces.Add(new("item", item, i));
                item = i + 1;
            }
        }
    }

    private static void FindMarkup(string text, List<Piece> pieces)
    {
        Stack<int> open = [];
        int end = 0;
        while (text.IndexOf('<', end) is >= 0 and var start && (end = text.IndexOf('>', start) + 1) > 0)
        {
            if (text[start + 1] == '!')
                pieces.Add(new("declaration", start, end));
            else if (text[start + 1] == '?' || text[end - 2] == '/')
                pieces.Add(new(ElementKind(open.Count), start, end));
            else if (text[start + 1] != '/')
                open.Push(start);
            else if (open.TryPop(out int element))
                pieces.Add(new(ElementKind(open.Count), element, end));
        }
    }

    private static string ElementKind(int depth) => depth == 1 ? "top-level element" : "element";
}
