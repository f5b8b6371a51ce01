using XPath.Core.Reading.Validating;
using Xslt.Schemas.Components;
using Xslt.Schemas.ContentModels;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Validating;

/// <summary>
/// Finds the declaration and the type of each element, and checks its content against them (XSD 1.1 part 1 §3.3.4,
/// §3.4.4). An element for which it finds neither after an error is skipped, so that one mistake gives one error.
/// </summary>
internal sealed class ElementAssessor(ComponentSet schema, Validation validation, Tag tag, ErrorLog errors, IdTable ids)
{
    private readonly AttributeAssessor _attributes = new(schema, tag, errors, ids);

    /// <summary>Assesses a start tag, and adds the default attributes to it.</summary>
    public void Start(OpenElement element)
    {
        OpenElement? parent = element.Parent;
        (element.HasContent, element.HasStrayContent, element.Misplaced) = (false, false, null);
        element.Inherited = parent?.Inherited;
        parent?.HasContent = true;
        Transition? transition = parent is { Content: >= Content.ElementOnly, KeepsText: false }
            ? parent.State.Next(element.Name)
            : null;
        if (transition is null)
        {
            StartWithoutParticle(element, parent);
            return;
        }

        parent!.State = transition.Target;
        if (transition.Declaration is { } declaration)
            Govern(element, declaration, declaration.Type);
        else
            StartForWildcard(element, (Wildcard)transition.Term, (ComplexType)parent.Type);
    }

    /// <summary>Checks that the content is complete, and that its text, or its default, is valid.</summary>
    public void End(OpenElement element, ReadOnlySpan<char> text)
    {
        if (element.Content >= Content.ElementOnly && !element.State.IsFinal)
            ContentErrors.ReportMissing(element, errors);
        if (element is { Content: Content.Empty or Content.ElementOnly, Default.Text: [_, ..] })
            ReportText(element, text);
        if (!element.KeepsText || element.HasStrayContent)
            return;
        SimpleType type = element.Type.ValueType ?? SimpleType.Any;
        ValueConstraint? only = element is { HasContent: true, Declaration.Value: { IsFixed: true } value }
            ? value
            : null;
        if (only is null && type.IsPlainlyValid(text))
            return;
        NamespaceScope scope = element.Default?.Scope ?? element.Scope;
        if (Values.Check(type, text, scope, only, out Sequence typed) is { } reason)
            errors.Add($"The content of {element} is invalid: {reason}", element.Place);
        else if (type.HoldsIdentifiers)
            ids.Add(typed, element.Parent, element.Place);
    }

    /// <summary>Reports text in an element that can have none.</summary>
    public void ReportText(OpenElement parent, ReadOnlySpan<char> text)
    {
        text = XmlCharacters.Trim(text);
        ReportStray(parent, text.IsEmpty ? "whitespace" : $"the text {StringValues.Quote(text)}", parent.Place);
    }

    private static void Skip(OpenElement element)
    {
        (element.Declaration, element.Type) = (null, ComplexType.Any);
        (element.Content, element.KeepsText) = (Content.Skipped, false);
    }

    private void ReportStray(OpenElement parent, string found, in Place place)
    {
        if (parent.HasStrayContent)
            return;
        parent.HasStrayContent = true;
        string rule = parent.Content switch
        {
            Content.Nilled => "must be empty, as it has xsi:nil",
            Content.Empty => "must be empty",
            Content.ElementOnly => "can contain only elements",
            _ => "can contain only text",
        };
        errors.Add($"Found {found} in {parent}, which {rule}", place);
    }

    private void StartWithoutParticle(OpenElement element, OpenElement? parent)
    {
        ElementDeclaration? declaration = null;
        if (parent is null)
        {
            StartOutermost(element);
            return;
        }

        if (parent is { Content: >= Content.ElementOnly, KeepsText: false })
            declaration = ContentErrors.ReportUnexpected(element, parent, errors);
        else if (parent.Content != Content.Skipped)
            ReportStray(parent, $"{element}", element.Place);
        if (declaration is null or { IsAbstract: true })
            Skip(element);
        else
            Govern(element, declaration, declaration.Type);
    }

