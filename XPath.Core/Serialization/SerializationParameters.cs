using XPath.Core.Model.Collections;
using XPath.Core.Serialization.Characters;
using XPath.Core.Serialization.Parameters;
using XPath.Core.Trees;

namespace XPath.Core.Serialization;

/// <summary>The parameters that have been given (Serialization 4.0 §3). Their users know the defaults.</summary>
internal sealed class SerializationParameters
{
    /// <summary>The value of a parameter that has been set to be absent, so that it overrides another.</summary>
    private static readonly object Absent = new();

    private readonly object?[] _values;
    private readonly Host _host;

    private SerializationParameters(object?[] values, Host host) => (_values, _host) = (values, host);

    [Flags]
    private enum Host
    {
        XPath = 0,
        Xslt = 1,
        BeforeVersion4 = 2,
        NeverChoosesXhtml = 4,
        Version1 = 8,
    }

    public static SerializationParameters Default { get; } = new(new object?[ParameterTable.Count], Host.XPath);

    /// <summary>Null where the first element is to decide between html, xhtml and xml (XSLT 4.0 §26.2).</summary>
    public string? Method => Text(Parameter.Method);

    public string? ItemSeparator => Text(Parameter.ItemSeparator);

    /// <summary>Whether the method takes a document, as opposed to any sequence.</summary>
    public bool IsForDocument => Method is not ("json" or "csv" or "adaptive");

    public bool IsOfXslt => _host.HasFlag(Host.Xslt);

    /// <summary>Whether HTML is written as Serialization 3.1 says, where 4.0 differs.</summary>
    public bool IsBeforeVersion4 => _host.HasFlag(Host.BeforeVersion4);

    public bool ChoosesXhtml => !_host.HasFlag(Host.NeverChoosesXhtml);

    /// <summary>Whether <see cref="Tolerated.Version1Output"/> applies.</summary>
    public bool IsOfVersion1 => _host.HasFlag(Host.Version1);

    public string EncodingName => Text(Parameter.Encoding) ?? "UTF-8";

    public OutputEncoding Encoding => field ??= OutputEncoding.Named(EncodingName);

    public string IndentUnit => Text(Parameter.IndentUnit) ?? "  ";

    /// <summary>Null where no character is mapped.</summary>
    public IReadOnlyDictionary<int, string>? CharacterMap =>
        _values[(int)Parameter.UseCharacterMaps] is IReadOnlyDictionary<int, string> { Count: > 0 } map ? map : null;

    /// <summary>These parameters less those that canonical output ignores, if it is asked for.</summary>
    public SerializationParameters Effective => field ??= IsCanonical ? OnlyCanonical() : this;

    /// <summary>No parameters, under the same version of the rules.</summary>
    public SerializationParameters Unset => new(Default._values, _host & Host.BeforeVersion4);

    private bool IsCanonical => Flag(Parameter.Canonical) == true && Method is null or "xml" or "xhtml" or "json";

    public static SerializationParameters FromElement(Node element) => ParameterDocument.Read(element);

    public static SerializationParameters FromMap(MapItem map) => ParameterMap.Read(map);

    public bool? Flag(Parameter parameter) => _values[(int)parameter] as bool?;

    public string? Text(Parameter parameter) => _values[(int)parameter] as string;

    public QName[] Names(Parameter parameter) => _values[(int)parameter] as QName[] ?? [];

    /// <summary>Whether the html or xhtml method follows HTML5 (§6, §7).</summary>
    public bool IsHtml5(bool isXhtml)
    {
        decimal? version = _values[(int)Parameter.HtmlVersion] as decimal?;
        if (version is null && !isXhtml && Text(Parameter.Version) is { } text)
            version = ParameterTable.ParseDecimal(text) ?? 0;
        if (version is < 1 or > 5 && !IsOfVersion1)
            throw ErrorCode.SESU0013.Error("That version of HTML is not supported: expected one from 1.0 to 5.0");
        return version is null ? !(IsBeforeVersion4 && IsOfXslt) : version == 5;
    }

