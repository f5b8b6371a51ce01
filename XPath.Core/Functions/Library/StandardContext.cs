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

    public override FunctionDefinition? FindFunction(QName name, int arity)
    {
        if (StandardLibrary.Functions.Find(name, arity) is { } standard)
            return standard;
        if (HostFunctions?.Find(name, arity) is { } extension)
            return extension;
        ConstructorFunction? constructor = FindType(name) is { } type ? ConstructorFunction.For(name, type) : null;
        return constructor?.Takes(arity) == true ? constructor : null;
    }

    public override IEnumerable<QName> FunctionNames() =>
        StandardLibrary.Functions.All.Select(function => function.Name).Concat(HostFunctions?.Names ?? []);

    public override ItemType? FindType(QName name) => BuiltInTypes.FindItemType(name)
        ?? (name.Namespace == Model.Naming.Namespaces.Functions ? StandardRecords.Find(name.Local) : null)
        ?? ImportedSchema?.FindType(name)?.ItemType;
}
