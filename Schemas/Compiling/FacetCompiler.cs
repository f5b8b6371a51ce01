using XPath.Core.Types.Casting;
using Xslt.Schemas.Components;
using Xslt.Schemas.Datatypes;
using Xslt.Schemas.Documents;

namespace Xslt.Schemas.Compiling;

/// <summary>Compiles the facets of one <c>xs:restriction</c> (XSD 1.1 part 2 §4.3).</summary>
internal sealed class FacetCompiler(SimpleType baseType, SchemaCompiler schema)
{
    private readonly List<Facet> _facets = [];
    private readonly List<SchemaElement> _elements = [];
    private readonly List<Pattern> _patterns = [];
    private readonly List<XPathTest> _assertions = [];
    private readonly List<string> _texts = [];
    private readonly HashSet<Sequence> _values = new(ValueEquality.Instance);

    /// <summary>The facets with those of the base type: the very set of the base, if there are no more.</summary>
    public FacetSet Compile(SchemaElement restriction)
    {
        foreach (SchemaElement child in restriction.Children)
        {
            if (child.Kind == "assertion" || child["value"] is not null)
                Add(child);
        }
        if (_facets.Count + _patterns.Count + _assertions.Count + _texts.Count == 0)
            return baseType.Facets;

        Enumeration? enumeration = _texts.Count == 0 ? null : new(_texts, _values);
        var all = new FacetSet(baseType.Facets, _facets, [.. _patterns], enumeration, [.. _assertions]);
        for (int i = 0; i < _facets.Count; i++)
        {
            if (FacetRules.Check(_facets[i], _facets, all, baseType.Facets) is { } fault)
                _elements[i].RejectUnless(IsAgainstBuiltIn(_facets[i], all), fault, "value");
        }
        return all;
    }

    /// <summary>Whether a facet has a fault only because of the range or least length of a built-in type.</summary>
    private bool IsAgainstBuiltIn(Facet facet, FacetSet all) => facet.Kind != FacetKind.FractionDigits
        && (baseType.SchemaType.Variety == Variety.List ? all[FacetKind.MinLength] is { IsBuiltIn: true } or { Text: "0" }
            : facet.Kind == FacetKind.MaxExclusive ? all[FacetKind.MinInclusive] is { IsBuiltIn: true }
            : facet.Kind == FacetKind.MinExclusive && all[FacetKind.MaxInclusive] is { IsBuiltIn: true });

    private void Add(SchemaElement facet)
    {
        if (!BuiltInFacets.IsApplicable(facet.Kind, baseType.SchemaType))
            facet.Reject($"The facet {facet.Kind} does not apply to {baseType}");
        else if (facet.Kind == "enumeration")
            AddEnumerated(facet, facet["value"]!);
        else if (facet.Kind == "pattern")
            _patterns.Add(PatternOf(facet, facet["value"]!));
        else if (facet.Kind == "assertion")
            _assertions.Add(TestCompiler.Compile(facet, schema.Limits));
        else
            AddSingle(facet, (FacetKind)Array.IndexOf(Facet.Names, facet.Kind), XmlCharacters.Trim(facet["value"]!));
    }

    private void AddSingle(SchemaElement element, FacetKind kind, string text)
    {
        if (_facets.Exists(other => other.Kind == kind))
            element.Reject($"A restriction can have only one {element.Kind}");
        Item value = kind < FacetKind.MinInclusive ? AttributeRule.ParseCount(text)
            : kind >= FacetKind.WhiteSpace ? text
            : BoundOf(element, kind, text);
        if (value.IsAbsent)
            return;
        _facets.Add(new Facet(kind, text, value, element.Flag("fixed") == true));
        _elements.Add(element);
    }

    /// <summary>
    /// A value of the base type, or else the very exclusive bound that the base has. None if it is faulty.
    /// </summary>
    private Item BoundOf(SchemaElement element, FacetKind kind, string text)
    {
        AtomicType builtIn = ((AtomicType)baseType.SchemaType.ItemType!).BuiltIn;
        if (!AtomicCast.TryCast(Item.Untyped(text), builtIn, null, out Item bound))
        {
            string message = $"The {element.Kind} {StringValues.Quote(text)} is not an {builtIn}";
            element.RejectUnless(builtIn == AtomicType.GMonth, message, "value");
            return Item.Absent;
        }

        bool isInherited = baseType.Facets[kind] is { } old && ValueEquality.AreEqual(old.Value, bound);
        if (!isInherited && baseType.Facets.Check(text, bound) is { } reason)
            element.RejectUnless(
                Declarations.ToleratesValuesOf(baseType),
                $"The {element.Kind} is outside the base type: {reason}",
                "value");
        return bound;
    }

    private void AddEnumerated(SchemaElement element, string text)
    {
        _texts.Add(text);
        if (baseType.SchemaType.Parse(text, element.Node.Scope, out Sequence value) is { } reason)
            element.RejectUnless(
                Declarations.ToleratesValuesOf(baseType),
                $"The enumerated value is outside the base type: {reason}",
                "value");
        else
            _values.Add(value);
        if (baseType.IsNotation && value.IsSingle
            && !schema.Definitions[SymbolSpace.Notation].ContainsKey(element.Resolve(XmlCharacters.Trim(text), "value")))
            element.Tolerate($"There is no notation {text}", "value");
    }

    private Pattern PatternOf(SchemaElement element, string text)
    {
        Pattern pattern;
        try
        {
            pattern = new Pattern(text, schema.Limits);
        }
        catch (ProcessingException error) when (error.IsCatchable || error.Locate(element.Location))
        {
            string reason = error.Description[(error.Description.LastIndexOf(": ", StringComparison.Ordinal) + 1)..];
            string message = $"The pattern {StringValues.Quote(text)} is faulty: {reason.TrimStart()}";
            element.Reject(message, "value");
            return Pattern.OfHost(text, schema.Limits) ?? throw element.Error(message, "value");
        }

        if (pattern.ForeignSyntax is { } syntax)
            element.Tolerate($"The pattern {StringValues.Quote(text)} has {syntax}, which XSD does not allow", "value");
        if (pattern.UnknownBlock is { } block)
            element.Context.Faults.Warn(
                $"There is no Unicode block {block}, so any character matches it", element.Location);
        return pattern;
    }
}
