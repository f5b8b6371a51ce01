using XPath.Core.Interop;
using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Compiler.State;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Functions;
using Xslt.Runtime.Linking;

namespace Xslt.Compiler.Modules;

/// <summary>
/// Evaluates what must be known while the modules are read (XSLT 4.0 §9.6, §9.7): static variables, <c>use-when</c> and
/// shadow attributes. They see the static variables declared before them, and nothing else of the stylesheet.
/// </summary>
internal sealed class StaticExpressions(Compilation compilation, StaticArguments arguments)
{
    private readonly Dictionary<QName, StaticVariable> _variables = [];

    /// <summary>The run that all static expressions share, so that they read each document once.</summary>
    private XsltScope Scope => field ??=
        new XsltRun(compilation.Resources, new Invocation()) { Logger = compilation.Logger }.Detached;

    private Linkage NoComponents => field ??= new Linkage(PackageBuilder.Empty());

    /// <summary>Whether <c>use-when</c> lets an element stay.</summary>
    public bool Includes(Element element)
    {
        ElementAttribute? condition = element.IsXslt && element.Find("_use-when") is { } shadow
            ? shadow with { Value = EvaluateTemplate(shadow, element) }
            : element.FindStandard("use-when");
        return condition is null || EffectiveBoolean.Of(Evaluate(condition, element), condition.Location);
    }

    /// <summary>
    /// Replaces each attribute <c>_name</c> of an XSLT element by <c>name</c> with its value (§3.11.4).
    /// </summary>
    public void ApplyShadowAttributes(Element element)
    {
        if (!element.IsXslt || !element.Attributes.Exists(IsShadow))
            return;
        foreach (ElementAttribute shadow in element.Attributes.FindAll(IsShadow))
        {
            QName name = QName.Of(shadow.Name.Local[1..]);
            string value = EvaluateTemplate(shadow, element);
            element.Attributes.RemoveAll(attribute => attribute == shadow || attribute.Name == name);
            element.Attributes.Add(new(name, value, shadow.Location));
        }
    }

    /// <summary>Evaluates a static variable or parameter, and puts it in scope for what follows.</summary>
    public Sequence Declare(Element element, StylesheetLevel level)
    {
        QName name = element.DeclaredName();
        Sequence value = ValueOf(element, name);
        if (_variables.TryGetValue(name, out StaticVariable? earlier))
        {
            // A level that is still being read imports this one, or is this one, and so is not outranked.
            if (!earlier.Level.IsComplete)
                return value;
            if (earlier.Element.Name != element.Name || !AreConsistent(earlier.Value, value))
            {
                string message = $"${name} differs from the one at {earlier.Element.Location}, which is read first";
                throw element.Error(ErrorCode.XTSE3450, message);
            }
        }
        _variables[name] = new StaticVariable(value, element, level);
        return value;
    }

    public Sequence Evaluate(ElementAttribute attribute, Element element) =>
        Evaluate(ExpressionParser.Parse(attribute.Value, ContextOf(element), null, attribute.Location));

    private static bool IsShadow(ElementAttribute attribute) =>
        attribute.Name is { Namespace: "", Local: ['_', _, ..] };

    private static bool AreConsistent(Sequence first, Sequence second) =>
        Identity.AreIdentical(first, second) && !first.ToArray().Any(item => item.IsFunction);

    private Sequence ValueOf(Element element, QName name)
    {
        ElementAttribute? select = element.Find("select");
        if (element.Children.Count > 0 || (select is null && element.Is("variable")))
            throw element.Error(ErrorCode.XTSE0010, $"A static {element} takes its value from @select alone");
        SequenceType? type = element.DeclaredType();

        // A parameter whose default does not fit its type needs a value, just as one with no default does.
        ErrorCode mismatch = element.Is("param") ? ErrorCode.XTDE0050 : ErrorCode.XTTE0570;
        if (element.Is("param"))
        {
            bool isRequired = ParameterElements.IsRequired(element, type);
            if (Supplied(name, element) is Sequence supplied)
                return Coerce(supplied, ErrorCode.XTTE0590);
            if (isRequired)
                throw element.Error(ErrorCode.XTDE0050, $"No value is supplied for the required parameter ${name}");
        }
        return Coerce(select is not null ? Evaluate(select, element) : type is null ? "" : Sequence.Empty, mismatch);

        Sequence Coerce(Sequence value, ErrorCode code) =>
            Coercion.To(type ?? SequenceType.Any).Apply(value, new Role($"the value of ${name}", code));
    }

    private Sequence? Supplied(QName name, Element parameter)
    {
        Sequence? external = null;
        foreach ((string key, object? value) in compilation.Options.StaticParameters)
        {
            // A prefix need not be declared in every module, but what is no name at all is the caller's error.
            EQName written = EQName.Parse(key) ?? throw new ArgumentException($"\"{key}\" is not a name");
            if (written.Resolve(parameter.Static.Namespaces) == name)
                external = HostValues.ToSequence(value);
        }
        return arguments.ValueOf(name, external);
    }

    private string EvaluateTemplate(ElementAttribute attribute, Element element) =>
        Evaluate(ValueTemplates.Parse(attribute.Value, attribute.Location, ContextOf(element), null)).Only.StringValue;

    private Sequence Evaluate(Expr expr) =>
        CompiledExpression.Compile(expr, [], NoComponents).Evaluate(Context.Start(Scope));

    private StaticExpressionContext ContextOf(Element element) => new(this)
    {
        Namespaces = element.Static.Namespaces,
        DefaultElementNamespace = element.Static.DefaultElementNamespace,
        BaseUri = element.Static.BaseUri,
        KeepsEarlierResults = element.Static.KeepsEarlierResults,
        Tolerated = element.Static.Tolerated & Tolerated.DoubledSlashes,
        Limits = element.Static.Limits,
        Version = element.Static.Version,
        XsltProcessor = element.Static.XsltProcessor,
        HostFunctions = element.Static.HostFunctions,
    };

    private sealed record StaticVariable(Sequence Value, Element Element, StylesheetLevel Level);

    private sealed record StaticExpressionContext(StaticExpressions Owner)
        : StylesheetContext(Owner.NoComponents.Package.Contents)
    {
        public override Expr Refuse(ProcessingException error) => throw error;

        public override Expr? FindVariable(QName name) =>
            Owner._variables.TryGetValue(name, out StaticVariable? variable) ? new LiteralExpr(variable.Value) : null;

        public override FunctionDefinition? FindFunction(QName name, int arity) =>
            XsltLibrary.Functions.Find(name, arity) is null || AsksAboutProcessor(name)
                ? base.FindFunction(name, arity)
                : null;

        private static bool AsksAboutProcessor(QName function) => function.Local
            is "element-available" or "function-available" or "type-available"
            or "system-property" or "available-system-properties" or "system-properties";
    }
}
