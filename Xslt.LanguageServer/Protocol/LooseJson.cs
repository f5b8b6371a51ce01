using System.Text.Json;

namespace Xslt.LanguageServer.Protocol;

/// <summary>Reads settings and capabilities, where editors send null, <c>[]</c> or <c>{}</c> for nothing.</summary>
internal static class LooseJson
{
    /// <summary>The value of a property. It is undefined if there is no such property, or no object.</summary>
    public static JsonElement Member(this JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out JsonElement value) ? value : default;

    /// <summary>A string, or those in an array.</summary>
    public static string[] Strings(this JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.String => [json.GetString()!],
        JsonValueKind.Array => [.. json.EnumerateArray().SelectMany(Strings)],
        _ => [],
    };
}
