using Microsoft.Extensions.Logging;
using XPath.Core.Functions.Library;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax;
using XPath.Core.Text.Collations;
using XPath.Core.Text.Numbering;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Extensions;
using Xslt.Runtime.Functions;

namespace Xslt.Runtime.Components;

/// <summary>The static context of an expression in a stylesheet (XSLT 4.0 §5.3.1, §5.3.2).</summary>
internal record XsltContext(Package Package) : StandardContext
{
    /// <summary>The effective version.</summary>
    public decimal Version { get; init; } = 4;

    /// <summary>Whether the code is within <c>xsl:merge-action</c>, and so can see the current merge group.</summary>
    public bool IsInMergeAction { get; init; }

    public QName DefaultMode { get; init; } = XsltNames.UnnamedMode;

    /// <summary>Null except within <c>xsl:override</c>.</summary>
    public Original? Original { get; init; }

    /// <summary>Whether names are looked up at run time, so that overriding counts for nothing (§3.4.5.6).</summary>
    public bool IsDynamic { get; init; }

    /// <summary>
    /// Which imported schema is in scope (§3.13.1): the empty string for the unnamed one, null for none.
    /// </summary>
    public string? SchemaRole { get; init; } = "";

    /// <summary>The collation of an <c>xsl:sort</c> that names none, if that is not the default collation.</summary>
    public Collation? SortCollation { get; init; }

    /// <summary>Takes the warnings of the compilation.</summary>
    public ILogger? Logger { get; init; }

    public override Schema? ImportedSchema => SchemaRole is null ? null : Package.Schemas.GetValueOrDefault(SchemaRole);

    public override StaticContext ForDynamicReferences() => this with { IsDynamic = true, Original = null };

    public override Expr? FindVariable(QName name) =>
        (Package.Variables.GetValueOrDefault(name) ?? Original?.Find<VariableComponent>(name)) is { } variable
            ? new GlobalReference(variable)
            : null;

    public override FunctionDefinition? FindFunction(QName name, int arity)
    {
        if ((Package.FindFunction(name, arity) ?? Original?.Find<FunctionComponent>(name)) is not { } function)
        {
            return XsltLibrary.Functions.Find(name, arity) ?? base.FindFunction(name, arity)
                ?? ExsltFunction.Find(Package, name, arity) ?? ExtensionLibrary.Find(name, arity, IsCompatible);
        }
        if (IsDynamic && function.Visibility == Visibility.Abstract)
            return null;
        if (function.YieldsToExtension && HostFunctions?.Find(name, arity) is { } extension)
            return extension;
        return function.Definition.Takes(arity) ? function.Definition : null;
    }

    public override IEnumerable<QName> VariableNames() => Package.Variables.Keys;

    public override IEnumerable<QName> FunctionNames() =>
        [.. Package.Functions.Keys, .. XsltLibrary.Functions.All.Select(own => own.Name), .. base.FunctionNames()];

    public override ItemType? FindType(QName name) =>
        Package.Types.GetValueOrDefault(name)?.Type ?? base.FindType(name);

    public override DecimalFormat? FindDecimalFormat(QName? name) =>
        name is null ? Package.UnnamedDecimalFormat : Package.DecimalFormats.GetValueOrDefault(name);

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
        string? script = Package.ScriptNamespaces.Contains(name.Namespace)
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
