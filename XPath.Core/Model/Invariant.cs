using System.Globalization;

namespace XPath.Core.Model;

/// <summary>
/// Stands in for <see cref="CultureInfo.InvariantCulture"/> where every run formats or parses numbers. The first use of
/// any culture, even that one, loads ICU, which would be a third of the time of a small transformation.
/// </summary>
internal static class Invariant
{
    public static NumberFormatInfo Numbers { get; } = NumberFormatInfo.ReadOnly(new NumberFormatInfo());
}
