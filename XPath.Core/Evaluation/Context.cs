namespace XPath.Core.Evaluation;

/// <summary>
/// The parts of the dynamic context that seldom change. A host language derives from it to add its own.
/// </summary>
internal record DynamicScope(Run Run)
{
    /// <summary>What a function item keeps of this scope.</summary>
    public virtual DynamicScope ForFunctionItem() => this;

    /// <summary>What a named function reference or a partial application keeps of this scope.</summary>
    public virtual DynamicScope ForFunctionReference() => this;
}

/// <summary>
/// The dynamic context (XPath 4.0 §2.2.2). It lives on the stack and is passed by reference. A new focus or frame is a
/// new value, so nothing is ever saved and restored, whether evaluation ends, stops early or fails.
/// </summary>
internal readonly struct Context(Sequence value, int position, int size, Sequence[] slots, DynamicScope scope, int depth)
{
    /// <summary>The context value, or empty if the focus is absent.</summary>
    public readonly Sequence Value = value;

    /// <summary>0 if the focus is absent.</summary>
    public readonly int Position = position;

    /// <summary>0 where analysis has shown that nothing asks for it.</summary>
    public readonly int Size = size;

    /// <summary>The frame: the values of the local variables.</summary>
    public readonly Sequence[] Slots = slots;

    public readonly DynamicScope Scope = scope;

    /// <summary>How many calls of functions and templates are under way.</summary>
    public readonly int Depth = depth;

    public Run Run => Scope.Run;

    public bool HasFocus => Position != 0;

    /// <summary>The context value, which must not be absent.</summary>
    public Sequence RequiredValue => HasFocus ? Value : throw AbsentFocus();

    /// <summary>The context size, which must be known.</summary>
    public int RequiredSize => Size > 0 ? Size
        : HasFocus ? throw Trees.StreamWindow.CannotStream("last() is not known until the stream has been read")
        : throw AbsentFocus();

    /// <summary>A context with no focus and no variables.</summary>
    public static Context Start(DynamicScope scope) => new(default, 0, 0, [], scope, 0);

    public static ProcessingException AbsentFocus(Location? location = null) =>
        ErrorCode.XPDY0002.Error("The context value is absent here", location);

    public Context WithFocus(Sequence value, int position = 1, int size = 1) =>
        new(value, position, size, Slots, Scope, Depth);

    public Context WithoutFocus() => new(default, 0, 0, Slots, Scope, Depth);

    public Context WithScope(DynamicScope scope) => new(Value, Position, Size, Slots, scope, Depth);

    /// <summary>The context of a callee: its own frame, one call deeper.</summary>
    public Context WithFrame(Sequence[] slots) => Calling(slots, Scope);

    /// <summary>The context of a callee that has a scope of its own too.</summary>
    public Context Calling(Sequence[] slots, DynamicScope scope) => new(Value, Position, Size, slots, scope, Depth + 1);
}
