using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>Settles the visibility of the components that a package declares (XSLT 4.0 §3.4.5.1).</summary>
internal static class Exposure
{
    /// <summary>Applies <c>xsl:expose</c>. It must wait for the bodies, since they can name new modes.</summary>
    public static void Apply(CompilationUnit unit)
    {
        if (!unit.Declarations("expose").Any())
            return;
        PackageBuilder package = unit.Package;
        IEnumerable<Element> elements = unit.Declarations("expose").Select(declaration => declaration.Element);
        var rules = new VisibilityRules(unit.Compilation, elements);
        Component[] components = package.Components();

        // The components that are accepted or override others have their visibility already.
        foreach (Component component in components.Where(component => !package.Visibilities.ContainsKey(component)))
        {
            if (rules.For(component).FirstOrDefault() is { } rule && (rule.IsExplicit || component.Visibility is null))
                unit.Compilation.Attempt(() => package.Visibilities[component] = Exposed(component, rule), null);
        }
        rules.CheckNames(components, ErrorCode.XTSE3020, "This package");
    }

    /// <summary>§10.3.1.</summary>
    public static void CheckFunctionNames(CompilationUnit unit)
    {
        foreach ((QName name, List<FunctionComponent> namesakes) in unit.Package.Functions)
        {
            if (name.Namespace.Length == 0 && namesakes.Find(IsExposed) is { } function)
            {
                string message = $"The function {name} is in no namespace, so it must be private";
                unit.Compilation.Report(ErrorCode.XTSE0740.Error(message, function.Location));
            }
        }

        bool IsExposed(FunctionComponent function) => unit.Package.VisibilityOf(function) != Visibility.Private;
    }

    /// <summary>A package that is to be run can have no abstract component (§3.4.5.5).</summary>
    public static void CheckExecutable(Compilation compilation, PackageContents package)
    {
        foreach (Component component in package.Components())
        {
            if (package.VisibilityOf(component) != Visibility.Abstract)
                continue;
            string message = $"The {Symbol.Of(component)} is abstract, so this package can only be a library";
            compilation.Report(ErrorCode.XTSE3080.Error(message, component.Location));
        }
    }

    private static Visibility Exposed(Component component, VisibilityRule rule)
    {
        string subject = $"The {Symbol.Of(component)}", wanted = rule.Element.Token("visibility")!;
        if (component.Visibility is Visibility declared && !rule.CanChange(declared))
            throw rule.Error(ErrorCode.XTSE3010, $"{subject} is {declared.Keyword}, so it cannot be {wanted}");
        if (component.Visibility is null && rule.Visibility == Visibility.Abstract)
            throw rule.Error(ErrorCode.XTSE3025, $"{subject} can be abstract only if its declaration says so");
        return rule.Visibility;
    }

    extension(Visibility visibility)
    {
        /// <summary>As a stylesheet writes it.</summary>
        public string Keyword => visibility.ToString().ToLowerInvariant();
    }
}
