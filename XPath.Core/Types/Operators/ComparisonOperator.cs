namespace XPath.Core.Types.Operators;

/// <summary>The relations that value and general comparisons test (XPath 4.0 §4.11).</summary>
internal enum ComparisonOperator
{
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
