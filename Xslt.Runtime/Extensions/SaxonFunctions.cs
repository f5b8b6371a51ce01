using XPath.Core.Functions.Library;
using XPath.Core.Syntax;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Runtime.Extensions;

/// <summary>The extension functions of Saxon that published stylesheets use.</summary>
internal static class SaxonFunctions
{
    public static void Declare(FunctionLibrary library)
    {
        DeclarePlace(library, "line-number", place => place.Line);
        DeclarePlace(library, "column-number", place => place.Column);
        DynamicFunctions.DeclareWithArguments(library);
    }

    /// <summary>Those in the namespace of Saxon 6, which libxslt has too.</summary>
    public static void DeclareOfVersion6(FunctionLibrary library)
    {
        DeclarePlace(library, "line-number", place => place.Line);
        CommonFunctions.DeclareNodeSet(library, "saxon");
        CommonFunctions.DeclareNodeSet(library, "saxon", "nodeSet");
        DynamicFunctions.DeclareEvaluate(library, "saxon");
    }

    private static void DeclarePlace(FunctionLibrary library, string name, Func<Location, int> part) =>
        library.AddExpansion(
            $"saxon:{name}($node as node()? := .) as xs:integer?",
            (arguments, context) => Call(name, arguments[0], context, part));

    /// <summary>Locations take memory, so documents get them only if the stylesheet has such a call.</summary>
    private static Instruction Call(string name, Expr argument, StaticContext context, Func<Location, int> part)
    {
        if (context is XsltContext { IsDynamic: false } site)
            site.Contents.NeedLocations();
        var instruction = new InstructionBuilder($"saxon:{name}") { Dependencies = Dependencies.None };
        Operand node = instruction.Add(argument, OperandRole.Inspected);
        return instruction.Finish(AtomicType.Integer.Optional, link => new Place(link.Build(node), part));
    }

    /// <summary>A node with no place of its own has that of its parent, and one that was never read has -1.</summary>
    private sealed class Place(Evaluator operand, Func<Location, int> part) : Evaluator
    {
        public override Sequence Evaluate(in Context context)
        {
            if (operand.First(context) is not { IsPresent: true, AsNode: Node node })
                return Sequence.Empty;
            return node.NearestLocation is { } place ? part(place) : -1;
        }
    }
}
