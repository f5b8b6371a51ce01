namespace XPath.Core.Diagnostics;

/// <summary>
/// What each level of <see cref="Tolerance"/> changes. The compiler looks up each element here and keeps the answer in
/// its static context, from where it reaches the parser, the evaluators and the serializer.
/// </summary>
internal static class ToleranceTable
{
    /// <summary>How an error that <see cref="Tolerance.Lenient"/> would lift names it.</summary>
    public const string LenientOption = "--lenient or CompileOptions.Tolerance = Tolerance.Lenient";

    /// <summary>The results of XSLT 1.0 or, where it is silent, of both xsltproc and XslCompiledTransform.</summary>
    private const Tolerated InVersion1 = Tolerated.NumbersAsText
        | Tolerated.TextAsNumbers
        | Tolerated.Version1Grammar
        | Tolerated.BooleansAsNumbers
        | Tolerated.Version1Pictures
        | Tolerated.UnspacedValues
        | Tolerated.FromIsNotCounted
        | Tolerated.SortKeysAsText
        | Tolerated.CommentsDivideText
        | Tolerated.IdleAttributes
        | Tolerated.LastDeclarationCounts
        | Tolerated.Version1Output
        | Tolerated.DocumentWithHref;

    /// <summary>The results of Saxon, where the specification has an error.</summary>
    private const Tolerated BeforeVersion4 = Tolerated.UntypedGroupingKeys
        | Tolerated.CaughtLateAttributes
        | Tolerated.DoubledSlashes;

    /// <summary>What does not depend on the version of any code.</summary>
    private const Tolerated UnlessStrict = Tolerated.FaultySchemas;

    /// <summary>What only some processors let pass. Each gives a warning.</summary>
    private const Tolerated WhenLenient = Tolerated.MissingDocuments
        | Tolerated.StrayMarkup
        | Tolerated.UnreachedErrors
        | Tolerated.LooseSchematronScopes;

    private const Tolerated WhenLenientInVersion1 = Tolerated.LaterAttributes;

    /// <summary>What is tolerated in some code.</summary>
    /// <param name="level">The level that the user has chosen.</param>
    /// <param name="version">The version whose rules the code follows.</param>
    /// <param name="principalVersion">The version that the principal module declares.</param>
    public static Tolerated For(Tolerance level, decimal version, decimal principalVersion)
    {
        (bool isVersion1, bool isLenient) = (version < 2 && principalVersion < 2, level == Tolerance.Lenient);
        return level == Tolerance.Strict
            ? Tolerated.Nothing
            : UnlessStrict | (isVersion1 ? InVersion1 : 0) | (version < 4 ? BeforeVersion4 : 0)
                | (isLenient ? WhenLenient : 0) | (isLenient && isVersion1 ? WhenLenientInVersion1 : 0);
    }
}
