using System.Text;

namespace XPath.Core.Text.Numbering;

/// <summary>Writes a number that is not negative. Null where the sequence does not reach it.</summary>
internal delegate string? NumberingSequence(long number);

/// <summary>The numbering sequences other than digits and words, each found by the way it writes 1.</summary>
internal static class NumberingSequences
{
    private const string CyrillicLetters = "абвгдежзиклмнопрстуфхцчшщыэюя";
    private const string HebrewLetters = "אבגדהוזחטיכלמנסעפצקרשת";
    private const string Hiragana = "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん";
    private const string HiraganaIroha = "いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす";
    private const int KatakanaOffset = 'ア' - 'あ';

    /// <summary>
    /// The sequence that a format token starts, or null. The flag picks between two that start alike.
    /// </summary>
    public static NumberingSequence? Find(string token, bool? isTraditional) => token switch
    {
        "a" => Alphabetic(Run('a', 26)),
        "A" => Alphabetic(Run('A', 26)),
        "i" => number => Roman(number)?.ToLowerInvariant(),
        "I" => Roman,
        "α" => Alphabetic(Run('α', 25)),
        "Α" => Alphabetic(Run('Α', 17) + Run('Σ', 7)),
        "α\u0374" or "α\u02B9" => number => Greek(number) is { } letters ? letters + token[1] : null,
        "а" => Alphabetic(CyrillicLetters),
        "А" => Alphabetic(CyrillicLetters.ToUpperInvariant()),
        "א" => isTraditional == true ? Hebrew : Alphabetic(HebrewLetters),
        "ա" => isTraditional == false ? Alphabetic(Run('ա', 38)) : Additive(Run('ա', 36)),
        "Ա" => isTraditional == false ? Alphabetic(Run('Ա', 38)) : Additive(Run('Ա', 36)),
        "ა" => isTraditional == false ? Alphabetic(Run('ა', 33)) : Additive("აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ"),
        "أ" or "ا" =>
            Alphabetic(token + (isTraditional == true ? "بجدهوزحطيكلمنسعفصقرشتثخذضظغ" : "بتثجحخدذرزسشصضطظعغفقكلمنهوي")),
        "क" => Alphabetic("कखगघङचछजझञटठडढणतथदधनपफबभमयरलवशषसह"),
        "ก" => Alphabetic("กขคงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรลวศษสหฬอฮ"),
        "あ" => Alphabetic(Hiragana),
        "い" => Alphabetic(HiraganaIroha),
        "ア" => Alphabetic(ToKatakana(Hiragana)),
        "イ" => Alphabetic(ToKatakana(HiraganaIroha)),
        "가" => Alphabetic("가나다라마바사아자차카타파하"),
        "ㄱ" => Alphabetic("ㄱㄴㄷㄹㅁㅂㅅㅇㅈㅊㅋㅌㅍㅎ"),
        "甲" => Symbols("", "甲乙丙丁戊己庚辛壬癸"),
        "子" => Symbols("", "子丑寅卯辰巳午未申酉戌亥"),
        "一" => number => Ideographic(number, "〇一二三四五六七八九", "十百千", "万億兆京", isSpelledOut: false),
        "壹" => number => Ideographic(number, "零壹贰叁肆伍陆柒捌玖", "拾佰仟", "万亿兆京", isSpelledOut: true),
        "일" => number => Ideographic(number, "영일이삼사오육칠팔구", "십백천", "만억조경", isSpelledOut: false),
        "①" => Symbols("⓪", Run('①', 20) + Run('㉑', 15) + Run('㊱', 15)),
        "❶" => Symbols("⓿", Run('❶', 10) + Run('⓫', 10)),
        "➀" => Symbols("🄋", Run('➀', 10)),
        "➊" => Symbols("🄌", Run('➊', 10)),
        "⒈" => Symbols("🄀", Run('⒈', 20)),
        "🄂" => Symbols("🄁", Run(0x1F102, 9)),
        "¹" => number => InDigits(number, "⁰¹²³⁴⁵⁶⁷⁸⁹"),
        "₁" => number => InDigits(number, Run('₀', 10)),
        _ => RunLength(token) is > 0 and var length ? Symbols("", Run(Rune.GetRuneAt(token, 0).Value, length)) : null,
    };

    /// <summary>How many consecutive characters, from the token on, stand for 1, 2, 3 and so on.</summary>
    private static int RunLength(string token) => token switch
    {
        "ⓐ" or "Ⓐ" or "⒜" or "ａ" or "Ａ" => 26,
        "⑴" => 20,
        "Ⅰ" or "ⅰ" => 12,
        "⓵" or "㈠" or "㊀" => 10,

        // Aegean, Coptic epact, Rumi, Brahmi and archaic Sinhala numbers
        "\U00010107" or "\U000102E1" or "\U00010E60" or "\U00011052" or "\U000111E1" => 10,

        // Counting rods and Mende Kikakui
        "\U0001D360" or "\U0001E8C7" => 9,
        _ => 0,
    };

