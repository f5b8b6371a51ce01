namespace XPath.Core.Syntax.Expressions;

/// <summary>What an expression does with the nodes of an operand: the operand usage of XSLT 4.0 streaming.</summary>
internal enum Usage : byte
{
    /// <summary>Reads their content, as atomizing and copying do.</summary>
    Absorption,

    /// <summary>Looks only at such properties as their names, or at whether there are any.</summary>
    Inspection,

    /// <summary>Returns them.</summary>
    Transmission,

    /// <summary>May go anywhere from them.</summary>
    Navigation,
}

/// <summary>The focus that an operand is evaluated with.</summary>
internal enum OperandFocus : byte
{
    /// <summary>That of the expression itself.</summary>
    Same,

    /// <summary>Each item of the first operand in turn.</summary>
    EachOfFirst,

    /// <summary>The whole value of the first operand.</summary>
    AllOfFirst,

    /// <summary>Some single item, or none.</summary>
    Other,

    /// <summary>Any value: the argument of a focus function.</summary>
    AnyValue,
}

/// <summary>How an expression uses one of its operands.</summary>
/// <param name="Usage">What becomes of its nodes.</param>
/// <param name="Focus">The focus that it gets.</param>
/// <param name="IsRepeated">Whether it may be evaluated many times for one evaluation of the expression.</param>
/// <param name="IsTail">Whether its value is the end of the expression's value, with nothing left to do after.</param>
internal readonly record struct OperandRole(
    Usage Usage, OperandFocus Focus = OperandFocus.Same, bool IsRepeated = false, bool IsTail = false)
{
    public static OperandRole Absorbed => new(Usage.Absorption);

    public static OperandRole Inspected => new(Usage.Inspection);

    public static OperandRole Transmitted => new(Usage.Transmission);

    public static OperandRole Navigated => new(Usage.Navigation);

    public static OperandRole Tail => new(Usage.Transmission, IsTail: true);

    /// <summary>Whether a host's instruction may not evaluate it, or may catch or put off its errors.</summary>
    public bool IsGuarded { get; init; }

    /// <summary>Whether a host's instruction does nothing with a document node in it but atomize it.</summary>
    public bool IsAtomized { get; init; }

    public OperandRole Guarded => this with { IsGuarded = true };

    public OperandRole Repeated => this with { IsRepeated = true };

    /// <summary>The same usage, once for each item of the first operand.</summary>
    public OperandRole PerItem => this with { Focus = OperandFocus.EachOfFirst, IsRepeated = true };
}
