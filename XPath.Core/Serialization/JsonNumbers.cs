namespace XPath.Core.Serialization;

/// <summary>Writes doubles as ECMAScript does (RFC 8785 §3.2.2.3).</summary>
internal static class JsonNumbers
{
    /// <summary>The text of a finite number. Both zeros give 0.</summary>
    public static string Format(double value)
    {
        if (double.IsInteger(value) && Math.Abs(value) < 1e15)
            return ((long)value).ToString(Invariant.Numbers);
        string shortest = value.ToString("R", Invariant.Numbers);
        int mark = shortest.IndexOf('E');
        if (mark < 0)
            return shortest;
        int exponent = int.Parse(shortest.AsSpan(mark + 1), Invariant.Numbers);
        if (exponent is >= 21 or <= -7)
            return $"{shortest[..mark]}e{(exponent < 0 ? '-' : '+')}{Math.Abs(exponent)}";
        string sign = value < 0 ? "-" : "";
        string digits = shortest[sign.Length..mark].Replace(".", "", StringComparison.Ordinal);
        if (exponent < 0)
            return $"{sign}0.{new string('0', -exponent - 1)}{digits}";
        int whole = exponent + 1;
        return digits.Length <= whole ? sign + digits.PadRight(whole, '0') : sign + digits.Insert(whole, ".");
    }
}
