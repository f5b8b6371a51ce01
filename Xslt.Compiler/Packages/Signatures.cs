using XPath.Core.Syntax;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;

namespace Xslt.Compiler.Packages;

/// <summary>Whether an overriding component is compatible with the one that it overrides (XSLT 4.0 §3.4.5.3).</summary>
internal static class Signatures
{
    public static void Check(Component original, Component overriding)
    {
        if (Difference(original, overriding) is not { } difference)
            return;
        string message = $"The {Symbol.Of(overriding)} differs from the one at {original.Location} in {difference}";
        throw ErrorCode.XTSE3070.Error(message, overriding.Location);
    }

    /// <summary>What two homonymous components differ in, or null if they are compatible.</summary>
    private static string? Difference(Component original, Component overriding) => (original, overriding) switch
    {
        (FunctionComponent a, FunctionComponent b) => Difference(a, b),
        (TemplateComponent a, TemplateComponent b) => Difference(a, b),
        (VariableComponent a, VariableComponent b) => Difference("its type", a.Signature, b.Signature),
        (AttributeSetComponent { IsStreamable: true }, AttributeSetComponent { IsStreamable: false }) => "@streamable",
        _ => null,
    };

    private static string? Difference(string what, SequenceType expected, SequenceType found) =>
        Subtyping.IsSubtype(expected, found) && Subtyping.IsSubtype(found, expected)
            ? null
            : $"{what}: expected {expected}, but found {found}";

    private static string? Difference(FunctionComponent original, FunctionComponent overriding)
    {
        (FunctionDefinition a, FunctionDefinition b) = (original.Definition, overriding.Definition);
        if (a.MinimumArity != b.MinimumArity)
            return "the number of required parameters";
        if (original.IsNewEachTime != overriding.IsNewEachTime)
            return "@new-each-time";
        if (original.Streamability is not null && original.Streamability != overriding.Streamability)
            return "@streamability";
        return a.Parameters.Zip(b.Parameters, (x, y) => Difference($"the type of ${x.Name}", x.Type, y.Type))
            .Append(Difference("its result type", a.ResultType, b.ResultType))
            .FirstOrDefault(difference => difference is not null);
    }

    private static string? Difference(TemplateComponent original, TemplateComponent overriding)
    {
        ContextItemDeclaration a = original.ContextItem ?? ContextItemDeclaration.Optional;
        ContextItemDeclaration b = overriding.ContextItem ?? ContextItemDeclaration.Optional;
        if ((a.IsRequired, a.IsAbsent) != (b.IsRequired, b.IsAbsent))
            return "its use of the context item";
        IEnumerable<TemplateParameter> required = overriding.Parameters.Where(parameter => parameter.IsRequired);
        if (required.FirstOrDefault(parameter => original.Parameter(parameter.Name) is null) is { } extra)
            return $"requiring ${extra.Name}";
        return original.Parameters.Select(parameter => Difference(parameter, overriding.Parameter(parameter.Name)))
            .Append(Difference("the type of its context item", a.Type.One, b.Type.One))
            .Append(Difference("its result type", original.ResultType, overriding.ResultType))
            .FirstOrDefault(difference => difference is not null);
    }

    private static string? Difference(TemplateParameter original, TemplateParameter? overriding)
    {
        if (overriding is null)
            return original.IsTunnel ? null : $"having no ${original.Name}";
        if (original.IsTunnel != overriding.IsTunnel)
            return $"whether ${original.Name} tunnels";
        if (!original.IsTunnel && original.IsRequired != overriding.IsRequired)
            return $"whether ${original.Name} is required";
        return Difference($"the type of ${original.Name}", original.Type, overriding.Type);
    }
}
