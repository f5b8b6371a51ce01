using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles global variables and parameters (XSLT 4.0 §9.5).</summary>
internal static class VariableDeclarations
{
    public static void Declare(CompilationUnit unit)
    {
        IEnumerable<Declaration> all = unit.Declarations("variable").Concat(unit.Declarations("param"));
        foreach (IGrouping<QName, Declaration> rivals in unit.GroupByName(all))
        {
            Declaration winner = unit.Winner(rivals, ErrorCode.XTSE0630, $"${rivals.Key}");
            foreach (Declaration declaration in rivals)
            {
                unit.Compilation.Declare(declaration.Element, () =>
                {
                    VariableComponent variable = Declare(unit, declaration);
                    if (declaration != winner)
                        return;
                    unit.Add(variable);
                    ListIfParameter(unit.Package, variable);
                });
            }
        }
    }

    public static VariableComponent Declare(CompilationUnit unit, Declaration declaration)
    {
        Element element = declaration.Element;
        bool isStatic = declaration.StaticValue is not null, isParameter = element.Is("param");
        ParameterElements.RefuseTunnel(element);
        if (isStatic && element.DeclaredVisibility() is not (null or Visibility.Private))
            throw element.Error(ErrorCode.XTSE0020, "A static variable is always private", "visibility");
        SequenceType? type = element.DeclaredType();
        SequenceType signature = type ?? Bindings.ImplicitType(element);
        var variable = new VariableComponent(element.DeclaredName(), element.Location)
        {
            DeclaredType = type,
            Signature = signature,

            // A parameter with no type takes any value, and in a package a parameter may override a variable.
            Type = type ?? (isParameter || unit.Package.IsExplicit ? SequenceType.Any : signature),
            IsParameter = isParameter,
            IsStatic = isStatic,
            IsRequired = isParameter && !isStatic && ParameterElements.IsRequired(element, type),

            // Stylesheets for 2.0 and 3.0 processors count on this where only the type makes a parameter required.
            IsCheckedOnUse = element.Static.KeepsEarlierResults && element.Flag("required") != true,

            // Appendix J: a parameter was public before 4.0.
            Visibility = isParameter && !isStatic && element.Static.KeepsEarlierResults
                ? Visibility.Public
                : element.DeclaredVisibility(),
        };
        if (!variable.IsRequired)
            unit.Later(element, () => variable.Body = CompileValue(new BodyCompiler(unit), declaration));
        return variable;
    }

    public static void ListIfParameter(PackageBuilder package, VariableComponent variable)
    {
        if (variable.IsParameter)
            package.Parameters.Add(variable);
        package.RequiresParameters |= variable.IsRequired;
    }

    private static Body CompileValue(BodyCompiler body, Declaration declaration)
    {
        Element element = declaration.Element;
        ErrorCode mismatch = element.Is("param") ? ErrorCode.XTTE0600 : ErrorCode.XTTE0570;
        if (declaration.StaticValue is Sequence fixedValue)
            return body.Finish(new LiteralExpr(fixedValue));
        Expr value = AbstractComponents.BodyOf(element) ?? Bindings.Value(body, element, mismatch);
        if (!element.Is("param"))
            return body.Finish(value.CountedAs(element));
        body.Package.ElementNames.AddWord(value, comparedWith: null);
        return body.Finish(value);
    }
}
