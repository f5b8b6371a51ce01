namespace XPath.Core.Text.Numbering;

/// <summary>Numbers in English words, which need neither ICU nor Humanizer.</summary>
internal static class EnglishWords
{
    private static readonly string[] Units =
    [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve",
        "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen",
    ];

    private static readonly string[] Tens =
        ["twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety"];

    private static readonly (long Size, string Name)[] Multiples =
    [
        (1_000_000_000_000_000_000, "quintillion"), (1_000_000_000_000_000, "quadrillion"),
        (1_000_000_000_000, "trillion"), (1_000_000_000, "billion"), (1_000_000, "million"), (1000, "thousand"),
        (100, "hundred"),
    ];

    public static string Cardinal(long number)
    {
        foreach ((long size, string name) in Multiples)
        {
            if (number < size)
                continue;
            (long count, long rest) = Math.DivRem(number, size);
            string head = $"{Cardinal(count)} {name}";
            if (rest == 0)
                return head;
            return head + (rest < 100 ? " and " : " ") + Cardinal(rest);
        }
        return number < Units.Length ? Units[number]
            : number % 10 == 0 ? Tens[(number / 10) - 2]
            : $"{Tens[(number / 10) - 2]}-{Units[number % 10]}";
    }

    public static string Ordinal(long number)
    {
        string words = Cardinal(number);
        int last = words.AsSpan().LastIndexOfAny(' ', '-') + 1;
        return words[..last] + words[last..] switch
        {
            "one" => "first",
            "two" => "second",
            "three" => "third",
            "five" => "fifth",
            "eight" => "eighth",
            "nine" => "ninth",
            "twelve" => "twelfth",
            [.. var stem, 'y'] => stem + "ieth",
            var word => word + "th",
        };
    }

    /// <summary>The letters after the digits of an ordinal.</summary>
    public static string Suffix(int lastTwoDigits) => (lastTwoDigits / 10 == 1 ? 0 : lastTwoDigits % 10) switch
    {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
}
