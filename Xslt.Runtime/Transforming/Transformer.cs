using XPath.Core.Interop;
using XPath.Core.Reading;
using XPath.Core.Resources;
using Xslt.Runtime.Accumulators;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Functions;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Modes;
using Xslt.Runtime.Results;
using Xslt.Runtime.Streaming;

namespace Xslt.Runtime.Transforming;

/// <summary>Runs a transformation from its source to its principal result (XSLT 4.0 §2.4).</summary>
internal static class Transformer
{
    public static void Run(Linkage top, Invocation invocation, Destination destination)
    {
        int level = Frames.OfThread.Level;
        try
        {
            ReadAndRun(top, invocation, destination);
        }
        catch (ProcessingException error) when (Locate(error, top.Package))
        {
            throw;
        }
        finally
        {
            Frames.OfThread.Unwind(level);
        }
    }

    /// <summary>
    /// An error that no instruction has raised belongs to <c>xsl:output</c> if it is the serializer's, and otherwise to
    /// the stylesheet as a whole. A file that cannot be read or written is no fault of the stylesheet. Always false.
    /// </summary>
    private static bool Locate(ProcessingException error, Package package)
    {
        bool isSerializing = error.Name.Local.StartsWith("SE", StringComparison.Ordinal);
        return (isSerializing || error.Stage == ProcessingStage.Evaluation)
            && error.Locate((isSerializing ? package.OutputLocation : null) ?? package.Location);
    }

    private static void ReadAndRun(Linkage top, Invocation invocation, Destination destination)
    {
        Package package = top.Package;
        if (package.Warnings is { IsEmpty: false } warnings)
            invocation = invocation with { Logger = warnings.Filter(invocation.Logger) };
        if (invocation is { Validation: not ValidationMode.None, Source: { } input })
            invocation = invocation with { Source = input.Validated(package.InputSchema, invocation.Validation) };
        ResourceGate gate = invocation.Gate
            ?? new ResourceGate(invocation.Resources, [package.Uri, invocation.InputUri], destination.Uri)
            {
                Logger = invocation.Logger,
            };
        var run = new XsltRun(gate, invocation)
        {
            Logger = invocation.Logger,
            EnablesTraces = invocation.EnablesTraces,
            Caller = invocation.Caller,
            Clock = invocation.Clock,
            Zone = invocation.TimeZone,
        };
        if (StreamedInput.Windows(package, run) is { } open)
        {
            StageReader.Unwrapping(() => Stream(top, run, open, destination));
            return;
        }

        if (StreamedInput.Lines(run) is { } lines)
        {
            Prime(top, run, null);
            Write(top, run, destination, (scope, output) =>
                StreamedInput.Explaining(package, () => ApplyToLines(top, scope, lines, output)));
            return;
        }

        long hostCalls = HostFunction.Calls;
        Sequence? source = run.ReadSource(invocation.Source, package.ReadOptions);
        package.ElementNames.WarnOfMisses(source, invocation.Logger);
        Sequence? selection = Prime(top, run, source);
        Write(top, run, destination, (scope, output) => Start(top, scope, selection, output));

        // Nothing can hold a node of a tree that was parsed for this run and went only to a serializer.
        bool mayBeHeld = destination.KeepsItems || invocation.Source?.IsValue == true || HostFunction.Calls != hostCalls;
        if (!mayBeHeld && source is { Only.Reference: Tree tree })
            tree.Recycle();
    }

    private static void Stream(Linkage top, XsltRun run, Func<WindowReader> open, Destination destination)
    {
        Prime(top, run, null);
        ModeComponent mode = StreamedInput.ModeOf(top.Package, run.Invocation.InitialMode)!;
        using var document = new StreamedDocument(
            open, new StreamedAccumulators(run, top, mode.Accumulators), StreamedInput.OfInput);
        Node root = document.Start(run, top);
        Write(top, run, destination, (scope, output) =>
        {
            StreamedInput.Explaining(top.Package, () => Start(top, scope, root, output));
            (document.Reader as StageReader)?.Drain();
        });
    }

    /// <summary>The lines are all read first only if a template may ask how many there are.</summary>
    private static void ApplyToLines(Linkage top, XsltScope scope, IEnumerable<Item> lines, OutputBuilder output)
    {
        if (top.Package.Traits.TemplatesAskForSize)
        {
            Sequence all = [.. lines];
            Start(top, scope, all, output);
            return;
        }

        Invocation invocation = scope.Transformation.Invocation;
        Mode mode = FindMode(top, invocation.InitialMode);
        IdleRules.WarnForJson(top.Package.Contents, mode, default, scope.Transformation.Logger);
        ParameterValues? parameters = ParameterValues.Of(invocation.TemplateParameters);
        ItemSink rules = mode.Applying(Context.Start(scope with { Mode = mode }), parameters, output, separator: null);
        foreach (Item value in lines)
            rules.Accept(value);
    }

