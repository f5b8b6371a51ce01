using Xslt.Compiler.Elements;
using Xslt.Compiler.Patterns;
using Xslt.Compiler.State;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Functions;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Instructions;

/// <summary>
/// Compiles the code of one declaration to an expression tree, keeping track of the local variables in scope. The
/// compiler of an instruction gets its expressions, value templates, patterns and content from here. An error in any of
/// them is reported and leaves an empty expression, so one compilation finds them all.
/// </summary>
internal sealed class BodyCompiler(CompilationUnit unit)
{
    public CompilationUnit Unit { get; } = unit;

    public PackageBuilder Package => Unit.Package;

    public VariableScope? Variables { get; set; }

    /// <summary>Whether the code has an instruction that asks for the current template rule.</summary>
    public bool UsesCurrentRule { get; set; }

    /// <summary>Puts a variable in scope for what is compiled next.</summary>
    public Variable Declare(Variable variable)
    {
        Variables = new VariableScope(variable, Variables);
        return variable;
    }

    /// <summary>The expression in an attribute, or null if there is no such attribute.</summary>
    public Expr? XPath(Element element, string attribute) =>
        element.Find(attribute) is { } found ? XPath(found.Value, found.Location, element) : null;

    public Expr XPath(string text, Location? location, Element element)
    {
        try
        {
            return CurrentItem.Bind(Unit.Parser.Restart(text, element.Static, Variables, location).ParseWhole());
        }
        catch (ProcessingException error)
        {
            return Unit.Compilation.Refuse(WritingSlips.Explain(error, element), location, element);
        }
    }

    /// <summary>The string of an attribute value template, or null if there is no such attribute.</summary>
    public Expr? Template(Element element, string attribute) =>
        element.Find(attribute) is { } found ? Template(element, found) : null;

    public Expr Template(Element element, ElementAttribute attribute)
    {
        if (!ValueTemplates.IsFixed(attribute.Value))
            return VariableTemplate(element, attribute);
        if (attribute.Value.StartsWith('$'))
            WritingSlips.InAttribute(this, attribute, element);
        return new LiteralExpr(attribute.Value).At(attribute.Location);
    }

    /// <summary>
    /// The condition that the context item matches the pattern in an attribute, or null if there is none.
    /// </summary>
    public PatternExpr? Pattern(Element element, string attribute) =>
        element.Find(attribute) is { } found
            ? new PatternParser(found.Value, found.Location, element.Static, Variables).Parse()
            : null;

    /// <summary>
    /// The sequence constructor of an element: its children, less those that its content model names.
    /// </summary>
    public Expr Content(Element element) => SequenceConstructor.Compile(this, element).CountedAsContentOf(element);

    /// <summary>
    /// The <c>select</c> of an element or else its sequence constructor, with the error for having both.
    /// </summary>
    public Expr SelectOrContent(Element element, ErrorCode conflict = ErrorCode.XTSE3185, string attribute = "select")
    {
        if (XPath(element, attribute) is not { } select)
            return Content(element);
        return SequenceConstructor.IsEmpty(element)
            ? select.CountedAsContentOf(element)
            : throw element.Error(conflict, $"{element} cannot have both @{attribute} and content");
    }

    /// <summary>
    /// The string that the <c>select</c> or content of an element makes, with its <c>separator</c> (§5.7.2).
    /// </summary>
    public Expr Text(Element element, ErrorCode conflict, string contentSeparator = " ") => SimpleContent.Of(
        TextInstructions.MergeText(SelectOrContent(element, conflict)),
        Template(element, "separator") ?? new LiteralExpr(element.Find("select") is null ? contentSeparator : " "));

    /// <summary>Analyses an expression as a body with a frame of its own, whose context item may be anything.</summary>
    public Body Finish(Expr main, params Variable[] parameters) =>
        new(main, [.. parameters.Select(one => new BodyParameter(one))], ItemType.Any, Unit.Compilation.Bodies);

    public Expr Attempt(Func<Expr> compile, Location? location) =>
        (Unit.Compilation.Attempt(compile, location) ?? LiteralExpr.Empty()).At(location);

    private Expr VariableTemplate(Element element, ElementAttribute attribute)
    {
        try
        {
            return ValueTemplates.Parse(attribute.Value, attribute.Location, element.Static, Variables);
        }
        catch (ProcessingException error)
        {
            return Unit.Compilation.Refuse(WritingSlips.Explain(error, element), attribute.Location, element);
        }
    }
}
