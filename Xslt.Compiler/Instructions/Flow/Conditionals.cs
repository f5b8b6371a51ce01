using Xslt.Compiler.Elements;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Instructions;

namespace Xslt.Compiler.Instructions.Flow;

/// <summary>Compiles one sequence constructor whose result depends on whether it is empty (XSLT 4.0 §8.5).</summary>
internal sealed class Conditionals
{
    private readonly Variable _held = new(null);

    /// <summary>Null if none of the parts is <c>xsl:on-empty</c> or <c>xsl:on-non-empty</c>.</summary>
    public static Conditionals? For(BodyCompiler body, List<Content> parts)
    {
        int onEmpty = parts.FindIndex(part => part is Element element && element.Is("on-empty"));
        if (onEmpty >= 0 && onEmpty < parts.Count - 1)
        {
            body.Unit.Compilation.Report(
                ErrorCode.XTSE0010.Error("Nothing can follow xsl:on-empty", parts[onEmpty + 1].Location));
        }

        return onEmpty >= 0 || parts.Exists(part => part is Element element && element.Is("on-non-empty"))
            ? new Conditionals()
            : null;
    }

    /// <summary>The value of <c>xsl:on-empty</c> or <c>xsl:on-non-empty</c>, if it is triggered.</summary>
    public static Expr Triggered(BodyCompiler body, Element element) => body.SelectOrContent(element);

    public static Expr WherePopulated(BodyCompiler body, Element element)
    {
        var instruction = new InstructionBuilder("where-populated") { Dependencies = Dependencies.None };
        Operand content = instruction.Add(body.Content(element), OperandRole.Transmitted);
        instruction.Parts = new TestingParts(content);
        return instruction.Finish(
            operands => operands[0].Type.Item.Star, link => new WherePopulated(link.Build(content)));
    }

    /// <summary>Makes the expression for a part take its share in the decision.</summary>
    public Expr Part(Content part, Expr value)
    {
        string name = part is Element { IsXslt: true, Name.Local: "on-empty" or "on-non-empty" } element
            ? element.Name.Local
            : "deciding-content";
        var instruction = new InstructionBuilder(name)
        {
            Dependencies = Dependencies.SideEffects,
            OnlySteers = true,
        };
        Operand content = instruction.Add(value, OperandRole.Transmitted.Guarded);
        instruction.Parts = name == "deciding-content" ? new TestingParts(content) : null;
        return instruction.Finish(SequenceType.Any, link => name switch
        {
            "on-empty" => new OnEmpty(link.Factory.SlotOf(_held), link.Build(content)),
            "on-non-empty" => new OnNonEmpty(link.Factory.SlotOf(_held), link.Build(content)),
            _ => new DecidingContent(
                link.Factory.SlotOf(_held),
                link.Build(content),
                link.ExprOf(content).Type is { Item: NodeType { Kind: NodeKind.Element }, AllowsEmpty: false }),
        }).At(part.Location);
    }

    /// <summary>The whole sequence constructor, given its parts and variables as one expression.</summary>
    public Expr Whole(Expr parts)
    {
        var instruction = new InstructionBuilder("conditional-content") { Dependencies = Dependencies.None };
        instruction.Variables.Add(_held);
        Operand content = instruction.Add(parts, OperandRole.Transmitted);
        return instruction
            .Finish(SequenceType.Any, link => new ConditionalContent(link.Factory.Declare(_held), link.Build(content)))
            .At(parts.Location);
    }
}