    /// <summary>Sets the global context (§2.4.2), and returns the initial match selection if there is one.</summary>
    private static Sequence? Prime(Linkage top, XsltRun run, Sequence? source)
    {
        Invocation invocation = run.Invocation;
        var space = new SourceSpace(top.Package.ReadOptions);
        if (invocation.Source?.IsValue == true)
            source = space.Strip(source!.Value);
        Sequence global = invocation.GlobalContextItem.IsPresent
            ? space.Strip(invocation.GlobalContextItem)
            : source ?? Sequence.Empty;
        run.GlobalContextItem = top.Package.GlobalContextItem.Check(global.IsSingle ? global.Only : Item.Absent);
        top.CheckRequiredParameters(run);
        return invocation.InitialMatchSelection is Sequence selection ? space.Strip(selection) : source;
    }

    private static void Write(Linkage top, XsltRun run, Destination destination, Action<XsltScope, OutputBuilder> start)
    {
        Package package = top.Package;
        OutputDefinition format = package.Output.ForImplicitResult(package.ChoosesXhtml)
            .OverriddenBy(run.Invocation.Serialization);
        run.Results = package.Traits.AsksForOutputState ? new FinalResults(run, destination) : null;
        using var result = new ResultWriter(format, destination.Open(format), mayBeDropped: run.Results is not null);
        var scope = new XsltScope(run)
        {
            Tunnel = ParameterValues.Of(run.Invocation.TunnelParameters),
            OutputUri = destination.Uri,
        };

        // Sequence normalization, which makes the implicit result tree, keeps type annotations (§2.4.6.2).
        result.Output.Preserve();
        start(scope, result.Output);
        if (run.Results is null)
            result.Complete();
        else
            run.Results.CompleteImplicit(result);
    }

    private static void Start(Linkage top, XsltScope scope, Sequence? selection, OutputBuilder output)
    {
        Invocation invocation = scope.Transformation.Invocation;
        ParameterValues? parameters = ParameterValues.Of(invocation.TemplateParameters);
        Context context = Context.Start(scope);
        if (invocation.InitialFunction is { } function)
        {
            Sequence[] arguments = invocation.FunctionArguments;
            Call(top, FindFunction(top, function, arguments.Length), context, arguments).Feed(output);
        }
        else if (invocation.InitialTemplate is not null || (selection is null && invocation.InitialMode is null))
        {
            Item focus = scope.Transformation.GlobalContextItem;
            FindTemplate(top, invocation.InitialTemplate)
                .Apply(focus.IsPresent ? context.WithFocus(focus) : context, parameters, output);
        }
        else
        {
            Mode mode = FindMode(top, invocation.InitialMode);
            Sequence items = selection ?? throw ErrorCode.XTDE0044.Error("An initial mode needs an input to work on");
            if (invocation.Source is { IsValue: false })
                IdleRules.Warn(top.Package.Contents, mode, items.First, scope.Transformation.Logger);
            if (top.Package.Traits.HasAccumulators)
                Provenance.Restrict(scope.Transformation, items, mode.Component.Accumulators);
            mode.Apply(context.WithScope(scope with { Mode = mode }), items, parameters, output);
        }
    }

    /// <summary>
    /// Calls a function with arguments that have not been coerced and may leave out the optional ones.
    /// </summary>
    private static Sequence Call(Linkage top, FunctionComponent function, in Context caller, Sequence[] arguments)
    {
        Variable[] variables = Array.ConvertAll(arguments, _ => new Variable(null));
        var call = new NamedCallExpr(
            new FunctionName(function.Name!),
            new StylesheetContext(top.Package.Contents),
            [.. variables.Select(variable => new VariableExpr(variable))]);
        return CompiledExpression.Compile(call, variables, top).Evaluate(caller, arguments);
    }

    private static FunctionComponent FindFunction(Linkage top, QName name, int arity)
    {
        if (top.Package.Contents.FindFunction(name, arity) is { } function && top.Package.IsEntryPoint(function))
            return function;
        throw ErrorCode.XTDE0041.Error($"The stylesheet has no public function {name} with {arity} parameters")
            .Suggesting(name, top.Package.Contents.Functions.Keys);
    }

    private static Template FindTemplate(Linkage top, QName? given)
    {
        QName name = given ?? XsltNames.InitialTemplate;
        Package package = top.Package;
        if (package.Contents.Templates.GetValueOrDefault(name) is { } template && package.IsEntryPoint(template))
            return top.Link(template);
        string message = given is null
            ? "There is no input, and the stylesheet has no template named xsl:initial-template"
            : $"The stylesheet has no public template named {name}";
        throw ErrorCode.XTDE0040.Error(message).Suggesting(name, package.Contents.Templates.Keys);
    }

    private static Mode FindMode(Linkage top, QName? given)
    {
        QName name = given ?? top.Package.DefaultMode;
        if (top.Package.Contents.Modes.GetValueOrDefault(name) is { } mode && top.Package.IsEntryPoint(mode))
            return top.Link(mode);
        throw ErrorCode.XTDE0045.Error($"The stylesheet has no mode {name} that can be the initial mode")
            .Suggesting(name, top.Package.Contents.Modes.Keys);
    }
}
