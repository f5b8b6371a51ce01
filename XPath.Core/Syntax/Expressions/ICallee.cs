using System.Runtime.CompilerServices;

namespace XPath.Core.Syntax.Expressions;

/// <summary>Code of a host language that an expression calls, such as a function, a template or a mode.</summary>
internal interface ICallee
{
    /// <summary>All that a call can evaluate, or null if that is not known.</summary>
    public IEnumerable<Expr>? Parts { get; }

    /// <summary>Whether a call can make nodes or have effects, once that has been worked out.</summary>
    public StrongBox<Dependencies>? Effects { get; set; }
}
