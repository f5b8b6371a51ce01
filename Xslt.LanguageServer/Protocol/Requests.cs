using System.Text.Json;

namespace Xslt.LanguageServer.Protocol;

// What the editor sends (Language Server Protocol 3.17), as far as the server reads it.

internal sealed record InitializeParams(
    string? RootUri = null,
    WorkspaceFolder[]? WorkspaceFolders = null,
    JsonElement Capabilities = default,
    JsonElement InitializationOptions = default);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record FoldersParams(FoldersChange Event);

internal sealed record FoldersChange(WorkspaceFolder[] Added, WorkspaceFolder[] Removed);

internal sealed record ConfigurationParams(JsonElement Settings = default);

internal sealed record DocumentId(string Uri, int? Version = null);

internal sealed record DocumentParams(DocumentId TextDocument);

internal sealed record OpenParams(DocumentItem TextDocument);

internal sealed record DocumentItem(string Uri, int Version, string Text);

internal sealed record ChangeParams(DocumentId TextDocument, ContentChange[] ContentChanges);

/// <summary>New text for a range or, with no range, for the whole document.</summary>
internal sealed record ContentChange(string Text, TextRange? Range = null);

internal sealed record PositionParams(DocumentId TextDocument, Position Position, ReferenceContext? Context = null);

internal sealed record ReferenceContext(bool IncludeDeclaration = true);
