using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles global variables and parameters (XSLT 4.0 §9.5), and <c>xsl:global-context-item</c>.</summary>
internal static class VariableDeclarations
{
    public static void Declare(PackageCompiler package)
    {
        IEnumerable<Declaration> all = package.Declarations("variable").Concat(package.Declarations("param"));
        foreach (IGrouping<QName, Declaration> rivals in package.GroupBy(all, element => element.DeclaredName()))
        {
            package.Winner(rivals, ErrorCode.XTSE0630, $"${rivals.Key}");
            foreach (Declaration declaration in rivals)
                package.Compilation.Attempt(() => package.Package.Variables[rivals.Key] = Declare(package, rivals.Key, declaration), declaration.Element.Location);
        }
        package.ForEach("global-context-item", declaration =>
            package.Package.GlobalContextItem = TemplateDeclarations.ContextItemOf(declaration.Element, ErrorCode.XTDE3086, ErrorCode.XTSE3089));
    }

    public static VariableComponent Declare(PackageCompiler package, QName name, Declaration declaration)
    {
        Element element = declaration.Element;
        if (element.Flag("tunnel") == true)
            throw element.Error(ErrorCode.XTSE0020, "Only a parameter of a template can tunnel", "tunnel");
        if (declaration.StaticValue is not null && element.DeclaredVisibility() is not (null or Visibility.Private))
            throw element.Error(ErrorCode.XTSE0020, "A static variable is always private", "visibility");
        SequenceType? type = element.DeclaredType();
        bool isParameter = element.Is("param") && declaration.StaticValue is null;
        var variable = new VariableComponent(name, element.Location)
        {
            DeclaredType = type,
            Type = type ?? (!isParameter && Bindings.MakesDocument(element) && !package.Package.IsExplicit ? NodeType.Of(NodeKind.Document).One : SequenceType.Any),
            IsParameter = isParameter,
            IsRequired = isParameter && Bindings.IsRequired(element, type),
            Visibility = element.DeclaredVisibility(),
        };
        package.Later(element, () =>
        {
            var body = new BodyCompiler(package);
            if (variable.IsRequired)
                return;
            variable.Body = body.Finish(declaration.StaticValue is Sequence value
                ? new LiteralExpr(value)
                : Bindings.Value(body, element, isParameter ? ErrorCode.XTTE0600 : ErrorCode.XTTE0570));
        });
        return variable;
    }
}
