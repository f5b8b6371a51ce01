using XPath.Core.Types;

namespace XPath.Core.Syntax.Expressions;

/// <summary>
/// A node of the expression tree, for XPath and for the instructions of a host language alike. An expression is data:
/// the parser makes it, analysis annotates it, rewrites replace it and the evaluator factory reads it. Each kind states
/// its operands and how it uses them once, in <see cref="RoleOf"/>, and every pass over the tree works from that.
/// </summary>
internal abstract class Expr(params Expr[] operands)
{
    /// <summary>Analysis and rewrites replace operands in place.</summary>
    public Expr[] Operands { get; } = operands;

    public Location? Location { get; set; }

    /// <summary>What is known of the value before it is computed. Set by analysis.</summary>
    public SequenceType Type { get; set; } = SequenceType.Any;

    /// <summary>What the value depends on, the operands' dependencies included. Set by analysis.</summary>
    public Dependencies Dependencies { get; set; }

    /// <summary>What is known of the order of the nodes in the value. Set by analysis.</summary>
    public NodeOrder Order { get; set; }

    /// <summary>The variables that this expression brings into scope for some of its operands.</summary>
    public virtual IEnumerable<Variable> Declares => [];

    public virtual OperandRole RoleOf(int index) => OperandRole.Absorbed;

    public bool DependsOn(Dependencies dependencies) => (Dependencies & dependencies) != 0;

    /// <summary>Whether this or an expression within it passes a test.</summary>
    public bool Contains(Predicate<Expr> test)
    {
        StackGuard.Check();
        if (test(this))
            return true;
        foreach (Expr operand in Operands)
        {
            if (operand.Contains(test))
                return true;
        }

        return false;
    }

    /// <summary>The variables that it refers to and does not bind.</summary>
    public HashSet<Variable> FreeVariables()
    {
        HashSet<Variable> used = [], bound = [];
        Contains(part =>
        {
            bound.UnionWith(part.Declares);
            if (part is VariableExpr reference)
                used.Add(reference.Variable);
            return false;
        });
        used.ExceptWith(bound);
        return used;
    }

    /// <summary>Gives the expression a location unless it has one.</summary>
    public Expr At(Location? location)
    {
        Location ??= location;
        return this;
    }
}

/// <summary>What the value of an expression depends on, beside variables.</summary>
[Flags]
internal enum Dependencies
{
    None = 0,
    ContextValue = 1,
    Position = 2,
    Size = 4,

    /// <summary>The root of the context node, and nothing else of it.</summary>
    Root = 8,

    /// <summary>What a host language adds to the dynamic context, such as the current group.</summary>
    HostState = 16,

    /// <summary>Each evaluation may give nodes or functions with a new identity.</summary>
    NewIdentity = 32,

    /// <summary>It matters whether, when and how often the expression is evaluated.</summary>
    SideEffects = 64,

    Focus = ContextValue | Position | Size | Root,
    All = Focus | HostState | NewIdentity | SideEffects,
}

/// <summary>Facts about a sequence of nodes that make sorting it needless.</summary>
[Flags]
internal enum NodeOrder
{
    None = 0,

    /// <summary>No node occurs twice.</summary>
    Distinct = 1,

    /// <summary>In document order, and so distinct.</summary>
    Sorted = 2 | Distinct,

    /// <summary>No node lies within another.</summary>
    Peers = 4,

    /// <summary>Every node is the context node or lies within it.</summary>
    WithinContext = 8,
}
