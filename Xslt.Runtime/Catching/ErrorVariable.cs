using XPath.Core.Model.Collections;

namespace Xslt.Runtime.Catching;

/// <summary>A variable in the error namespace that is in scope within <c>xsl:catch</c> (XSLT 4.0 §8.4).</summary>
internal sealed record ErrorVariable(string LocalName, SequenceType Type, Func<ProcessingException, Sequence> ValueFor)
{
    private static readonly ErrorVariable[] Parts =
    [
        new("code", AtomicType.QName.One, error => error.Name),
        new("description", AtomicType.String.Optional, error => error.LacksDescription ? null : error.Description),
        new("value", SequenceType.Any, error => error.Value),
        new("module", AtomicType.String.Optional, error => error.Module),
        new("line-number", AtomicType.Integer.Optional, error => IfKnown(error.Line)),
        new("column-number", AtomicType.Integer.Optional, error => IfKnown(error.Column)),
        new("stack-trace", AtomicType.String.Optional, StackTrace),
        new("additional", SequenceType.Any, _ => Sequence.Empty),
    ];

    public static ErrorVariable[] All { get; } =
        [.. Parts, new("map", new MapType(AtomicType.String, SequenceType.Any).One, ToMap)];

    private static Sequence IfKnown(int position) => position > 0 ? position : Sequence.Empty;

    /// <summary>Where the error was raised, and then the calls that it has left.</summary>
    private static Sequence StackTrace(ProcessingException error) =>
        string.Join('\n', error.CallStack.Prepend($"at {error.Location}"));

    private static Sequence ToMap(ProcessingException error)
    {
        var map = new MapBuilder();
        foreach (ErrorVariable part in Parts)
        {
            if (part.ValueFor(error) is { IsEmpty: false } value)
                map.Set(part.LocalName, value);
        }
        return map.Build();
    }
}
