using XPath.Core.Serialization;
using XPath.Core.Serialization.Parameters;
using Xslt.Runtime.Components;
using Xslt.Runtime.Expressions;
using Xslt.Runtime.Results;

namespace Xslt.Runtime.Instructions;

/// <summary>The output definition that the attributes of an <c>xsl:result-document</c> come to (§25.1).</summary>
/// <param name="site">The static context of the instruction.</param>
/// <param name="constants">What the attributes without value templates say.</param>
/// <param name="templates">The other attributes that give a parameter.</param>
internal sealed class ResultFormat(
    XsltContext site, SerializationParameters constants, (Parameter Parameter, Evaluator Value)[] templates)
{
    /// <summary>The attribute <c>format</c>.</summary>
    public Evaluator? Name { get; init; }

    public Evaluator? BuildTree { get; init; }

    public Evaluator? ParameterDocument { get; init; }

    public OutputDefinition In(in Context context)
    {
        OutputDefinition named = Name is null ? site.Package.Output : Find(Name.First(context).StringValue);
        SerializationParameters parameters = named.Parameters.OverriddenBy(constants);
        foreach ((Parameter parameter, Evaluator value) in templates)
        {
            string text = value.First(context).StringValue;
            object given = SerializationParameters.ParseAttribute(parameter, text, site.Namespaces, ErrorCode.XTDE0030);
            parameters = parameters.With(parameter, given);
        }
        if (ParameterDocument is not null)
        {
            string href = XmlCharacters.Trim(ParameterDocument.First(context).StringValue);
            string uri = UriReference.Resolve(site.BaseUri, href);
            parameters = parameters.OverriddenBy(ParameterFile.Read(uri, context.Run.Resources));
        }
        bool? buildTree = BuildTree is null ? null : AttributeValues.Boolean(BuildTree, "build-tree", context);
        return new(parameters, buildTree ?? named.BuildTree);
    }

    private OutputDefinition Find(string name) =>
        EQName.Parse(name)?.Resolve(site.Namespaces) is { } format
            && site.Package.NamedOutputs.TryGetValue(format, out OutputDefinition? definition)
            ? definition
            : throw ErrorCode.XTDE1460.Error($"No xsl:output is named {StringValues.Quote(name)}", Name!.Location);
}
