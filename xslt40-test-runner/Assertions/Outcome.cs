namespace TestRunner.Assertions;

/// <summary>What came of running a case, and the means that assertions have of looking at it.</summary>
internal abstract class Outcome
{
    /// <summary>The result, unless there is an <see cref="Error"/>.</summary>
    public Sequence Value { get; protected init; }

    public ProcessingException? Error { get; protected init; }

    /// <summary>Whether <c>assert-string-value</c> normalizes space where it does not say.</summary>
    public virtual bool NormalizesSpaceByDefault => false;

    /// <summary>Evaluates an expression from an assertion, with the result bound to <c>$result</c>.</summary>
    public abstract Sequence Evaluate(string expression, XElement assertion);

    /// <summary>The result, serialized as the case asks.</summary>
    public abstract string Serialize();

    /// <summary>
    /// Whether an assertion that only this format has holds. Null for one that it does not know either.
    /// </summary>
    public virtual bool? Satisfies(XElement assertion) => null;

    /// <summary>What a failed assertion found.</summary>
    public virtual string Describe(XElement assertion) => Excerpt.Of(Value);
}
