using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>The kinds of component that are named apart from each other (XSD 1.1 part 1 §2.5).</summary>
internal enum SymbolSpace
{
    Type,
    Element,
    Attribute,
    Group,
    AttributeGroup,
    Notation,
    IdentityConstraint,
}

/// <summary>
/// The element that defines each named component of a schema, and the resolution of names (§3.17.6.2).
/// </summary>
internal sealed class Definitions
{
    private static readonly string[] Nouns =
        ["type", "element", "attribute", "group", "attribute group", "notation", "identity constraint"];

    private readonly Dictionary<QName, SchemaElement>[] _spaces = [[], [], [], [], [], [], []];

    /// <summary>Why the documents for a namespace could not be read, for the errors that come of that.</summary>
    public Dictionary<string, string> Unread { get; } = [];

    /// <summary>
    /// Whether some document asks for the attributes with the prefix <c>xml</c>, which are there anyway.
    /// </summary>
    public bool ImportsXml { get; set; }

    public Dictionary<QName, SchemaElement> this[SymbolSpace space] => _spaces[(int)space];

    /// <summary>Null for an element that defines nothing with a global name.</summary>
    public static SymbolSpace? SpaceOf(string kind) => kind switch
    {
        "simpleType" or "complexType" => SymbolSpace.Type,
        "element" => SymbolSpace.Element,
        "attribute" => SymbolSpace.Attribute,
        "group" => SymbolSpace.Group,
        "attributeGroup" => SymbolSpace.AttributeGroup,
        "notation" => SymbolSpace.Notation,
        "key" or "keyref" or "unique" => SymbolSpace.IdentityConstraint,
        _ => null,
    };

    public static string NounFor(SymbolSpace space) => Nouns[(int)space];

    /// <summary>The names that <c>##defined</c> stands for.</summary>
    public ICollection<QName> DefinedNames(SymbolSpace space) => space == SymbolSpace.Attribute && !ImportsXml
        ? this[space].Keys.Where(name => name.Namespace != Namespaces.Xml).ToHashSet()
        : this[space].Keys;

    /// <summary>Adds a definition. One that is reached a second time is no duplicate.</summary>
    public void Add(SchemaElement definition)
    {
        (SymbolSpace space, QName name) = (SpaceOf(definition.Kind)!.Value, definition.Name);
        if (!this[space].TryAdd(name, definition) && this[space][name] is var first && first.Node != definition.Node
            && first.Context.Redefined is null)
        {
            string place = first.Location is null ? "" : $". The other is at {first.Location}";
            definition.Reject($"The {NounFor(space)} {name.Local} is defined twice{place}", "name");
        }
    }

    /// <summary>The definition that an attribute names.</summary>
    public SchemaElement Find(SymbolSpace space, SchemaElement user, string attribute) =>
        Find(space, user.Resolve(user[attribute]!, attribute), user, attribute);

    public SchemaElement Find(SymbolSpace space, QName name, SchemaElement user, string attribute)
    {
        if (IsSelfReference(user, attribute) && user.Context.Redefined is { } original && original.Name == name)
            return original;
        if (!this[space].TryGetValue(name, out SchemaElement? definition))
            throw user.Error(Missing(space, name, user), attribute);
        if (name.Namespace != user.Context.TargetNamespace && !IsImported(name.Namespace, user))
            user.Tolerate(
                $"{name.Local} is in {Wording.Namespace(name.Namespace)}, which this document does not import",
                attribute);
        return definition;
    }

    /// <summary>Whether a name in this place could mean what is being redefined (§4.2.4).</summary>
    public static bool IsSelfReference(SchemaElement user, string attribute)
    {
        if (user.Context.Redefined is not { } original || user.Node.Parent is not { } owner)
            return false;
        while (owner.Kind is "sequence" or "choice" or "all" or "simpleContent" or "complexContent")
            owner = owner.Parent!;
        return owner.Parent?.Kind == "redefine" && (attribute == "base" || user.Kind == original.Kind);
    }

    private static bool IsImported(string uri, SchemaElement user)
    {
        SyntaxNode ownRoot = user.Node;
        while (ownRoot.Parent is not null)
            ownRoot = ownRoot.Parent;
        return uri == Namespaces.Schema || Imports(ownRoot, uri) || Imports(user.Context.Document.Root, uri);
    }

    private static bool Imports(SyntaxNode root, string uri)
    {
        for (int i = 0; i < root.Children.Count && SpaceOf(root.Children[i].Kind) is null; i++)
        {
            if (root.Children[i] is { Kind: "import" } import && (import["namespace"] ?? "") == uri)
                return true;
        }
        return false;
    }

    private string Missing(SymbolSpace space, QName name, SchemaElement user)
    {
        string message = $"There is no {NounFor(space)} {Wording.Written(name, user.Node.Scope)}";
        if (Unread.TryGetValue(name.Namespace, out string? reason))
            return $"{message}. {reason}";
        IEnumerable<QName> builtIn = space == SymbolSpace.Type ? AtomicType.BuiltInNames : [];
        return Wording.Nearest(name, this[space].Keys.Concat(builtIn)) is { } nearest
            ? $"{message}. Did you mean {Wording.Written(nearest, user.Node.Scope)}?"
            : $"{message} in {Wording.Namespace(name.Namespace)}";
    }
}
