using XPath.Core.Evaluation;
using XPath.Core.Model.Collections;
using XPath.Core.Output;
using XPath.Core.Reading;
using XPath.Core.Syntax;
using XPath.Core.Trees;

namespace XPath.Core.Functions.ElementMaps;

/// <summary>The inverse of <see cref="ElementToMap"/> (F&amp;O 4.0 §14.6.12).</summary>
internal sealed class MapToElement(ConversionOptions options, StaticContext context, Run run, OutputBuilder output)
{
    private static readonly QName Null = QName.Of(Namespaces.Functions, "null");
    private static readonly QName Nil = QName.Of("xsi", Namespaces.SchemaInstance, "nil");

    private static readonly ContentRules Rules = ContentRules.XPath with
    {
        AttributeAfterChildren = ErrorCode.FOJS0009,
        DuplicateAttribute = ErrorCode.FOJS0009,
    };

    private string Marker => options.AttributeMarker is ""
        ? throw Invalid("With an empty attribute-marker, attributes cannot be told from children")
        : options.AttributeMarker;

    public static Sequence Convert(MapItem map, ConversionOptions options, StaticContext context, Run run)
    {
        ItemList result = ItemList.Rent();
        OutputBuilder output = OutputBuilder.ForItems(result, Rules);
        var converter = new MapToElement(options, context, run, output);
        (string key, Sequence value) = OnlyEntry(map);
        converter.AddElement(converter.NameOf(key, ""), value);
        output.Finish();
        return result.Finish();
    }

    private static ProcessingException Invalid(string message) => ErrorCode.FOJS0009.Error(message);

    private static bool IsNull(Sequence value) => value.Only.Kind == ItemKind.QName && value.Only.AsQName == Null;

    private static string TextOf(Sequence value) =>
        value.IsEmpty || (value.Only.IsAtomic && !IsNull(value))
            ? value.Only.StringValue
            : throw Invalid($"Expected one string, number or boolean, but found {value}");

    private static List<(string Key, Sequence Value)> EntriesOf(MapItem map)
    {
        List<(string, Sequence)> entries = [];
        foreach ((Item key, Sequence value) in map)
        {
            if (!key.IsStringLike)
                throw Invalid($"A key must be a string, but is {key}");
            entries.Add((key.AsString, value));
        }
        return entries;
    }

    private static (string Key, Sequence Value) OnlyEntry(MapItem map) => map.Count == 1
        ? EntriesOf(map)[0]
        : throw Invalid($"Expected a map of one entry, but found one of {map.Count}");

    private void AddElement(QName name, Sequence value)
    {
        RunGuard.Descend();
        ElementPlan? plan = options.PlanOf(name) ?? options.Fallback;
        if (plan?.Layout == "xml" && value.Only.IsStringLike)
        {
            output.Accept(Parse(value.Only.AsString));
            return;
        }
        output.StartElement(name, NamespaceScope.Empty, context.BaseUri);
        if (value.Only.Kind == ItemKind.Map)
            AddEntries(name, EntriesOf(value.Only.AsMap));
        else if (value.Only.Kind != ItemKind.Array)
            AddContent(value);
        else if (plan is { IsList: true })
            AddList(name, plan, value.Only.AsArray);
        else
            AddMembers(name, value.Only.AsArray);
        output.EndElement();
    }

    private Node Parse(string xml)
    {
        try
        {
            return DocumentReader.ReadXml(xml, null, run.Resources, ReadOptions.Default).FirstElement;
        }
        catch (ProcessingException error) when (error.IsCatchable)
        {
            throw Invalid($"The layout 'xml' needs a well-formed element: {error.Description}");
        }
    }

    private void AddContent(Sequence value)
    {
        if (IsNull(value))
            output.Attribute(Nil, "true");
        else
            output.Text(TextOf(value));
    }

