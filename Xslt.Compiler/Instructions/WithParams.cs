using XPath.Core.Evaluation.Variables;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Calls;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;

namespace Xslt.Compiler.Instructions;

/// <summary>The parameters that an instruction supplies (XSLT 4.0 §9.10), as operands of it.</summary>
internal sealed class WithParams(InstructionBuilder instruction)
{
    private (QName Name, Operand Value, bool IsTunnel)[] _all = [];

    /// <summary>Compiles the <c>xsl:with-param</c> children of an element.</summary>
    public WithParams(InstructionBuilder instruction, BodyCompiler body, Element element)
        : this(instruction)
    {
        foreach (Element parameter in element.ChildrenNamed("with-param"))
        {
            QName name = parameter.NameIn("name")!;
            if (Gives(name, isTunnel: false) || Gives(name, isTunnel: true))
                throw parameter.Error(ErrorCode.XTSE0670, $"{element} supplies ${name} twice");
            Add(name, Bindings.Value(body, parameter), parameter.Flag("tunnel") == true);
        }
    }

    public void Add(QName name, Expr value, bool isTunnel)
    {
        TemplateComponent? callee = (instruction.Parts as CallTemplateParts)?.Template;
        bool isAtomized = !isTunnel && callee?.Parameter(name)?.Type.Item.IsAtomic == true;
        if (value is VariableExpr passed && callee is not null && !isTunnel)
            passed.PassedTo = new Recipient(callee, name);
        Operand operand = instruction.Add(value, (isAtomized ? OperandRole.Absorbed : OperandRole.Navigated).Guarded);
        _all = [.. _all, (name, operand, isTunnel)];
    }

    /// <summary>
    /// Holds those that do not tunnel against the parameters of the template that is called (§10.1.1).
    /// </summary>
    public void Check(TemplateComponent template, Element call, Compilation compilation)
    {
        foreach ((QName name, _, bool isTunnel) in _all)
        {
            if (!isTunnel && !call.Static.IsCompatible && template.Parameter(name) is not { IsTunnel: false })
            {
                string message = $"The template {template.Name} has no parameter ${name}";
                compilation.ReportStray(call.Error(ErrorCode.XTSE0680, message), call);
            }
        }
        foreach (TemplateParameter parameter in template.Parameters)
        {
            if (parameter is { IsRequired: true, IsTunnel: false } && !Gives(parameter.Name, isTunnel: false))
                throw call.Error(ErrorCode.XTSE0690, $"The template {template.Name} requires ${parameter.Name}");
        }
    }

    /// <summary>Those that do not tunnel, or null if there are none.</summary>
    public WithParameters? Plain(Linker link) => Build(link, isTunnel: false);

    /// <summary>Those that tunnel, or null if there are none.</summary>
    public WithParameters? Tunnel(Linker link) => Build(link, isTunnel: true);

    private bool Gives(QName name, bool isTunnel)
    {
        foreach ((QName given, _, bool tunnels) in _all)
        {
            if (given == name && tunnels == isTunnel)
                return true;
        }
        return false;
    }

    private WithParameters? Build(Linker link, bool isTunnel) =>
        Array.FindAll(_all, parameter => parameter.IsTunnel == isTunnel) is [_, ..] chosen
            ? new(
                [.. chosen.Select(one => one.Name)],
                [.. chosen.Select(one => Binding.OfArgument(link.ExprOf(one.Value), link.Factory))])
            : null;
}
