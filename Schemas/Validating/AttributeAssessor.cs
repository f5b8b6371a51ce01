using Xslt.Schemas.Components;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Validating;

/// <summary>Checks the attributes of a start tag, and adds those that have defaults (XSD 1.1 part 1 §3.4.4.2).</summary>
internal sealed class AttributeAssessor(ComponentSet schema, Tag tag, ErrorLog errors, IdTable ids)
{
    public void Assess(OpenElement element, AttributeSet allowed)
    {
        int required = 0;
        QName? meant = null;
        foreach (TagAttribute attribute in tag.Attributes)
        {
            AttributeUse? use = allowed.Find(attribute.Name) ?? InstanceAttributes.Find(attribute.Name)
                ?? FindByWildcard(element, attribute, allowed, ref meant);
            if (use is null)
                continue;
            required += use.IsRequired ? 1 : 0;
            Check(element, attribute, use, use.Value is { IsFixed: true } ? use.Value : null);
        }

        if (required < allowed.Required.Length)
            ReportMissing(element, allowed, meant);
        foreach (AttributeUse use in allowed.Defaulted)
        {
            if (tag.Find(use.Name) is null)
                AddDefault(element, use, use.Value!);
        }
    }

    private static string Written(QName name, OpenElement element) =>
        $"@{Wording.Written(name, element.Scope, isAttribute: true)}";

    /// <summary>Null for an attribute that is not validated, or is reported with what was probably meant.</summary>
    private AttributeUse? FindByWildcard(
        OpenElement element, TagAttribute attribute, AttributeSet allowed, ref QName? meant)
    {
        QName name = attribute.Name;
        if (allowed.Wildcard is not { } wildcard || !wildcard.Allows(name))
        {
            meant = ReportUnexpected(element, attribute, allowed) ?? meant;
            return null;
        }

        AttributeUse? global = wildcard.Processing == Processing.Skip ? null : schema.Attributes.GetValueOrDefault(name);
        if (global is null && wildcard.Processing == Processing.Strict)
            errors.Add($"The schema does not declare the attribute @{name.Lexical}", attribute.Place);
        return global;
    }

    private QName? ReportUnexpected(OpenElement element, TagAttribute attribute, AttributeSet allowed)
    {
        QName[] absent = [.. allowed.Uses.Select(use => use.Name).Where(name => tag.Find(name) is null)];
        QName? meant = Wording.Nearest(attribute.Name, absent);
        List<string> choices = [.. absent.Select(name => Written(name, element))];
        if (allowed.Wildcard is { } wildcard)
            choices.Add(wildcard.Describe("attribute"));
        string hint = meant is not null ? $". Did you mean {Written(meant, element)}?"
            : choices.Count > 0 ? $". Expected {Wording.Alternatives(choices)}"
            : "";
        errors.Add($"The attribute @{attribute.Name.Lexical} is not allowed on {element}{hint}", attribute.Place);
        return meant;
    }

    private void ReportMissing(OpenElement element, AttributeSet allowed, QName? meant)
    {
        foreach (AttributeUse use in allowed.Required)
        {
            if (tag.Find(use.Name) is null && use.Name != meant)
                errors.Add($"{element} lacks the required attribute {Written(use.Name, element)}", element.Place);
        }
    }

    private void Check(OpenElement element, TagAttribute attribute, AttributeUse use, ValueConstraint? only)
    {
        ReadOnlySpan<char> text = tag.ValueOf(attribute);
        (attribute.Type, attribute.Role) = (use.Type, default);
        if (use.IsInheritable)
            element.Inherited = new InheritedAttribute(attribute.Name, text.ToString(), element.Inherited);
        if (only is null && use.Type.IsPlainlyValid(text))
            return;
        if (Values.Check(use.Type, text, element.Scope, only, out Sequence value) is { } reason)
        {
            errors.Add($"The attribute @{attribute.Name.Lexical} of {element} is invalid: {reason}", attribute.Place);
        }
        else if (use.Type.HoldsIdentifiers)
        {
            ids.Add(value, element, attribute.Place);
            attribute.Role = SimpleValues.RoleOf(value);
        }
    }

    /// <summary>§3.4.5.1. The name, and any in the value, may need prefixes that the element lacks.</summary>
    private void AddDefault(OpenElement element, AttributeUse use, ValueConstraint constraint)
    {
        QName name = use.Name.Namespace.Length == 0 ? use.Name : Bind(use.Name, element);
        string text = constraint.Value.First.Kind == ItemKind.QName ? Bind(constraint.Value, element) : constraint.Text;
        TagAttribute attribute = tag.Add(name, text);
        attribute.Place = element.Place;
        Check(element, attribute, use, null);
    }

    private static string Bind(Sequence names, OpenElement element) => string.Join(
        ' ',
        names.ToArray().Select(
            item => item.Kind == ItemKind.QName ? Bind(item.AsQName, element).Lexical : item.StringValue));

    /// <summary>The name with a prefix that is in scope on an element, which gets one if need be.</summary>
    private static QName Bind(QName name, OpenElement element)
    {
        NamespaceScope scope = element.Scope;
        string? prefix = name.Namespace.Length == 0 ? ""
            : name.Namespace == Namespaces.Xml ? "xml"
            : name.Prefix.Length > 0 && (scope.Lookup(name.Prefix) ?? name.Namespace) == name.Namespace ? name.Prefix
            : scope.PrefixOf(name.Namespace);
        prefix ??= Wording.UnusedPrefix(scope);
        if (prefix.Length > 0)
            element.Scope = scope.With(prefix, name.Namespace);
        return name.WithPrefix(prefix);
    }
}
