using System.Text;
using System.Text.RegularExpressions;
using XPath.Core.Text.Regexes;

namespace Xslt.Schemas.Datatypes;

/// <summary>
/// A regular expression of XSD (part 2, appendix G). It is matched as the XPath expression that means the same: it has
/// to fit the whole text, and <c>^</c> and <c>$</c> are plain characters in it.
/// </summary>
internal sealed class Pattern
{
    private const string Escapes = @"nrt\|.?*+(){}-[]^sSiIcCdDwWpP";

    /// <summary>What a block escape with an unknown name stands for (§G.4.2.4).</summary>
    private const string AnyCharacter = @"\s\S";

    private readonly Func<ReadOnlySpan<char>, bool> _isMatch;

    /// <summary>Raises FORX0002 for text that is not even an expression of XPath.</summary>
    public Pattern(string text, Limits limits)
    {
        Text = text;
        _isMatch = XPathRegex.Get($"^(?:{Translate()})$", "", limits).IsMatch;
    }

    private Pattern(string text, Regex regex, Limits limits) =>
        (Text, _isMatch) = (text, input => TimedRegex.IsMatch(regex, input, limits));

    public string Text { get; }

    /// <summary>The first piece of syntax in it that XPath has and XSD has not, or null.</summary>
    public string? ForeignSyntax { get; private set; }

    /// <summary>The first name in it of a Unicode block that does not exist, or null.</summary>
    public string? UnknownBlock { get; private set; }

    /// <summary>
    /// A pattern in the syntax of .NET, which an <c>XmlSchemaSet</c> allows. Null if it is not that either.
    /// </summary>
    public static Pattern? OfHost(string text, Limits limits)
    {
        try
        {
            return new(text, TimedRegex.Create($@"\A(?:{text})\z", RegexOptions.CultureInvariant), limits);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public bool IsMatch(ReadOnlySpan<char> text) => _isMatch(text);

    private StringBuilder Translate()
    {
        var regex = new StringBuilder();
        (int classes, int groups, bool isAfterQuantifier) = (0, 0, false);
        for (int i = 0; i < Text.Length; i++)
        {
            char c = Text[i];
            if (c == '\\' && i + 1 < Text.Length)
            {
                i += TranslateEscape(Text.AsSpan(i), regex, isInClass: classes > 0) - 1;
                isAfterQuantifier = false;
                continue;
            }

            classes += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (classes == 0)
            {
                groups += c == '(' ? 1 : c == ')' ? -1 : 0;
                if (groups < 0)
                    throw ErrorCode.FORX0002.Error("there is no \"(\" for a \")\"");
                if (c is '?' or '*' && isAfterQuantifier)
                    ForeignSyntax ??= Text.Substring(i - 1, 2);
                regex.Append(c is '^' or '$' ? "\\" : "");
            }
            isAfterQuantifier = classes == 0 && c is '?' or '*' or '+' or '}' or '(';
            regex.Append(c);
        }
        return regex;
    }

    /// <summary>Gives the length of the escape that starts the text.</summary>
    private int TranslateEscape(ReadOnlySpan<char> text, StringBuilder regex, bool isInClass)
    {
        if (!Escapes.Contains(text[1]))
            ForeignSyntax ??= text[..2].ToString();
        int length = text is [_, 'p' or 'P', '{', ..] && text.IndexOf('}') is > 0 and var end ? end + 1 : 2;
        if (text[..length] is [_, _, _, 'I', 's', _, .., '}'] && text[5..(length - 1)].ToString() is var block
            && block.All(c => c == '-' || char.IsAsciiLetterOrDigit(c)) && UnicodeBlocks.Named(block).Count == 0)
        {
            UnknownBlock ??= block;
            regex.Append(isInClass ? AnyCharacter : $"[{AnyCharacter}]");
        }
        else
        {
            regex.Append(text[..length]);
        }
        return length;
    }
}
