using System.Globalization;
using Xslt.Compiler.Instructions;
using Xslt.Compiler.Modules;
using Xslt.Compiler.Packages;
using Xslt.Compiler.Patterns;
using Xslt.Runtime.Components;
using Xslt.Runtime.Modes;
using Xslt.Runtime.Patterns;

namespace Xslt.Compiler.Declarations;

/// <summary>Enters a template that has a pattern into the rules of its modes (XSLT 4.0 §6.2, §6.4, §6.9.2).</summary>
internal sealed class TemplateRules
{
    /// <summary>Leaves room in declaration order for the alternatives of a pattern and the rules of an enclosing mode.</summary>
    private const long OrdersPerDeclaration = 1L << 32;

    public TemplateRules(PackageCompiler package, Declaration declaration, TemplateComponent template)
    {
        Element element = declaration.Element;
        ElementAttribute match = element.Find("match")!;
        List<PatternExpr> alternatives = new PatternParser(match.Value, match.Location, element.Static, null).ParseAlternatives();
        ItemType = alternatives.Select(alternative => alternative.Pattern.Reach).Aggregate((all, next) => all.Or(next)).ItemType;

        // Before 4.0 each alternative without a stated priority was a rule of its own.
        decimal? shared = PriorityOf(element)
            ?? (element.Static.KeepsEarlierResults ? null : alternatives.Max(alternative => DefaultPriority.Of(alternative.Pattern)));
        var body = new BodyCompiler(package);
        RuleDefinition[] rules = [.. alternatives.Select((alternative, index) => new RuleDefinition(
            template,
            body.Finish(alternative),
            alternative.Pattern.Reach,
            declaration.Precedence,
            shared ?? DefaultPriority.Of(alternative.Pattern),
            (declaration.Order * OrdersPerDeclaration) + (shared is null ? index : 0)))];

        ResultType = template.ResultType;
        string[] tokens = XmlCharacters.Tokens(element["mode"] ?? "#default");
        if (tokens is ["#all"])
        {
            package.Modes.AddToAllModes(rules);
            return;
        }
        foreach (ModeComponent mode in ModesOf(package, element, tokens))
        {
            mode.Rules.AddRange(rules);
            if (element.Find("as") is not null && !Subtyping.IsSubtype(template.ResultType, mode.ResultType))
                throw element.Error(ErrorCode.XTSE4040, $"The rules of {mode.Description} return {mode.ResultType}, which {template.ResultType} is not", "as");
            ResultType = element.Find("as") is null && !mode.ResultType.IsAny ? mode.ResultType : ResultType;
        }
    }

    /// <summary>The type of the items that the rule can match.</summary>
    public ItemType ItemType { get; }

    /// <summary>The type of its result, which a mode may give.</summary>
    public SequenceType ResultType { get; }

    private static decimal? PriorityOf(Element template) => template.Token("priority") is not { } text ? null
        : decimal.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out decimal priority) ? priority
        : throw template.Error(ErrorCode.XTSE0530, $"The priority must be a decimal number, but is \"{text}\"", "priority");

    private static IEnumerable<ModeComponent> ModesOf(PackageCompiler package, Element template, string[] tokens) =>
        tokens.Length > 0 && tokens.Distinct().Count() == tokens.Length
        && Array.TrueForAll(tokens, token => token is "#default" or "#unnamed" || EQName.Parse(token) is not null)
            ? tokens.Select(token => package.Modes.Named(token, template)).Distinct()
            : throw template.Error(ErrorCode.XTSE0550, "@mode must be #all, or distinct names, #default and #unnamed", "mode");
}
