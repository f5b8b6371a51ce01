using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace XPath.Core.Text.Regexes;

/// <summary>
/// A regular expression of F&amp;O 4.0 §6, ready for any thread to use. A plain string is searched for directly. Any
/// other expression moves on to a faster way of matching once it has seen enough input to repay preparing that: from a
/// <see cref="Backtracker"/>, if it is simple, to .NET's interpreter, and then to compiled code.
/// </summary>
internal sealed class XPathRegex
{
    private const int MostCached = 1024;

    /// <summary>The characters that are matched in about the time it takes to compile an expression.</summary>
    private const int WorkBeforeCompiling = 200_000;

    /// <summary>The steps of a <see cref="Backtracker"/> that take as long as preparing .NET's interpreter.</summary>
    private const int StepsBeforeInterpreting = 2000;

    private const int WorkOfEachUse = 40;

    /// <summary>Compiling cannot be stopped, and its time grows faster than the translation does.</summary>
    private const int LongestCompiled = 4000;

    /// <summary>In the order of <see cref="RegexFlags"/>.</summary>
    private const string FlagLetters = "smixqc";

    private static readonly BoundedCache<Key, XPathRegex> Cache = new(MostCached);

    private readonly Key _key;
    private readonly RegexFlags _flags;
    private readonly bool _canCompile;
    private readonly RegexProgram? _program;
    private int _stepsLeft;
    private Engine _plain;
    private Engine _withPairs;

    private XPathRegex(Key key)
    {
        (_key, _flags) = (key, ParseFlags(key.Flags) | (key.IsVersion4 ? 0 : RegexFlags.QuantifiedAnchors));
        RegexTranslator translator = Translate(withPairs: false);
        (Groups, Literal, _plain.Translation) = (translator.Groups, translator.Literal, translator.Translation);
        (_program, _stepsLeft) = (translator.Program, translator.Program is null ? 0 : StepsBeforeInterpreting);

        // The code that .NET 10 compiles can fail on a reluctant group, as in ((a+(:c*)?@)?([0-9]|A){1,4}?:)?.
        _canCompile = RuntimeFeature.IsDynamicCodeCompiled && !translator.HasReluctantGroup
            && _plain.Translation.Length <= LongestCompiled;
    }

    public string Pattern => _key.Pattern;

    public string Flags => _key.Flags;

    public Limits Limits => _key.Limits;

    /// <summary>Whether the <c>q</c> flag is set.</summary>
    public bool IsQuoted => _flags.HasFlag(RegexFlags.Literal);

    /// <summary>By number, starting with the whole match.</summary>
    public CapturingGroup[] Groups { get; }

    /// <summary>The one string that matches, where the expression is no more than that.</summary>
    public string? Literal { get; }

    /// <summary>
    /// The expression for a pattern. Code from before version 4.0 may put a quantifier after an anchor.
    /// </summary>
    public static XPathRegex Get(string pattern, string flags, Limits limits, bool isVersion4 = true)
    {
        var key = new Key(pattern, flags, limits, isVersion4);
        if (Cache.TryGet(key, out XPathRegex? regex))
            return regex;
        regex = new XPathRegex(key);
        return Cache.Add(key, regex, pattern.Length + regex._plain.Translation!.Length);
    }

    /// <summary>The number of the group with a name, or -1.</summary>
    public int NumberOf(string name) => Array.FindIndex(Groups, group => group.Name == name);

    /// <summary>The key of a group in a map of captured groups: its name, or else its number (§6.1.5).</summary>
    public Item KeyOf(int number) => Groups[number].Name ?? (Item)number;

    public bool IsMatch(ReadOnlySpan<char> input) => Literal is not null ? input.IndexOf(Literal) >= 0
        : (CanBacktrack(input) ? Backtrack(input, 0, [0, 0]) : null)
            ?? TimedRegex.IsMatch(EngineFor(input), input, Limits);

    /// <summary>The disjoint matching segments (§6.1.1). Finding them is faster without their groups.</summary>
    public MatchCursor Matches(string input, bool withGroups) => new(
        this, Literal is null && !CanBacktrack(input) ? EngineFor(input) : null, input, withGroups && Groups.Length > 1);

    /// <summary>Whether a <see cref="Backtracker"/> finds a match from a position on. Null if it gives up.</summary>
    public bool? Backtrack(ReadOnlySpan<char> input, int from, Span<int> bounds)
    {
        var backtracker = new Backtracker(_program!.Steps, input, bounds, _stepsLeft);
        bool isFound = backtracker.Find(from);
        _stepsLeft = Math.Max(backtracker.Budget, 0);
        return backtracker.Budget > 0 ? isFound : null;
    }

    /// <summary>The matching segments and the text between them, which together make up the input.</summary>
    /// <param name="input">The text.</param>
    /// <param name="skipsText">Whether the text between matches is never read, so that it need not be copied.</param>
    public IEnumerable<RegexSegment> Analyze(string input, bool skipsText = false)
    {
        var positions = new PositionCounter(input);
        MatchCursor match = Matches(input, withGroups: true);
        int end = 0;
        while (match.MoveNext())
        {
            if (match.Start > end)
                yield return new RegexSegment(skipsText ? "" : input[end..match.Start]);
            yield return new RegexSegment(this, match, positions);
            end = match.End;
        }
        if (end < input.Length)
            yield return new RegexSegment(skipsText ? "" : input[end..]);
    }

    /// <summary>Threads may race here. At worst they repeat some work.</summary>
    public Regex EngineFor(ReadOnlySpan<char> input)
    {
        bool hasPairs = HasPairs(input);
        ref Engine engine = ref hasPairs ? ref _withPairs : ref _plain;
        if (engine.Regex is { } known && engine.Work >= WorkBeforeCompiling)
            return known;
        string translation = engine.Translation ??= Translate(hasPairs).Translation;
        engine.Work += input.Length + WorkOfEachUse;
        if (engine.Work >= WorkBeforeCompiling && _canCompile && !hasPairs)
            engine.Regex = TimedRegex.Create(translation, RegexOptions.CultureInvariant | RegexOptions.Compiled);
        return engine.Regex ??= TimedRegex.Create(translation, RegexOptions.CultureInvariant);
    }

    private static bool HasPairs(ReadOnlySpan<char> input) => input.ContainsAnyInRange('\uD800', '\uDFFF');

    private static RegexFlags ParseFlags(string letters)
    {
        RegexFlags flags = RegexFlags.None;
        foreach (char letter in letters)
        {
            flags |= FlagLetters.IndexOf(letter) is >= 0 and var index
                ? (RegexFlags)(1 << index)
                : throw ErrorCode.FORX0001.Error(
                    $"The flags {StringValues.Quote(letters)} are invalid: each must be one of \"{FlagLetters}\"");
        }
        return flags;
    }

    private bool CanBacktrack(ReadOnlySpan<char> input) => _stepsLeft > input.Length && !HasPairs(input);

    private RegexTranslator Translate(bool withPairs) => new(Pattern, _flags, Limits, withPairs);

    private readonly record struct Key(string Pattern, string Flags, Limits Limits, bool IsVersion4);

    /// <summary>One of the two translations. That for surrogate pairs is too large to be worth compiling.</summary>
    private struct Engine
    {
        public string? Translation;
        public Regex? Regex;
        public long Work;
    }
}
