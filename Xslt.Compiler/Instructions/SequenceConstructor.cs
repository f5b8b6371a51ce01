using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions.Flow;
using Xslt.Compiler.Streaming;
using Xslt.Compiler.Syntax;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Extensions;

namespace Xslt.Compiler.Instructions;

/// <summary>Compiles a sequence constructor (XSLT 4.0 §5.7): a sequence, with a <c>let</c> for each variable.</summary>
internal static class SequenceConstructor
{
    /// <summary>Whether an element has no sequence constructor, apart from <c>xsl:fallback</c>.</summary>
    public static bool IsEmpty(Element element) => !element.Children.Exists(IsPart);

    public static Expr Compile(BodyCompiler body, Element parent)
    {
        RunGuard.Descend();
        List<Content> parts = parent.Children.TrueForAll(IsPart) ? parent.Children : parent.Children.FindAll(IsPart);
        if (parts is [var only] && !ConcernsSiblings(only))
            return Attempt(body, only, parent);
        VariableScope? outer = body.Variables;
        Stack<(List<Expr> Before, Variable Variable, Expr Value, Element Source)>? bindings = null;
        List<Expr> run = new(parts.Count);
        Conditionals? conditionals = Conditionals.For(body, parts);
        foreach (Content child in parts)
        {
            if (child is not Element { IsXslt: true, Name.Local: "variable" } element)
            {
                Expr part = Attempt(body, child, parent);
                run.Add(conditionals?.Part(child, part) ?? part);
                continue;
            }

            Expr value = Attempt(body, element, parent);
            if (NameOf(body, element) is not { } name)
                continue;
            (bindings ??= []).Push((run, body.Declare(new Variable(name)), value, element));
            run = [];
        }

        body.Variables = outer;
        Expr rest = SequenceExpr.Of(run).At(parent.Location);
        while (bindings is { Count: > 0 })
        {
            (List<Expr> before, Variable variable, Expr value, Element source) = bindings.Pop();
            before.Add(new LetExpr(variable, value, rest).At(value.Location).CountedAs(source));
            rest = SequenceExpr.Of(before).At(parent.Location);
        }

        return conditionals?.Whole(rest) ?? rest;
    }

    /// <summary>One instruction, apart from its siblings.</summary>
    public static Expr CompileOne(BodyCompiler body, Element instruction) =>
        Attempt(body, instruction, instruction.Parent!);

    /// <summary>
    /// An instruction or text, or the value of a variable. One with an error, which is reported, is empty.
    /// </summary>
    private static Expr Attempt(BodyCompiler body, Content child, Element parent)
    {
        try
        {
            // A variable is counted where it is declared, as its value may never be needed.
            Expr part = CompilePart(body, child, parent).At(child.Location);
            return child is Element element && !element.Is("variable") ? part.CountedAs(element) : part;
        }
        catch (ProcessingException error)
        {
            return body.Unit.Compilation.Refuse(error, child.Location, parent);
        }
    }

    /// <summary>Null where an error in the name has been reported.</summary>
    private static QName? NameOf(BodyCompiler body, Element variable) =>
        variable["name"] is null ? null : body.Unit.Compilation.Attempt(variable.DeclaredName, variable.Location);

    private static bool ConcernsSiblings(Content part) =>
        part is Element { IsXslt: true, Name.Local: "variable" or "on-empty" or "on-non-empty" };

    private static bool IsPart(Content child) => child is not Element { IsXslt: true } element
        || (!element.Is("fallback") && SyntaxTable.Find(element.Name.Local) is null or { IsInstruction: true });

    private static Expr CompilePart(BodyCompiler body, Content child, Element parent)
    {
        if (child is not Element element)
            return TextInstructions.LiteralText(body, (TextContent)child, parent);
        if (element.Static.IsCompatible && StreamableContext.IsDeclaredAround(element, body.Unit))
            body.Unit.CannotStream(element.Error(ErrorCode.XTSE3430, "XSLT 1.0 code cannot be streamed"));
        if (element.Is("variable"))
            return Bindings.LocalValue(body, element);
        if (element.IsBroken)
            return LiteralExpr.Empty();
        if (element.IsXslt && InstructionTable.Find(element.Name.Local) is { } compile)
            return compile(body, element);
        if (!element.IsXslt && !element.Settings.ExtensionNamespaces.Contains(element.Name.Namespace)
            && element.Name != ExtensionLibrary.XsltDocument)
        {
            return LiteralResultElement.Compile(body, element);
        }
        return ExtensionElements.Compile(body, element) ?? CallInstructions.CallAsInstruction(body, element)
            ?? Fallback(body, element);
    }

    /// <summary>What stands for an instruction that this processor does not have (§24.3.3).</summary>
    private static Expr Fallback(BodyCompiler body, Element element)
    {
        List<Expr> fallbacks = [.. element.ChildrenNamed("fallback").Select(body.Content)];
        if (fallbacks.Count > 0)
            return SequenceExpr.Of(fallbacks);
        string message = $"There is no instruction {element}, and it has no xsl:fallback";
        if (element.IsXslt)
            throw element.Error(ErrorCode.XTSE0010, message);
        return Instruction.Failing(ErrorCode.XTDE1450, message);
    }
}
