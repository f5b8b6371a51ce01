using XPath.Core.Reading.Validating;
using XPath.Core.Syntax.Expressions;
using XPath.Core.Text.Collations;
using XPath.Core.Text.Numbering;
using XPath.Core.Types;
using XPath.Core.Types.Schemas;

namespace XPath.Core.Syntax;

/// <summary>The static context (XPath 4.0 §2.2.1), less the local variables. A host language derives from it.</summary>
internal abstract record StaticContext
{
    /// <summary>The value of <see cref="DefaultElementNamespace"/> that makes unprefixed names wildcards.</summary>
    public const string AnyNamespace = "##any";

    /// <summary>The prefixes in scope. The empty prefix gives the namespace of constructed elements only.</summary>
    public NamespaceScope Namespaces { get; init; } = Model.Naming.Namespaces.Conventional;

    public string DefaultElementNamespace { get; init; } = "";

    public string? BaseUri { get; init; }

    public Collation DefaultCollation { get; init; } = Collation.Codepoint;

    /// <summary>The collations that the host defines, if any, by their URIs.</summary>
    public IReadOnlyDictionary<string, Collation>? HostCollations { get; init; }

    /// <summary>XPath 1.0 compatibility mode.</summary>
    public bool IsCompatible { get; init; }

    /// <summary>Whether code that XPath 3.1 allowed keeps its 3.1 result where 4.0 gives another.</summary>
    public bool KeepsEarlierResults { get; init; }

    /// <summary>The departures from the specifications that this code gets.</summary>
    public Tolerated Tolerated { get; init; }

    /// <summary>Takes the element names of the steps that are parsed, if it is set.</summary>
    public ElementNames? ElementNames { get; init; }

    /// <summary>The in-scope schema definitions beyond the built-in ones, or null.</summary>
    public virtual Schema? ImportedSchema => null;

    public Limits Limits { get; init; } = Limits.Default;

    /// <summary>The namespaces with which a string is cast to <c>xs:QName</c>.</summary>
    public NamespaceScope CastingNamespaces =>
        Namespaces.With("", DefaultElementNamespace == AnyNamespace ? "" : DefaultElementNamespace);

    /// <summary>A new reference to a variable that the host declares, or null.</summary>
    public virtual Expr? FindVariable(QName name) => null;

    public abstract FunctionDefinition? FindFunction(QName name, int arity);

    /// <summary>The variables that the host declares, for suggesting one in place of an unknown name.</summary>
    public virtual IEnumerable<QName> VariableNames() => [];

    /// <summary>Likewise for functions.</summary>
    public virtual IEnumerable<QName> FunctionNames() => [];

    /// <summary>This context for the names that are computed at run time, as by <c>fn:function-lookup</c>.</summary>
    public virtual StaticContext ForDynamicReferences() => this;

    /// <summary>The host's way to schemas, or null. Asking for it loads the code for them.</summary>
    protected virtual ISchemaProcessor? SchemaProcessor => null;

    /// <summary>A built-in or named item type, or null.</summary>
    public abstract ItemType? FindType(QName name);

    /// <summary>The schema that validation uses: the one imported, or else what the host has supplied.</summary>
    public Schema EffectiveSchema() => ImportedSchema ?? RequireSchemaProcessor().ForInput(null, Limits);

    public ISchemaProcessor RequireSchemaProcessor(ErrorCode failure = ErrorCode.FODC0009) =>
        SchemaProcessor
            ?? throw failure.Error("Only an expression in a stylesheet can validate against a schema");

    /// <summary>A built-in or imported schema type, or null.</summary>
    public SchemaType? FindSchemaType(QName name) => BuiltInTypes.Find(name) ?? ImportedSchema?.FindType(name);

    /// <summary>A named decimal format, or for null the unnamed one. Null if there is none of that name.</summary>
    public virtual DecimalFormat? FindDecimalFormat(QName? name) => name is null ? DecimalFormat.Default : null;

    /// <summary>What stands for a call of a function that does not exist, where the host lets that wait.</summary>
    public virtual Expr? DeferUnknownFunction(QName name, int arity) => null;

    /// <summary>Raises a static error or, where the host lets that wait, gives an expression that does.</summary>
    public virtual Expr Refuse(ProcessingException error) => throw error;

    public bool Tolerates(Tolerated departure) => (Tolerated & departure) != 0;

    /// <summary>Resolves a reference as this code does. Without a base it stays relative.</summary>
    public UriReference ResolveUri(string? baseUri, UriReference reference)
    {
        if (Tolerates(Tolerated.DoubledSlashes))
            return UriReference.Parse(baseUri ?? "").ResolveAsFiles(reference);
        return baseUri is null ? reference : UriReference.Parse(baseUri).Resolve(reference);
    }

    /// <summary>The collation for a URI, which may be relative to the base URI, or null.</summary>
    public Collation? FindCollation(string uri) => uri == DefaultCollation.Uri
        ? DefaultCollation
        : HostCollations?.GetValueOrDefault(uri) ?? Collation.Find(UriReference.Resolve(BaseUri, uri));
}
