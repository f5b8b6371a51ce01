using System.Text;
using System.Xml.Schema;
using XPath.Core.Evaluation.Values;
using XPath.Core.Text.Collations;
using XPath.Core.Text.Regexes;
using XPath.Core.Types.Casting;
using XPath.Core.Types.Operators;

namespace Xslt.Schemas.Components;

/// <summary>
/// The facets of one step of restriction (XSD part 2 §4.3). They are checked on the values of the data model, which
/// unlike those of <c>System.Xml.Schema</c> have any number of digits, any year and lengths in characters.
/// </summary>
internal sealed class FacetRestriction : Restriction
{
    /// <summary>
    /// A value with no timezone is ordered against one that has one only if any timezone gives that order.
    /// </summary>
    private const int WidestTimezone = 14 * 60;

    private readonly SchemaType _base;
    private readonly List<(string Text, XPathRegex Regex)> _patterns = [];
    private readonly List<Sequence> _enumeration = [];
    private readonly List<(string Description, Func<Sequence, bool> Holds)> _limits = [];
    private readonly string? _whitespace;

    /// <summary>Reads the facets, each with its value.</summary>
    public FacetRestriction(
        SchemaType baseType, IEnumerable<(XmlSchemaFacet Facet, string Value)> facets, Limits limits)
    {
        _base = baseType;
        foreach ((XmlSchemaFacet facet, string value) in facets)
        {
            if (facet is XmlSchemaPatternFacet)
                _patterns.Add((value, Compile(value, limits)));
            else if (facet is XmlSchemaEnumerationFacet)
                _enumeration.Add(ValueOf(facet));
            else if (facet is XmlSchemaWhiteSpaceFacet)
                _whitespace = XmlCharacters.Trim(value);
            else
                _limits.Add(LimitOf(facet, XmlCharacters.Trim(value)));
        }
    }

    /// <summary>A pattern matches the whole text, and has no anchors of its own.</summary>
    public static XPathRegex Compile(string pattern, Limits limits)
    {
        var regex = new StringBuilder("^(?:");
        for (int i = 0, classes = 0, groups = 0; i < pattern.Length; i++)
        {
            char c = pattern[i];
            classes += c == '[' ? 1 : c == ']' ? -1 : 0;
            groups += classes > 0 ? 0 : c == '(' ? 1 : c == ')' ? -1 : 0;
            if (groups < 0)
                throw ErrorCode.FORX0002.Error("there is no \"(\" for a \")\"");
            regex.Append(c is '^' or '$' && classes == 0 ? "\\" : "").Append(c);
            if (c == '\\' && i + 1 < pattern.Length)
                regex.Append(pattern[++i]);
        }

        return XPathRegex.Get(regex.Append(")$").ToString(), "", limits);
    }

    /// <summary>Says that a value is not the fixed one, if there is such and it is not.</summary>
    public static string? CheckFixed(SchemaType type, string? fixedValue, Sequence value) =>
        fixedValue is null
            || (type.Parse(fixedValue, NamespaceScope.Empty, out Sequence only) is null && AreEqual(value, only))
            ? null
            : $"it must be {StringValues.Quote(fixedValue)}";

    /// <summary>Whether two values are equal or identical.</summary>
    private static bool AreEqual(Sequence left, Sequence right)
    {
        for (long i = 0; left.Count == right.Count && i < left.Count; i++)
        {
            (Item one, Item other) = (left[i], right[i]);
            var comparer = new AtomicComparer(Collation.Codepoint, WidestTimezone + 1);
            if (one.Type.Primitive != other.Type.Primitive || !comparer.AreEqual(one, other))
                return false;
        }

        return left.Count == right.Count;
    }

