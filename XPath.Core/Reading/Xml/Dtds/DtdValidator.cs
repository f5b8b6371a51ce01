using System.Text;
using XPath.Core.Trees;

namespace XPath.Core.Reading.Xml.Dtds;

/// <summary>
/// Checks the elements and attributes of a document against its DTD (XML §3). It does not check the validity
/// constraints on the DTD itself or on <c>standalone</c>, nor that namespace declarations are declared.
/// </summary>
internal sealed class DtdValidator(Dtd dtd, Limits limits)
{
    private readonly HashSet<string> _ids = [];
    private readonly List<(Node Attribute, string Id)> _references = [];

    public static void Validate(Node document, Dtd? dtd, Limits limits)
    {
        Node root = document.FirstElement;
        if (dtd is null)
            throw Invalid(root, "The document has no DTD to be validated against");
        if (dtd.Omission is not null)
            throw Invalid(root, $"The document cannot be validated. {dtd.Omission}");
        if (root.Name!.Lexical != dtd.RootName)
            throw Invalid(root, $"The DTD is for <{dtd.RootName}>, but found {root}");
        new DtdValidator(dtd, limits).Check(root);
    }

    private static ProcessingException Invalid(Node node, string message) =>
        ErrorCode.FODC0007.Error(message, node.Location);

    private void Check(Node root)
    {
        foreach (Node node in root.Along(Axis.DescendantOrSelf))
        {
            if (node.Kind != NodeKind.Element)
                continue;
            if (dtd.Elements.GetValueOrDefault(node.Name!.Lexical) is not { Content: { } content } declaration)
                throw Invalid(node, $"The DTD does not declare {node}");
            CheckContent(node, content);
            CheckAttributes(node, declaration);
        }
        foreach ((Node attribute, string id) in _references)
        {
            if (!_ids.Contains(id))
                throw Invalid(attribute, $"No element has the ID {StringValues.Quote(id)} that {attribute} refers to");
        }
    }

    private void CheckContent(Node element, ContentModel content)
    {
        var names = new StringBuilder();
        foreach (Node child in element.Children)
        {
            bool isText = child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text);
            if (content.Kind == ContentKind.Empty || (isText && content.Kind == ContentKind.Elements))
                throw Invalid(element, $"The DTD does not allow {child} in {element}");
            if (child.Kind == NodeKind.Element)
                names.Append(child.Name!.Lexical).Append(' ');
        }
        string children = names.ToString();
        if (!content.Allows(children, limits))
            throw Invalid(element, $"The DTD does not allow {element} to hold {StringValues.Quote(children.Trim())}");
    }

    private void CheckAttributes(Node element, ElementDeclaration declaration)
    {
        HashSet<string> given = [];
        foreach (Node attribute in element.Attributes)
        {
            if (!declaration.Attributes.TryGetValue(attribute.Name!.Lexical, out AttributeDeclaration? declared))
                throw Invalid(attribute, $"The DTD does not declare {attribute} for {element}");
            if (!Allows(declared, attribute))
            {
                string value = StringValues.Quote(attribute.Text);
                throw Invalid(attribute, $"The DTD does not allow {value} for {attribute} here");
            }
            given.Add(attribute.Name.Lexical);
        }
        foreach ((string name, AttributeDeclaration declared) in declaration.Attributes)
        {
            if (declared is { IsRequired: true, Name.DeclaredPrefix: null } && !given.Contains(name))
                throw Invalid(element, $"The DTD requires the attribute {name} on {element}");
        }
    }

    private bool Allows(AttributeDeclaration declared, Node attribute)
    {
        string value = attribute.StringValue;
        string[] tokens = declared.Keyword.EndsWith('S') ? value.Split(' ') : [value];
        if (declared.Keyword is "IDREF" or "IDREFS")
            _references.AddRange(tokens.Select(id => (attribute, id)));
        return (!declared.IsFixed || value == declared.Default) && declared.Keyword switch
        {
            "CDATA" or "IDREF" or "IDREFS" => true,
            "ID" => XmlCharacters.IsNCName(value) && _ids.Add(value),
            "NMTOKEN" or "NMTOKENS" => tokens.All(token => XmlCharacters.IsNameToken(token)),
            "ENTITY" or "ENTITIES" =>
                tokens.All(name => dtd.GeneralEntities.GetValueOrDefault(name)?.IsUnparsed == true),
            _ => declared.Choices.Contains(value),
        };
    }
}
