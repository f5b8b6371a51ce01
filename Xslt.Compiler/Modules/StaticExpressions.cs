using XPath.Core.Syntax;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Packages;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Compiler.Modules;

/// <summary>
/// Evaluates what must be known while the modules are read (XSLT 4.0 §9.6, §9.7): static variables, <c>use-when</c> and
/// shadow attributes. They see the static variables declared before them, and nothing else of the stylesheet.
/// </summary>
internal sealed class StaticExpressions(Compilation compilation)
{
    private readonly Dictionary<QName, (Sequence Value, Element Element, StylesheetLevel Level)> _variables = [];

    /// <summary>The run that all static expressions share, so that they read each document once.</summary>
    private XsltScope Scope => field ??= new XsltRun(compilation.Resources, new Invocation()) { Logger = compilation.Options.Logger }.Detached;

    /// <summary>Whether <c>use-when</c> lets an element stay.</summary>
    public bool Includes(Element element)
    {
        ElementAttribute? condition = element.IsXslt && element.Find("_use-when") is { } shadow
            ? shadow with { Value = EvaluateTemplate(shadow, element) }
            : element.FindStandard("use-when");
        return condition is null || EffectiveBoolean.Of(Evaluate(condition, element), condition.Location);
    }

    /// <summary>Replaces each attribute <c>_name</c> of an XSLT element by <c>name</c> with its value (§3.11.4).</summary>
    public void ApplyShadowAttributes(Element element)
    {
        if (!element.IsXslt)
            return;
        foreach (ElementAttribute shadow in element.Attributes.FindAll(attribute => attribute.Name is { Namespace: "", Local: ['_', _, ..] }))
        {
            QName name = QName.Of(shadow.Name.Local[1..]);
            element.Attributes.RemoveAll(attribute => attribute == shadow || attribute.Name == name);
            element.Attributes.Add(new(name, EvaluateTemplate(shadow, element), shadow.Location));
        }
    }

    /// <summary>Evaluates a static variable or parameter, and puts it in scope for what follows.</summary>
    public Sequence Declare(Element element, StylesheetLevel level)
    {
        QName name = element.DeclaredName();
        Sequence value = ValueOf(element, name);
        if (_variables.TryGetValue(name, out (Sequence Value, Element Element, StylesheetLevel Level) earlier))
        {
            // A level that is still being read imports this one, or is this one, and so is not outranked.
            if (!earlier.Level.IsComplete)
                return value;
            if (earlier.Element.Name != element.Name || !AreIdentical(earlier.Value, value))
                throw element.Error(ErrorCode.XTSE3450, $"${name} has another value at {earlier.Element.Location}, which is read first");
        }
        _variables[name] = (value, element, level);
        return value;
    }

    private static bool AreIdentical(Sequence first, Sequence second) => first.Count == second.Count
        && first.ToArray().Zip(second.ToArray()).All(pair => pair.First.IsAtomic && pair.Second.IsAtomic
            ? XPath.Core.Model.Atomic.AtomicEquality.AreEqual(pair.First, pair.Second)
            : pair.First.IsNode && pair.First.IsSame(pair.Second));

    private Sequence ValueOf(Element element, QName name)
    {
        if (element.Children.Count > 0)
            throw element.Error(ErrorCode.XTSE0010, "A static variable or parameter takes its value from @select alone");
        SequenceType? type = element.DeclaredType();
        Sequence value = default;
        bool isSupplied = element.Is("param")
            && HostValues.ToVariables(compilation.Options.StaticParameters, element.Static.Namespaces)?.TryGetValue(name, out value) == true;
        if (!isSupplied && element.Is("param") && Bindings.IsRequired(element, type))
            throw element.Error(ErrorCode.XTDE0050, $"No value is supplied for the required static parameter ${name}");
        if (!isSupplied)
            value = element.Find("select") is { } select ? Evaluate(select, element) : type is null ? "" : Sequence.Empty;
        var role = new Role($"the value of ${name}", isSupplied ? ErrorCode.XTTE0590 : element.Is("param") ? ErrorCode.XTTE0600 : ErrorCode.XTTE0570);
        return type is SequenceType required ? Coercion.To(required).Apply(value, role) : value;
    }

    private Sequence Evaluate(ElementAttribute attribute, Element element) =>
        Evaluate(ExpressionParser.Parse(attribute.Value, ContextOf(element), null, attribute.Location));

    private string EvaluateTemplate(ElementAttribute attribute, Element element) =>
        Evaluate(ValueTemplates.Parse(attribute.Value, attribute.Location, ContextOf(element), null)).Only.StringValue;

    private Sequence Evaluate(Expr expr) =>
        CompiledExpression.Compile(expr, [], new Linkage(new Package(null))).Evaluate(Context.Start(Scope));

    private StaticExpressionContext ContextOf(Element element) => new(this)
    {
        Namespaces = element.Static.Namespaces,
        DefaultElementNamespace = element.Static.DefaultElementNamespace,
        BaseUri = element.Static.BaseUri,
        KeepsEarlierResults = element.Static.KeepsEarlierResults,
        Limits = element.Static.Limits,
        Version = element.Static.Version,
        XsltProcessor = element.Static.XsltProcessor,
    };

    private sealed record StaticExpressionContext(StaticExpressions Owner) : XsltContext(new Package(null))
    {
        public override Expr? FindVariable(QName name) =>
            Owner._variables.TryGetValue(name, out (Sequence Value, Element, StylesheetLevel) variable) ? new LiteralExpr(variable.Value) : null;

        public override FunctionDefinition? FindFunction(QName name, int arity) =>
            Runtime.Functions.XsltLibrary.Functions.Find(name, arity) is null || name.Local is "element-available" or "function-available"
                or "type-available" or "system-property" or "available-system-properties" or "system-properties"
                ? base.FindFunction(name, arity)
                : null;
    }
}
