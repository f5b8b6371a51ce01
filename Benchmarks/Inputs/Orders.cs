using System.Globalization;

namespace Benchmarks.Inputs;

/// <summary>Generates a document of orders, the same for the same arguments.</summary>
internal static class Orders
{
    /// <summary>About how many bytes an order takes as XML.</summary>
    public const int Size = 349;

    /// <summary>The same as a line of JSON.</summary>
    public const int JsonSize = 226;

    /// <summary>The same as a row of CSV.</summary>
    public const int CsvSize = 95;

    private static readonly string[] Cities = ["Aarhus", "Bern", "Córdoba", "Dublin", "Espoo", "Faro", "Gdańsk"];

    /// <summary>The pieces of a document of orders, in the order of their ids.</summary>
    public static IEnumerable<string> Xml(int count)
    {
        var random = new Random(40);
        return Enumerable.Range(1, count).Select(id => Order(id, random)).Prepend("<orders>").Append("</orders>");
    }

    public static IEnumerable<string> Json(int count)
    {
        var random = new Random(40);
        return Enumerable.Range(1, count).Select(id => (id > 1 ? "," : "") + JsonOrder(id, random)).Prepend("[").Append(
            "]");
    }

    public static IEnumerable<string> JsonLines(int count)
    {
        var random = new Random(40);
        return Enumerable.Range(1, count).Select(id => JsonOrder(id, random).ReplaceLineEndings(""));
    }

    public static IEnumerable<string> Csv(int count)
    {
        var random = new Random(40);
        return Enumerable.Range(1, count).Select(id => string.Create(
            CultureInfo.InvariantCulture,
            $"{id},c{random.Next(5000)},{random.Next(100, 99999) / 100m:F2},{Cities[random.Next(Cities.Length)]},"
                + $"\"Leave the parcel with the neighbours, if nobody answers the door.\""));
    }

    private static string JsonOrder(int id, Random random) => string.Create(CultureInfo.InvariantCulture, $$"""
        { "id": {{id}}, "total": {{random.Next(100, 99999) / 100m:F2}}, "note": "Leave the parcel with the neighbours.",
          "customer": { "id": "c{{random.Next(5000)}}", "city": "{{Cities[random.Next(Cities.Length)]}}" },
          "lines": [ { "sku": "A-{{random.Next(900)}}", "quantity": 2 },
            { "sku": "B-{{random.Next(900)}}", "quantity": 1 } ] }
        """);

    private static string Order(int id, Random random) => string.Create(CultureInfo.InvariantCulture, $"""
          <order id="{id}" status="{(id % 10 == 0 ? "cancelled" : "open")}" total="{random.Next(100, 99999) / 100m:F2}">
            <customer id="c{random.Next(5000)}"><city>{Cities[random.Next(Cities.Length)]}</city></customer>
            <line sku="A-{random.Next(900)}" quantity="{random.Next(1, 9)}">Nuts &amp; bolts, assorted sizes</line>
            <line sku="B-{random.Next(900)}" quantity="{random.Next(1, 9)}">Washers, zinc-plated, box of 200</line>
            <note>Leave the parcel with the neighbours if nobody answers the door.</note>
          </order>
        """);
}
