using XPath.Core.Syntax;
using Xslt.Compiler.Elements;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.State;
using Xslt.Runtime.Calls;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Linking;

namespace Xslt.Compiler.Declarations;

/// <summary>Compiles <c>xsl:function</c> (XSLT 4.0 §10.3).</summary>
internal static class FunctionDeclarations
{
    private static readonly string[] Streamabilities =
        ["unclassified", "absorbing", "inspection", "filter", "shallow-descent", "deep-descent", "ascent"];

    /// <summary>Declares those that are written, and the constructors of record types.</summary>
    public static void Declare(CompilationUnit unit, IEnumerable<Declaration> constructors)
    {
        IEnumerable<Declaration> all = unit.Declarations("function").Concat(constructors);
        foreach (IGrouping<QName, Declaration> namesakes in unit.GroupByName(all))
        {
            List<(FunctionComponent Function, Declaration Declaration)> visible = [];
            foreach (Declaration declaration in namesakes.Reverse())
            {
                Element element = declaration.Element;
                unit.Compilation.Declare(element, () => Add(visible, Declare(unit, element), declaration));
            }
            visible.ForEach(entry => unit.Add(entry.Function));
        }
    }

    public static FunctionComponent Declare(CompilationUnit unit, Element element)
    {
        if (element.Flag("override") is bool old && element.Flag("override-extension-function") == !old)
            throw element.Error(ErrorCode.XTSE0020, "@override and @override-extension-function must agree");
        QName name = element.DeclaredName();
        Element[] declared = ParameterElements.Of(element);
        DefaultArgument?[] defaults = Array.ConvertAll(declared, DefaultArgument.Of);
        if (defaults.SkipWhile(value => value is null).Any(value => value is null))
            throw element.Error(ErrorCode.XTSE0761, "The optional parameters of a function must come last");

        // §3.4.5.3: the keywords of an overriding function are those of the one that it overrides.
        Parameter[]? original = (element.Static.Original?.Component as FunctionComponent)?.Definition.Parameters;
        Parameter[] parameters =
        [
            .. declared.Select((parameter, i) => new Parameter(
                original?[i].Name ?? parameter.DeclaredName(),
                parameter.DeclaredType() ?? SequenceType.Any,
                defaults[i] is { } value ? value.For : null)),
        ];
        SequenceType result = element.DeclaredType() ?? SequenceType.Any;
        var function = new FunctionComponent(name, it => new DeclaredFunction(it, parameters, result), element.Location)
        {
            Visibility = element.DeclaredVisibility(),
            IsNewEachTime = element.Find("new-each-time") is null ? true : element.Flag("new-each-time"),
            Streamability = StreamabilityOf(element),
            YieldsToExtension = (element.Flag("override-extension-function") ?? element.Flag("override")) == false,
            IsConstructor = element.Parent!.Is("record-type"),
        };
        foreach ((int index, DefaultArgument? value) in defaults.Index())
            value?.Attach(function, index);
        unit.Later(element, () => function.Defaults = [.. defaults.Select(value => value?.Compile(unit))]);
        unit.Later(element, () => function.Body = CompileBody(unit, element, function, declared));
        return function;
    }

    private static Body CompileBody(
        CompilationUnit unit, Element element, FunctionComponent function, Element[] declared)
    {
        var body = new BodyCompiler(unit);
        var variables = new BodyParameter[declared.Length];
        for (int i = 0; i < declared.Length; i++)
        {
            SequenceType type = function.Definition.Parameters[i].Type;
            variables[i] = new BodyParameter(body.Declare(new Variable(declared[i].DeclaredName()) { Type = type }));
        }
        Expr content = AbstractComponents.BodyOf(element) ?? body.Content(element);
        if (element.Flag("cache") == true || function.IsNewEachTime == false)
            content = Cached(content, variables.Length, element.Flag("new-each-time"));
        return new Body(content, variables, ItemType.Any, unit.Compilation.Bodies)
        {
            Result = (function.Definition.ResultType, new Role($"the result of {function.Name}()", ErrorCode.XTTE0780)),
            MarksTailCall = function.MarkTailCall,
        };
    }

    private static Expr Cached(Expr content, int arity, bool? isNewEachTime)
    {
        var instruction = new InstructionBuilder("cached")
        {
            Dependencies = Dependencies.SideEffects,
            OnlySteers = true,
        };
        Operand value = instruction.Add(content, OperandRole.Navigated);
        Instruction cached = instruction.Finish(
            operands => operands[0].Type, link => new CachedResult(link.Build(value), arity, isNewEachTime));
        return cached.At(content.Location);
    }

    private static QName? StreamabilityOf(Element function)
    {
        if (function.NameIn("streamability") is not { } name || name.Is("", "unclassified"))
            return null;
        if (!function.ChildrenNamed("param").Any())
            throw function.Error(ErrorCode.XTSE3155, "A function without parameters streams nothing", "streamability");
        string known = string.Join(", ", Streamabilities);
        return name.Namespace.Length > 0 || Streamabilities.Contains(name.Local)
            ? name
            : throw function.Error(ErrorCode.XTSE0020, $"Expected one of {known}, but found {name}", "streamability");
    }

    /// <summary>Adds a function unless one of higher precedence, added before, eclipses it (§10.3.4.1).</summary>
    private static void Add(
        List<(FunctionComponent Function, Declaration Declaration)> visible,
        FunctionComponent function,
        Declaration own)
    {
        if (visible.Find(entry => entry.Function.Overlaps(function)) is not ({ } other, { } rival))
        {
            visible.Add((function, own));
            return;
        }
        bool isTie = rival.Precedence == own.Precedence;
        FunctionDefinition definition = function.Definition;
        bool isEclipsed = !isTie
            && other.Definition.Takes(definition.MinimumArity) && other.Definition.Takes(definition.Parameters.Length);
        if (!isEclipsed)
        {
            throw rival.Element.Error(
                isTie ? ErrorCode.XTSE0770 : ErrorCode.XTSE0769,
                $"The function {function.Name} at {function.Location} can take as many arguments as this one");
        }
    }
}
