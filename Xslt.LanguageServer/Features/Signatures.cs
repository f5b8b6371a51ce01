using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using Xslt.LanguageServer.Expressions;
using Xslt.LanguageServer.Markup;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;

namespace Xslt.LanguageServer.Features;

/// <summary>Writes declarations in the notation of XPath, and helps with the arguments of a call.</summary>
internal static class Signatures
{
    private const int MostValueLength = 80;

    /// <summary>The innermost call around a cursor whose function is known, or null.</summary>
    public static SignatureHelp? HelpAt(Cursor cursor)
    {
        if (Code.At(cursor.Module, cursor.Offset) is not { } code)
            return null;
        int offset = code.Text.FromDocument(cursor.Offset);
        foreach (Call call in code.Structure.Calls)
        {
            int written = call.Arguments.FindIndex(argument => argument.Touches(offset));
            if (written < 0 || code.OccurrenceAt(call.Index) is not { Kind: SymbolKind.Function } name
                || OfFunctions(name.Name, cursor.Set) is not [_, ..] signatures)
                continue;
            int fitting = Array.FindIndex(signatures, signature => signature.Parameters.Length >= call.Arity);
            int active = fitting < 0 ? signatures.Length - 1 : fitting;
            return new(signatures, active, ActiveParameter(signatures[active], code, call, written));
        }
        return null;
    }

    /// <summary>The functions of a name, by rising arity: those of the stylesheet, or else the built-in ones.</summary>
    public static SignatureInformation[] OfFunctions(QName name, ModuleSet set)
    {
        SignatureInformation[] own =
        [
            .. set.Globals(SymbolKind.Function).Concat(set.Globals(SymbolKind.Type))
                .Where(function => function.Name == name).Select(OfCallee)
                .DistinctBy(signature => signature.Parameters.Length).OrderBy(signature => signature.Parameters.Length),
        ];
        return own.Length > 0 ? own : [.. BuiltIns.Functions(name).Select(Of)];
    }

    public static SignatureInformation Of(FunctionDefinition function)
    {
        if (function is not BuiltInFunction { SignatureText: var text })
        {
            IEnumerable<string> each = function.Parameters.Select(one => $"${one.Name} as {one.Type}");
            return Join(function.Name.Lexical, each, $" as {function.ResultType}");
        }
        text = text.Replace(" (:default-on-empty:)", "", StringComparison.Ordinal);
        Call whole = new CodeStructure(text, isTemplate: false).Calls.Find(call => call.Index == 0)!;
        IEnumerable<string> parameters = whole.Arguments.Take(whole.Arity).Select(span => span.In(text).Trim());
        return new(text, [.. parameters.Select(parameter => new ParameterInformation(parameter))]);
    }

    /// <summary>One line that says what a declaration declares.</summary>
    public static string Describe(Occurrence declaration) => declaration switch
    {
        { BoundAt: not null } => $"${declaration.Name.Lexical}{As(declaration.BoundType)}",
        { Kind: SymbolKind.Variable } => OfVariable(declaration.Element, showsValue: true),
        { Kind: SymbolKind.Function or SymbolKind.Template } or { Element.LocalName: "record-type" } =>
            OfCallee(declaration).Label,
        { Use: Use.Reference } => declaration.Name.Lexical,
        _ => string.Join(' ', declaration.Element.Attributes.Where(attribute => attribute.Name != "name")
            .Select(attribute => $"{attribute.Name}=\"{Shorten(attribute.Value.Text)}\"")
            .Prepend(declaration.Name.Lexical)),
    };

    public static string Shorten(string text) => XmlCharacters.Collapse(text).ToString() is var line
        && line.Length <= MostValueLength
            ? line
            : $"{line[..(char.IsLowSurrogate(line[MostValueLength]) ? MostValueLength - 1 : MostValueLength)]}…";

    /// <summary>A keyword chooses its parameter, and the last of <c>fn:concat</c> takes all that remain.</summary>
    private static int ActiveParameter(SignatureInformation signature, Code code, Call call, int written)
    {
        int first = code.Tokens.IndexBefore(call.Arguments[written].Start) + 1;
        int named = code.Tokens[first + 1].Text != ":=" ? -1 : Array.FindIndex(
            signature.Parameters, parameter => parameter.Label.Split(' ')[0] == $"${code.Tokens[first].Text}");
        return named >= 0 ? named : Math.Min(written + call.Implied, Math.Max(signature.Parameters.Length - 1, 0));
    }

    private static SignatureInformation OfCallee(Occurrence callee) => Join(
        callee.Name.Lexical,
        callee.Element.Children.Where(child => child.Is("param") || child.Is("field")).Select(parameter =>
            OfVariable(parameter, callee.Kind == SymbolKind.Template || ModuleSet.IsOptional(parameter, callee))),
        As(callee.Element["as"]));

    private static SignatureInformation Join(string name, IEnumerable<string> parameters, string result) => new(
        $"{name}({string.Join(", ", parameters)}){result}",
        [.. parameters.Select(parameter => new ParameterInformation(parameter))]);

    private static string OfVariable(MarkupElement element, bool showsValue) =>
        $"${element["name"]}{As(element["as"])}"
        + (showsValue && element["select"] is { } value ? $" := {Shorten(value)}" : "");

    private static string As(string? type) => type is null ? "" : $" as {XmlCharacters.Collapse(type)}";
}
