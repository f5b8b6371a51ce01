using Xslt.Schematron.Rules;

namespace Xslt.Schematron.Generating;

/// <summary>Writes the XSLT for variables, messages and embedded XSLT, within one pattern or outside all.</summary>
internal sealed class ContentWriter(XsltWriter xslt, RuleSchema schema)
{
    /// <summary>The parameters of the pattern, if it is an instance of an abstract one.</summary>
    public Dictionary<string, Query> Parameters { get; } = [];

    /// <summary>For each variable of the pattern that goes by another name, a reference to it by that name.</summary>
    public Dictionary<string, Query> Renamed { get; } = [];

    public Query QueryIn(RuleElement element, string attribute) => Complete(element.Attribute(attribute));

    public void WriteVariable(RuleElement variable)
    {
        if (variable.Kind is null)
        {
            Copy(variable.Node);
            return;
        }
        xslt.Start("variable", variable.Node).With("name", NameIn(variable.Attribute("name")));
        if (variable["as"] is not null)
            xslt.With("as", Query.In(variable.Attribute("as")));
        if (variable["value"] is not null)
            xslt.With("select", QueryIn(variable, "value"));
        WriteContent(variable.Node, isXslt: false, keepsSpace: false);
        xslt.End();
    }

    /// <summary>Makes a document of what SVRL has in a failed assertion: diagnostics, properties and text.</summary>
    public void WriteMessage(RuleElement assertion)
    {
        xslt.Start("document", assertion.Node);
        foreach (RuleElement diagnostic in schema.DiagnosticsOf(assertion))
            WriteReference(diagnostic);
        foreach (RuleElement property in schema.PropertiesOf(assertion))
            WriteReference(property);
        WriteText(assertion);
        xslt.End();
    }

    /// <summary>Copies an element of XSLT, or one that XSLT code holds.</summary>
    public void Copy(Node element)
    {
        bool isXslt = element.Name!.Namespace == Namespaces.Xslt;
        bool isVariable = isXslt && element.Name.Local is "variable" or "param";
        xslt.StartCopy(element);
        foreach (Node attribute in element.Attributes)
        {
            if (attribute.Name == XmlNames.Base)
                continue;
            Query value = attribute.Name!.Lexical == "name" && isVariable ? NameIn(attribute) : Complete(attribute);
            xslt.With(attribute.Name, value);
        }
        WriteContent(element, isXslt: true, keepsSpace: false);
        xslt.End();
    }

    private Query Complete(Node attribute) =>
        Query.In(attribute).Replace(Parameters, withinStrings: true).Replace(Renamed, withinStrings: false);

    private Query NameIn(Node attribute) =>
        Renamed.TryGetValue(XmlCharacters.Trim(attribute.StringValue), out Query reference)
            ? new Query(reference.Text[1..], attribute.Location)
            : Query.In(attribute);

    private void WriteReference(RuleElement target)
    {
        xslt.Start(Svrl.Name($"{target.Kind}-reference"), target.Node)
            .WithFixed(QName.Of(target.Kind!), target.Attribute("id"))
            .WithFixed(QName.Of("role"), target.Attribute("role"))
            .WithFixed(QName.Of("scheme"), target.Attribute("scheme"));
        WriteText(target);
        xslt.End();
    }

    private void WriteText(RuleElement holder)
    {
        xslt.Start(Svrl.Name("text"), holder.Node).WithFixed(XmlNames.Lang, holder.Node.Attribute(XmlNames.Lang));
        WriteContent(holder.Node, isXslt: false, keepsSpace: true);
        xslt.End();
    }

    /// <param name="parent">The element whose children are written.</param>
    /// <param name="isXslt">Whether they are XSLT code, in which an attribute is a value template.</param>
    /// <param name="keepsSpace">Whether whitespace counts between them, as it does between words.</param>
    private void WriteContent(Node parent, bool isXslt, bool keepsSpace)
    {
        RunGuard.Descend();
        bool isFirst = true;
        foreach (Node child in parent.Children)
        {
            if (child.Kind == NodeKind.Element)
                WriteElement(child, isXslt, keepsSpace);
            else if (child.Kind == NodeKind.Text && keepsSpace && !(isFirst && XmlCharacters.IsWhitespace(child.Text)))
                xslt.Start("text", parent).Text(child).End();
            else if (child.Kind == NodeKind.Text)
                xslt.Text(child);
            isFirst = false;
        }
    }

    private void WriteElement(Node node, bool isXslt, bool keepsSpace)
    {
        var element = new RuleElement(node);
        switch (element.Kind)
        {
            case "value-of":
                xslt.Start("value-of", node).With("select", QueryIn(element, "select")).End();
                return;
            case "name":
                Query name = element["path"] is null ? new Query("name()", null) : QueryIn(element, "path");
                xslt.Start("value-of", node).With("select", name).End();
                return;
            case null when isXslt || node.Name!.Namespace == Namespaces.Xslt:
                Copy(node);
                return;
            case null:
                xslt.StartCopy(node);
                break;
            default:
                xslt.Start(Svrl.Name(element.Kind), node);
                break;
        }
        foreach (Node attribute in node.Attributes)
            xslt.WithFixed(attribute.Name!, attribute);
        WriteContent(node, isXslt: false, keepsSpace);
        xslt.End();
    }
}
