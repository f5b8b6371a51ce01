using System.Text;

namespace XPath.Core.Reading.InvisibleXml;

/// <summary>Turns a parse into an element, by the marks of the grammar.</summary>
internal static class ParseResult
{
    private static readonly QName State = QName.Of("ixml", "http://invisiblexml.org/NS", "state");

    /// <summary>The element for the parse of an input. The error where there is none is FOIX0002.</summary>
    public static Draft Of(Grammar grammar, string input)
    {
        var parser = new EarleyParser(grammar);
        EarleyItem parse = parser.Parse(input) ?? throw Unexpected(input, parser.Offset);
        var top = new Draft("");
        bool isAmbiguous = Build(parse, top);
        if (top is not { Children: [Draft root], Attributes: [] })
            throw Failed("The result must be one element (ixml:D05, ixml:D06)");
        List<string> states = [];
        if (isAmbiguous)
            states.Add("ambiguous");
        if (grammar.IsOfOtherVersion)
            states.Add("version-mismatch");
        if (states.Count > 0)
            root.Attributes.Add((State, string.Join(' ', states)));
        return root;
    }

    /// <summary>The element that reports a failure.</summary>
    public static Draft Failure(string message)
    {
        Draft failure = new Draft("fail").Add(message);
        failure.Attributes.Add((State, "failed"));
        return failure;
    }

    private static ProcessingException Failed(string message) => ErrorCode.FOIX0002.Error(message);

    private static ProcessingException Unexpected(string input, int offset)
    {
        Location place = LineCounter.LocationOf(null, input, offset);
        string found = offset < input.Length ? $"\"{Rune.GetRuneAt(input, offset)}\"" : "the end of the input";
        return Failed($"The grammar does not allow {found} at line {place.Line}, column {place.Column}");
    }

    /// <summary>Walks the derivation from left to right. True if any part of it has another.</summary>
    private static bool Build(EarleyItem parse, Draft top)
    {
        bool isAmbiguous = false;
        List<(Draft Owner, string Name, StringBuilder Value)> attributes = [];

        // Each item stands for the symbol before its dot. Within an attribute, all that is shown is its text.
        var pending = new Stack<(EarleyItem Item, Draft Parent, StringBuilder? Value)>();
        Expand(parse, top, null);
        while (pending.TryPop(out (EarleyItem Item, Draft Parent, StringBuilder? Value) next))
        {
            (EarleyItem item, Draft parent, StringBuilder? value) = next;
            switch (item.Symbols[item.Dot - 1])
            {
                case Reference reference when value is not null || reference.Mark == Mark.Hidden:
                    Expand(item.Child!, parent, value);
                    break;
                case Reference { Mark: Mark.Attribute } reference:
                    attributes.Add((parent, NameOf(reference), new StringBuilder()));
                    Expand(item.Child!, parent, attributes[^1].Value);
                    break;
                case Reference reference:
                    var element = new Draft(NameOf(reference));
                    parent.Add(element);
                    Expand(item.Child!, element, null);
                    break;
                case Insertion or Terminal { Mark: Mark.Shown } when value is null:
                    parent.Add(TextOf(item));
                    break;
                case Insertion or Terminal { Mark: Mark.Shown }:
                    value.Append(TextOf(item));
                    break;
            }
        }
        foreach ((Draft owner, string name, StringBuilder value) in attributes)
        {
            if (name == "xmlns" || owner.Attributes.Exists(other => other.Name.Local == name))
                throw Failed($"The result cannot have this attribute {name} (ixml:D02, ixml:D07)");
            owner.With(name, value.ToString());
        }
        return isAmbiguous;

        void Expand(EarleyItem complete, Draft parent, StringBuilder? value)
        {
            for (EarleyItem item = complete; item.Previous is not null; item = item.Previous)
            {
                isAmbiguous |= item.IsAmbiguous;
                pending.Push((item, parent, value));
            }
        }
    }

    private static string NameOf(Reference reference) => XmlCharacters.IsNCName(reference.Rule.Name)
        ? reference.Rule.Name
        : throw Failed($"{reference.Rule.Name} is not an XML name (ixml:D03)");

    private static string TextOf(EarleyItem item)
    {
        string text = (item.Symbols[item.Dot - 1] as Insertion)?.Text ?? item.Character.ToString();
        return text == "\0" ? throw Failed("U+0000 is not an XML character (ixml:D04)") : text;
    }
}
