namespace XPath.Core.Functions.Library;

/// <summary>The parameters that end the signatures of whole families of functions.</summary>
internal static class CommonParameters
{
    public const string CollationParameter =
        "$collation as xs:string? := fn:default-collation() (:default-on-empty:)";

    public const string OptionsParameter = "$options as map(*)? := {} (:default-on-empty:)";
}