    private void StartOutermost(OpenElement element)
    {
        if (validation.Type is { } required)
        {
            Govern(element, null, schema.Types.GetValueOrDefault(required.Name) ?? TypeDefinition.OfBuiltIn(required));
            return;
        }

        if (!StartGlobal(element, mustBeDeclared: !validation.IsLax))
            errors.Add(Undeclared(element), element.Place, ErrorCode.XTTE1512);
    }

    /// <summary>§3.10.4.1, and clause 5 of §3.4.4.2.</summary>
    private void StartForWildcard(OpenElement element, Wildcard wildcard, ComplexType parentType)
    {
        if (wildcard.Processing == Processing.Skip)
        {
            Skip(element);
        }
        else if (!StartGlobal(element, mustBeDeclared: wildcard.Processing == Processing.Strict))
        {
            errors.Add(Undeclared(element), element.Place);
        }
        else if ((element.Declaration is not null || element.Type != ComplexType.Any)
            && parentType.LocallyDeclaredType(element.Name) is { } local && !element.Type.CanStandFor(local))
        {
            errors.Add(
                $"{element} has {element.Type} here, but {element.Parent} declares it with {local}", element.Place);
        }
    }

    /// <summary>False if it has to have a declaration or a type, and has none.</summary>
    private bool StartGlobal(OpenElement element, bool mustBeDeclared)
    {
        ElementDeclaration? declaration = schema.Elements.GetValueOrDefault(element.Name);
        bool isKnown = declaration is not null || !mustBeDeclared || tag.Find(InstanceAttributes.Type.Name) is not null;
        if (isKnown)
            Govern(element, declaration, declaration?.Type ?? ComplexType.Any);
        else
            Skip(element);
        return isKnown;
    }

    private string Undeclared(OpenElement element)
    {
        QName name = element.Name;
        string message = $"The schema does not declare the element {element} in {Wording.Namespace(name.Namespace)}";
        return Wording.Nearest(name, schema.Elements.Keys) switch
        {
            null => message,
            var other when other.Local == name.Local => $"{message}, but in {Wording.Namespace(other.Namespace)}",
            var other => $"{message}. Did you mean {element.TagFor(other)}?",
        };
    }

    private void Govern(OpenElement element, ElementDeclaration? declaration, TypeDefinition? type)
    {
        element.Declaration = declaration;
        bool isNilled = false;
        if (!tag.Attributes.IsEmpty || declaration is { IsAbstract: true } or { Alternatives.Length: > 0 })
            (type, isNilled) = (TypeSelection.Select(element, type!, tag, schema, errors), IsNilled(element));
        if (type is ComplexType { IsAbstract: true })
            TypeSelection.ReportAbstract(element, type, schema, errors);
        if (type is null or ComplexType { IsAbstract: true })
        {
            Skip(element);
            return;
        }

        element.Type = type;
        var complex = type as ComplexType;
        element.Content = isNilled ? Content.Nilled : complex?.Variety switch
        {
            Variety.ElementOnly => Content.ElementOnly,
            Variety.Mixed => Content.Mixed,
            Variety.Empty => Content.Empty,
            _ => Content.Simple,
        };
        element.KeepsText = element.Content == Content.Simple
            || (element.Content == Content.Mixed && declaration?.Value is { IsFixed: true });
        if (element.Content >= Content.ElementOnly)
            element.State = complex!.Model.Start;
        _attributes.Assess(element, complex?.Attributes ?? AttributeSet.None);
    }

    /// <summary>§3.3.4.3, clause 3.</summary>
    private bool IsNilled(OpenElement element)
    {
        if (element.Declaration is not { } declaration || tag.Find(InstanceAttributes.Nil.Name) is not { } nil)
            return false;
        bool isNilled = XmlCharacters.Trim(tag.ValueOf(nil)) is "true" or "1";
        if (!declaration.IsNillable)
            errors.Add($"{element} cannot have xsi:nil, as it is not declared nillable", nil.Place);
        else if (isNilled && declaration.Value is { IsFixed: true })
            errors.Add($"{element} cannot be nil, as it has a fixed value", nil.Place);
        return isNilled;
    }
}