    private static string Run(int first, int count)
    {
        var run = new StringBuilder();
        for (int i = 0; i < count; i++)
            run.Append(char.ConvertFromUtf32(first + i));
        return run.ToString();
    }

    private static string ToKatakana(string hiragana) =>
        string.Concat(hiragana.Select(c => (char)(c + KatakanaOffset)));

    private static string InDigits(long number, string digits) =>
        string.Concat(DigitPattern.Plain.Format(number).Select(digit => digits[digit - '0']));

    /// <summary>One symbol to each number. The zero is empty if there is none.</summary>
    private static NumberingSequence Symbols(string zero, string fromOne)
    {
        string?[] symbols =
            [zero.Length == 0 ? null : zero, .. fromOne.EnumerateRunes().Select(rune => rune.ToString())];
        return number => number < symbols.Length ? symbols[number] : null;
    }

    /// <summary>a, b, … z, aa, ab, …</summary>
    private static NumberingSequence Alphabetic(string letters) => number =>
    {
        string? text = null;
        for (; number > 0; number = (number - 1) / letters.Length)
            text = letters[(int)((number - 1) % letters.Length)] + text;
        return text;
    };

    /// <summary>Nine letters for the units, the next nine for the tens, and so on.</summary>
    private static NumberingSequence Additive(string letters) => number => Add(number, letters);

    private static string? Add(long number, string letters)
    {
        string? text = null;
        for (int first = 0; number > 0; number /= 10, first += 9)
        {
            int digit = (int)(number % 10);
            if (digit > 0 && first + digit > letters.Length)
                return null;
            text = digit > 0 ? letters[first + digit - 1] + text : text;
        }
        return text;
    }

    /// <summary>Thousands are units after a low numeral sign.</summary>
    private static string? Greek(long number)
    {
        const string Letters = "αβγδεϛζηθικλμνξοπϟρστυφχψωϡ";
        return number < 1000 ? Add(number, Letters)
            : number < 10_000 ? $"\u0375{Add(number / 1000, Letters)}{Add(number % 1000, Letters)}"
            : null;
    }

    /// <summary>
    /// Hundreds past 400 add up, and 15 and 16 are 9 + 6 and 9 + 7, which do not spell a divine name.
    /// </summary>
    private static string? Hebrew(long number)
    {
        if (number is 0 or >= 10_000)
            return null;
        long rest = number % 1000;
        string thousands = number < 1000 ? "" : Add(number / 1000, HebrewLetters) + "\u05F3";
        string hundreds = new string('ת', (int)(rest / 400)) + Add(rest % 400 / 100 * 100, HebrewLetters);
        return thousands + hundreds + (rest % 100) switch
        {
            15 => "טו",
            16 => "טז",
            var last => Add(last, HebrewLetters),
        };
    }

    private static string? Roman(long number)
    {
        const string Letters = "IVXLCDM";
        if (number is 0 or >= 4000)
            return null;
        string text = "";
        for (int unit = 0; number > 0; number /= 10, unit += 2)
        {
            int digit = (int)(number % 10);
            text = digit % 5 == 4
                ? $"{Letters[unit]}{Letters[unit + 1 + (digit / 5)]}{text}"
                : $"{(digit >= 5 ? Letters[unit + 1] : "")}{new string(Letters[unit], digit % 5)}{text}";
        }
        return text;
    }

    /// <summary>
    /// Digits with the signs for ten, hundred and thousand, in groups of four. When spelled out, as on a cheque, a 1
    /// is written before those signs and a zero marks each gap.
    /// </summary>
    private static string Ideographic(long number, string digits, string units, string groups, bool isSpelledOut)
    {
        string decimals = DigitPattern.Plain.Format(number);
        var text = new StringBuilder();
        for (int i = 0, groupStart = 0; i < decimals.Length; i++)
        {
            int digit = decimals[i] - '0', place = decimals.Length - 1 - i;
            if (isSpelledOut && digit > 0 && i > 0 && decimals[i - 1] == '0')
                text.Append(digits[0]);
            if (digit > 1 || number == 0 || (digit == 1 && (isSpelledOut || place % 4 == 0)))
                text.Append(digits[digit]);
            if (digit > 0 && place % 4 > 0)
                text.Append(units[(place % 4) - 1]);
            if (place % 4 == 0 && place > 0 && text.Length > groupStart)
                groupStart = text.Append(groups[(place / 4) - 1]).Length;
        }
        return text.ToString();
    }
}
