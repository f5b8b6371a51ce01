using Xslt.Compiler.Elements;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.State;

/// <summary>Finds the modes that code refers to, which need no declaration (XSLT 4.0 §6.9).</summary>
internal static class ModeReferences
{
    /// <summary>The mode that an element refers to. One that is used but not declared is made now.</summary>
    public static ModeComponent ModeNamed(this CompilationUnit unit, QName name, Element element)
    {
        ElementAttribute? reference = element.Find("mode") ?? element.FindStandard("default-mode");
        Location? location = reference?.Location ?? element.Location;
        if (!unit.Package.Modes.TryGetValue(name, out ModeComponent? mode))
            unit.Package.Modes[name] = mode = new ModeComponent(name, location);
        bool mustBeDeclared = unit.Package.IsExplicit && unit.Root.Flag("declared-modes") != false;
        if (mustBeDeclared && !mode.IsDeclared && !unit.IsAccepted(mode))
        {
            string message = $"No xsl:mode declares {mode.Description}, and the package has declared-modes=\"yes\"";
            unit.Compilation.Report(ErrorCode.XTSE3085.Error(message, location));
        }
        return mode;
    }

    /// <summary>Whether a mode belongs to a used package.</summary>
    public static bool IsAccepted(this CompilationUnit unit, ModeComponent mode) =>
        mode.Extends is not null || unit.Package.Origins.ContainsKey(mode);
}
