using System.Globalization;

namespace Benchmarks;

/// <summary>Generates a document of orders, the same for the same arguments.</summary>
internal static class Orders
{
    private static readonly string[] Cities = ["Aarhus", "Bern", "Córdoba", "Dublin", "Espoo", "Faro", "Gdańsk"];

    /// <summary>Writes orders in the order of their ids until a file has a size, and returns how many there are.</summary>
    public static long Write(string path, long bytes)
    {
        using var file = new StreamWriter(path, append: false, new System.Text.UTF8Encoding(), bufferSize: 1 << 16);
        var random = new Random(40);
        long count = 0;
        file.Write("<orders>\n");
        while (file.BaseStream.Position < bytes)
            file.Write(Order(++count, random));
        file.Write("</orders>\n");
        return count;
    }

    private static string Order(long id, Random random) => string.Create(CultureInfo.InvariantCulture, $"""
          <order id="{id}" status="{(id % 10 == 0 ? "cancelled" : "open")}" total="{random.Next(100, 99999) / 100m:F2}">
            <customer id="c{random.Next(5000)}"><city>{Cities[random.Next(Cities.Length)]}</city></customer>
            <line sku="A-{random.Next(900)}" quantity="{random.Next(1, 9)}">Nuts &amp; bolts, assorted sizes</line>
            <line sku="B-{random.Next(900)}" quantity="{random.Next(1, 9)}">Washers, zinc-plated, box of 200</line>
            <note>Leave the parcel with the neighbours if nobody answers the door.</note>
          </order>

        """);
}
