namespace XPath.Core.Functions.Library;

/// <summary>The functions that every static context has. A new family gets a line here.</summary>
internal static class StandardLibrary
{
    public static FunctionLibrary Functions { get; } = DeclareAll();

    private static FunctionLibrary DeclareAll()
    {
        var library = new FunctionLibrary();
        Aggregates.AggregateFunctions.Declare(library);
        Arrays.ArrayFunctions.Declare(library);
        Arrays.HigherOrderArrayFunctions.Declare(library);
        Binary.BitFunctions.Declare(library);
        Binary.EncodingFunctions.Declare(library);
        Binary.OctetFunctions.Declare(library);
        Binary.PackingFunctions.Declare(library);
        BooleanFunctions.Declare(library);
        Comparing.SequenceComparisonFunctions.Declare(library);
        Comparing.SortingFunctions.Declare(library);
        ContextFunctions.Declare(library);
        Dates.DateComponentFunctions.Declare(library);
        Dates.DateConstructionFunctions.Declare(library);
        Dates.DateFormatFunctions.Declare(library);
        Dates.DurationFunctions.Declare(library);
        Dates.TimezoneFunctions.Declare(library);
        DiagnosticFunctions.Declare(library);
        ElementMaps.ElementMapFunctions.Declare(library);
        External.CollectionFunctions.Declare(library);
        External.DocumentFunctions.Declare(library);
        External.EnvironmentFunctions.Declare(library);
        External.TransformFunction.Declare(library);
        External.UnparsedFunctions.Declare(library);
        External.ValidatorFunction.Declare(library);
        Files.FileContentFunctions.Declare(library);
        Files.FileManagementFunctions.Declare(library);
        Files.FilePropertyFunctions.Declare(library);
        Files.FolderListingFunctions.Declare(library);
        Formats.CsvFunctions.Declare(library);
        Formats.InvisibleXmlFunction.Declare(library);
        Formats.JsonFunctions.Declare(library);
        Formats.MarkupFunctions.Declare(library);
        HigherOrder.IteratingFunctions.Declare(library);
        HigherOrder.SelectingFunctions.Declare(library);
        Maps.JNodeFunctions.Declare(library);
        Maps.MapFunctions.Declare(library);
        Names.QNameFunctions.Declare(library);
        Nodes.AccessorFunctions.Declare(library);
        Nodes.IdentifierFunctions.Declare(library);
        Nodes.NavigationFunctions.Declare(library);
        Nodes.PathFunction.Declare(library);
        Numbers.MathFunctions.Declare(library);
        Numbers.NumberFormatFunctions.Declare(library);
        Numbers.NumericFunctions.Declare(library);
        Numbers.RandomNumbers.Declare(library);
        Reflection.FunctionItemFunctions.Declare(library);
        Reflection.TypeFunctions.Declare(library);
        Regexes.RegexFunctions.Declare(library);
        Sequences.GeneralFunctions.Declare(library);
        Strings.CharacterFunctions.Declare(library);
        Strings.CollationFunctions.Declare(library);
        Strings.HashFunction.Declare(library);
        Strings.StringValueFunctions.Declare(library);
        Strings.SubstringFunctions.Declare(library);
        Uris.UriFunctions.Declare(library);
        Uris.UriStructureFunctions.Declare(library);
        return library;
    }
}