    private void AddList(QName name, ElementPlan plan, ArrayItem members)
    {
        foreach (Sequence member in members)
        {
            string child = plan.Child ?? throw Invalid($"The plan for <{name}> does not name its children");
            QName? resolved = EQName.Parse(child)?.Resolve(context.Namespaces);
            AddElement(resolved ?? throw Invalid($"The prefix of \"{child}\" is not declared"), member);
        }
    }

    private void AddEntries(QName parent, List<(string Key, Sequence Value)> entries)
    {
        foreach ((string key, Sequence value) in entries.Where(entry => IsAttribute(entry.Key)))
            AddAttribute(key, value);
        entries.RemoveAll(entry => IsAttribute(entry.Key));
        foreach ((string key, Sequence value) in entries.OrderBy(entry => entry.Key != options.ContentKey))
        {
            if (key == options.ContentKey)
            {
                if (entries.Count > 1 && !IsNull(value))
                    throw Invalid($"<{parent}> cannot have both {key} and children");
                AddContent(value);
                continue;
            }
            QName child = NameOf(key, parent.Namespace);
            bool repeats = value.Only.Kind == ItemKind.Array
                && options.PlanOf(child) is not { Layout: "list" or "sequence" or "mixed" };
            foreach (Sequence member in repeats ? value.Only.AsArray : ArrayItem.Of([value]))
                AddElement(child, member);
        }
    }

    private void AddMembers(QName parent, ArrayItem members)
    {
        bool followsText = false;
        foreach (Sequence member in members)
        {
            bool isText = member.Only.Kind != ItemKind.Map;
            if (isText && followsText)
                throw Invalid($"The array for <{parent}> is a list, so the plan must name its children");
            followsText = isText;
            if (isText)
                output.Text(TextOf(member));
            else
                AddMember(parent, OnlyEntry(member.Only.AsMap));
        }
    }

    private void AddMember(QName parent, (string Key, Sequence Value) entry)
    {
        (string key, Sequence value) = entry;
        if (key == "#comment")
            AddComment(TextOf(value));
        else if (key == "#processing-instruction")
            AddInstruction(value.Only.Kind == ItemKind.Map ? value.Only.AsMap : MapItem.Empty);
        else if (key == options.ContentKey)
            AddContent(value);
        else if (IsAttribute(key))
            AddAttribute(key, value);
        else
            AddElement(NameOf(key, parent.Namespace), value);
    }

    private void AddComment(string text)
    {
        if ((text + "-").Contains("--", StringComparison.Ordinal))
            throw Invalid("A comment cannot contain '--' or end with '-'");
        output.Comment(text);
    }

    private void AddInstruction(MapItem parts)
    {
        (string target, string data) = (TextOf(parts["#target"]), TextOf(parts["#data"]));
        bool isReserved = target.Equals("xml", StringComparison.OrdinalIgnoreCase);
        if (isReserved || !XmlCharacters.IsNCName(target) || data.Contains("?>", StringComparison.Ordinal))
            throw Invalid("A processing instruction needs a name as its #target, and #data without '?>'");
        output.ProcessingInstruction(QName.Of(target), data.AsSpan().TrimStart(XmlCharacters.WhitespaceCharacters));
    }

    private bool IsAttribute(string key) =>
        key != options.ContentKey && key.StartsWith(Marker, StringComparison.Ordinal);

    private void AddAttribute(string key, Sequence value)
    {
        QName name = NameOf(key[Marker.Length..], "");
        if (name.Lexical == "xmlns")
            throw Invalid("An attribute cannot be named xmlns");
        output.Attribute(name, TextOf(value));
    }

    private QName NameOf(string key, string inherited)
    {
        QName? name = null;
        if (key == XmlCharacters.Trim(key) && EQName.Parse(key) is { } written
            && (written.Prefix is "" or "xml" || options.NameFormat == "lexical"))
        {
            name = written.Resolve(context.Namespaces, options.NameFormat == "default" ? inherited : "");
        }
        if (name is null || name.Namespace == Namespaces.Xmlns)
            throw Invalid($"The key \"{key}\" is not the name of an element or attribute");
        return name;
    }
}
