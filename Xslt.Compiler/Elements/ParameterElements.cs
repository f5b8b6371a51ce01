namespace Xslt.Compiler.Elements;

/// <summary>What the attributes of <c>xsl:param</c> say, wherever it stands (XSLT 4.0 §9.2).</summary>
internal static class ParameterElements
{
    /// <summary>The <c>xsl:param</c> children of a template, a function or <c>xsl:iterate</c>.</summary>
    public static Element[] Of(Element element)
    {
        Element[] parameters = [.. element.ChildrenNamed("param")];
        HashSet<QName>? names = parameters.Length > 1 ? new(parameters.Length) : null;
        foreach (Element parameter in parameters)
        {
            if (names?.Add(parameter.DeclaredName()) == false)
                throw parameter.Error(ErrorCode.XTSE0580, $"Two parameters are named ${parameter.Token("name")}");
            if (parameter.Flag("static") == true)
                throw parameter.Error(ErrorCode.XTSE0020, "Only a global parameter can be static", "static");
        }
        return parameters;
    }

    /// <summary>
    /// Whether a parameter must be supplied: it says so, or its type refuses the empty default (§9.2.2).
    /// </summary>
    public static bool IsRequired(Element parameter, SequenceType? type)
    {
        if (parameter.Flag("required") != true)
            return !parameter.HasSelectOrContent && type is { AllowsEmpty: false };
        if (parameter.HasSelectOrContent)
            throw parameter.Error(ErrorCode.XTSE0010, "A required parameter cannot have a default value");
        return true;
    }

    public static void RefuseTunnel(Element parameter, string reason = "Only a parameter of a template can tunnel")
    {
        if (parameter.Flag("tunnel") == true)
            throw parameter.Error(ErrorCode.XTSE0020, reason, "tunnel");
    }
}
