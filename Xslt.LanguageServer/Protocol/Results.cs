namespace Xslt.LanguageServer.Protocol;

// What the server sends (Language Server Protocol 3.17). The numbers of the kinds are the protocol's.

internal enum Severity
{
    Error = 1,
    Warning = 2,
    Information = 3,
}

internal sealed record Diagnostic(TextRange Range, Severity Severity, string? Code, string Message)
{
    public string Source { get; } = "xslt40";
}

internal sealed record MarkupContent(string Value)
{
    public string Kind { get; } = "markdown";
}

internal sealed record Hover(MarkupContent Contents, TextRange Range);

internal sealed record SignatureHelp(SignatureInformation[] Signatures, int ActiveSignature, int ActiveParameter);

internal sealed record SignatureInformation(string Label, ParameterInformation[] Parameters);

/// <param name="Label">A part of the label of the signature.</param>
internal sealed record ParameterInformation(string Label);

internal enum CompletionKind
{
    Method = 2,
    Function = 3,
    Variable = 6,
    Class = 7,
    Module = 9,
    Property = 10,
    Value = 12,
    Keyword = 14,
    Reference = 18,
}

internal sealed record CompletionItem(
    string Label, CompletionKind Kind, string? Detail, string SortText, TextEdit TextEdit);

internal sealed record TextEdit(TextRange Range, string NewText);

internal enum OutlineKind
{
    Module = 2,
    Namespace = 3,
    Class = 5,
    Method = 6,
    Property = 7,
    Function = 12,
    Variable = 13,
    Key = 20,
}

internal sealed record DocumentSymbol(
    string Name, string Detail, OutlineKind Kind, TextRange Range, TextRange SelectionRange, DocumentSymbol[] Children);
