using XPath.Core.Syntax;
using XPath.Core.Types;
using Xslt.Compiler.State;
using Xslt.Runtime.Extensions;
using Xslt.Runtime.Functions;

namespace Xslt.LanguageServer.Symbols;

/// <summary>The functions and types that every stylesheet has, as the compiler finds them.</summary>
internal static class BuiltIns
{
    /// <summary>No built-in function has more parameters, other than those that take any number.</summary>
    private const int MostParameters = 12;

    private static readonly StylesheetContext Context = new(PackageBuilder.Empty().Contents) { IsCompatible = true };

    public static IEnumerable<QName> TypeNames => AtomicType.BuiltInNames;

    /// <summary>The standard functions, the constructors, and the extensions in some namespaces.</summary>
    public static IEnumerable<QName> FunctionNames(NamespaceScope namespaces) => Context.FunctionNames()
        .Concat(TypeNames)
        .Concat(namespaces.Bindings.ToArray().SelectMany(binding => ExtensionLibrary.NamesIn(binding.Uri)))
        .Distinct();

    /// <summary>The functions of a name. One in no namespace stands for that in the standard one.</summary>
    public static IEnumerable<FunctionDefinition> Functions(QName name)
    {
        QName meant = name.Namespace.Length == 0 ? QName.Of(Namespaces.Functions, name.Local) : name;
        return Enumerable.Range(0, MostParameters + 1).Select(arity => Context.FindFunction(meant, arity))
            .OfType<FunctionDefinition>().DistinctBy(function => function.Parameters.Length);
    }
}
