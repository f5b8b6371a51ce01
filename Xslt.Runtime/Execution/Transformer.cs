using XPath.Core.Resources;
using Xslt.Runtime.Components;
using Xslt.Runtime.Modes;
using Xslt.Runtime.Results;

namespace Xslt.Runtime.Execution;

/// <summary>Runs a transformation from its source to its principal result (XSLT 4.0 §2.4, §2.5).</summary>
internal static class Transformer
{
    public static void Run(Linkage top, Invocation invocation, Destination destination)
    {
        Package package = top.Package;
        var gate = new ResourceGate(invocation.Resources, [package.Uri, invocation.Source?.Uri], destination.Uri);
        var run = new XsltRun(gate, invocation) { Logger = invocation.Logger, Cancellation = invocation.Cancellation };
        Sequence? source = run.ReadSource(invocation.Source, package.ReadOptions);
        run.GlobalContextItem = package.GlobalContextItem.Check(
            invocation.GlobalContextItem.IsPresent || source is not { IsSingle: true } ? invocation.GlobalContextItem : source.Value.Only);
        top.CheckRequiredParameters(run);

        OutputDefinition format = package.Output.ForImplicitResult(package.ChoosesXhtml).OverriddenBy(invocation.Serialization);
        using (ResultWriter result = destination.Open(format))
        {
            Start(top, run, invocation.InitialMatchSelection ?? source, result.Output);
            result.Complete();
        }

        // Nothing can hold a node of a tree that was parsed for this run and went only to a serializer.
        if (source is { Only.Reference: Tree tree } && !destination.KeepsItems && !invocation.Source!.IsValue)
            tree.Recycle();
    }

    private static void Start(Linkage top, XsltRun run, Sequence? selection, OutputBuilder output)
    {
        Invocation invocation = run.Invocation;
        ParameterValues? parameters = ParameterValues.Of(invocation.TemplateParameters);
        var scope = new XsltScope(run) { Tunnel = ParameterValues.Of(invocation.TunnelParameters) };
        if (invocation.InitialFunction is { } function)
        {
            FindFunction(top, function, invocation.FunctionArguments.Length)
                .CallWith(Context.Start(scope), invocation.FunctionArguments).Feed(output);
        }
        else if (invocation.InitialTemplate is not null || (selection is null && invocation.InitialMode is null))
        {
            Context context = Context.Start(scope);
            FindTemplate(top, invocation.InitialTemplate)
                .Apply(run.GlobalContextItem.IsPresent ? context.WithFocus(run.GlobalContextItem) : context, parameters, output);
        }
        else
        {
            Mode mode = FindMode(top, invocation.InitialMode);
            Sequence items = selection ?? throw ErrorCode.XTDE0044.Error("An initial mode needs an input to apply it to");
            mode.Apply(Context.Start(scope with { Mode = mode }), items, parameters, output);
        }
    }

    private static StylesheetFunction FindFunction(Linkage top, QName name, int arity) =>
        top.Package.FindFunction(name, arity) is { } function && top.Package.IsEntryPoint(function)
            ? top.Link(function)
            : throw ErrorCode.XTDE0041.Error($"The stylesheet has no public function {name} with {arity} parameters");

    private static Template FindTemplate(Linkage top, QName? name) =>
        top.Package.Templates.GetValueOrDefault(name ?? XsltNames.InitialTemplate) is { } template
            && top.Package.IsEntryPoint(template)
            ? top.Link(template)
            : throw ErrorCode.XTDE0040.Error(name is null
                ? "There is no input, and the stylesheet has no template named xsl:initial-template"
                : $"The stylesheet has no public template named {name}");

    private static Mode FindMode(Linkage top, QName? name) =>
        top.Package.Modes.GetValueOrDefault(name ?? top.Package.DefaultMode) is { } mode && top.Package.IsEntryPoint(mode)
            ? top.Link(mode)
            : throw ErrorCode.XTDE0045.Error($"The stylesheet has no mode {name} that can be the initial mode");
}
