namespace XPath.Core.Evaluation;

/// <summary>An evaluator that can hand over its usual error, as throwing one costs a hundred times as much.</summary>
internal interface IFallible
{
    /// <summary>The value, or else the error. An error of an operand, or an unusual one, is still thrown.</summary>
    Sequence Attempt(in Context context, out ProcessingException? failure);
}
