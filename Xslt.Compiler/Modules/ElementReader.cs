using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Modules;

/// <summary>Turns the nodes of a module into <see cref="Element"/>s, preprocessing them (XSLT 4.0 §3.11).</summary>
internal sealed class ElementReader(Compilation compilation, StaticExpressions statics)
{
    private readonly string?[] _recentValues = new string[512];

    /// <summary>The elements that have a <c>default-mode</c>, which refers to that mode (§3.4.6.1).</summary>
    public List<Element> WithDefaultMode { get; } = [];

    /// <summary>The elements that have a <c>schema-role</c>.</summary>
    public List<Element> WithSchemaRole { get; } = [];

    /// <summary>Whether any element that has been read refers to the tree that it came from.</summary>
    public bool HoldsNodes { get; private set; }

    /// <summary>
    /// The outermost element without its children. Its attributes count whatever <c>use-when</c> says.
    /// </summary>
    public Element ReadOutermost(Node node, ElementSettings inherited)
    {
        Element root = Create(node, null, inherited);

        // Fixed namespaces apply to the shadow attributes, unless one of those gives them.
        bool isComputed = root.Find("_fixed-namespaces") is not null;
        if (!isComputed)
            FixNamespaces(root);
        statics.ApplyShadowAttributes(root);
        if (isComputed)
            FixNamespaces(root);
        ApplyStandardAttributes(root);
        return root;
    }

    /// <summary>
    /// An element with all its content, under its own name or another. Null if it is left out or fails.
    /// </summary>
    public Element? Read(Node node, Element parent, QName? name = null)
    {
        RunGuard.Descend();
        Element element = Create(node, parent, parent.Settings, name ?? ExtensionMarkup.MeaningOf(node, parent));
        try
        {
            if (element.Is("note") || !Preprocess(element))
                return null;
        }
        catch (ProcessingException error)
        {
            compilation.Report(error, element.Location);
            compilation.Lose(element);
            return null;
        }
        HoldsNodes |= element.InlineSchema.Exists;
        ReadChildren(node, element);
        return element;
    }

    private Element Create(Node node, Element? parent, ElementSettings inherited, QName? name = null)
    {
        var element = new Element(name ?? node.Name!, parent, node.Scope, node.Location ?? parent?.Location)
        {
            InlineSchema = node.Name!.Is(Namespaces.Schema, "schema") ? node : Node.None,
        };
        element.Attributes.Capacity = node.Tree.Records[node.Index].Start - node.Index - 1;
        foreach (Node attribute in node.Attributes)
            element.Attributes.Add(new(attribute.Name!, Share(attribute.Text), attribute.Location ?? element.Location));
        string? entityBase = node.Tree.Details?.EntityBases?.GetValueOrDefault(node.Index);
        element.Settings = inherited.WithNamesOf(element, entityBase);
        return element;
    }

    /// <summary>
    /// A stylesheet has the same names and expressions again and again, so equal values are one string.
    /// </summary>
    private string Share(ReadOnlySpan<char> value)
    {
        ref string? recent = ref _recentValues[string.GetHashCode(value) & (_recentValues.Length - 1)];
        return recent is not null && value.SequenceEqual(recent) ? recent : recent = value.ToString();
    }

    /// <summary>Adds the text before a child or the end tag, unless that is stripped (§3.11.1).</summary>
    private static void AddText(Element parent, TextContent? text, Element? next)
    {
        if (text is null)
            return;
        if (!XmlCharacters.IsWhitespace(text.Text) || KeepsSpace(parent, next))
            parent.Children.Add(text);
    }

    /// <summary>Even <c>xml:space="preserve"</c> keeps no whitespace where text would be an error.</summary>
    private static bool KeepsSpace(Element parent, Element? next)
    {
        if (parent.Is("text"))
            return true;
        return parent.Settings.PreservesSpace && !NeverHasText(parent)
            && next is not { IsXslt: true, Name.Local: "param" or "sort" or "context-item" or "on-completion" }
            && parent.Children is not [.., Element { IsXslt: true, Name.Local: "catch" }];
    }

    /// <summary>Whether all the text in an element is whitespace that is stripped, as in most it is.</summary>
    private static bool HasOnlyIndentation(Node node, Element element)
    {
        foreach (Node child in node.Children)
        {
            if (child.Kind == NodeKind.Text && !XmlCharacters.IsWhitespace(child.Text))
                return false;
        }
        return !element.Is("text") && !element.Settings.PreservesSpace;
    }

    private static bool NeverHasText(Element element) => element.IsXslt && element.Name.Local
        is "accumulator" or "analyze-string" or "apply-imports" or "apply-templates" or "attribute-set"
        or "call-template" or "character-map" or "choose" or "evaluate" or "fork" or "merge" or "merge-source" or "mode"
        or "next-iteration" or "next-match" or "override" or "record-type" or "switch" or "use-package";

    private void FixNamespaces(Element root)
    {
        if (root.Find("fixed-namespaces") is not { } attribute)
            return;
        NamespaceScope scope = FixedNamespaces.Of(root, attribute, compilation.Resources);
        root.Settings = (root.Settings with { FixedNamespaces = scope }).WithNamespacesOf(root);
    }

    /// <summary>False if <c>use-when</c> excludes the element.</summary>
    private bool Preprocess(Element element)
    {
        if (!statics.Includes(element))
            return false;
        statics.ApplyShadowAttributes(element);
        ApplyStandardAttributes(element);
        XsltContext context = element.Static;
        if (element.Is("mode") && element.Find("name") is not null && element.Find("default-mode") is null)
            context = context with { DefaultMode = element.NameIn("name")! };
        if (element.Parent!.Is("override"))
            context = context with { Original = new Original() };
        if (element.Is("fallback") && element.Settings.IsForwardsCompatible && element.Find("version") is null)
            context = context with { Version = 4 };
        element.Settings = element.Settings.With(context);
        return true;
    }

    private void ApplyStandardAttributes(Element element)
    {
        element.Settings = element.Settings.WithAttributesOf(element, compilation.Bodies.Report);
        if (element.FindStandard("default-mode") is not null)
            WithDefaultMode.Add(element);
        if (element.FindStandard("schema-role") is not null)
            WithSchemaRole.Add(element);
    }

    private void ReadChildren(Node node, Element element)
    {
        // The text on both sides of a comment or of an excluded element is one.
        TextContent? text = null;
        bool hasText = !HasOnlyIndentation(node, element);
        bool isDivided = element.Static.Tolerates(Tolerated.CommentsDivideText)
            && !element.Is("text") && !element.Settings.PreservesSpace;
        foreach (Node child in node.Children)
        {
            if (child.Kind == NodeKind.Text && hasText)
            {
                var piece = new TextContent(child.StringValue, child.Location ?? element.Location);
                if (!(isDivided && XmlCharacters.IsWhitespace(piece.Text)))
                    text = text?.Concat(piece) ?? piece;
            }
            if (child.Kind != NodeKind.Element || Read(child, element) is not { } inner)
                continue;
            AddText(element, text, inner);
            element.Children.Add(inner);
            text = null;
        }
        AddText(element, text, null);
    }
}
