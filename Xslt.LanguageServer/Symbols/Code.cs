using XPath.Core.Syntax;
using Xslt.LanguageServer.Expressions;
using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Text;
using Xslt.Runtime.Expressions;

namespace Xslt.LanguageServer.Symbols;

/// <summary>An attribute value or a text in a module that is an expression, a value template or a type.</summary>
internal sealed class Code(StylesheetModule module, MarkupElement element, DecodedText text, ValueForm form)
{
    public MarkupElement Element => element;

    public DecodedText Text => text;

    public CodeStructure Structure => field ??= new CodeStructure(text.Text, form == ValueForm.Template);

    public CodeTokens Tokens => Structure.Tokens;

    public static Code? Of(StylesheetModule module, MarkupElement element, MarkupAttribute attribute) =>
        AttributeRoles.Of(element, attribute).Form is var form and not (ValueForm.Other or ValueForm.Names)
        && AttributeRoles.IsCode(element)
            ? new Code(module, element, attribute.Value, form)
            : null;

    public static Code? Of(StylesheetModule module, MarkupText run)
    {
        if (module.Markup.ElementAt(run.Span.Start) is not { } parent || !AttributeRoles.IsCode(parent))
            return null;
        if (parent.Is("select"))
            return new Code(module, parent, module.Markup.Decode(run), ValueForm.Expression);
        return AttributeValues.ParseBoolean(parent.Inherited("expand-text")) == true
            ? new Code(module, parent, module.Markup.Decode(run), ValueForm.Template)
            : null;
    }

    /// <summary>The code around a cursor, or null.</summary>
    public static Code? At(StylesheetModule module, int offset)
    {
        if (module.Markup.TagAt(offset) is { } tag)
            return tag.AttributeAt(offset) is { } attribute ? Of(module, tag, attribute) : null;
        int index = module.Markup.Texts.FindIndex(run => run.Span.Touches(offset));
        return index < 0 ? null : Of(module, module.Markup.Texts[index]);
    }

    /// <summary>Its variables, functions and types, and the names that it gives in literals.</summary>
    public IEnumerable<Occurrence> Occurrences() =>
        Enumerable.Range(0, Tokens.All.Count).Select(OccurrenceAt).OfType<Occurrence>();

    /// <summary>What a string literal names as the first argument of a function, or null.</summary>
    public SymbolKind? NamedByLiteral(int index) =>
        Tokens[index].Kind != TokenKind.String || Tokens[index - 1].Text != "("
            ? null
            : EQName.Parse(Tokens[index - 2].Text)?.Local switch
            {
                "key" or "map-for-key" => SymbolKind.Key,
                "accumulator-before" or "accumulator-after" => SymbolKind.Accumulator,
                _ => null,
            };

    /// <summary>Whether a name there would be that of a type.</summary>
    public bool ExpectsType(int index) => form == ValueForm.Type
        || (Tokens[index - 2].Text, Tokens[index - 1].Text) is ("instance", "of") or (not ("$" or "/" or "@"), "as");

    public Occurrence? DeclarationOf(Binding binding) => OccurrenceAt(binding.Index);

    public Occurrence? OccurrenceAt(int index)
    {
        Token token = Tokens[index];
        if (NamedByLiteral(index) is { } kind)
            return Name(CodeTokens.ContentOf(token), kind);
        var span = new TextSpan(token.Start, token.End);
        if (token.Kind != TokenKind.Name)
            return null;
        if (Tokens[index - 1].Text == "$")
            return Name(span, SymbolKind.Variable) is { } variable ? Bind(variable, index) : null;
        if (ExpectsType(index))
            return Tokens[index + 1].Text is "(" or "as" ? null : Name(span, SymbolKind.Type);
        int? arity = Tokens[index + 1].Text switch
        {
            "(" => Structure.Calls.Find(call => call.Index == index)?.Arity,
            "#" when int.TryParse(Tokens[index + 2].Text, out int written) => written,
            _ => null,
        };
        return arity is not null && Name(span, SymbolKind.Function) is { } function
            ? function with { Arity = arity }
            : null;
    }

    private Occurrence? Name(TextSpan span, SymbolKind kind) => module.Expand(span.In(text.Text), element) is { } name
        ? new Occurrence(module, element, text.InDocument(span.Start, span.End), kind, name, Use.Reference)
        : null;

    private Occurrence Bind(Occurrence variable, int index)
    {
        Binding? binding = Structure.Bindings.Find(each => each.Index == index) ?? Structure
            .BindingsAt(Tokens[index].Start)
            .FirstOrDefault(each => module.Expand(Tokens[each.Index].Text, element) == variable.Name);
        return binding is null ? variable : variable with
        {
            Use = binding.Index == index ? Use.Declaration : Use.Reference,
            BoundAt = text.InDocument(Tokens[binding.Index].Start, Tokens[binding.Index].End),
            BoundType = binding.Type,
        };
    }
}
