using XPath.Core.Resources;
using Xslt.LanguageServer.Protocol;
using Xslt.LanguageServer.Symbols;
using Xslt.LanguageServer.Workspaces;

namespace Xslt.LanguageServer.Checking;

/// <summary>
/// The diagnostics of one stylesheet. The documents of its plan get their errors and warnings. Files in no plan get
/// only errors, as the warnings in a large library that the user merely imports would bury the user's own.
/// </summary>
internal sealed class CheckResult
{
    private const int MostInFile = 500;

    private readonly Dictionary<string, StylesheetModule> _modules;
    private readonly HashSet<string>? _inputs;

    public CheckResult(CheckPlan plan, StylesheetCheck check)
        : this(plan)
    {
        _inputs = check.Inputs;
        List<Finding> errorsElsewhere = [];
        foreach (Finding finding in check.Findings.All)
        {
            FileName file = finding.Location?.Module is { } uri ? Locate(uri) ?? plan.Main : plan.Main;
            bool isOwn = Array.Exists(plan.Documents, document => document.File.Key == file.Key);
            bool hasOtherPlan = plan.Open.GetValueOrDefault(file.Key)?.IsStylesheet == true;
            if (isOwn || (finding.Severity == Severity.Error && !hasOtherPlan))
                Add(finding, file, check);
            if (!isOwn && finding.Severity == Severity.Error)
                errorsElsewhere.Add(finding);
        }
        foreach (StylesheetModule document in plan.Documents)
        {
            if (Remark(document, errorsElsewhere) is { } remark)
                AddAtTop(document, Severity.Information, null, remark);
        }
    }

    /// <summary>The result of a compilation that did not come to its end.</summary>
    public CheckResult(CheckPlan plan, string code, string reason)
        : this(plan) => Array.ForEach(plan.Documents, document => AddAtTop(document, Severity.Error, code, reason));

    private CheckResult(CheckPlan plan)
    {
        (Plan, _modules) = (plan, new(plan.Open));
        Diagnostics = plan.Documents.ToDictionary(document => document.File, _ => new List<Diagnostic>());
    }

    public CheckPlan Plan { get; }

    public Dictionary<FileName, List<Diagnostic>> Diagnostics { get; }

    /// <summary>Whether compiling by another plan would give the same.</summary>
    public bool HoldsFor(CheckPlan other) => (other.Main, other.Sandbox) == (Plan.Main, Plan.Sandbox)
        && other.Documents.ToHashSet().SetEquals(Plan.Documents)
        && (_inputs ?? [.. other.Open.Keys])
            .All(key => other.Open.GetValueOrDefault(key) == Plan.Open.GetValueOrDefault(key));

    private FileName? Locate(string uri) =>
        Plan.Open.Values.FirstOrDefault(open => open.File.Uri == uri)?.File ?? Plan.Sandbox.Locate(uri);

    /// <summary>Says why a document that shows no error may still have some.</summary>
    private string? Remark(StylesheetModule document, List<Finding> errorsElsewhere)
    {
        string main = FileUris.Describe(Plan.Main.Uri);
        if (errorsElsewhere is [var first, ..])
        {
            return $"The stylesheet {main} has errors in other files, which may hide some here. "
                + $"The first is at {first.Location?.ToString() ?? main}: {first.Message}";
        }
        return _inputs!.Contains(document.File.Key) ? null
            : $"This module is not checked, as its main stylesheet {main} leaves it out, by use-when or for an error";
    }

    private void Add(Finding finding, FileName file, StylesheetCheck check)
    {
        if (!_modules.TryGetValue(file.Key, out StylesheetModule? module))
            _modules[file.Key] = module = ModuleFiles.Read(file);
        if (finding.Location is not { Line: > 0, Module: { } uri } location || Locate(uri) is null)
        {
            string place = finding.Location is { Line: > 0 } ? $"{finding.Location}: " : "";
            AddAtTop(module, finding.Severity, finding.Code, place + finding.Message);
            return;
        }
        var position = new Position(location.Line - 1, location.Column - 1);
        int offset = !finding.IsOfOriginal && check.RepairedText(module) is { } repaired
            ? module.Markup.Repairs.Undo(repaired.OffsetOf(position))
            : module.Text.OffsetOf(position);
        TextRange range = module.Text.RangeOf(FindingSpans.At(module, offset));
        Add(module, new Diagnostic(range, finding.Severity, finding.Code, finding.Message));
    }

    private void AddAtTop(StylesheetModule module, Severity severity, string? code, string message) =>
        Add(module, new Diagnostic(module.Text.RangeOf(FindingSpans.Top(module)), severity, code, message));

    private void Add(StylesheetModule module, Diagnostic diagnostic)
    {
        Diagnostics.TryAdd(module.File, []);
        List<Diagnostic> list = Diagnostics[module.File];
        bool hasRoom = list.Count < (diagnostic.Severity == Severity.Error ? 2 * MostInFile : MostInFile);
        if (hasRoom && !list.Exists(other => (other.Range, other.Message) == (diagnostic.Range, diagnostic.Message)))
            list.Add(diagnostic);
    }
}
