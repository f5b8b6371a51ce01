using System.CommandLine;
using XPath.Core;
using XPath.Core.Model.Atomic;
using XPath.Core.Reading;
using XPath.Core.Resources;
using Xslt.Cli.Options;

namespace Xslt.Cli.Foreign;

/// <summary>What only the options of Saxon and xsltproc can ask for. The help does not list these.</summary>
internal sealed class ForeignSettings(Command command)
{
    private readonly Option<string[]> _path = command.Values("--path FOLDERS", "").Hide();
    private readonly Option<bool> _noDtd = command.Flag("--novalid", "").Hide();
    private readonly Option<bool> _noDefaults = command.Flag("--nodtdattr", "").Hide();
    private readonly Option<bool> _noOutput = command.Flag("--noout", "").Hide();
    private readonly Option<string> _encoding = command.Value("--encoding NAME", "").Hide();
    private readonly Option<string> _strip = command.Value("--strip-space all|none", "").Hide();
    private readonly Option<string> _now = command.Value("--now DATETIME", "").Hide();

    public bool DropsResult(ParseResult parsed) => parsed.GetValue(_noOutput);

    /// <summary>Spaces part the folders of <c>--path</c>, and so does what parts those of <c>PATH</c>.</summary>
    public ResourcePolicy Apply(ResourcePolicy policy, ParseResult parsed) => policy
        .WithSearchPath([.. parsed.GetValue(_path)!.SelectMany(
            folders => folders.Split([' ', Path.PathSeparator], StringSplitOptions.RemoveEmptyEntries))])
        .Omitting((parsed.GetValue(_noDtd) ? DtdOmissions.ExternalSubset : 0)
            | (parsed.GetValue(_noDefaults) ? DtdOmissions.AttributeDefaults : 0));

    public Source? Apply(Source? input, ParseResult parsed) =>
        parsed.EncodingIn(_encoding) is { } name ? input?.WithEncoding(name) : input;

    public Func<ReadOptions, ReadOptions>? ReadingIn(ParseResult parsed) => parsed.GetValue(_strip) switch
    {
        null => null,
        "all" => usual => usual with { StripsSpace = static _ => true },
        "none" => usual => usual with { KeepsElementContentSpace = true },
        var other => throw _strip.Refusal(other),
    };

    /// <summary>A clock that stands still, in the timezone that it is given, or the system's.</summary>
    public TimeProvider ClockIn(ParseResult parsed)
    {
        if (parsed.GetValue(_now) is not { } text)
            return TimeProvider.System;
        return new DateTimeReader(text, DateParts.DateTime).Read(out _) is { Timezone: not null, Year: > 1 and < 9999 }
            ? new StoppedClock(System.Xml.XmlConvert.ToDateTimeOffset(text))
            : throw _now.Refusal(text, "a moment such as 2026-03-01T12:00:00+01:00");
    }

    private sealed class StoppedClock(DateTimeOffset now) : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone { get; } =
            TimeZoneInfo.CreateCustomTimeZone("now", now.Offset, null, null);

        public override DateTimeOffset GetUtcNow() => now.ToUniversalTime();
    }
}
