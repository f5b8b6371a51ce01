using CsCheck;

namespace Tests.Fuzzing;

/// <summary>Makes new inputs from old ones. One seed number gives the same inputs on every machine.</summary>
internal sealed class Mutator
{
    private const int LongestInput = 6000;

    /// <summary>What troubles parsers. The lone surrogates are bad UTF-8 in <see cref="Input.Bytes"/>.</summary>
    private const string OddCharacters =
        "\0\u0001\t\n\r \u007F\u0085\u00A0é\u0301İß٣\u2028名\uFEFF\uFFFD\uFFFE\uFFFF"
        + "\uD83D\uDC80\uDCC3\uDCE2\uDCF0\uDCFF";

    private static readonly string[] OddNumbers =
    [
        "0", "1", "2", "-1", "00", "19", "37", "64", "256", "1000", "55296", "65535", "1114112", "2147483647",
        "2147483648", "-2147483648", "4294967296", "9223372036854775807", "9223372036854775808",
        "-9223372036854775808", "1000000000000000000000000000000000000000", "0.5", "1e308", "1e-320", "1e999",
    ];

    private readonly PCG _random;
    private readonly string[] _tokens;
    private readonly ILookup<string, string> _piecesByKind;

    public Mutator(string[] tokens, IEnumerable<string> seeds, ulong seedNumber)
    {
        _random = new PCG(stream: 1, seedNumber);
        _tokens = tokens;
        _piecesByKind = seeds.Concat(tokens)
            .SelectMany(text => Piece.AllOf(text).Select(piece => (piece.Kind, Text: piece.Of(text))))
            .Distinct()
            .ToLookup(piece => piece.Kind, piece => piece.Text);
    }

    public int Below(int limit) => (int)_random.Next((uint)limit);

    public T Pick<T>(IReadOnlyList<T> choices) => choices[Below(choices.Count)];

    /// <summary>One of the inputs with a few changes, for some of which another gives the material.</summary>
    public string Mutate(IReadOnlyList<string> inputs)
    {
        string text = Pick(inputs);
        do
        {
            string changed = Below(4) == 0 ? ChangeCharacters(text, Pick(inputs)) : ChangePiece(text);
            text = changed.Length <= LongestInput ? changed : text;
        }
        while (Below(5) < 2);
        return text;
    }

    private string ChangeCharacters(string text, string other)
    {
        int start = Below(text.Length + 1), cut = Below(other.Length + 1);
        var place = new Piece("", start, Math.Min(text.Length, start + Below(3)));
        return Below(10) switch
        {
            0 => text[..start],
            1 => text[..start] + other[cut..],
            2 => place.Replace(text, other[cut..Math.Min(other.Length, cut + Below(20))]),
            3 => place.Replace(text, ""),
            4 => place.Replace(text, $"{(char)(' ' + Below(95))}"),
            5 or 6 => place.Replace(text, $"{OddCharacters[Below(OddCharacters.Length)]}"),
            _ => place.Replace(text, Pick(_tokens)),
        };
    }

    /// <summary>The kind is chosen first, or else the many small pieces would crowd out the few large ones.</summary>
    private string ChangePiece(string text)
    {
        Piece piece = Pick([.. Pick([.. Piece.AllOf(text).GroupBy(piece => piece.Kind)])]);
        string old = piece.Of(text);
        return piece.Replace(text, Below(16) switch
        {
            0 or 1 => "",
            2 => Repeat(old, Below(8) == 0 ? 2 + Below(70) : 2),
            3 => Pick(_tokens),
            4 => old + Pick(_tokens),
            5 or 6 => old + Like(piece),
            7 => Like(piece) + old,
            8 or 9 => Wrap(old, piece),
            < 14 when piece.Kind == "number" => Pick(OddNumbers),
            _ => Like(piece),
        });
    }

    private string Like(Piece piece) =>
        _piecesByKind[piece.Kind] is IList<string> { Count: > 0 } all ? all[Below(all.Count)] : Pick(_tokens);

    /// <summary>Puts a piece inside another of its kind.</summary>
    private string Wrap(string inner, Piece piece)
    {
        string outer = Like(piece);
        List<Piece> holes = Piece.AllOf(outer).FindAll(hole => hole.Start > 0 && hole.Kind == piece.Kind);
        return holes.Count > 0 ? Pick(holes).Replace(outer, inner) : outer;
    }
}
