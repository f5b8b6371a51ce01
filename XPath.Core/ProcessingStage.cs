namespace XPath.Core;

/// <summary>The part of the work in which a <see cref="ProcessingException"/> arose.</summary>
public enum ProcessingStage
{
    /// <summary>Running the stylesheet or query.</summary>
    Evaluation,

    /// <summary>Reading and compiling the stylesheet or query.</summary>
    Compilation,

    /// <summary>Reading the source: it is missing, unreadable or ill-formed.</summary>
    Input,

    /// <summary>Writing to the destination.</summary>
    Output,
}
