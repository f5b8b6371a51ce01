using XPath.Core.Reading;
using XPath.Core.Reading.Csv;
using XPath.Core.Reading.Json;
using XPath.Core.Reading.Xml;
using Xslt.Runtime.Components;
using Xslt.Runtime.Execution;

namespace Xslt.Runtime.Transforming;

/// <summary>Decides whether the input of a transformation is read while templates are applied to it, and how.</summary>
internal static class StreamedInput
{
    /// <summary>The initial mode with a name, or the default one, if it is streamable.</summary>
    public static ModeComponent? ModeOf(Package package, QName? name) =>
        package.Contents.Modes.GetValueOrDefault(name ?? package.DefaultMode) is { Properties.IsStreamable: true } mode
            ? mode
            : null;

    /// <summary>A streamed input is not the global context item, since a variable could read it at any time.</summary>
    public static bool NeedsGlobalContextItem(Package package) => package.GlobalContextItem.IsRequired
        || package.Contents.Variables.Values.Any(variable =>
            variable.Body?.Parts.Any(part => part.DependsOn(Dependencies.Focus)) == true);

    /// <summary>What opens the input as a series of windows, or null if it is not read so.</summary>
    public static Func<WindowReader>? Windows(Package package, XsltRun run)
    {
        Invocation invocation = run.Invocation;
        if (!AppliesTemplatesToInput(invocation) || ModeOf(package, invocation.InitialMode) is null)
            return null;
        return invocation switch
        {
            { EarlierStage: { } earlier } => () => new StageReader(earlier, package.ReadOptions),
            { Source: { IsValue: false, Format: SourceFormat.Xml } xml, Resources.ExpandsIncludes: false } =>
                () => new XmlWindowReader(xml, xml.Uri, run.Resources, package.ReadOptions),
            { Source: { IsValue: false, Format: SourceFormat.Csv, Validation: null } csv }
                when !NeedsGlobalContextItem(package) => () => new CsvWindowReader(csv),
            _ => null,
        };
    }

    /// <summary>The values of the lines, if templates are applied to an input of JSON Lines. Else null.</summary>
    public static IEnumerable<Item>? Lines(XsltRun run) => AppliesTemplatesToInput(run.Invocation)
        && run.Invocation.Source is { IsValue: false, Format: SourceFormat.JsonLines, Validation: null } source
            ? AsInput(JsonLines.Read(source, run.Limits))
            : null;

    /// <summary>Applies templates to a streamed input, and says why if a global variable misses its focus.</summary>
    public static void Explaining(Package package, Action apply)
    {
        try
        {
            apply();
        }
        catch (ProcessingException error)
            when (error.Is(ErrorCode.XPDY0002) && !error.IsCatchable && NeedsGlobalContextItem(package))
        {
            error.Hint = "A global variable that reads the input cannot be streamed. Use an accumulator or a parameter";
            throw;
        }
    }

    public static ProcessingException OfInput(ProcessingException error)
    {
        error.During(ProcessingStage.Input);
        return error;
    }

    private static bool AppliesTemplatesToInput(Invocation invocation) =>
        invocation is { InitialTemplate: null, InitialFunction: null, InitialMatchSelection: null };

    private static IEnumerable<Item> AsInput(IEnumerable<Item> items)
    {
        using IEnumerator<Item> reader = items.GetEnumerator();
        while (MoveNext())
            yield return reader.Current;

        bool MoveNext()
        {
            try
            {
                return reader.MoveNext();
            }
            catch (ProcessingException error) when (error.During(ProcessingStage.Input))
            {
                throw;
            }
        }
    }
}
