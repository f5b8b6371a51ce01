using Xslt.Compiler.Elements;
using Xslt.Compiler.State;

namespace Xslt.Compiler.Checks;

/// <summary>
/// Finds the code of a package that is valid but has no effect. There is one only if the options ask for checks, so a
/// plain compilation pays nothing. Each check errs on the side of saying nothing.
/// </summary>
internal sealed class StylesheetChecks
{
    private readonly Compilation _compilation;
    private readonly NameUses _uses = new();
    private readonly HashSet<string> _said = [];

    private StylesheetChecks(Compilation compilation) => _compilation = compilation;

    /// <summary>Null if no check is asked for.</summary>
    public static StylesheetChecks? For(Compilation compilation) => compilation.Options.RunsChecks
        || (!compilation.Warnings.IsEmpty
            && Array.Exists(Enum.GetValues<Warning>(), kind => kind.IsCheck && compilation.Warnings.AsksFor(kind)))
        ? new StylesheetChecks(compilation)
        : null;

    /// <summary>Takes the outermost element of each module, before anything is left out of it.</summary>
    public void Read(Node module) => _uses.Read(module);

    /// <summary>Gives the warnings, module by module and in the order of the text.</summary>
    public void Finish(CompilationUnit unit, List<Declaration> declarations)
    {
        PackageBuilder package = unit.Package;
        IEnumerable<Finding> findings = _uses.UnusedLocals;

        // A module or a declaration that is left out for an error may be just the one that would use the rest.
        if (!_compilation.IsIncomplete)
        {
            findings = findings.Concat(UnusedComponents.In(package, _uses))
                .Concat(HiddenRules.In(package, declarations))
                .Concat(new UndeclaredParameters(package).In(declarations));
        }
        IEnumerable<Finding> ordered = findings.GroupBy(finding => finding.Location?.Module)
            .SelectMany(module => module.OrderBy(finding => (finding.Location?.Line, finding.Location?.Column)));
        foreach ((Warning kind, string text, Location? location) in ordered)
        {
            if (_said.Add($"{location} {text}"))
                _compilation.Warn(kind, text, location);
        }
    }
}

/// <summary>A warning that a check has found.</summary>
internal sealed record Finding(Warning Kind, string Text, Location? Location);
