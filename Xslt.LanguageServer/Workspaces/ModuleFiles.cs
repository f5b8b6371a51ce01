using XPath.Core.Reading;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Text;

namespace Xslt.LanguageServer.Workspaces;

/// <summary>
/// The modules as the editor has them or else as they are on disk, where each is read once until it changes.
/// </summary>
internal sealed class ModuleFiles
{
    private const long MostBytes = 32 << 20;

    private readonly Dictionary<string, Entry> _known = [];

    /// <summary>The documents that the editor has open, by their keys.</summary>
    public Dictionary<string, StylesheetModule> Open { get; } = [];

    /// <summary>The text on disk. It is empty if it cannot be had, which the compiler reports.</summary>
    public static StylesheetModule Read(FileName file) => new(file, new SourceText(TextOf(file)));

    public StylesheetModule Get(FileName file) =>
        Open.GetValueOrDefault(file.Key) ?? (EntryOf(file).Module ??= Read(file));

    public ModuleLinks LinksOf(FileName file) =>
        Open.GetValueOrDefault(file.Key)?.Links ?? (EntryOf(file).Links ??= Read(file).Links);

    private static string TextOf(FileName file)
    {
        // A pipe or a device has no length, and reading it might never end.
        if (StateOf(file).Length is 0 or > MostBytes)
            return "";
        try
        {
            var options = new TextOptions { Replaces = true, AllowsAnyCharacter = true };
            return TextResource.Read(Source.FromFile(file.Key), options, ErrorCode.FOUT1170);
        }
        catch (ProcessingException)
        {
            return "";
        }
    }

    private static (DateTime Written, long Length) StateOf(FileName file) =>
        Path.IsPathFullyQualified(file.Key) && new FileInfo(file.Key) is { Exists: true } info
            ? (info.LastWriteTimeUtc, info.Length)
            : default;

    private Entry EntryOf(FileName file)
    {
        (DateTime, long) state = StateOf(file);
        return _known.TryGetValue(file.Uri, out Entry? entry) && entry.State == state
            ? entry
            : _known[file.Uri] = new Entry(state);
    }

    private sealed record Entry((DateTime, long) State)
    {
        public ModuleLinks? Links { get; set; }

        public StylesheetModule? Module { get; set; }
    }
}
