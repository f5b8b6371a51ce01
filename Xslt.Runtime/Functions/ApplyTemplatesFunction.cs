using XPath.Core.Evaluation.Calls;
using XPath.Core.Functions.Library;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;
using Xslt.Runtime.Linking;
using Xslt.Runtime.Modes;

namespace Xslt.Runtime.Functions;

/// <summary>XSLT 4.0 §6.9.3.</summary>
internal static class ApplyTemplatesFunction
{
    private static OptionSet Settings => field ??= new(
        "fn:apply-templates",
        "params as map(xs:QName, item()*)",
        "tunnel-params as map(xs:QName, item()*)",
        "mode as (xs:QName | enum('#current', '#unnamed'))");

    public static void Declare(FunctionLibrary library) => library.Add(
        "fn:apply-templates($select as item()*, $options as map(*)? := {}) as item()*",
        Apply,
        Dependencies.HostState | Dependencies.NewIdentity | Dependencies.SideEffects).Absorbs();

    private static Sequence Apply(Call call)
    {
        Options options = Settings.Read(call.Map(1));
        Mode mode = ModeOf(call, options["mode"].Only);
        XsltScope scope = call.Context.Xslt with
        {
            Mode = mode,
            Tunnel = ParameterValues.Merge(call.Context.Xslt.Tunnel, ParametersIn(options["tunnel-params"])),
        };
        return mode.Evaluate(call.Context.WithScope(scope), call.Value(0), ParametersIn(options["params"]));
    }

    private static Mode ModeOf(Call call, Item option)
    {
        Linkage linkage = Linkage.Of(call);
        PackageContents package = linkage.Package.Contents;
        if (option.IsAbsent)
            return linkage.Link(package.Modes[((XsltContext)call.Static).DefaultMode]);
        if (option.Kind != ItemKind.QName)
        {
            Mode? current = option.AsString == "#current" ? call.Context.Xslt.Mode : null;
            return current ?? linkage.Link(package.Modes[XsltNames.UnnamedMode]);
        }
        return package.Modes.GetValueOrDefault(option.AsQName) is { IsDeclared: true } mode && package.Exposes(mode)
            ? linkage.Link(mode)
            : throw ErrorCode.XTDE0565.Error($"No xsl:mode declares a public mode named {option.AsQName}");
    }

    private static ParameterValues? ParametersIn(Sequence option)
    {
        Dictionary<QName, Sequence> values = [];
        foreach (Item map in option)
        {
            foreach ((Item name, Sequence value) in map.AsMap)
                values[name.AsQName] = value;
        }
        return ParameterValues.Of(values);
    }
}
