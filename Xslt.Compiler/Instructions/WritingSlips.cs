using System.Text.RegularExpressions;
using Xslt.Compiler.Elements;

namespace Xslt.Compiler.Instructions;

/// <summary>
/// The slips that show in how an instruction is written, and not in an expression. Every compilation looks for these,
/// so each is asked about only after a test that costs next to nothing.
/// </summary>
internal static partial class WritingSlips
{
    /// <summary>Braces around a path or a call, which do not follow a word as those of TeX or of a URL do.</summary>
    [GeneratedRegex(@"(?<![^\s(""'])\{(?<start>[$@?.]|[a-z])[\w.:/@$?*-]*(\([^{};]*\))?\}")]
    private static partial Regex Enclosed { get; }

    /// <summary>Looks at text that has a brace and is not expanded.</summary>
    public static void InText(BodyCompiler body, TextContent text, Element parent)
    {
        bool couldExpand = parent.Settings.Version >= 3;
        if ((!couldExpand && !text.Text.Contains("{$", StringComparison.Ordinal))
            || parent.Name.Local is "script" or "style" || Enclosed.Match(text.Text) is not { Success: true } match
            || (match.Groups["start"].Value == "$" ? !IsInScope(body, match.Value[2..^1], parent) : !couldExpand)
            || parent.Ancestors.Prepend(parent).Any(element => element.FindStandard("expand-text") is not null))
        {
            return;
        }
        body.Unit.Compilation.Warn(
            Warning.MissingBraces,
            $"{match.Value} is copied as it is. To evaluate it, add expand-text=\"yes\" to the stylesheet, or use "
                + "xsl:value-of",
            text.Location?.Within(text.Text, match.Index));
    }

    /// <summary>
    /// Looks at a value template that starts with a dollar sign. An element with a prefix may be generated code.
    /// </summary>
    public static void InAttribute(BodyCompiler body, ElementAttribute attribute, Element element)
    {
        if ((element.IsXslt || element.Name.Prefix.Length == 0) && attribute.Name.Local is not ("select" or "test")
            && IsInScope(body, attribute.Value[1..], element))
        {
            string warning = $"This is the text {attribute.Value}. For its value, write {{{attribute.Value}}}";
            body.Unit.Compilation.Warn(Warning.MissingBraces, warning, attribute.Location);
        }
    }

    /// <summary>Looks at the key for sorting or grouping.</summary>
    public static Expr AsKey(BodyCompiler body, Expr key)
    {
        if (key is LiteralExpr { Value.Only: { IsStringLike: true, StringValue: [_, ..] name } }
            && EQName.Parse(name.TrimStart('@')) is not null)
        {
            string warning = $"This key is the same string for every item. To select {name}, leave out the quotes";
            body.Unit.Compilation.Warn(Warning.SuspectExpression, warning, key.Location);
        }
        return key;
    }

    /// <summary>
    /// Looks at the rule for the document, which many take for its outermost element. Only the instructions that
    /// always run count.
    /// </summary>
    public static void InRootRule(Element parent)
    {
        StackGuard.Check();
        foreach (Content child in parent.Children)
        {
            if (child is not Element element)
                continue;
            if (!element.IsXslt)
                InRootRule(element);
            else if (element.Name.Local is "for-each" or "value-of" or "apply-templates" or "for-each-group"
                && element.Find("select") is { } path && !path.Value.AsSpan().ContainsAny("|,:")
                && XmlCharacters.NCNameLength(path.Value) is > 0 and int length
                && path.Value.AsSpan(length) is [] or ['/' or '[', ..])
            {
                QName name = QName.Of(element.Static.DefaultElementNamespace, path.Value[..length]);
                element.Static.ElementNames?.AddFirstStep(name, path.Location);
            }
        }
    }

    /// <summary>
    /// Gives a hint to the error for plain words in place of an expression, and to that for a variable which is
    /// declared elsewhere in the same declaration.
    /// </summary>
    public static ProcessingException Explain(ProcessingException error, Element element)
    {
        if (error.Is(ErrorCode.XPST0003) && element["select"]?.Split(' ') is [_, _, ..] words
            && Array.TrueForAll(words, word => word.Length > 0 && word.All(char.IsLetter)))
        {
            return error.Advising(Mistake.UnquotedText);
        }
        if (!error.Is(ErrorCode.XPST0008))
            return error;
        Stack<Element> waiting = new(element.Ancestors.Where(ancestor => ancestor.Parent is { Parent: null }));
        while (waiting.TryPop(out Element? next))
        {
            if (next.Is("variable") && error.Description.Contains($"${next.Token("name")} ", StringComparison.Ordinal))
                return error.Advising(Mistake.OutOfScope);
            next.Children.OfType<Element>().ToList().ForEach(waiting.Push);
        }
        return error;
    }

    /// <summary>Whether a path starts with the name of a variable.</summary>
    private static bool IsInScope(BodyCompiler body, string path, Element element) =>
        EQName.Parse(path.Split('/', '?')[0])?.Resolve(element.Static.Namespaces) is { } name
        && (VariableScope.Find(body.Variables, name) is not null || body.Package.Variables.ContainsKey(name));
}
