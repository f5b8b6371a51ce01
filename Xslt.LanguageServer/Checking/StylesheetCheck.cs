using XPath.Core.Reading;
using XPath.Core.Resources;
using Xslt.Compiler;
using Xslt.Compiler.Modules;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Text;
using Xslt.LanguageServer.Workspaces;

namespace Xslt.LanguageServer.Checking;

/// <summary>
/// One compilation, with the editor's texts in the place of their files. A text that is not well-formed gets the error
/// of the XML parser, and is then compiled in its repaired form, so that its other errors do not vanish meanwhile.
/// </summary>
internal sealed class StylesheetCheck
{
    private readonly CheckPlan _plan;
    private readonly ResourceGate _gate;
    private readonly Dictionary<string, SourceText> _texts = [];

    private StylesheetCheck(CheckPlan plan, CompileOptions options)
    {
        var levels = new WarningPolicy(options.WarningLevels);
        (_plan, _gate) = (plan, plan.Sandbox.Open(Supply, levels.Filter(Findings, error => Findings.Add(error))));
    }

    public Findings Findings { get; } = new();

    /// <summary>The keys of the files that were asked for.</summary>
    public HashSet<string> Inputs { get; } = [];

    public static StylesheetCheck Run(CheckPlan plan, CompileOptions options, CancellationToken cancellation)
    {
        var check = new StylesheetCheck(plan, options);
        check.Compile(options, cancellation);
        return check;
    }

    /// <summary>The text that the compiler was given for a document, if that was a repaired one.</summary>
    public SourceText? RepairedText(StylesheetModule document) =>
        _texts.TryGetValue(document.File.Key, out SourceText? text) && text != document.Text ? text : null;

    private void Compile(CompileOptions given, CancellationToken cancellation)
    {
        try
        {
            // Getting a source may parse its text, which the limits must bound too.
            FileName[] files = [_plan.Main, .. _plan.Packages];
            Source[] sources = RunGuard.Run(_gate.Limits, () => Array.ConvertAll(files, SourceOf), cancellation);
            CompileOptions options = given.Through(_gate, Findings, sources[1..]);
            if (_plan.IsLibrary)
                XsltCompiler.CompilePackage(sources[0], options, cancellation);
            else
                XsltCompiler.Compile(sources[0], options, cancellation);
        }
        catch (ProcessingException error)
        {
            Findings.Add(error);
        }
    }

    private Source SourceOf(FileName file) => Unsaved(file) ?? _gate.Find(file.Uri, ErrorCode.XTSE0165);

    private Source? Supply(string uri) => _plan.Sandbox.Locate(uri) is { } file ? Unsaved(file) : null;

    private Source? Unsaved(FileName file)
    {
        Inputs.Add(file.Key);
        if (!_plan.Open.TryGetValue(file.Key, out StylesheetModule? document))
            return null;
        if (_texts.TryAdd(file.Key, document.Text) && NeedsRepair(document))
            _texts[file.Key] = new SourceText(document.Markup.Repairs.ApplyTo(document.Text.Value));
        return Source.FromText(_texts[file.Key].Value, file.Uri);
    }

    private bool NeedsRepair(StylesheetModule document)
    {
        if (!document.IsStylesheet || document.Markup.Repairs.IsEmpty)
            return false;
        try
        {
            string uri = document.File.Uri;
            Source.FromText(document.Text.Value, uri).ReadXml(uri, _gate, ModuleLoader.ReadOptions, ErrorCode.XTSE0165);
            return false;
        }
        catch (ProcessingException error)
        {
            Findings.Add(error, isOfOriginal: true);
            return true;
        }
    }
}