    /// <summary>Sets a parameter from its spelling on <c>xsl:output</c>. Lists of names add up.</summary>
    public SerializationParameters With(string name, string lexical, NamespaceScope namespaces)
    {
        Parameter parameter = ParameterTable.Named(name)
            ?? throw ErrorCode.SEPM0016.Error($"There is no serialization parameter {name}");
        return With(parameter, ParseAttribute(parameter, lexical, namespaces, ErrorCode.SEPM0016));
    }

    /// <summary>The value that a parameter's spelling on <c>xsl:output</c> stands for.</summary>
    public static object ParseAttribute(Parameter parameter, string text, NamespaceScope scope, ErrorCode failure) =>
        parameter == Parameter.ItemSeparator && text == "#absent"
            ? Absent
            : ParameterTable.Parse(parameter, text, scope, failure);

    /// <summary>Gives a parameter its default, even where these parameters override others.</summary>
    public SerializationParameters Without(Parameter parameter) => With(parameter, Absent);

    public SerializationParameters With(Parameter parameter, object value)
    {
        object?[] values = [.. _values];
        bool isEmptyId = parameter is Parameter.DoctypePublic or Parameter.DoctypeSystem && value is "";
        values[(int)parameter] = Combine(values[(int)parameter], isEmptyId ? Absent : value);
        return new(values, _host);
    }

    /// <summary>Adds mappings, which override earlier ones for the same characters.</summary>
    public SerializationParameters WithCharacterMap(IReadOnlyDictionary<int, string> map) =>
        With(Parameter.UseCharacterMaps, map);

    /// <summary>
    /// Lists of names and character maps add up, and any other value of the other replaces this one's.
    /// </summary>
    public SerializationParameters OverriddenBy(SerializationParameters other)
    {
        object?[] values = [.. _values];
        for (int i = 0; i < values.Length; i++)
            values[i] = Combine(values[i], other._values[i]);
        return new(values, _host | other._host);
    }

    /// <summary>
    /// Uses the defaults of XSLT 4.0 §26.2. The principal result of a version 1.0 stylesheet never gets the xhtml
    /// method by default, which <paramref name="choosesXhtml"/> says.
    /// </summary>
    public SerializationParameters WithXsltDefaults(bool version4, bool choosesXhtml = true) => new(
        _values, _host | Host.Xslt | (version4 ? 0 : Host.BeforeVersion4) | (choosesXhtml ? 0 : Host.NeverChoosesXhtml));

    /// <summary>These parameters for code that gets some departures from the specifications.</summary>
    public SerializationParameters Tolerating(Tolerated tolerated) =>
        tolerated.HasFlag(Tolerated.Version1Output) ? new(_values, _host | Host.Version1) : this;

    /// <summary>These parameters for <c>fn:serialize</c> in code that keeps the results of Serialization 3.1.</summary>
    public SerializationParameters BeforeVersion4() => new(_values, _host | Host.BeforeVersion4);

    private static object? Combine(object? earlier, object? later)
    {
        if (earlier is QName[] first && later is QName[] second)
            return (QName[])[.. first, .. second];
        if (earlier is not IReadOnlyDictionary<int, string> map || later is not IReadOnlyDictionary<int, string> more)
            return later ?? earlier;
        var all = new Dictionary<int, string>(map);
        foreach ((int character, string replacement) in more)
            all[character] = replacement;
        return all;
    }

    private SerializationParameters OnlyCanonical()
    {
        ReadOnlySpan<Parameter> kept =
        [
            Parameter.Canonical, Parameter.Method, Parameter.NormalizationForm, Parameter.MediaType,
            Parameter.HtmlVersion, Parameter.IncludeContentType, Parameter.JsonLines, Parameter.JsonNodeOutputMethod,
        ];
        object?[] values = new object?[_values.Length];
        foreach (Parameter parameter in kept)
            values[(int)parameter] = _values[(int)parameter];
        return new(values, _host);
    }
}
