using XPath.Core.Syntax;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Extensions;

namespace Xslt.Runtime.Functions;

/// <summary>
/// The static context that binds names to code: the global variables and functions of a package, the functions that
/// XSLT adds, and the extensions.
/// </summary>
internal record StylesheetContext(PackageContents Contents) : XsltContext(Contents)
{
    public override Expr? FindVariable(QName name) =>
        (Contents.Variables.GetValueOrDefault(name) ?? Original?.Find<VariableComponent>(name)) is { } variable
            ? new GlobalReference(variable)
            : null;

    public override FunctionDefinition? FindFunction(QName name, int arity)
    {
        if ((Contents.FindFunction(name, arity) ?? Original?.Find<FunctionComponent>(name)) is not { } function)
        {
            return XsltLibrary.Functions.Find(name, arity) ?? base.FindFunction(name, arity)
                ?? ExsltFunction.Find(Contents, name, arity) ?? ExtensionLibrary.Find(name, arity, IsCompatible);
        }
        if (IsDynamic && function.Visibility == Visibility.Abstract)
            return null;
        if (function.YieldsToExtension && HostFunctions?.Find(name, arity) is { } extension)
            return extension;
        return function.Definition.Takes(arity) ? function.Definition : null;
    }

    public override IEnumerable<QName> FunctionNames() =>
        [.. Contents.Functions.Keys, .. XsltLibrary.Functions.All.Select(own => own.Name), .. base.FunctionNames()];

    public override Expr Refuse(ProcessingException error)
    {
        error.IsLiftedByLenient = !IsDynamic && error.IsCatchable;
        if (!error.IsLiftedByLenient || !Tolerates(Tolerated.UnreachedErrors))
            throw error;
        if (Logger is not null)
            Log.ErrorAsWarning(Logger, Warning.DeferredError, error, "which is an error if this code runs");
        return Instruction.Failing(error);
    }

    /// <summary>
    /// XSLT 1.0 code may guard a call of an extension function with <c>function-available</c> (§24.2.2).
    /// </summary>
    public override Expr? DeferUnknownFunction(QName name, int arity)
    {
        string? script = Contents.ScriptNamespaces.Contains(name.Namespace)
            ? $"{name}() is written in an msxsl:script, which cannot be run. Write it in C# and register it with "
                + $"CompileOptions.Functions.Add(\"{name.Expanded}\", (string text) => ...), or all the "
                + $"methods of a class with CompileOptions.Functions.AddObject(\"{name.Namespace}\", instance)"
            : null;
        if (IsCompatible && name.Namespace is not ("" or XPath.Core.Model.Naming.Namespaces.Functions))
        {
            return Instruction.Failing(
                ErrorCode.XTDE1425, script ?? $"There is no function {name} with {arity} parameters");
        }
        return script is null ? null : throw ErrorCode.XPST0017.Error(script);
    }
}
