using TestRunner.Catalogs;
using XPath.Core.Diagnostics;
using XPath.Core.Evaluation.Values;
using XPath.Core.Functions.Comparing;
using XPath.Core.Text.Collations;
using XPath.Core.Text.Regexes;
using XPath.Core.Types.Operators;

namespace TestRunner.Assertions;

/// <summary>Decides whether an outcome satisfies the assertions of a catalog.</summary>
internal sealed class Judge(Outcome outcome)
{
    private static readonly AtomicComparer Comparer = new(Collation.Codepoint, timezone: 0);
    private static readonly DeepEquality Equality = new(Comparer);

    /// <summary>The assertions about a result, as opposed to an error.</summary>
    private static readonly Dictionary<string, Func<Outcome, XElement, bool>> Checks = new()
    {
        ["assert"] = (result, assertion) => IsTrue(result.Evaluate($"boolean(({assertion.Value}))", assertion)),
        ["assert-true"] = (result, _) => IsTrue(result.Value),
        ["assert-false"] = (result, _) => result.Value.Only is { IsBoolean: true, AsBoolean: false },
        ["assert-empty"] = (result, _) => result.Value.IsEmpty,
        ["assert-count"] = (result, assertion) => result.Value.Count == (long)assertion,
        ["assert-type"] = (result, assertion) =>
            IsTrue(result.Evaluate($"$result instance of {assertion.Value}", assertion)),
        ["assert-eq"] = (result, assertion) => IsEqual(result.Value, result.Evaluate(assertion.Value, assertion)),
        ["assert-deep-eq"] = (result, assertion) => Equality.AreEqual(result.Value, Expected(result, assertion)),
        ["assert-permutation"] = (result, assertion) =>
            Equality.AreEqualInAnyOrder(result.Value, Expected(result, assertion)),
        ["assert-string-value"] = HasStringValue,
        ["assert-xml"] = (result, assertion) => XmlComparison.AreSame(
            Excerpt.Xml(result.Value, assertion.Optional("xml-version")),
            assertion.Content(),
            assertion.IsSet("ignore-prefixes")),
        ["serialization-matches"] = (result, assertion) =>
            XPathRegex.Get(assertion.Content(), assertion.Optional("flags") ?? "", Limits.Default)
                .IsMatch(result.Serialize()),
    };

    /// <summary>
    /// Every part of a compound assertion is judged, so an unknown one fails the case wherever it is.
    /// </summary>
    public Verdict Decide(XElement assertion) => Decide(assertion, isNegated: false);

    private static Sequence Expected(Outcome result, XElement assertion) =>
        result.Evaluate($"({assertion.Value})", assertion);

    private static bool IsTrue(Sequence value) => value.Only is { IsBoolean: true, AsBoolean: true };

    /// <summary>
    /// The <c>eq</c> operator, except that NaN equals itself and untyped text takes the expected type.
    /// </summary>
    private static bool IsEqual(Sequence actual, Sequence expected)
    {
        if (!actual.IsSingle || !expected.IsSingle || actual.Only.IsFunction != expected.Only.IsFunction)
            return false;
        Item item = Atomization.AtomizeOptional(actual), wanted = Atomization.AtomizeOptional(expected);
        return item.IsPresent && wanted.IsPresent && (item.Kind == ItemKind.Untyped
            ? Comparer.General(ComparisonOperator.Equal, item, wanted, null)
            : Comparer.AreEqual(item, wanted));
    }

    private static bool HasStringValue(Outcome result, XElement assertion)
    {
        string actual = string.Join(' ', result.Value.ToArray().Select(item => item.StringValue));
        bool isStated = assertion.Optional("normalize-space") is not null;
        return (isStated ? assertion.IsSet("normalize-space") : result.NormalizesSpaceByDefault)
            ? XmlCharacters.Collapse(actual).SequenceEqual(XmlCharacters.Collapse(assertion.Value))
            : actual == assertion.Value;
    }

    private static Verdict AllOf(Verdict[] verdicts) =>
        verdicts.FirstOrDefault(verdict => verdict.IsFailure, Verdict.Pass);

    private static Verdict AnyOf(Verdict[] verdicts) => verdicts.MinBy(verdict => verdict.Status switch
    {
        Status.Pass => 0,
        Status.WrongError => 1,
        _ => 2,
    });

    /// <summary>Negation is pushed down to the single checks, so that one which cannot be made never passes.</summary>
    private Verdict Decide(XElement assertion, bool isNegated)
    {
        string kind = assertion.Name.LocalName;
        if (kind is "not" or "all-of" or "any-of")
        {
            Verdict[] parts = [.. assertion.Elements().Select(part => Decide(part, isNegated ^ (kind == "not")))];
            if (parts.Length == 0)
                throw new InvalidDataException($"<{kind}> is empty.");
            return (kind == "all-of") != isNegated ? AllOf(parts) : AnyOf(parts);
        }
        if (kind == "error")
            return DecideError(assertion, outcome.Error, isNegated);
        if (kind == "assert-serialization-error")
            return DecideError(assertion, outcome.Error ?? SerializationError(), isNegated);
        try
        {
            bool holds = Checks.TryGetValue(kind, out Func<Outcome, XElement, bool>? check)
                ? outcome.Error is null && check(outcome, assertion)
                : outcome.Satisfies(assertion) ?? throw new InvalidDataException($"<{kind}> is an unknown assertion.");
            // That a case ended in an error does not satisfy the negation of an assertion about its result.
            bool passes = isNegated ? !holds && outcome.Error is null : holds;
            return passes ? Verdict.Pass : Failure(assertion, isNegated);
        }
        catch (ProcessingException e)
        {
            return Verdict.Fail($"<{kind}> raised {e.Message}");
        }
    }

    private Verdict DecideError(XElement assertion, ProcessingException? error, bool isNegated)
    {
        string code = assertion.Required("code");

        // A stylesheet may have several static errors, and one compilation reports them all.
        IEnumerable<ProcessingException> reported = (error as CompilationException)?.Errors
            ?? (error is null ? [] : [error]);
        bool holds = reported.Any(one => code == "*" || one.Name == assertion.Expand(code, Namespaces.Errors));
        if (holds != isNegated)
            return Verdict.Pass;
        return Failure(assertion, isNegated, error) with { Status = error is null ? Status.Fail : Status.WrongError };
    }

    private ProcessingException? SerializationError()
    {
        try
        {
            outcome.Serialize();
            return null;
        }
        catch (ProcessingException e)
        {
            return e;
        }
    }

    private Verdict Failure(XElement assertion, bool isNegated, ProcessingException? error = null)
    {
        string expected = assertion.Optional("code") ?? assertion.Optional("file") ?? Excerpt.Of(assertion.Value);
        string found = (error ?? outcome.Error)?.Message ?? outcome.Describe(assertion);
        string kind = (isNegated ? "not " : "") + assertion.Name.LocalName;
        return Verdict.Fail($"Expected {kind} {expected} but got {found}");
    }
}