    public override string Normalize(string text) => _whitespace switch
    {
        "collapse" => XmlCharacters.Collapse(text).ToString(),
        "replace" => text.Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' '),
        _ => _base.Restriction?.Normalize(text) ?? text,
    };

    public override string? Check(string lexical, Sequence value)
    {
        if (_base.Restriction?.Check(lexical, value) is { } reason)
            return reason;
        if (_patterns.Count > 0 && !_patterns.Exists(pattern => pattern.Regex.IsMatch(lexical)))
        {
            string patterns = string.Join(" or ", _patterns.Select(pattern => pattern.Text));
            return $"{StringValues.Quote(lexical)} does not match {patterns}";
        }

        if (_enumeration.Count > 0 && !_enumeration.Exists(allowed => AreEqual(allowed, value)))
            return $"{StringValues.Quote(lexical)} is not among the values of the enumeration";
        foreach ((string description, Func<Sequence, bool> holds) in _limits)
        {
            if (!holds(value))
                return $"{StringValues.Quote(lexical)} breaks {description}";
        }

        return null;
    }

    private static (int Total, int Fraction) DigitsOf(Item number)
    {
        string text = number.StringValue.TrimStart('-');
        int point = text.IndexOf('.'), fraction = point < 0 ? 0 : text.Length - point - 1;
        return (text.TrimStart('0').Count(char.IsAsciiDigit), fraction);
    }

    private static bool IsOrdered(Item value, ComparisonOperator op, Item bound)
    {
        if (value.Kind == ItemKind.Duration)
        {
            // The lengths of months vary, so the order must hold from each of these days (XSD part 2 §3.2.6.2).
            string[] starts = ["1696-09-01", "1697-02-01", "1903-03-01", "1903-07-01"];
            return Array.TrueForAll(starts, start => IsOrdered(After(start, value), op, After(start, bound)));
        }

        return HoldsIn(WidestTimezone) && (value.Kind != ItemKind.DateTime || HoldsIn(-WidestTimezone));

        bool HoldsIn(int timezone) => new AtomicComparer(Collation.Codepoint, timezone).Value(op, value, bound);
    }

    private static Item After(string day, Item duration)
    {
        Item moment = AtomicCast.Cast(day + "T00:00:00Z", AtomicType.DateTime);
        foreach (AtomicType part in (AtomicType[])[AtomicType.YearMonthDuration, AtomicType.DayTimeDuration])
            moment =
                TemporalArithmetic.Apply(ArithmeticOperator.Add, moment, AtomicCast.Cast(duration, part), 0, false);
        return moment;
    }

    private (string, Func<Sequence, bool>) LimitOf(XmlSchemaFacet facet, string text)
    {
        double size = AtomicCast.ToNumber(text);
        return facet switch
        {
            XmlSchemaLengthFacet => ($"length {text}", value => (LengthOf(value) ?? size) == size),
            XmlSchemaMinLengthFacet => ($"minLength {text}", value => !(LengthOf(value) < size)),
            XmlSchemaMaxLengthFacet => ($"maxLength {text}", value => !(LengthOf(value) > size)),
            XmlSchemaTotalDigitsFacet => ($"totalDigits {text}", value => DigitsOf(value.Only).Total <= size),
            XmlSchemaFractionDigitsFacet => ($"fractionDigits {text}", value => DigitsOf(value.Only).Fraction <= size),
            XmlSchemaMinInclusiveFacet => Bound("minInclusive", ComparisonOperator.GreaterOrEqual),
            XmlSchemaMinExclusiveFacet => Bound("minExclusive", ComparisonOperator.Greater),
            XmlSchemaMaxInclusiveFacet => Bound("maxInclusive", ComparisonOperator.LessOrEqual),
            _ => Bound("maxExclusive", ComparisonOperator.Less),
        };

        (string, Func<Sequence, bool>) Bound(string name, ComparisonOperator op)
        {
            Item bound = ValueOf(facet).Only;
            return ($"{name} {text}", value => bound.IsPresent && IsOrdered(value.Only, op, bound));
        }
    }

    /// <summary>Null for a name, whose length is not constrained.</summary>
    private double? LengthOf(Sequence value) => _base.Variety == Variety.List ? value.Count
        : value.Only.Kind == ItemKind.Binary ? value.Only.AsBinary.Length
        : value.Only.IsStringLike ? value.Only.AsString.EnumerateRunes().Count()
        : null;

    /// <summary>An exclusive bound may lie just outside the base type, so its facets are not asked.</summary>
    private Sequence ValueOf(XmlSchemaFacet facet)
    {
        SchemaType type = facet is not XmlSchemaEnumerationFacet && _base.ItemType is AtomicType atomic
            ? BuiltInTypes.Of(atomic.BuiltIn)
            : _base;
        return type.Parse(facet.Value ?? "", TypeTable.ScopeOf(facet), out Sequence value) is null
            ? value
            : Sequence.Empty;
    }
}
