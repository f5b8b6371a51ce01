using System.Globalization;
using System.Text;
using XPath.Core.Text;
using XPath.Core.Trees;

namespace XPath.Core.Reading.InvisibleXml;

/// <summary>An Invisible XML grammar, from its XML form. Groups, options and repetitions become hidden rules.</summary>
internal sealed class Grammar
{
    /// <summary>The codes of <see cref="UnicodeCategory"/>, in its order.</summary>
    private static readonly string[] Categories =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    private readonly OrderedDictionary<string, Nonterminal> _rules = [];

    public Grammar(Node ixml)
    {
        List<Node> rules = ElementsOf(ixml).FindAll(rule => rule.Name!.Local != "prolog");
        foreach (Node rule in rules)
        {
            string name = rule.Name!.Local == "rule" ? Required(rule, "name") : throw Invalid($"{rule} is not a rule");
            if (!_rules.TryAdd(name, new Nonterminal(name, MarkOf(rule, "mark") ?? Mark.Shown)))
                throw Invalid($"There are two rules for {name}");
        }
        foreach (Node rule in rules)
            AddAlternatives(_rules[Required(rule, "name")], rule);
        Start = rules.Count > 0 ? _rules.GetAt(0).Value : throw Invalid("The grammar has no rule");
        IsOfOtherVersion = ixml.FirstElement is { Name.Local: "prolog", FirstElement: { Exists: true } version }
            && Optional(version, "string") != "1.0";
    }

    public Nonterminal Start { get; }

    public bool IsOfOtherVersion { get; }

    private static ProcessingException Invalid(string message) => ErrorCode.FOIX0001.Error(message);

    private static string? Optional(Node element, string attribute) => element.AttributeValue(QName.Of(attribute));

    private static string Required(Node element, string attribute) =>
        Optional(element, attribute) ?? throw Invalid($"In the grammar, {element} has no @{attribute}");

    private static List<Node> ElementsOf(Node parent)
    {
        List<Node> elements = [];
        foreach (Node child in parent.Children)
        {
            if (child is { Kind: NodeKind.Element, Name: { Namespace: "", Local: not "comment" } })
                elements.Add(child);
        }
        return elements;
    }

    private static Mark? MarkOf(Node element, string attribute) => Optional(element, attribute) switch
    {
        null => null,
        "^" or "-" => (Mark)Required(element, attribute)[0],
        "@" when attribute == "mark" => Mark.Attribute,
        var other => throw Invalid($"\"{other}\" is not a mark"),
    };

    private static Rune Encoded(string hex)
    {
        bool isNumber = int.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int value);
        bool isNonCharacter = value is >= 0xFDD0 and <= 0xFDEF || (value & 0xFFFE) == 0xFFFE;
        if (!isNumber || !Rune.IsValid(value) || isNonCharacter)
            throw Invalid($"#{hex} is not a character");
        return new Rune(value);
    }

    private static string TextOf(Node element) =>
        Optional(element, "hex") is { } hex ? Encoded(hex).ToString() : Required(element, "string");

    private static Rune EndOfRange(string text)
    {
        if (text is ['#', _, ..])
            return Encoded(text[1..]);
        return Codepoints.IsSingle(text, out Rune only)
            ? only
            : throw Invalid($"A range goes from one character to another, and \"{text}\" is not one");
    }

    private static Func<Rune, bool> MemberTest(Node member)
    {
        if (Optional(member, "code") is { } code)
            return ClassTest(code);
        if (Optional(member, "from") is not { } first)
            return TextOf(member).EnumerateRunes().ToHashSet().Contains;
        (Rune from, Rune to) = (EndOfRange(first), EndOfRange(Required(member, "to")));
        if (from > to)
            throw Invalid($"The range from {from} to {to} is empty");
        return rune => rune >= from && rune <= to;
    }

    private static Func<Rune, bool> ClassTest(string code)
    {
        bool[] included = Array.ConvertAll(Categories, IsIncluded);
        if (code.Length == 0 || !included.Contains(true))
            throw Invalid($"There is no character class {code}");
        return rune => included[(int)Rune.GetUnicodeCategory(rune)];

        bool IsIncluded(string category) =>
            code == "LC" ? category is "Lu" or "Ll" or "Lt" : category.StartsWith(code, StringComparison.Ordinal);
    }

    private static Reference Hidden(Func<Reference, Symbol[][]> alternatives)
    {
        var reference = new Reference(new Nonterminal("", Mark.Hidden), Mark.Hidden);
        reference.Rule.Alternatives.AddRange(alternatives(reference));
        return reference;
    }

    private Nonterminal AddAlternatives(Nonterminal rule, Node parent)
    {
        StackGuard.Check();
        foreach (Node alternative in ElementsOf(parent))
        {
            if (alternative.Name!.Local != "alt")
                throw Invalid($"{alternative} is not an alternative");
            rule.Alternatives.Add(SequenceOf(ElementsOf(alternative)));
        }
        return rule.Alternatives.Count > 0 ? rule : throw Invalid($"In the grammar, {parent} has no alternative");
    }

    private Symbol[] SequenceOf(IEnumerable<Node> terms) => [.. terms.SelectMany(SymbolsOf)];

    private IEnumerable<Symbol> SymbolsOf(Node term)
    {
        StackGuard.Check();
        List<Node> parts = ElementsOf(term);
        Mark mark = MarkOf(term, "tmark") ?? Mark.Shown;
        switch (term.Name!.Local)
        {
            case "nonterminal":
                string name = Required(term, "name");
                Nonterminal rule = _rules.GetValueOrDefault(name) ?? throw Invalid($"There is no rule for {name}");
                return [new Reference(rule, MarkOf(term, "mark") ?? rule.Mark)];
            case "literal":
                return TextOf(term).EnumerateRunes().Select(expected => new Terminal(rune => rune == expected, mark));
            case "inclusion" or "exclusion":
                List<Func<Rune, bool>> members = parts.ConvertAll(MemberTest);
                bool includes = term.Name.Local == "inclusion";
                return [new Terminal(rune => members.Exists(member => member(rune)) == includes, mark)];
            case "insertion":
                return [new Insertion(TextOf(term))];
            case "alts":
                return [new Reference(AddAlternatives(new Nonterminal("", Mark.Hidden), term), Mark.Hidden)];
            case "option" when parts.Count == 1:
                return [Hidden(_ => [[], SequenceOf(parts)])];
            case "repeat0" or "repeat1" when parts is [_] or [_, { Name.Local: "sep" }]:
                // Left recursion is what an Earley parser does in linear time.
                Symbol[] factor = SequenceOf(parts.Take(1));
                Symbol[] separator = SequenceOf(parts.Skip(1).SelectMany(ElementsOf));
                Reference some = Hidden(self => [factor, [self, .. separator, .. factor]]);
                return [term.Name.Local == "repeat1" ? some : Hidden(_ => [[], [some]])];
            default:
                throw Invalid($"In the grammar, {term} is not a term");
        }
    }
}
