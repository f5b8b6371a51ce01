using System.Globalization;
using System.Xml.Linq;

namespace Benchmarks;

/// <summary>
/// Draws each workload's speed ratio as a bar on a logarithmic scale, from the line where the ratio is 1.
/// </summary>
internal static class Chart
{
    private const int RowHeight = 13;
    private const int Parity = 290;
    private const int Doubling = 70;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Save(string path, IEnumerable<(string Name, double Ratio)> ratios)
    {
        XElement[] rows = [.. ratios.OrderByDescending(row => row.Ratio).Select(Row)];
        (int width, int height) = (Parity + (6 * Doubling), (rows.Length + 1) * RowHeight);
        XElement chart = Shape(
            "svg", ("width", width), ("height", height), ("font-family", "sans-serif"), ("font-size", 10));
        chart.Add(Shape("rect", ("width", width), ("height", height), ("fill", "white")), rows);
        chart.Save(path);
    }

    private static XElement Row((string Name, double Ratio) row, int index)
    {
        int length = (int)Math.Round(Math.Log2(row.Ratio) * Doubling);
        XElement bar = Shape(
            "rect",
            ("x", Parity + Math.Min(length, 0)),
            ("y", -9),
            ("width", Math.Max(Math.Abs(length), 1)),
            ("height", RowHeight - 2),
            ("fill", row.Ratio < 1 ? "#c0392b" : "#2874a6"));
        XElement group = Shape("g", ("transform", $"translate(0 {(index + 1) * RowHeight})"));
        string ratio = row.Ratio.ToString("F2", CultureInfo.InvariantCulture);
        group.Add(Text(4, row.Name), bar, Text(Parity + Math.Max(length, 0) + 4, ratio));
        return group;
    }

    private static XElement Text(int x, string text) => new(Svg + "text", new XAttribute("x", x), text);

    private static XElement Shape(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
