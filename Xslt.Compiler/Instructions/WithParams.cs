using Xslt.Compiler.Modules;
using Xslt.Runtime.Components;
using Xslt.Runtime.Instructions;
using Xslt.Runtime.Instructions.Calls;

namespace Xslt.Compiler.Instructions;

/// <summary>The parameters that an instruction supplies (XSLT 4.0 §9.10), as operands of it.</summary>
internal sealed class WithParams(InstructionBuilder instruction)
{
    private readonly List<(QName Name, Operand Value, bool IsTunnel)> _all = [];

    /// <summary>Compiles the <c>xsl:with-param</c> children of an element.</summary>
    public WithParams(InstructionBuilder instruction, BodyCompiler body, Element element)
        : this(instruction)
    {
        foreach (Element parameter in element.ChildrenNamed("with-param"))
        {
            QName name = parameter.NameIn("name")!;
            if (_all.Exists(other => other.Name == name))
                throw parameter.Error(ErrorCode.XTSE0670, $"{element} supplies ${name} twice");
            Add(name, Bindings.Value(body, parameter), parameter.Flag("tunnel") == true);
        }
    }

    /// <summary>The names of those that do not tunnel.</summary>
    public IEnumerable<QName> PlainNames =>
        _all.Where(parameter => !parameter.IsTunnel).Select(parameter => parameter.Name);

    public void Add(QName name, Expr value, bool isTunnel)
    {
        bool isAtomized = !isTunnel && instruction.Subject is TemplateComponent target
            && Array.Exists(target.Parameters, parameter => parameter.Name == name && parameter.Type.Item.IsAtomic);
        _all.Add((name, instruction.Add(value, isAtomized ? OperandRole.Absorbed : OperandRole.Navigated), isTunnel));
    }

    /// <summary>Those that do not tunnel, or null if there are none.</summary>
    public WithParameters? Plain(Linker link) => Build(link, isTunnel: false);

    /// <summary>Those that tunnel, or null if there are none.</summary>
    public WithParameters? Tunnel(Linker link) => Build(link, isTunnel: true);

    private WithParameters? Build(Linker link, bool isTunnel) =>
        _all.FindAll(parameter => parameter.IsTunnel == isTunnel) is { Count: > 0 } chosen
            ? new([.. chosen.Select(one => one.Name)], [.. chosen.Select(one => link.Build(one.Value))])
            : null;
}
