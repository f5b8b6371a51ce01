using XPath.Core.Functions.External;
using XPath.Core.Reading.Validating;
using XPath.Core.Syntax;
using XPath.Core.Types;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Functions.Library;

/// <summary>A static context with the standard functions and types, and their constructor functions.</summary>
internal record StandardContext : StaticContext
{
    /// <summary>Null where the host has none.</summary>
    public IXsltProcessor? XsltProcessor { get; init; }

    /// <summary>The functions that the host has written in .NET, if any.</summary>
    public ExtensionFunctions? HostFunctions { get; init; }

    protected override ISchemaProcessor? SchemaProcessor => XsltProcessor?.Schemas;

    public override FunctionDefinition? FindFunction(QName name, int arity) =>
        (FunctionDefinition?)StandardLibrary.Functions.Find(name, arity)
        ?? (FunctionDefinition?)HostFunctions?.Find(name, arity)
        ?? (FindType(name) is { } type && ConstructorFunction.For(name, type) is { } constructor && constructor.Takes(arity)
            ? constructor
            : null);

    public override IEnumerable<QName> FunctionNames() =>
        StandardLibrary.Functions.All.Select(function => function.Name).Concat(HostFunctions?.Names ?? []);

    public override ItemType? FindType(QName name) => BuiltInTypes.FindItemType(name)
        ?? (name.Namespace == Model.Naming.Namespaces.Functions ? StandardRecords.Find(name.Local) : null)
        ?? ImportedSchema?.FindType(name)?.ItemType;
}
